package height_test

import (
	"flag"
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	bigbackend "github.com/edsd/edsd/backends/big"
	"github.com/edsd/edsd/engine"
	"github.com/edsd/edsd/engine/curve"
	"github.com/edsd/edsd/engine/eds"
	"github.com/edsd/edsd/engine/height"
	"github.com/edsd/edsd/engine/numfield"
	"github.com/edsd/edsd/engine/parse"
)

func TestMain(m *testing.M) {
	// Fixed unless the command line says otherwise.
	_ = flag.Set("rapid.seed", "1")
	_ = flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

var someFields = []string{"a", "a^2+1", "a^2-5", "a^2+a+6", "a^2-72", "3*a^2-a-1", "a^3-2", "a^3-a^2-2*a-8", "a^4+1", "2*a^4-3*a+6", "a^6-a-1"}

// sample is a curve with two points, all written as text in the generator a.
type sample struct {
	field string
	a     [5]string
	p, q  [2]string
}

// drawElement favours multiples of 2, 3 and a, which make for bad reduction.
func drawElement(t *rapid.T) string {
	c := rapid.SliceOfN(rapid.IntRange(-3, 3), 3, 3).Draw(t, "coefficients")
	scale := rapid.SampledFrom([]string{"1", "1", "2", "4", "3", "9", "6", "(a+2)", "(a+1)^2", "1/2", "1/3", "10^20"}).Draw(t, "scale")
	return fmt.Sprintf("((%d+(%d)*a+(%d)*a^2)*(%s))", c[0], c[1], c[2], scale)
}

// drawSample makes the curve pass through (0, 0) and (x, y).
func drawSample(t *rapid.T) sample {
	s := sample{field: rapid.SampledFrom(someFields).Draw(t, "field"), p: [2]string{"0", "0"}}
	x, y := "("+drawElement(t)+"*7+1)", drawElement(t)
	s.a, s.q = [5]string{drawElement(t), drawElement(t), drawElement(t), "", "0"}, [2]string{x, y}
	s.a[3] = fmt.Sprintf("((%[2]s^2+%[3]s*%[1]s*%[2]s+%[5]s*%[2]s)/%[1]s-%[1]s^2-%[4]s*%[1]s)", x, y, s.a[0], s.a[1], s.a[2])
	return s
}

func (s sample) build(t *rapid.T) (e *curve.Curve, p, q curve.Point) {
	k, err := parse.Field(t.Context(), bigbackend.Backend{}, s.field)
	if err != nil {
		t.Fatal(err)
	}
	read := func(text string) numfield.Element {
		x, err := parse.Element(t.Context(), k, text)
		if err != nil {
			t.Skip(err) // a drawn divisor was 0
		}
		return x
	}
	if e, err = curve.New(t.Context(), k, [5]numfield.Element{read(s.a[0]), read(s.a[1]), read(s.a[2]), read(s.a[3]), read(s.a[4])}); err != nil {
		t.Skip(err)
	}
	return e, curve.Point{X: read(s.p[0]), Y: read(s.p[1])}, curve.Point{X: read(s.q[0]), Y: read(s.q[1])}
}

// heightOf returns the height of mP + nQ.
func (s sample) heightOf(t *rapid.T, m, n int64) engine.Number {
	e, p, q := s.build(t)
	point, err := e.Combine(t.Context(), []int64{m, n}, []curve.Point{p, q})
	if err != nil {
		t.Fatal(err)
	}
	r, err := height.Canonical(t.Context(), e, point, engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return r.Height
}

// vanishes checks that a combination of heights is 0 within their errors.
func vanishes(t *rapid.T, weights []int64, heights ...engine.Number) {
	sum, bound := new(big.Rat), new(big.Rat)
	for i, h := range heights {
		value, _ := new(big.Rat).SetString(h.Value)
		slack, _ := new(big.Rat).SetString(h.Error)
		sum.Add(sum, value.Mul(value, big.NewRat(weights[i], 1)))
		bound.Add(bound, slack.Mul(slack, big.NewRat(max(weights[i], -weights[i]), 1)))
	}
	if sum.Abs(sum).Cmp(bound) > 0 {
		t.Fatalf("%v times %v is not 0", weights, heights)
	}
}

func TestParallelogramLaw(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSample(t)
		vanishes(t, []int64{1, 1, -2, -2}, s.heightOf(t, 1, 1), s.heightOf(t, 1, -1), s.heightOf(t, 1, 0), s.heightOf(t, 0, 1))
	})
}

