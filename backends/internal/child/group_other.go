//go:build unix && !linux

package child

import (
	"os"
	"time"
)

// killOnHangup leaves the work to ExitWithParent. A stopped group cannot call
// it, but is sent SIGHUP once orphaned.
func killOnHangup(*os.File, int) {}

// CPUTime returns the processor time that the group has used, and whether this
// system tells.
func (*Group) CPUTime() (total time.Duration, known bool) { return 0, false }
