package main

import (
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/edsd/edsd/backends"
	"github.com/edsd/edsd/protocol"
)

func init() { commands = append(commands, (*app).backendsCommand) }

func (a *app) backendsCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "backends",
		Short: "List the arithmetic backends, and whether each works",
		Long: `List the arithmetic backends, and whether each works.

big runs in this process, and big-plugin is the same arithmetic in another.
pari needs gp, on PATH or named by EDSD_GP. Any other backend is an executable
called edsd-backend-NAME, on EDSD_PLUGIN_PATH or PATH.`,
		Example: `  edsd backends
  edsd backends check pari
  edsd height --backend pari --curve '[0,0,1,-1,0]' --point '[0,0]'`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			var result protocol.BackendsResult
			if err := a.ask(cmd.Context(), protocol.MethodBackends, struct{}{}, &result); err != nil {
				return err
			}
			if asJSON {
				return a.writeJSON(result)
			}
			rows := [][]string{{"backend", "available", "notes"}}
			for _, b := range result.Backends {
				rows = append(rows, []string{b.Name, map[bool]string{true: "yes", false: "no"}[b.Available], b.Description + b.Reason})
			}
			return a.writeColumns(rows)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the result of backends.list")
	cmd.AddCommand(a.checkCommand(), &cobra.Command{
		Use:    "serve NAME",
		Short:  "Act as a built-in plugin, for another edsd",
		Hidden: true,
		Args:   cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			signal.Reset(syscall.SIGINT, syscall.SIGTERM) // a plugin does not watch the command's context
			return backends.ServeBuiltin(args[0])
		},
	})
	return cmd
}
