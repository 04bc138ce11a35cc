//go:build unix

package child

import (
	"os"
	"os/exec"
	"syscall"
)

// systemGroup is the id of a process group.
type systemGroup int

func startGroup(cmd *exec.Cmd, stdin *os.File) (systemGroup, error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	// Descendants inherit this copy of the lifeline whatever their standard
	// input is, so it holds even after the leader has died.
	cmd.ExtraFiles = []*os.File{stdin}
	if err := cmd.Start(); err != nil {
		return 0, err
	}
	killOnHangup(stdin, cmd.Process.Pid)
	return systemGroup(cmd.Process.Pid), nil
}

func (g systemGroup) kill() { _ = syscall.Kill(-int(g), syscall.SIGKILL) }

// killOwnGroup does nothing unless this process leads its group.
func killOwnGroup() { systemGroup(os.Getpid()).kill() }
