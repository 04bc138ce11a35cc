package main

import (
	"context"
	"encoding/json"
	"maps"

	"github.com/spf13/cobra"

	"github.com/edsd/edsd/internal/jsonscan"
)

// paramFlags describes the flag for each parameter. All take text, which the
// handlers read as they would in a request.
var paramFlags = map[string]struct {
	usage   string
	choices []string
}{
	"field":         {usage: "defining `polynomial`, such as 'a^2+2' (default: Q, or the field of sqrt(..), I or Mod(..))"},
	"curve":         {usage: "`[a1,a2,a3,a4,a6]`, [a4,a6] or an equation"},
	"point":         {usage: "`[x,y]`, (X:Y:Z), [0] for the origin, or x=... alone"},
	"points":        {usage: "a list of points, `[[x1,y1],...]`"},
	"sequence":      {usage: "`[u2,u3,u4]` of the sequence 0, 1, u2, u3, u4, ..."},
	"digits":        {usage: "`number` of significant digits (default 38)"},
	"normalization": {"`name`: silverman (default), bsd or relative", []string{"silverman", "bsd", "relative"}},
	"backend":       {"`name` of the arithmetic: big (default), big-plugin, pari or a plugin", []string{"big", "big-plugin", "pari"}},
	"timeout":       {usage: "give up after this many `seconds`"},
	"primes":        {usage: "known factors to split off, `[p,...]`"},
	"ideals":        {usage: "prime ideals by two generators, `[[p,pi],...]`"},
	"invariant":     {usage: "subtract (1/12) log|Δ|, so that the model does not matter"},
	"from":          {usage: "first `index` (default 1)"},
	"to":            {usage: "last `index` (default: --from if given, else 10)"},
	"n":             {usage: "`index` of the term, such as 200 or 2^20"},
	"method":        {"`name`: gcd (default), strip, tate or fast", []string{"gcd", "strip", "tate", "fast"}},
	"family":        {"`name`: eds (default) or tate", []string{"eds", "tate"}},
	"bound":         {usage: "cover the box of coefficients up to this `size`"},
	"time":          {usage: "work outward for this `duration`, such as 30s or 2h"},
	"top":           {usage: "`number` of distinct scores to keep (default 10)"},
	"shard":         {usage: "do part `i/n` of the work"},
}

// params are a request's parameters, by name.
type params map[string]string

// json avoids encoding/json, whose first use costs a tenth of the start-up time.
func (p params) json() []byte {
	object := []byte{'{'}
	for name, value := range p {
		object = jsonscan.AppendMember(object, name, jsonscan.AppendString(nil, value))
	}
	return append(object, '}')
}

func (p params) with(name, value string) params {
	changed := maps.Clone(p)
	changed[name] = value
	return changed
}

func (p params) without(names ...string) params {
	changed := maps.Clone(p)
	for _, name := range names {
		delete(changed, name)
	}
	return changed
}

// addParamFlags gives cmd a flag for each parameter, after which come those
// common to all methods.
func addParamFlags(cmd *cobra.Command, own ...string) {
	names := append(append([]string{"field"}, own...), "digits", "normalization", "backend", "timeout")
	flags := cmd.Flags()
	flags.SortFlags = false
	for _, name := range names {
		switch flag := paramFlags[name]; name {
		case "invariant":
			flags.Bool(name, false, flag.usage)
		case "n":
			flags.StringP(name, name, "", flag.usage)
		default:
			flags.String(name, "", flag.usage)
			_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(flag.choices, cobra.ShellCompDirectiveNoFileComp))
		}
	}
}

// givenParams returns the parameters whose flags were set.
func givenParams(cmd *cobra.Command) params {
	given := params{}
	for name := range paramFlags {
		if cmd.Flags().Changed(name) {
			given[name] = cmd.Flags().Lookup(name).Value.String()
		}
	}
	return given
}

// methodCommand makes cmd call a method, and print its result as JSON or with show.
func methodCommand[R any](a *app, cmd *cobra.Command, method string, show func(context.Context, params, *R) error, own ...string) *cobra.Command {
	addParamFlags(cmd, own...)
	asJSON := cmd.Flags().Bool("json", false, "print the method's result as JSON")
	cmd.Args, cmd.Annotations = cobra.NoArgs, map[string]string{oneShot: "yes"}
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		given := givenParams(cmd)
		ctx, finish := a.withProgressBar(cmd.Context())
		reply, err := a.handler("").Handle(ctx, nil, method, given.json())
		if finish(); err != nil {
			return err
		}
		if *asJSON {
			_, err := a.stdout.Write(append(reply, '\n'))
			return err
		}
		var result R
		if err := json.Unmarshal(reply, &result); err != nil {
			return err
		}
		return show(cmd.Context(), given, &result)
	}
	return cmd
}

// ask calls a method and decodes its result.
func (a *app) ask(ctx context.Context, method string, params, result any) error {
	request, err := json.Marshal(params)
	if err != nil {
		return err
	}
	reply, err := a.handler("").Handle(ctx, nil, method, request)
	if err != nil {
		return err
	}
	return json.Unmarshal(reply, result)
}
