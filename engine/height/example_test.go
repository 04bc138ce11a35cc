package height_test

import (
	"context"
	"fmt"
	"log"

	"github.com/edsd/edsd/backends/big"
	"github.com/edsd/edsd/engine"
	"github.com/edsd/edsd/engine/curve"
	"github.com/edsd/edsd/engine/height"
	"github.com/edsd/edsd/engine/numfield"
	"github.com/edsd/edsd/engine/parse"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// The first example of Everest and Ward's paper.
func ExampleCanonical() {
	ctx := context.Background()
	k := must(parse.Field(ctx, big.Backend{}, "a^2+2"))
	x := func(text string) numfield.Element { return must(parse.Element(ctx, k, text)) }

	e := must(curve.New(ctx, k, [5]numfield.Element{x("0"), x("-1"), x("1"), x("0"), x("0")}))
	r := must(height.Canonical(ctx, e, curve.Point{X: x("2+a"), Y: x("1+2*a")}, engine.Options{Digits: 30}))
	fmt.Println(r.Height.Value, "±", r.Height.Error)
	// Output: 0.457547732875232767362112107414 ± 5e-31
}
