package notation

import (
	"encoding/json"
	"testing"

	"github.com/edsd/edsd/backends/big"
	"github.com/edsd/edsd/internal/testenv"
)

type sharedRow struct {
	Label  string
	Params struct{ Field, Curve, Point json.RawMessage }
}

func BenchmarkRow(b *testing.B) {
	for _, file := range []string{"rational.jsonl", "number-fields.jsonl", "hard.jsonl"} {
		b.Run(file, func(b *testing.B) {
			rows := testenv.Rows[sharedRow](b, file)
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				p := &rows[i%len(rows)].Params
				r, err := Open(b.Context(), big.Backend{}, p.Field, p.Curve, p.Point)
				if err == nil {
					_, err = r.Curve(p.Curve)
				}
				if err == nil {
					_, err = r.Point(p.Point)
				}
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
