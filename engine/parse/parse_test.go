package parse_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/edsd/edsd/backends/big"
	"github.com/edsd/edsd/engine"
	"github.com/edsd/edsd/engine/numfield"
	"github.com/edsd/edsd/engine/parse"
	"github.com/edsd/edsd/internal/testenv"
)

var polynomials = []string{"2*a-3", "a^2+2", "6*a^2-a+5", "a^3-a-1", "5*a^4+3*a+1/7", "a^9-2"}

func field(t testing.TB, text string) *numfield.Field {
	k, err := parse.Field(t.Context(), big.Backend{}, text)
	if err != nil {
		t.Fatal(err)
	}
	return k
}

// randomExpression leaves out most brackets, so that precedence decides its value.
func randomExpression(r *rand.Rand, depth int, operators string) string {
	var text strings.Builder
	for i := range 1 + r.IntN(4) {
		if i > 0 {
			text.WriteByte(operators[r.IntN(len(operators))])
		}
		if r.IntN(5) == 0 && !strings.HasSuffix(text.String(), "-") { // "--" is an operator in GP
			text.WriteByte('-')
		}
		switch choice := r.IntN(20); {
		case choice < 6 && depth > 0:
			text.WriteString("(" + randomExpression(r, depth-1, operators) + ")")
		case choice < 12:
			text.WriteString("a")
		case choice == 12:
			fmt.Fprint(&text, r.Uint64())
		case choice == 13 && depth > 1:
			text.WriteString("(7^1500)")
		default:
			fmt.Fprint(&text, r.IntN(13))
		}
		if exponents := []string{"^0", "^1", "^2", "^3", "^2^2", "^(1+1)", "^-1", "^-2^1"}; r.IntN(4) == 0 {
			if !strings.Contains(operators, "/") {
				exponents = exponents[:6]
			}
			text.WriteString(exponents[r.IntN(len(exponents))])
		}
	}
	return text.String()
}

func TestElementsAgainstGP(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var script strings.Builder
	var texts, got []string
	for _, f := range polynomials {
		k := field(t, f)
		fmt.Fprintf(&script, "a = Mod('a, subst(%s, 'b, 'a));\n", strings.ReplaceAll(f, "a", "b"))
		for range 400 {
			text := randomExpression(r, 2, "+-*/")
			fmt.Fprintf(&script, "print(iferr(lift(%s), e, errname(e)))\n", text)
			x, err := parse.Element(t.Context(), k, text)
			result := "e_INV"
			if err == nil {
				result = k.Format(x)
			} else if fault, ok := errors.AsType[*engine.Error](err); !ok || fault.Kind != engine.DivisionByZero {
				result = err.Error()
			}
			texts, got = append(texts, text+" modulo "+f), append(got, result)
		}
	}
	want := testenv.GP(t, script.String())
	for i, text := range texts {
		if got[i] != strings.ReplaceAll(want[i], " ", "") {
			t.Errorf("%s:\n got %.200s\nwant %.200s", text, got[i], want[i])
		}
	}
}

func TestFieldsAgainstGP(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	var script strings.Builder
	script.WriteString(`show(f) = print(if(poldegree(f) > 0 && polisirreducible(f), f/content(Vec(f))*sign(pollead(f)), "none"));` + "\n")
	var texts []string
	for range 300 {
		text := "(" + randomExpression(r, 1, "+-*") + ")/(2^5000/2^4999)+1"
		texts = append(texts, text)
		fmt.Fprintf(&script, "show(%s)\n", text)
	}
	for order := 3; order < 110; order += 3 {
		texts = append(texts, fmt.Sprintf("CyclotomicField(%d, 'a')", order))
		fmt.Fprintf(&script, "show(polcyclo(%d, a))\n", order)
	}
	want := testenv.GP(t, script.String())
	for i, text := range texts {
		got := "none"
		k, err := parse.Field(t.Context(), big.Backend{}, text)
		if err == nil {
			got = k.String()
		}
		if got != strings.ReplaceAll(want[i], " ", "") {
			t.Errorf("%s:\n got %.200s (%v)\nwant %.200s", text, got, err, want[i])
		}
	}
}

func TestQHasNoGenerator(t *testing.T) {
	if x, err := parse.Element(t.Context(), numfield.Rationals(big.Backend{}), "a+1"); err == nil {
		t.Errorf("got %v", x)
	}
}

// Any text gives an error within it, or an element that reads back from its
// printed form, with and without a syntax tree.
func FuzzElement(f *testing.F) {
	var fields []*numfield.Field
	for _, text := range polynomials {
		fields = append(fields, field(f, text))
	}
	r := rand.New(rand.NewPCG(5, 6))
	for i := range 60 {
		f.Add(uint8(i), randomExpression(r, 1, "+-*/"))
	}
	for _, text := range []string{`\frac{1}{2}a^{2}`, "Mod(y, y^2+2)", "[1/2, 3]", "a⁻² − √-2", "I*sqrt(8)", "K![1,2]", "-2/3*a + 1"} {
		f.Add(uint8(1), text)
	}
	f.Fuzz(func(t *testing.T, choice uint8, text string) {
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		defer cancel()
		k := fields[int(choice)%len(fields)]
		x, err := parse.Element(ctx, k, text)
		if fault, ok := errors.AsType[*engine.Error](err); err != nil && ctx.Err() == nil && (!ok || fault.Position > len(text)+1) {
			t.Fatalf("%T: %v", err, err)
		}
		if err != nil || x.BitLen() > 100_000 {
			return
		}
		for _, again := range []string{k.Format(x), "(" + k.Format(x) + ")", text + " "} {
			if y, err := parse.Element(t.Context(), k, again); err != nil || !y.Equal(x) {
				t.Fatalf("%q gives %v, but %q gives %v (%v)", text, x, again, y, err)
			}
		}
	})
}
