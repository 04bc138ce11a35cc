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

	"github.com/spf13/cobra"

	"github.com/edsd/edsd/backends"
	"github.com/edsd/edsd/protocol"
)

func main() {
	a := &app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr, registry: backends.NewRegistry()}
	os.Exit(a.run(context.Background(), os.Args[1:]))
}

// oneShot annotates a command that leaves nothing to finish when interrupted.
const oneShot = "one-shot"

// catchSignals makes SIGINT and SIGTERM end the command's context. A one-shot
// command with no progress bar to clear is spared the threads that this starts.
func (a *app) catchSignals(cmd *cobra.Command, _ []string) {
	if cmd.Annotations[oneShot] != "" && !isTerminal(a.stderr) {
		return
	}
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	cmd.SetContext(ctx)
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
		_, _ = fmt.Fprintln(a.stderr, "edsd:", protocol.ErrorOf(err))
	}
	return 1
}
