// Package height computes canonical heights, local heights, the height pairing
// and regulators over number fields. Every digit returned is proved, on any
// model, and nothing is factored. docs/method.md derives the formulas.
package height

import (
	"context"

	"github.com/edsd/edsd/engine"
	"github.com/edsd/edsd/engine/curve"
	"github.com/edsd/edsd/engine/internal/ball"
	"github.com/edsd/edsd/engine/internal/model"
	"github.com/edsd/edsd/engine/internal/newton"
	"github.com/edsd/edsd/engine/internal/settle"
)

// Result is a canonical height. Its two parts add up to it, and refer to the
// model as given.
type Result struct {
	Height, Archimedean, Nonarchimedean engine.Number
	// Order is that of a torsion point, whose height is exactly 0, or else 0.
	Order int
}

// Canonical returns the canonical height of a point.
func Canonical(ctx context.Context, e *curve.Curve, point curve.Point, options engine.Options) (Result, error) {
	digits, factor, err := options.Resolve(e.Field().Degree())
	if err != nil {
		return Result{}, err
	}
	return multiple(ctx, e, point, digits, factor)
}

func multiple(ctx context.Context, e *curve.Curve, point curve.Point, digits int, factor int64) (Result, error) {
	var s site
	if err := s.prepare(ctx, (*model.Curve)(e), model.Point(point), newton.Facts{}); err != nil {
		return Result{}, err
	}
	for printer := settle.NewPrinter(digits); ; {
		infinite, finite, err := s.enclose(ctx, printer.Target)
		if err != nil {
			return Result{}, err
		}
		if factor != 1 {
			infinite.Scale(&infinite, factor)
			finite.Scale(&finite, factor)
		}
		r := Result{Order: s.order, Nonarchimedean: printer.Number(&finite)}
		var total ball.Real
		switch {
		case s.order > 0:
			r.Height, r.Archimedean = printer.Number(&total), printer.Number(&infinite)
		case finite.IsZero():
			r.Height = printer.Nonzero(&infinite)
			r.Archimedean = r.Height
		default:
			r.Height, r.Archimedean = printer.Nonzero(total.Add(&infinite, &finite)), printer.Number(&infinite)
		}
		if !printer.Retry() {
			return r, nil
		}
	}
}

// Score returns the degree of the field times the height in the Silverman
// normalization, which is the quantity in the elliptic Lehmer problem.
func Score(ctx context.Context, e *curve.Curve, point curve.Point, digits int) (string, error) {
	digits, _, err := engine.Options{Digits: digits}.Resolve(1)
	if err != nil {
		return "", err
	}
	r, err := multiple(ctx, e, point, digits, int64(e.Field().Degree()))
	return r.Height.Value, err
}
