package embed

import (
	"context"
	"math"
	"math/bits"
	"math/cmplx"
	"slices"

	"github.com/edsd/edsd/engine/internal/ball"
)

// isolate returns the real roots and those in the upper half-plane. Aberth's
// iteration proposes them, at rising precision until they can be proved.
func (e *equation) isolate(ctx context.Context) ([]root, error) {
	guesses := e.firstGuesses()
	for p := ball.Prec(2); ; p *= 2 {
		for i := range guesses {
			guesses[i].Mid(&guesses[i], p)
		}
		resting := make([]bool, len(guesses))
		for sweep := 0; sweep < 2*p.Bits() && slices.Contains(resting, false); sweep++ {
			for i := range guesses {
				if err := ctx.Err(); err != nil {
					return nil, err
				}
				resting[i] = resting[i] || e.improve(guesses, i)
			}
		}
		if roots, ok := e.prove(guesses); ok {
			return roots, nil
		}
	}
}

// firstGuesses spreads points on the circles that the Newton polygon of the
// coefficients' sizes gives for the roots (Bini, 1996).
func (e *equation) firstGuesses() []ball.Complex {
	var guesses []ball.Complex
	for i := 0; i < len(e.f)-1; {
		end, steepest := i+1, math.Inf(-1)
		for j := i + 1; j < len(e.f); j++ {
			slope := float64(e.f[j].BitLen()-e.f[i].BitLen()) / float64(j-i)
			if !e.f[j].IsZero() && slope >= steepest {
				end, steepest = j, slope
			}
		}
		whole, part := math.Modf(-steepest)
		for k := range end - i {
			// The odd turn avoids the symmetries on which the iteration stalls.
			angle := 2*math.Pi*float64(k)/float64(end-i) + 0.7 + 1.3*float64(i)
			var z ball.Complex
			z.SetComplex128(cmplx.Rect(math.Exp2(part), angle), 1)
			guesses = append(guesses, *z.Shift(&z, int(whole)))
		}
		i = end
	}
	return guesses
}

// improve takes one of Aberth's steps for guess i, and reports whether it is
// as good as its precision allows.
func (e *equation) improve(guesses []ball.Complex, i int) (resting bool) {
	z := &guesses[i]
	p := z.Prec()
	value, slope := e.evaluate(z)
	if value.LowerExp() <= -ball.Huge {
		return true
	}
	var one, repulsion, t ball.Complex
	one.Re.SetInt64(1, p)
	for j := range guesses {
		if j != i {
			repulsion.Add(&repulsion, t.Quo(&one, t.Mid(t.Sub(z, &guesses[j]), p)))
		}
	}
	t.Sub(&slope, t.Mul(&value, &repulsion))
	t.Quo(&value, t.Mid(&t, p))
	z.Mid(z.Sub(z, &t), p)
	return t.UpperExp() < z.UpperExp()-p.Bits()+4
}

// prove turns the guesses into enclosures. The disk about z of radius
// d |f(z)/f'(z)| holds a root, so d disjoint ones hold one each, and a disk
// centred on the real axis then holds a real one.
func (e *equation) prove(guesses []ball.Complex) (roots []root, ok bool) {
	radius := func(z *ball.Complex) int {
		value, slope := e.evaluate(z)
		return max(value.UpperExp()-slope.LowerExp()+bits.Len(uint(len(guesses))), z.UpperExp()-z.Prec().Bits())
	}
	boxes := slices.Clone(guesses)
	for i := range boxes {
		box := &boxes[i]
		r := radius(box)
		if box.Im.UpperExp() <= r+1 {
			box.Im = ball.Real{}
			r = radius(box)
		}
		onAxis, candidate := box.IsReal(), root{z: *box}
		candidate.z.Widen(r, onAxis)
		_, slope := e.evaluate(box.Widen(r, false))
		if accuracy(&slope) < 16 || accuracy(box) < 16 {
			return nil, false
		}
		for j := range i {
			var gap ball.Complex
			if gap.Sub(box, &boxes[j]).LowerExp() <= -ball.Huge {
				return nil, false
			}
		}
		if onAxis || box.Im.Sign() > 0 {
			candidate.slack = box.Prec().Bits() - accuracy(box) + 16
			roots = append(roots, candidate)
		} else if box.Im.Sign() == 0 {
			return nil, false
		}
	}
	slices.SortFunc(roots, inOrder)
	return roots, true
}

func inOrder(a, b root) int {
	if a.z.IsReal() != b.z.IsReal() {
		return a.z.Im.Sign() - b.z.Im.Sign()
	}
	var gap ball.Complex
	if gap.Sub(&a.z, &b.z); gap.Re.Sign() != 0 {
		return gap.Re.Sign()
	}
	return gap.Im.Sign()
}
