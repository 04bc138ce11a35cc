package host

import "github.com/edsd/edsd/engine/arith"

// What the slowest honest plugin takes, in seconds: about a hundred times what
// schoolbook arithmetic takes in a compiled language.
const (
	secondsPerProduct = 1e-5 // of two integers, whatever their size
	secondsPerWords   = 1e-7 // for each pair of their words
)

// allowance returns a time in seconds that no honest run of p exceeds. It
// follows a rough bound on the size of each result.
func allowance(p *arith.Program) (seconds float64) {
	d := float64(len(p.Modulus) - 1)
	reduction := d * (1 + largest(p.Modulus)) // what reducing by the modulus adds
	bits := make([]float64, len(p.Code))
	for i, in := range p.Code {
		if in.Op == arith.OpLoad && uint(in.X) < uint(len(p.Inputs)) {
			bits[i] = largest(p.Inputs[in.X].Num) + float64(p.Inputs[in.X].Den.BitLen())
		}
		if in.Op == arith.OpLoad || max(uint(in.X), uint(in.Y)) >= uint(i) {
			continue // the plugin refuses a bad index at once
		}
		x, y := bits[in.X], bits[in.Y]
		size, products := x+y+reduction, d*d
		switch in.Op {
		case arith.OpAdd, arith.OpSub:
			bits[i] = max(x, y) + 1
		case arith.OpReduce:
			bits[i] = y
		case arith.OpMul, arith.OpTrace:
			bits[i] = size
		default:
			size, products = d*(x+reduction), d*d*d
			bits[i] = size
		}
		words := size / 64
		seconds += products * (secondsPerProduct + secondsPerWords*words*words)
	}
	return seconds
}

func largest(list []arith.Int) float64 {
	bits := 0
	for _, n := range list {
		bits = max(bits, n.BitLen())
	}
	return float64(bits)
}
