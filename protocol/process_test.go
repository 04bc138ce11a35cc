//go:build unix

package protocol_test

import (
	"bufio"
	"context"
	"io"
	"os/exec"
	"strings"
	"syscall"
	"testing"
)

const (
	quickHeight = `{"jsonrpc":"2.0","id":1,"method":"height","params":{"curve":[0,0,1,-1,0],"point":[0,0]}}` + "\n"
	longSearch  = `{"jsonrpc":"2.0","id":2,"method":"lehmer.search","params":{"time":"1h"}}` + "\n"
)

// process is edsd, busy with a search for an hour after one quick height.
type process struct {
	*exec.Cmd
	in     io.WriteCloser
	out    io.ReadCloser
	lines  *bufio.Reader
	stderr strings.Builder
}

func startBusy(t *testing.T, command string) *process {
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	t.Cleanup(cancel)
	p := &process{Cmd: exec.CommandContext(ctx, "edsd", command, "--jobs", "2")}
	p.Stderr = &p.stderr
	p.in, _ = p.StdinPipe() // Start reports any shortage of files
	p.out, _ = p.StdoutPipe()
	if err := p.Start(); err != nil {
		t.Fatal(err)
	}
	p.lines = bufio.NewReader(p.out)
	// The daemon's answer then proves that it has read both; a batch answers in order.
	_, _ = io.WriteString(p.in, map[string]string{"serve": longSearch + quickHeight, "batch": quickHeight + longSearch}[command])
	if line, err := p.lines.ReadString('\n'); !strings.Contains(line, height37a[:30]) {
		t.Fatalf("got %q, %v", line, err)
	}
	return p
}

func (p *process) expectExit(t *testing.T, status int, complaint string) {
	t.Helper()
	if err := p.Wait(); p.ProcessState.ExitCode() != status || p.stderr.String() != complaint {
		t.Errorf("got %v and %q, want status %d and %q", err, &p.stderr, status, complaint)
	}
}

func TestSIGTERMEndsTheDaemonAfterItsAnswers(t *testing.T) {
	p := startBusy(t, "serve")
	_ = p.Process.Signal(syscall.SIGTERM)
	// Whether or not the search had begun, its answer says so.
	if rest, _ := io.ReadAll(p.lines); !strings.Contains(string(rest), `"id":2`) || !strings.Contains(string(rest), `"cancelled"`) {
		t.Errorf("got %.200q", rest)
	}
	p.expectExit(t, 0, "")
}

func TestSIGTERMEndsABatch(t *testing.T) {
	p := startBusy(t, "batch")
	_ = p.Process.Signal(syscall.SIGTERM)
	p.expectExit(t, 1, "edsd: interrupted; rows written: 1\n")
}

func TestWorkEndsWithItsReader(t *testing.T) {
	for _, command := range []string{"serve", "batch"} {
		p := startBusy(t, command)
		_, _ = p.in.Close(), p.out.Close()
		p.expectExit(t, 1, "")
	}
}
