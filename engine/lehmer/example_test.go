package lehmer_test

import (
	"context"
	"fmt"
	"log"

	"github.com/edsd/edsd/backends/big"
	"github.com/edsd/edsd/engine/lehmer"
	"github.com/edsd/edsd/engine/parse"
)

// The smallest point in this box is the one in Everest and Ward's paper.
func ExampleSearch() {
	ctx := context.Background()
	k, err := parse.Field(ctx, big.Backend{}, "w^2+w+1")
	if err != nil {
		log.Fatal(err)
	}
	state, err := lehmer.Search(ctx, k, lehmer.Config{Family: lehmer.EDS, Bound: 1, Top: 1, Shard: 1, Shards: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.12s among %d candidates\n", state.Points[0].Height.Value, state.Examined)
	// Output: 0.0103220095 among 512 candidates
}
