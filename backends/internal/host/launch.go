package host

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	pluginrunner "github.com/hashicorp/go-plugin/runner"
	"google.golang.org/grpc"
	"google.golang.org/grpc/status"

	"github.com/edsd/edsd/backends/internal/wire"
	"github.com/edsd/edsd/backends/internal/wire/backendv1"
)

// launch starts cmd and connects to it, or gives up when ctx ends.
func launch(ctx context.Context, cmd *exec.Cmd, settings settings) (*process, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, settings.patience,
		fmt.Errorf("the plugin hangs: it did not start within %v", settings.patience))
	defer cancel()

	p := &process{patience: settings.patience}
	p.ctx, p.cancel = context.WithCancelCause(context.Background())
	log := io.Writer(&p.tail)
	if settings.verbose {
		log = io.MultiWriter(log, os.Stderr)
	}
	disarm := func() bool { return true }
	p.client = plugin.NewClient(&plugin.ClientConfig{
		HandshakeConfig:  wire.Handshake,
		Plugins:          wire.Plugins(nil),
		AllowedProtocols: []plugin.Protocol{plugin.ProtocolGRPC},
		Logger:           hclog.NewNullLogger(),
		SyncStdout:       log,
		SyncStderr:       log,
		StartTimeout:     2 * settings.patience, // ctx ends first
		UnixSocketConfig: &plugin.UnixSocketConfig{TempDir: socketDir()},
		GRPCDialOptions: []grpc.DialOption{
			grpc.WithIdleTimeout(0), // without its socket file, there is no reconnecting
			grpc.WithStaticStreamWindowSize(wire.Window),
			grpc.WithStaticConnWindowSize(wire.Window),
		},
		RunnerFunc: func(_ hclog.Logger, spec *exec.Cmd, dir string) (_ pluginrunner.Runner, err error) {
			// dir would stay behind if we were killed while the plugin starts.
			_ = os.Remove(dir)
			cmd.Env = append(spec.Env, plugin.EnvUnixSocketDir+"="+socketDir())
			if p.runner, err = startRunner(cmd, log); err != nil {
				return nil, err
			}
			disarm = context.AfterFunc(ctx, p.runner.group.Kill)
			return p.runner, nil
		},
	})

	err := p.connect(ctx)
	if p.runner == nil {
		return nil, fmt.Errorf("cannot start the plugin: %w", err)
	}
	p.runner.removeSocket()
	if !disarm() {
		err = context.Cause(ctx)
	}
	if err != nil {
		p.kill(err)
		p.wait()
		if p.runner.greeting == "" && ctx.Err() == nil {
			err = fmt.Errorf("the plugin ended before the handshake (%v)", cmd.ProcessState)
		}
		return nil, fmt.Errorf("%w%s", err, p.tail.Suffix())
	}
	go p.watch()
	return p, nil
}

func (p *process) connect(ctx context.Context) error {
	if _, err := p.client.Start(); err != nil {
		if p.runner == nil {
			return err
		}
		return handshakeError(p.runner.greeting, err)
	}
	var err error
	if p.connection, err = p.client.Client(); err != nil {
		return fmt.Errorf("cannot connect to the plugin: %w", err)
	}
	service, err := p.connection.Dispense(wire.PluginName)
	if err != nil {
		return err
	}
	p.service = service.(backendv1.BackendClient)
	description, err := p.service.Describe(ctx, new(backendv1.DescribeRequest))
	if err != nil {
		return errors.New("the plugin is not ready: " + status.Convert(err).Message())
	}
	p.description = strings.Join(strings.Fields(description.Text), " ")
	return nil
}

func handshakeError(greeting string, err error) error {
	version := fmt.Sprint(wire.Handshake.ProtocolVersion)
	switch parts := strings.Split(greeting, "|"); {
	case len(parts) < 4:
		return fmt.Errorf("wrong handshake: the program is not an edsd plugin, or printed %.80q too early", greeting)
	case parts[1] != version:
		return fmt.Errorf("wrong handshake: the plugin speaks version %.20s of the protocol, and this edsd version %s", parts[1], version)
	}
	reason, _, _ := strings.Cut(err.Error(), "\n")
	return errors.New("wrong handshake: " + reason)
}

// socketDir avoids a temporary directory too deep for a socket, whose path has
// at most 103 bytes on some systems.
func socketDir() string {
	if dir := os.TempDir(); len(dir) < 80 || runtime.GOOS == "windows" {
		return dir
	}
	return "/tmp"
}
