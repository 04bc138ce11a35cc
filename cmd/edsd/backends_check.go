package main

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/edsd/edsd/backends/conformance"
)

// checkReport is what `edsd backends check --json` prints.
type checkReport struct {
	Backend string     `json:"backend"`
	Passed  bool       `json:"passed"`
	Checks  []checkRow `json:"checks"`
}

type checkRow struct {
	Name    string  `json:"name"`
	Passed  bool    `json:"passed"`
	Seconds float64 `json:"seconds"`
	Failure string  `json:"failure,omitempty"`
}

func (a *app) checkCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "check NAME",
		Short: "Run the conformance suite on a backend",
		Long: `Run the conformance suite on a backend: every operation against known answers
and identities, then large values, errors, concurrency and cancellation.
The exit status is 1 if any check fails.`,
		Example: `  edsd backends check pari
  EDSD_PLUGIN_PATH=. edsd backends check schoolbook --json`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New("check needs the name of one backend; `edsd backends` lists them")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx := cmd.Context()
			backend, err := a.registry.Open(ctx, args[0])
			if err != nil {
				return err
			}
			report, failures := checkReport{Backend: args[0]}, 0
			for _, check := range conformance.Checks() {
				began := time.Now()
				err := check.Run(ctx, backend)
				if ctx.Err() != nil {
					return ctx.Err()
				}
				row := checkRow{Name: check.Name, Passed: err == nil, Seconds: time.Since(began).Seconds()}
				if err != nil {
					row.Failure = err.Error()
					failures++
				}
				report.Checks = append(report.Checks, row)
				if !asJSON {
					_, _ = fmt.Fprintln(a.stdout, row) // the last write reports a failure
				}
			}
			report.Passed = failures == 0
			switch {
			case asJSON:
				err = a.writeJSON(report)
			case report.Passed:
				_, err = fmt.Fprintf(a.stdout, "%s passes all %d checks\n", report.Backend, len(report.Checks))
			default:
				_, err = fmt.Fprintf(a.stdout, "%s fails %d of %d checks\n", report.Backend, failures, len(report.Checks))
			}
			if !report.Passed {
				return cmp.Or(err, errReported)
			}
			return err
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the report as JSON")
	return cmd
}

func (r checkRow) String() string {
	if r.Passed {
		return "ok    " + r.Name
	}
	return "FAIL  " + r.Name + "\n      " + r.Failure
}
