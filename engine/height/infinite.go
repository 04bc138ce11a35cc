package height

import (
	"context"

	"github.com/edsd/edsd/engine/internal/ball"
	"github.com/edsd/edsd/engine/internal/embed"
	"github.com/edsd/edsd/engine/internal/settle"
)

// localPart is the sum of the local heights at some embeddings, on the model
// V² = U³ - 3 c4 U - 2 c6 with U = 12x + b2. The sum is log(product)/8 + rest,
// which leaves the logarithm to be shared.
type localPart struct {
	product, rest ball.Real
	embeddings    int
}

func (z *localPart) include(x *localPart) {
	if z.embeddings == 0 {
		*z = *x
		return
	}
	z.product.Mul(&z.product, &x.product)
	z.rest.Add(&z.rest, &x.rest)
	z.embeddings += x.embeddings
}

// errorExp returns e such that the sum is known to about 2^e.
func (z *localPart) errorExp() int {
	return max(z.product.RadiusExp()-z.product.LowerExp()-2, z.rest.RadiusExp())
}

// value returns the mean over the embeddings of part, on the model as given.
// Scaling x by 12w² added half its logarithm to each local height.
func (s *site) value(part *localPart) (mean ball.Real) {
	var scale ball.Real
	scale.SetInt(s.curve.Integral().Scale, part.product.Prec())
	scale.Square(&scale).Scale(&scale, 12).Pow(&scale, 4*part.embeddings)
	mean.Log(mean.Quo(&part.product, &scale))
	mean.Shift(&mean, -3).Add(&mean, &part.rest)
	return *mean.Divide(&mean, int64(part.embeddings))
}

// infinitePlace sets z to the part of place i, with an error near 2^-target.
// Each place raises its own precision, since cancellation often hits just one.
func (s *site) infinitePlace(ctx context.Context, z *localPart, i, target int) error {
	err := settle.Raise(ctx, target, func(p ball.Prec) (int, error) {
		v, err := s.places.At(ctx, i, p)
		if err != nil {
			return 0, err
		}
		var image embedded
		s.embed(&image, v)
		if !image.localHeight(ctx, z, target+2) {
			return ball.Huge, nil
		}
		z.embeddings = v.Weight()
		return z.errorExp(), nil
	})
	p := settle.Prec(target)
	z.product.Round(&z.product, p)
	z.rest.Round(&z.rest, p)
	return err
}

// embedded is the curve and the point at one place. The exact Δ and ψ2² are
// embedded, as recomputing them from rounded values would cancel.
type embedded struct {
	real                 bool
	c4, c6, discriminant ball.Complex
	u, psi2Square        ball.Complex
}

func (s *site) embed(z *embedded, v *embed.Place) {
	m := s.curve.Integral()
	z.real = v.Real
	v.Embed(&z.c4, m.C4.Num)
	v.Embed(&z.c6, m.C6.Num)
	v.Embed(&z.discriminant, m.Discriminant.Num)
	v.Embed(&z.u, s.at.U.Num)
	v.Embed(&z.psi2Square, s.at.Psi2Square.Num)
	if !s.at.Den.IsOne() {
		var inverse, den ball.Real
		inverse.Quo(inverse.SetInt64(1, v.Prec()), den.SetInt(s.at.Den, v.Prec()))
		z.u.MulReal(&z.u, &inverse)
		z.psi2Square.MulReal(&z.psi2Square, inverse.Pow(&inverse, 3))
	}
}

// localHeight sets z, or reports that the precision is too low to go on.
func (e *embedded) localHeight(ctx context.Context, z *localPart, target int) bool {
	switch {
	case e.psi2Square.IsReal() && e.psi2Square.Re.IsZero():
		e.twoTorsion(z)
		return true
	case e.real:
		return e.realPlace(ctx, z, target)
	}
	chain := isogenies{target: target}
	root, ok := e.isolatedRoot()
	if !ok {
		return false
	}
	chain.setModel(e, &root)
	chain.x.Sub(&e.u, &root)
	chain.setGap(e)
	if !chain.descend(ctx, z) {
		return false
	}
	// The norms made product 4λ; both embeddings together need 16λ.
	z.product.Pow(&z.product, 4)
	z.rest.Shift(&z.rest, 1)
	return true
}

// twoTorsion uses λ = ¼ log|f'(U)|, where f is the cubic.
func (e *embedded) twoTorsion(z *localPart) {
	var slope ball.Complex
	z.rest = ball.Real{}
	if z.product.Norm(e.slope(&slope, &e.u)); !e.real {
		z.product.Square(&z.product)
	}
}

// realPlace moves the point to the identity component of a real curve, where
// the whole descent is real and needs no logarithm of its own.
func (e *embedded) realPlace(ctx context.Context, z *localPart, target int) bool {
	switch e.psi2Square.Re.Sign() {
	case 0:
		return false
	case -1: // y is imaginary, and real on the twist by -1, which has the same λ
		e.u.Neg(&e.u)
		e.c6.Neg(&e.c6)
		e.psi2Square.Neg(&e.psi2Square)
	}
	root, ok := e.isolatedRoot()
	if !ok || e.discriminant.Re.Sign() == 0 {
		return false
	}
	chain := isogenies{real: true, target: target}
	chain.setModel(e, &root)
	twoComponents := e.discriminant.Re.Sign() > 0
	if twoComponents && root.Re.Sign() <= 0 {
		// The root found is the least. The other two differ by sqrt(disc f)/f'(root).
		var gap, largest ball.Real
		gap.Sqrt(&e.discriminant.Re).Scale(&gap, 432).Quo(&gap, &chain.b.Re)
		largest.Shift(largest.Sub(&gap, &root.Re), -1)
		chain.a.Re.Scale(&largest, 3)
		chain.b.Re.Sub(&largest, &root.Re).Mul(&chain.b.Re, &gap)
		if root.Re.Sign() == 0 {
			return false
		}
		root.Re = largest
	}
	x := &chain.x.Re
	x.Sub(&e.u.Re, &root.Re)
	var fourYSquare ball.Real
	doubled := twoComponents && x.Sign() <= 0
	if doubled {
		fourYSquare.Scale(&e.psi2Square.Re, 1728)
		x.Square(x).Sub(x, &chain.b.Re).Square(x).Quo(x, &fourYSquare)
	}
	if !twoComponents && chain.a.Re.Sign() < 0 {
		chain.setGap(e)
	}
	if !chain.descend(ctx, z) {
		return false
	}
	if doubled { // 8λ(P) = 2λ(2P) + log(4y²)
		z.product.Mul(&z.product, &fourYSquare)
	} else {
		z.product.Pow(&z.product, 4)
	}
	return true
}
