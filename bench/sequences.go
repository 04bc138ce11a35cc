package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"strconv"
)

// gpWindow is the paper's section 5 as it stands: Shipsey's window on exact
// terms, then the gcd of two norms. It prints the estimate and the time.
const gpWindow = `f = %s; E = ellinit(%s * Mod(1, f)); [X, Y] = %s * Mod(1, f); start = getabstime();
p2 = 2*Y + E.a1*X + E.a3; p3 = subst(elldivpol(E, 3), 'x, X); p4 = subst(elldivpol(E, 4), 'x, X) / p2;
p5 = p4*p2^3 - p3^3; w = [1, p2, p3, p4, p5, p3*(p5*p2^2 - p4^2)/p2, p5*p3^3 - p2*p4^3];
odd(i) = w[i+2]*w[i]^3 - w[i-1]*w[i+1]^3;
even(i) = w[i] * (w[i+2]*w[i-1]^2 - w[i-2]*w[i+1]^2) / p2;
for(k = 3, 8, w = [odd(2), even(3), odd(3), even(4), odd(4), even(5), odd(5)]);
A = abs(norm(even(4))); B = abs(norm(odd(4)));
print(log(A / gcd(A, B)) / (2 * 512^2)); print(getabstime() - start)`

func (b *bench) sequences() {
	for _, label := range []string{"small-eisenstein", "small-golden"} {
		r := b.labelled("paper.jsonl", label)
		script := fmt.Sprintf(gpWindow, unquoted(r.Params.Field), unquoted(r.Params.Curve), unquoted(r.Params.Point))
		args := []string{"estimate", "--json", "-n", "512", "--field", unquoted(r.Params.Field), "--curve", unquoted(r.Params.Curve), "--point", unquoted(r.Params.Point)}
		var ours struct{ Height string }
		check(json.Unmarshal(b.run(twoCores, os.DevNull, append([]string{b.binary}, args...)...).output, &ours))
		if theirs := b.gp(script)[0]; math.Abs(must(strconv.ParseFloat(theirs, 64))-must(strconv.ParseFloat(ours.Height, 64))) > 1e-15 {
			panic("the two sides compute different things: " + theirs + " and " + ours.Height)
		}
		times := b.best(b.gpTime(script), b.edsd(twoCores, os.DevNull, args...))
		compare("`gcd` at n = 512, `"+label+"`", "GP", times[0], times[1], "1x")
	}
	var slowest float64
	for _, r := range b.rows("paper.jsonl") {
		call := fmt.Sprintf(`{"method":"eds.estimate","params":{"method":"fast","n":1048576,"field":%s,"curve":%s,"point":%s}}`,
			r.field(), r.Params.Curve, r.Params.Point)
		slowest = max(slowest, b.best(b.edsd(oneCore, b.file("fast.jsonl", call), "batch"))[0])
	}
	state("`fast` at n = 2^20, the slowest of the paper's rows", duration(slowest), "1 s")
}
