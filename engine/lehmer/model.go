package lehmer

import (
	"context"
	"math"
	"slices"

	"github.com/edsd/edsd/engine/arith"
	"github.com/edsd/edsd/engine/internal/ball"
	"github.com/edsd/edsd/engine/numfield"
	"github.com/edsd/edsd/internal/integer"
)

// smallModel rescales an integral model [a1, a2, a3, 0, 0] while that keeps it
// integral and makes it smaller. It tries small elements, the parameters and
// their neighbours, so it finds units and common divisors but proves nothing
// minimal.
func (s *space) smallModel(ctx context.Context, a [5]numfield.Element, parameters []numfield.Element) ([5]numfield.Element, error) {
	p := s.field.Program()
	var outputs []arith.Reg
	for _, x := range slices.Concat(s.small, parameters, divisorsOfContent(a)) {
		t := p.Load(x)
		for _, t := range []arith.Reg{t, p.Inverse(t)} {
			outputs = append(outputs, t, p.Pow(t, 2), p.Pow(t, 3))
		}
	}
	powers, err := s.field.Run(ctx, p, outputs...)
	for improved := true; err == nil && improved; {
		p, outputs = s.field.Program(), outputs[:0]
		for i, power := range powers {
			outputs = append(outputs, p.Mul(p.Load(a[i%3]), p.Load(power)))
		}
		var scaled []numfield.Element
		scaled, err = s.field.Run(ctx, p, outputs...)
		improved = false
		for model := range slices.Chunk(scaled, 3) {
			if modelSize(model) < modelSize(a[:3])-1e-9 {
				improved = copy(a[:], model) > 0
			}
		}
	}
	return a, err
}

// divisorsOfContent returns the integers that may divide a model as a whole.
func divisorsOfContent(a [5]numfield.Element) (divisors []numfield.Element) {
	var contents [3]integer.Int
	for i := range contents {
		for _, c := range a[i].Num {
			contents[i] = integer.GCD(contents[i], c)
		}
	}
	for _, base := range integer.CoprimeBase(append(contents[1:], integer.GCD(contents[0], contents[1]), integer.Of(30), integer.Of(42))...) {
		divisors = append(divisors, arith.Constant(base))
	}
	return divisors
}

// modelSize is about the number of bits that it takes to write a model down,
// and infinite if that is not integral.
func modelSize(model []numfield.Element) (size float64) {
	for _, x := range model {
		if !x.Den.IsOne() {
			return math.Inf(1)
		}
		var total integer.Int
		for _, c := range x.Num {
			total = total.Add(c.Abs())
		}
		var t ball.Real
		length := total.Add(integer.One).BitLen()
		size += float64(length) + math.Log2(t.SetInt(total.Add(integer.One), 1).Scaled(-length))
	}
	return size
}
