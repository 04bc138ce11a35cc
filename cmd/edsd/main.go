// Command edsd computes canonical heights of points on elliptic curves over
// number fields, as a JSON-RPC daemon or from the command line.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/edsd/edsd/backends"
)

func main() {
	paceCollector()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	a := &app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr, registry: backends.NewRegistry()}
	os.Exit(a.run(ctx, os.Args[1:]))
}

// run carries out a command line and returns the exit status.
func (a *app) run(ctx context.Context, args []string) int {
	defer a.registry.Close()
	root := a.rootCommand()
	root.SetArgs(args)
	err := root.ExecuteContext(ctx)
	switch {
	case err == nil:
		return 0
	case errors.Is(err, context.Canceled):
		_, _ = fmt.Fprintln(a.stderr, "edsd: interrupted")
	case !errors.Is(err, errReported):
		_, _ = fmt.Fprintln(a.stderr, "edsd:", err)
	}
	return 1
}
