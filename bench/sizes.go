package main

import (
	"fmt"
	"os"
	"strconv"
)

// sizes shows how the time of one height grows toward the limits.
func (b *bench) sizes() {
	measure := func(work string, args ...string) {
		finished, megabytes := b.peak(twoCores, os.DevNull, append([]string{"height", "--json"}, args...)...)
		state(work, fmt.Sprintf("%s, %.0f MB", duration(finished.seconds), megabytes), "")
	}
	for _, degree := range []int{6, 64, 128, 256} {
		measure(fmt.Sprintf("degree %d", degree),
			"--field", fmt.Sprintf("a^%d+3*a+3", degree), "--curve", "[a,2*a^2-4,2*a+2,6*a^3+2/(a+1),0]", "--point", "[0,0]")
	}
	for _, digits := range []int{10_000, 100_000, 1_000_000} {
		x := fmt.Sprintf("x=(7^%d+a)/3^%d", digits*1183/1000, digits*2)
		measure(fmt.Sprintf("x of %d digits, in degree 2", digits), "--field", "a^2+2", "--curve", "[0,-1,1,0,0]", "--point", x)
	}
	for _, digits := range []int{10_000, 100_000, 1_000_000} {
		measure(fmt.Sprintf("a nearly singular curve of %d digits", digits), "--curve", fmt.Sprintf("[0,10^%d,0,1,1]", digits), "--point", "[0,1]")
	}
	for _, digits := range []int{1000, 10_000, 100_000} {
		measure(fmt.Sprintf("a result of %d digits, in degree 2", digits),
			"--field", "a^2+1", "--curve", "[0,0,4,6*a,0]", "--point", "[0,0]", "--digits", strconv.Itoa(digits))
	}
}
