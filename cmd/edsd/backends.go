package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os/signal"
	"strings"
	"syscall"
	"text/tabwriter"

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

// ask calls a method and decodes its result.
func (a *app) ask(ctx context.Context, method string, params, result any) error {
	request, err := json.Marshal(params)
	if err != nil {
		return err
	}
	reply, err := a.handler("big").Handle(ctx, nil, method, request)
	if err != nil {
		return err
	}
	return json.Unmarshal(reply, result)
}

func (a *app) writeJSON(result any) error {
	encoder := json.NewEncoder(a.stdout)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(result)
}

func (a *app) writeColumns(rows [][]string) error {
	table := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		if _, err := fmt.Fprintln(table, strings.Join(row, "\t")); err != nil {
			return err
		}
	}
	return table.Flush()
}
