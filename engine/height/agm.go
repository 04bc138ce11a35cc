package height

import (
	"context"

	"github.com/edsd/edsd/engine/internal/ball"
	"github.com/edsd/edsd/engine/internal/settle"
)

// isogenies is a point on y² = x(x² + ax + b), to be carried down a chain of
// 2-isogenies by the arithmetic-geometric mean until the curve is a Tate curve
// with negligible q.
//
// With a = α² + β², b = α²β², r² = x + α² and s² = x + β², a step is
//
//	α, β ← (α+β)/2, √(αβ)    γ² ← α² - β²    r ← (r+s)/2    s² ← r² - γ²
//
// and λ(P) = 2λ'(P') - log|r'| for any signs of the roots. Only squares are
// kept, which needs one root of the cubic and two square roots a step.
type isogenies struct {
	// real means that a, b and x are real, with x >= 0 and no larger real root.
	real    bool
	target  int
	a, b, x ball.Complex
	// gap is γ⁴ = a² - 4b without cancellation, where it is needed.
	gap ball.Complex
}

// setModel moves the given root of the cubic to 0.
func (c *isogenies) setModel(e *embedded, root *ball.Complex) {
	c.a.Scale(root, 3)
	e.slope(&c.b, root)
}

// setGap uses the discriminant of the cubic, 432² Δ = b² γ⁴.
func (c *isogenies) setGap(e *embedded) {
	var square ball.Complex
	c.gap.Scale(&e.discriminant, 432*432).Quo(&c.gap, square.Square(&c.b))
}

// maxSteps is far above need: each step doubles the number of good bits.
const maxSteps = 64

// descend sets z to a product and a rest with λ = log(product)/2 + rest at a
// real place, and λ = log(product)/4 + rest at a complex one. It reports
// whether the precision sufficed.
func (c *isogenies) descend(ctx context.Context, z *localPart) bool {
	// alpha, beta, gamma, r and s stand for the squares.
	var alpha, beta, gamma, r, s, sum, t ball.Complex
	var inverseGap ball.Real // 1/|γ|⁴, at a complex place
	sizes := make([]ball.Real, 0, 10)

	sum.Add(&c.x, &c.a)
	t.Mul(&sum, &c.x).Add(&t, &c.b)
	sum.Add(&sum, &c.x)
	if !c.geometricMean(&t, &t, &sum) || !c.geometricMean(&beta, &c.b, &c.a) {
		return false
	}
	meanSquare(&r, &sum, &t)
	gamma.Shift(gamma.Sub(&c.a, t.Shift(&beta, 1)), -2)
	if c.real && !c.gap.Re.IsZero() { // a is negative, and would cancel
		alpha.Shift(alpha.Quo(&c.gap, &gamma), -4)
	} else {
		meanSquare(&alpha, &c.a, &beta)
	}
	gammaExp := gamma.UpperExp()
	if !c.real {
		var norm ball.Real
		inverseGap.Quo(norm.Shift(norm.Norm(&alpha), 8), inverseGap.Norm(&c.gap))
	}

	for n := 1; n < maxSteps && ctx.Err() == nil; n++ {
		sizes = append(sizes, ball.Real{})
		if c.real {
			sizes[n-1] = r.Re
		} else {
			sizes[n-1].Norm(&r)
		}
		smallest := min(alpha.LowerExp(), r.LowerExp())
		if smallest <= -ball.Huge {
			return false
		}
		// ε = max(|γ²/α²|, |γ²/r²|) is below 2^epsilon.
		epsilon, goal := gammaExp-smallest, -max(c.target+n+4, 20)
		if epsilon <= goal {
			c.finish(z, sizes, &alpha, &r, &inverseGap)
			z.rest.Widen(n + 3 + epsilon)
			return true
		}
		s.Sub(&r, &gamma)
		if 2*epsilon <= goal-2 {
			// The two means of α² and β² now differ by less than |γ⁴/α²|.
			alpha.Widen(2*gammaExp-alpha.LowerExp(), c.real).Add(&alpha, &beta).Shift(&alpha, -1)
			r.Widen(2*gammaExp-r.LowerExp(), c.real).Add(&r, &s).Shift(&r, -1)
			gammaExp = 2*gammaExp - 4 - alpha.LowerExp()
			gamma = ball.Complex{}
			beta.Sub(&alpha, gamma.Widen(gammaExp, c.real))
		} else {
			sum.Add(&r, &s)
			if !c.geometricMean(&t, t.Mul(&r, &s), &sum) {
				return false
			}
			meanSquare(&r, &sum, &t)
			sum.Add(&alpha, &beta)
			if !c.geometricMean(&beta, t.Mul(&alpha, &beta), &sum) {
				return false
			}
			gamma.Sub(meanSquare(&alpha, &sum, &beta), &beta)
			// The new γ is exactly γ²/(4α), which says more once rounding hides it.
			gammaExp = min(gamma.UpperExp(), 2*gammaExp-4-alpha.LowerExp())
		}
		if !c.real {
			var norm ball.Real
			inverseGap.Square(&inverseGap).Mul(&inverseGap, norm.Shift(norm.Norm(&alpha), 8))
		}
	}
	return false
}

