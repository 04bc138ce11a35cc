package numfield_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/edsd/edsd/backends/big"
	"github.com/edsd/edsd/engine"
	"github.com/edsd/edsd/engine/parse"
	"github.com/edsd/edsd/internal/testenv"
)

func verdict(t *testing.T, polynomial string) string {
	t.Helper()
	k, err := parse.Field(t.Context(), big.Backend{}, polynomial)
	fault, _ := errors.AsType[*engine.Error](err)
	switch {
	case fault != nil && fault.Kind == engine.Reducible:
		return "reducible"
	case err != nil:
		t.Fatalf("%s: %v", polynomial, err)
	case !k.Proved():
		return "unproved"
	}
	return "field"
}

func TestIrreducibility(t *testing.T) {
	for polynomial, want := range map[string]string{
		"x^4+1": "field", "x^4-10*x^2+1": "field", "x^128+1": "field", "6*x-4": "field", "x^2/3-1/2": "field",
		"x^4+4": "reducible", "x^3": "reducible", "x^3-x": "reducible", "4*x^2-9": "reducible", "(x^2+1)^2": "reducible",
		"(x^4+1)*(x^4-10*x^2+1)": "reducible", "(3*x^3+10^40)*(x^5-7*10^50*x+1)": "reducible", "x^96+1": "reducible",
	} {
		if got := verdict(t, polynomial); got != want {
			t.Errorf("%s: %s, want %s", polynomial, got, want)
		}
	}
}

func TestIrreducibilityAgreesWithGP(t *testing.T) {
	lines := testenv.GP(t, `setrand(1); some(d) = Pol(concat(1 + random(3), vector(d, i, random(7) - 3)));
show(f) = print(f, ";", if(polisirreducible(f), "field", "reducible"));
for(i = 1, 150, show(some(2 + i%9)); show(some(1 + i%5) * some(1 + i%7)); show(subst(some(2 + i%3), x, x^2)));
for(n = 3, 70, show(polcyclo(n)));`)
	for _, line := range lines {
		if polynomial, want, _ := strings.Cut(line, ";"); verdict(t, polynomial) != want {
			t.Errorf("%s is not found to be %s", polynomial, want)
		}
	}
}

// The fields of Swinnerton-Dyer split into quadratics or less at every prime.
func TestBudgetIsAdmitted(t *testing.T) {
	for primes, want := range map[int]string{5: "field", 6: "unproved"} {
		f := testenv.GP(t, fmt.Sprintf("f = x; foreach(primes(%d), p, f = polresultant(subst(f, x, x - y), y^2 - p, y)); print(f)", primes))[0]
		if got := verdict(t, f); got != want {
			t.Errorf("square roots of %d primes: %s, want %s", primes, got, want)
		}
	}
}
