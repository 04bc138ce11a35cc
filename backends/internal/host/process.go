package host

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/edsd/edsd/backends/internal/child"
	"github.com/edsd/edsd/backends/internal/wire/backendv1"
)

// process is one life of a plugin.
type process struct {
	runner      *runner
	client      *plugin.Client
	connection  plugin.ClientProtocol
	service     backendv1.BackendClient
	description string
	patience    time.Duration
	tail        child.Tail

	// ctx ends when the process is given up, and its cause says why.
	ctx    context.Context
	cancel context.CancelCauseFunc

	mu   sync.Mutex
	idle []*stream
	// calls are those that the plugin has not finished, oldest first.
	calls []*call
}

// stream carries one program at a time. Reusing it saves the headers and the
// trailers of a gRPC call.
type stream struct {
	backendv1.Backend_RunClient
	close context.CancelFunc
}

const maxIdleStreams = 64

// call is a program that the plugin is working on.
type call struct {
	ctx       context.Context
	allowance float64 // in seconds
}

func (p *process) kill(cause error) {
	p.cancel(cause)
	p.runner.group.Kill()
}

// wait returns once a killed process is gone and its connection is closed.
func (p *process) wait() {
	<-p.runner.exited
	p.client.Kill()
}

// run returns as soon as c.ctx ends, but c stays among the calls until the
// plugin confirms that it has stopped the work.
func (p *process) run(c *call, program *backendv1.Program) (*backendv1.Result, error) {
	var result *backendv1.Result
	done := make(chan error, 1)
	go func() {
		var err error
		if result, err = p.exchange(c, program); err != nil {
			err = p.explain(err)
		}
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-c.ctx.Done():
		return nil, c.ctx.Err()
	}
}

func (p *process) exchange(c *call, program *backendv1.Program) (result *backendv1.Result, err error) {
	s, reusable := p.begin(c), false
	defer func() { p.finish(c, s, reusable) }()
	if s.Backend_RunClient == nil {
		var ctx context.Context
		ctx, s.close = context.WithCancel(p.ctx)
		if s.Backend_RunClient, err = p.service.Run(ctx); err != nil {
			return nil, err
		}
	}
	_ = s.Send(program) // a failure ends the stream, and Recv tells why
	keep := context.AfterFunc(c.ctx, func() { _ = s.CloseSend() })
	result, err = s.Recv()
	reusable = keep() && err == nil
	return result, err
}

// begin returns an idle stream, or one that is yet to be opened.
func (p *process) begin(c *call) *stream {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.calls = append(p.calls, c)
	if len(p.idle) == 0 {
		return new(stream)
	}
	s := p.idle[len(p.idle)-1]
	p.idle = p.idle[:len(p.idle)-1]
	return s
}

func (p *process) finish(c *call, s *stream, reusable bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	i := slices.Index(p.calls, c)
	p.calls = slices.Delete(p.calls, i, i+1)
	if reusable && len(p.idle) < maxIdleStreams {
		p.idle = append(p.idle, s)
	} else {
		s.close()
	}
}

// explain words the failure of a stream. A process that has lost its
// connection is given up.
func (p *process) explain(err error) error {
	if status.Code(err) == codes.Unavailable {
		// If it died, watch is about to say how.
		select {
		case <-p.ctx.Done():
		case <-time.After(5 * child.OutputDelay):
			p.kill(fmt.Errorf("lost the connection to the plugin%s", p.tail.Suffix()))
		}
	}
	if p.ctx.Err() != nil {
		return context.Cause(p.ctx)
	}
	return fmt.Errorf("the plugin gave no result: %s", status.Convert(err).Message())
}
