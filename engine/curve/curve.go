// Package curve is elliptic curves over number fields in Weierstrass form, and
// the exact arithmetic of their points.
package curve

import (
	"context"

	"github.com/edsd/edsd/engine/arith"
	"github.com/edsd/edsd/engine/internal/model"
	"github.com/edsd/edsd/engine/numfield"
)

// Curve is y² + a1 xy + a3 y = x³ + a2 x² + a4 x + a6, with any coefficients
// in its field that make it nonsingular. It is safe for concurrent use.
type Curve model.Curve

// New returns the curve with coefficients a1, a2, a3, a4 and a6.
func New(ctx context.Context, k *numfield.Field, a [5]numfield.Element) (*Curve, error) {
	e, err := model.New(ctx, k, a)
	return (*Curve)(e), err
}

// Field returns the field of definition.
func (e *Curve) Field() *numfield.Field { return (*model.Curve)(e).Field() }

// Integral returns the coefficients of the model with x scaled by scale² and y
// by scale³, which have no denominators. It need not be minimal.
func (e *Curve) Integral() (a [5]numfield.Element, scale arith.Int) {
	m := (*model.Curve)(e).Integral()
	return m.A, m.Scale
}

// Combine returns the sum of n[i] × points[i], for points on the curve.
func (e *Curve) Combine(ctx context.Context, n []int64, points []Point) (Point, error) {
	list := make([]model.Point, len(points))
	for i, point := range points {
		list[i] = model.Point(point)
	}
	sum, err := (*model.Curve)(e).Combine(ctx, n, list)
	return Point(sum), err
}
