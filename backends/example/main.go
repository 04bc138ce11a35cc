// Command example is a complete edsd plugin, with schoolbook arithmetic. Build
// it under the name edsd-backend-schoolbook.
package main

import (
	"context"
	"math/big"

	"github.com/edsd/edsd/backends/kit"
)

func main() { kit.Serve("schoolbook arithmetic, an example", kit.New(schoolbook{})) }

type schoolbook struct{}

func (schoolbook) Mul(_ context.Context, f, x, y kit.Poly) (kit.Poly, error) {
	return multiply(f, x, y), nil
}

func (schoolbook) Inverse(ctx context.Context, f, x kit.Poly) (kit.Poly, *big.Int, error) {
	c, cofactor, err := leverrier(ctx, f, x)
	if err != nil {
		return nil, nil, err
	}
	if c[0].Sign() == 0 {
		return nil, nil, kit.ErrNotInvertible
	}
	return cofactor, c[0].Neg(c[0]), nil
}

func (schoolbook) Norm(ctx context.Context, f, x kit.Poly) (*big.Int, error) {
	c, _, err := leverrier(ctx, f, x)
	if err != nil {
		return nil, err
	}
	if len(x)%2 == 1 {
		c[0].Neg(c[0])
	}
	return c[0], nil
}

func (schoolbook) CharPoly(ctx context.Context, f, x kit.Poly) (kit.Poly, error) {
	c, _, err := leverrier(ctx, f, x)
	return c, err
}

func multiply(f, x, y kit.Poly) kit.Poly {
	d, term := len(x), new(big.Int)
	z := zeros(2*d - 1)
	for i := range x {
		for j := range y {
			z[i+j].Add(z[i+j], term.Mul(x[i], y[j]))
		}
	}
	for k := 2*d - 2; k >= d; k-- {
		for j := range d {
			z[k-d+j].Sub(z[k-d+j], term.Mul(z[k], f[j]))
		}
	}
	return z[:d]
}

// leverrier returns the characteristic polynomial c of x, and the cofactor with
// x * cofactor = -c[0], by the method of Faddeev and Le Verrier.
func leverrier(ctx context.Context, f, x kit.Poly) (c, cofactor kit.Poly, err error) {
	d := len(x)
	c, product := zeros(d+1), zeros(d)
	c[d].SetInt64(1)
	for k := 1; k <= d && ctx.Err() == nil; k++ {
		cofactor = product
		cofactor[0].Add(cofactor[0], c[d-k+1])
		product = multiply(f, x, cofactor)
		c[d-k].Quo(trace(f, product), big.NewInt(int64(-k)))
	}
	return c, cofactor, ctx.Err()
}

// trace uses Euler's formula: it is the last coefficient of x * f'.
func trace(f, x kit.Poly) *big.Int {
	derivative := zeros(len(x))
	for i := range derivative {
		derivative[i].Mul(f[i+1], big.NewInt(int64(i+1)))
	}
	return multiply(f, x, derivative)[len(x)-1]
}

func zeros(n int) kit.Poly {
	z := make(kit.Poly, n)
	for i := range z {
		z[i] = new(big.Int)
	}
	return z
}
