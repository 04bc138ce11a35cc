package ball

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/ALTree/bigfloat"
)

// BenchmarkOperations times each operation, and the square root and logarithm
// beside those of big.Float and bigfloat.
func BenchmarkOperations(b *testing.B) {
	for _, p := range []Prec{3, 6, 9, 53, 521} {
		var x, y, z Real
		x.Sqrt(x.SetInt64(3, p))
		y.Sqrt(y.SetInt64(5, p))
		f := midOf(&x).SetPrec(uint(p.Bits()))
		for _, op := range []struct {
			name string
			run  func()
		}{
			{"Add", func() { z.Add(&x, &y) }},
			{"Sub", func() { z.Sub(&x, &y) }},
			{"Mul", func() { z.Mul(&x, &y) }},
			{"Quo", func() { z.Quo(&x, &y) }},
			{"Sqrt", func() { z.Sqrt(&x) }},
			{"Log", func() { z.Log(&x) }},
			{"Decimal", func() { x.Decimal(p.Bits()/4 - 10) }},
			{"Float.Sqrt", func() { new(big.Float).Sqrt(f) }},
			{"bigfloat.Log", func() { bigfloat.Log(f) }},
		} {
			b.Run(fmt.Sprintf("%d/%s", p.Bits(), op.name), func(b *testing.B) {
				for b.Loop() {
					op.run()
				}
			})
		}
	}
}
