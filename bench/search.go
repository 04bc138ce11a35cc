package main

import (
	"encoding/json"
	"fmt"
	"os"

	"github.com/edsd/edsd/protocol"
)

// gpSearch calls ellheight on random candidates of a box, and prints the time.
const gpSearch = `K = nfinit(%s); B = %d; setrand(1);
entry() = my(z); until(z, z = Mod(Polrev(vector(poldegree(K.pol), i, random(2*B + 1) - B), 'a), K.pol)); z;
eds() = my(u2 = entry(), u3 = entry(), u4 = u2*entry()); [(u4 + u2^5)/(u2^2*u3), u3/u2^2, u2, 0, 0];
tate() = my(r = entry()/(random(B) + 1), c = entry()/(random(B) + 1)*(r - 1)); [1 - c, -r*c, -r*c, 0, 0];
curves = vector(%d, i, %s()); start = getabstime();
foreach(curves, v, iferr(ellheight(ellinit(v, K), [0, 0]), fault, 0)); print(getabstime() - start)`

func (b *bench) search() {
	const sample = 1000
	for _, c := range []struct {
		field, family string
		bound         int
		limit         []string
	}{
		{"a^2-a-1", "eds", 3, []string{"--bound", "3"}},
		{"a^2-a-1", "eds", 6, []string{"--bound", "6"}},
		{"a^2-7", "tate", 8, []string{"--bound", "8"}},
		{"a^3-4*a-1", "tate", 5, []string{"--time", "10s"}},
	} {
		var found protocol.SearchResult
		var megabytes float64
		times := b.best(b.gpTime(fmt.Sprintf(gpSearch, c.field, c.bound, sample, c.family)), func() float64 {
			var finished outcome
			finished, megabytes = b.peak(oneCore, os.DevNull, append([]string{"search", "--json", "--field", c.field, "--family", c.family}, c.limit...)...)
			check(json.Unmarshal(finished.output, &found))
			return finished.seconds / float64(found.Examined)
		})
		compare(fmt.Sprintf("a candidate of `%s` over %s, `%s %s`, in %.0f MB", c.family, c.field, c.limit[0], c.limit[1], megabytes),
			"GP", times[0]/sample, times[1], "500x, 200 MB")
	}
}
