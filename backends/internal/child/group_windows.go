package child

import (
	"os"
	"os/exec"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

// systemGroup is a job object whose processes die when its handle is closed.
type systemGroup windows.Handle

func startGroup(cmd *exec.Cmd, _ *os.File) (systemGroup, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return 0, err
	}
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, err = windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	if err == nil {
		cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP}
		err = cmd.Start()
	}
	if err == nil {
		if err = assign(job, cmd.Process); err != nil {
			_ = cmd.Process.Kill()
			_ = cmd.Wait()
		}
	}
	if err != nil {
		systemGroup(job).kill()
		return 0, err
	}
	return systemGroup(job), nil
}

func assign(job windows.Handle, process *os.Process) (err error) {
	if failure := process.WithHandle(func(handle uintptr) {
		err = windows.AssignProcessToJobObject(job, windows.Handle(handle))
	}); failure != nil {
		return failure
	}
	return err
}

func (g systemGroup) kill() { _ = windows.CloseHandle(windows.Handle(g)) }

// killOwnGroup leaves the work to the job object.
func killOwnGroup() {}

// CPUTime returns the processor time that the group has used, and whether this
// system tells.
func (*Group) CPUTime() (total time.Duration, known bool) { return 0, false }
