package curve

import "github.com/edsd/edsd/engine/numfield"

// Point is the origin, a point (X, Y), or one of the two points above X.
type Point struct {
	X, Y numfield.Element
	// Origin marks the point at infinity, which has neither coordinate.
	Origin bool
	// XOnly marks a point whose Y is unknown or lies outside the field.
	XOnly bool
}