// geometricMean sets z to the square root of product that is nearer to sum,
// which makes the means converge fastest. At a real place it is the positive one.
func (c *isogenies) geometricMean(z, product, sum *ball.Complex) bool {
	if c.real {
		positive := product.Re.Sign() > 0
		z.Re.Sqrt(&product.Re)
		return positive
	}
	z.Sqrt(product)
	size := z.UpperExp()
	if size > ball.Huge {
		return false
	}
	if x, y := z.Scaled(-size), sum.Scaled(-sum.UpperExp()); real(x)*real(y)+imag(x)*imag(y) < 0 {
		z.Neg(z)
	}
	return true
}

// meanSquare sets z to ((u+v)/2)², from u² + v² and uv.
func meanSquare(z, sum, product *ball.Complex) *ball.Complex {
	return z.Shift(sum, -1).Add(z, product).Shift(z, -1)
}

// finish evaluates, after n steps,
//
//	λ = 2ⁿ (log|rₙ| + w²/log|16αₙ²/γₙ²|) - Σ 2^(k-1) log|rₖ|
//
// where cosh 2w = (|αₙ²| + |rₙ² - αₙ²|)/|rₙ²|, so that w = 0 at a real place.
// The bracket is within 8ε of the last curve's local height.
func (c *isogenies) finish(z *localPart, sizes []ball.Real, alpha, r *ball.Complex, inverseGap *ball.Real) {
	n := len(sizes)
	last := &sizes[n-1]
	z.product, z.rest = *last, ball.Real{}
	if n > 1 {
		below := sizes[n-2]
		z.product.Square(last)
		for k := n - 3; k >= 0; k-- {
			z.product.Square(&z.product)
			below.Square(&below).Mul(&below, &sizes[k])
		}
		z.product.Quo(&z.product, &below)
	}
	if c.real {
		return
	}
	var cosh, norm, t, one ball.Real
	var x ball.Complex
	cosh.Sqrt(norm.Norm(alpha)).Add(&cosh, t.Modulus(x.Sub(r, alpha))).Quo(&cosh, t.Sqrt(last))
	t.Square(&cosh).Sub(&t, one.SetInt64(1, cosh.Prec())).Sqrt(&t)
	// What cancelled on the way here needs no room in the logarithms.
	p := min(cosh.Prec(), settle.Prec(c.target)+1)
	t.Log(t.Round(t.Add(&t, &cosh), p)).Square(&t) // 4w²
	norm.Mul(&norm, inverseGap).Shift(&norm, 8).Log(norm.Round(&norm, p))
	z.rest.Shift(z.rest.Quo(&t, &norm), n-1)
}
