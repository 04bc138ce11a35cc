package main

import (
	"context"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/edsd/edsd/protocol"
)

func init() { commands = append(commands, (*app).termsCommand, (*app).curveCommand) }

func (a *app) termsCommand() *cobra.Command {
	return methodCommand(a, &cobra.Command{
		Use:   "terms",
		Short: "Terms of an elliptic divisibility sequence, and their norms",
		Example: `  edsd terms --curve '[0,0,1,-1,0]' --point '[0,0]' --to 20
  edsd terms --field 'u^2-u-1' --sequence '[1-u,-2+u,5-3*u]' --from 100`,
	}, protocol.MethodTerms, func(_ context.Context, _ params, r *protocol.TermsResult) error {
		table := [][]string{{"n", "term", "norm"}}
		for i, term := range r.Terms {
			table = append(table, []string{strconv.FormatInt(r.From+int64(i), 10), term, r.Norms[i]})
		}
		a.warn(r.Warnings)
		return a.writeColumns(table)
	}, "curve", "point", "sequence", "from", "to")
}

func (a *app) curveCommand() *cobra.Command {
	return methodCommand(a, &cobra.Command{
		Use:     "curve",
		Short:   "The curve and the point behind an elliptic divisibility sequence",
		Example: `  edsd curve --field 'w^2+w+1' --sequence '[1+w,1+w,1+w]'`,
	}, protocol.MethodCurve, func(_ context.Context, _ params, r *protocol.CurveResult) error {
		a.warn(r.Warnings)
		return a.writeColumns([][]string{{"curve", vector(r.Curve)}, {"point", vector(r.Point)}, {"scale", r.Scale}})
	}, "sequence")
}
