package backends

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"

	"github.com/edsd/edsd/backends/big"
	"github.com/edsd/edsd/backends/internal/pari"
	"github.com/edsd/edsd/backends/internal/server"
)

const (
	inProcess  = "big"
	bigPlugin  = "big-plugin"
	pariPlugin = "pari"
)

func isBuiltin(name string) bool { return name == bigPlugin || name == pariPlugin }

// ServeBuiltin turns this process into the built-in plugin with this name. It
// is the body of `edsd backends serve NAME`, which a Registry runs.
func ServeBuiltin(name string) error {
	switch name {
	case bigPlugin:
		server.Serve("math/big, across the plugin boundary", big.Backend{})
	case pariPlugin:
		// This process only relays, and a second thread would take a core from gp.
		runtime.GOMAXPROCS(1)
		backend, err := pari.Start(context.Background())
		if err != nil {
			return err
		}
		server.Serve("PARI/GP "+backend.Version(), backend)
	default:
		return fmt.Errorf("no built-in plugin is named %q", name)
	}
	return nil
}

func builtinCommand(name string) (*exec.Cmd, error) {
	if name == pariPlugin {
		if _, err := pari.Find(); err != nil {
			return nil, err
		}
	}
	binary, err := findEdsd()
	if err != nil {
		return nil, err
	}
	return exec.Command(binary, "backends", "serve", name), nil
}

// findEdsd returns this executable only if it is edsd. Any other program, run
// again, would repeat its own work and perhaps run itself again.
func findEdsd() (string, error) {
	if info, ok := debug.ReadBuildInfo(); ok && info.Path == "github.com/edsd/edsd/cmd/edsd" {
		return os.Executable()
	}
	path, err := exec.LookPath(cmp.Or(os.Getenv("EDSD_BINARY"), "edsd"))
	if err != nil {
		return "", fmt.Errorf("it needs the edsd binary on PATH, or its path in EDSD_BINARY: %w", err)
	}
	return path, nil
}
