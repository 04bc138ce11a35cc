// Package conformance tests an arithmetic backend against known answers and
// algebraic identities. It is what `edsd backends check` runs. In a Go test:
//
//	for _, check := range conformance.Checks() {
//		if err := check.Run(t.Context(), backend); err != nil {
//			t.Errorf("%s: %v", check.Name, err)
//		}
//	}
package conformance

import (
	"context"

	"github.com/edsd/edsd/engine/arith"
)

// Check is one part of the suite. Its inputs are the same in every run.
type Check struct {
	Name string
	// Run returns the first fault that it finds.
	Run func(ctx context.Context, backend arith.Backend) error
}

// Checks returns the suite.
func Checks() []Check {
	return []Check{
		{"known answers", knownAnswers},
		{"sums and differences", onSamples(sums)},
		{"products", onSamples(products)},
		{"inverses", onSamples(inverses)},
		{"characteristic polynomials, norms and traces", onSamples(invariants)},
		{"residues", onSamples(residues)},
		{"word boundaries", wordBoundaries},
		{"large values", largeValues},
		{"large messages", largeMessages},
		{"long and empty programs", programShapes},
		{"division by zero", divisionByZero},
		{"concurrent programs", concurrency},
		{"cancellation", cancellation},
	}
}
