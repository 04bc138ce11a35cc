package child

import (
	"os"
	"os/exec"
	"sync"
)

// Group is a process with all that it starts. A terminal's Ctrl-C does not
// reach it, and it ends when this process does, however that comes about.
//
// Its standard input is a lifeline: a pipe that nobody writes to, and that the
// kernel closes when we die. Linux and Windows then kill the group themselves.
// Elsewhere the process must notice, by calling ExitWithParent.
type Group struct {
	lifeline *os.File
	system   systemGroup
	killed   sync.Once
}

// Start starts cmd as the leader of a new group. The caller waits for cmd, and
// must call Kill in any case.
func Start(cmd *exec.Cmd) (*Group, error) {
	stdin, lifeline, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer func() { _ = stdin.Close() }()
	cmd.Stdin = stdin
	system, err := startGroup(cmd, stdin)
	if err != nil {
		_ = lifeline.Close()
		return nil, err
	}
	return &Group{lifeline: lifeline, system: system}, nil
}

// Kill ends every process of the group.
func (g *Group) Kill() {
	g.killed.Do(func() {
		g.system.kill()
		_ = g.lifeline.Close()
	})
}

// ExitWithParent blocks until the lifeline of this process is cut, and then
// ends its group.
func ExitWithParent() {
	for buffer := make([]byte, 1); ; {
		if _, err := os.Stdin.Read(buffer); err != nil {
			break
		}
	}
	killOwnGroup()
	os.Exit(1)
}
