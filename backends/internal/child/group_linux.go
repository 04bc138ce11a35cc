package child

import (
	"bytes"
	"os"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sys/unix"
)

// killOnHangup has the kernel send SIGKILL, in place of SIGIO, to a process
// group when the pipe loses its writer. Unlike the parent-death signal, this is
// tied to no thread and reaches grandchildren. Should it be refused, there is
// still ExitWithParent.
func killOnHangup(pipe *os.File, group int) {
	fd := pipe.Fd()
	_, _ = unix.FcntlInt(fd, unix.F_SETOWN, -group)
	_, _ = unix.FcntlInt(fd, unix.F_SETSIG, int(unix.SIGKILL))
	_, _ = unix.FcntlInt(fd, unix.F_SETFL, unix.O_ASYNC)
}

// CPUTime returns the processor time that the group has used, and whether this
// system tells.
func (g *Group) CPUTime() (total time.Duration, known bool) {
	// Indices in /proc/PID/stat, counted from the field after the name. The four
	// times are user and system, of the process and of its finished children.
	const groupField, firstTime, times = 2, 11, 4
	const clockTick = time.Second / 100

	entries, _ := os.ReadDir("/proc")
	group := strconv.Itoa(int(g.system))
	for _, entry := range entries {
		if entry.Name()[0]-'0' > 9 {
			continue
		}
		stat, _ := os.ReadFile("/proc/" + entry.Name() + "/stat")
		fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
		if len(fields) < firstTime+times || fields[groupField] != group {
			continue
		}
		known = true
		for _, field := range fields[firstTime : firstTime+times] {
			ticks, _ := strconv.Atoi(field)
			total += time.Duration(ticks) * clockTick
		}
	}
	return total, known
}
