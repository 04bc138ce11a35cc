package eds

import (
	"context"
	"errors"

	"github.com/edsd/edsd/engine"
	"github.com/edsd/edsd/engine/arith"
	"github.com/edsd/edsd/engine/curve"
	"github.com/edsd/edsd/engine/numfield"
)

// Curve is Ward's inversion. It returns the curve, and the point (0, 0) on it,
// whose sequence is 0, 1, u2, u3, u4, ... The point is the same on the curve's
// integral model.
func Curve(ctx context.Context, k *numfield.Field, u2, u3, u4 numfield.Element) (*curve.Curve, curve.Point, error) {
	zero := arith.Constant(arith.Int{})
	point := curve.Point{X: zero, Y: zero}
	if u2.IsZero() || u3.IsZero() {
		return nil, point, engine.Errorf(engine.Degenerate, "the sequence is degenerate: with u2 or u3 equal to 0 it determines no curve")
	}
	p := k.Program()
	a, b := p.Load(u2), p.Load(u3)
	square := p.Mul(a, a)
	out, err := k.Run(ctx, p, p.Div(p.Add(p.Load(u4), p.Pow(a, 5)), p.Mul(square, b)), p.Div(b, square))
	if err != nil {
		return nil, point, err
	}
	e, err := curve.New(ctx, k, [5]numfield.Element{out[0], out[1], u2, zero, zero})
	if fault, ok := errors.AsType[*engine.Error](err); ok && fault.Kind == engine.Singular {
		err = engine.Errorf(engine.Singular, "the sequence is singular: the discriminant of its curve is 0")
	}
	return e, point, err
}
