package kit_test

import (
	"context"
	"math/big"
	"strings"
	"testing"

	"github.com/edsd/edsd/backends/kit"
	"github.com/edsd/edsd/engine/arith"
)

// careless makes an author's likely mistakes, after spoiling its arguments.
type careless struct{}

func (careless) Mul(_ context.Context, f, x, _ kit.Poly) (kit.Poly, error) {
	x[0].SetInt64(0)
	return f, nil
}

func (careless) Inverse(_ context.Context, _, x kit.Poly) (kit.Poly, *big.Int, error) {
	return x, new(big.Int), nil
}

func (careless) Norm(context.Context, kit.Poly, kit.Poly) (*big.Int, error) { return nil, nil }

func (careless) CharPoly(_ context.Context, f, _ kit.Poly) (kit.Poly, error) {
	return f[:len(f)-1], nil
}

func TestAuthorsMistakesAreNamed(t *testing.T) {
	for op, phrase := range map[arith.Op]string{
		arith.OpMul:      "Mul has degree 2",
		arith.OpInverse:  "denominator from Inverse",
		arith.OpNorm:     "Norm holds a nil",
		arith.OpCharPoly: "CharPoly is not monic of degree 2",
	} {
		wide := kit.Int(new(big.Int).Lsh(big.NewInt(1), 100))
		p := &arith.Program{Modulus: []arith.Int{kit.Int(big.NewInt(2)), {}, kit.Int(big.NewInt(1))}}
		p.Load(arith.Constant(wide))
		p.Code = append(p.Code, arith.Instruction{Op: op})
		if _, err := kit.New(careless{}).Run(t.Context(), p); err == nil || !strings.Contains(err.Error(), phrase) {
			t.Errorf("got %v, want %q", err, phrase)
		}
		if wide.BitLen() != 101 {
			t.Error("the program's input was changed")
		}
	}
}