func TestHeightIsQuadratic(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, n := drawSample(t), rapid.Int64Range(-5, 5).Draw(t, "n")
		vanishes(t, []int64{1, -n * n}, s.heightOf(t, n, 0), s.heightOf(t, 1, 0))
	})
}

func TestChangeOfModel(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSample(t)
		// Silverman's table, for x = u²x' + r and y = u³y' + su²x' + t.
		formulas := strings.NewReplacer("U", drawElement(t), "R", drawElement(t), "S", drawElement(t), "T", drawElement(t),
			"A1", s.a[0], "A2", s.a[1], "A3", s.a[2], "A4", s.a[3], "X", s.q[0], "Y", s.q[1])
		moved := s
		for i, formula := range []string{
			"(A1+2*S)/U", "(A2-S*A1+3*R-S^2)/U^2", "(A3+R*A1+2*T)/U^3",
			"(A4-S*A3+2*R*A2-(T+R*S)*A1+3*R^2-2*S*T)/U^4", "(R*A4+R^2*A2+R^3-T*A3-T^2-R*T*A1)/U^6",
		} {
			moved.a[i] = formulas.Replace(formula)
		}
		moved.q = [2]string{formulas.Replace("(X-R)/U^2"), formulas.Replace("(Y-S*(X-R)-T)/U^3")}
		if got, want := moved.heightOf(t, 0, 1), s.heightOf(t, 0, 1); got != want {
			t.Fatalf("%v, want %v", got, want)
		}
	})
}

func TestChangeOfGenerator(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSample(t)
		if s.field == "a" {
			s.field = "a-1"
		}
		old := fmt.Sprintf("((b+(%d))*%s)", rapid.Int32().Draw(t, "shift"), rapid.SampledFrom([]string{"1", "6", "(1/10)", "(2^70/15)"}).Draw(t, "stretch"))
		rename := strings.NewReplacer("a", old).Replace
		renamed := sample{field: rename(s.field), p: s.p, q: [2]string{rename(s.q[0]), rename(s.q[1])}}
		for i, coefficient := range s.a {
			renamed.a[i] = rename(coefficient)
		}
		if got, want := renamed.heightOf(t, 1, 1), s.heightOf(t, 1, 1); got != want {
			t.Fatalf("%v, want %v", got, want)
		}
	})
}

func TestEllipticRecurrence(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e, _, q := drawSample(t).build(t)
		sequence, err := eds.OfPoint(t.Context(), e, q)
		if err != nil {
			t.Fatal(err)
		}
		k, m, n := e.Field(), rapid.Int64Range(-6, 6).Draw(t, "m"), rapid.Int64Range(-6, 6).Draw(t, "n")
		u := func(i int64) string {
			terms, _, err := sequence.Terms(t.Context(), i, i)
			if err != nil {
				t.Fatal(err)
			}
			return "(" + k.Format(terms[0]) + ")"
		}
		identity := u(m+n) + "*" + u(m-n) + "-" + u(m+1) + "*" + u(m-1) + "*" + u(n) + "^2+" + u(n+1) + "*" + u(n-1) + "*" + u(m) + "^2"
		if rest, err := parse.Element(t.Context(), k, identity); err != nil || !rest.IsZero() {
			t.Fatalf("the recurrence fails at %d, %d (%v)", m, n, err)
		}
	})
}
