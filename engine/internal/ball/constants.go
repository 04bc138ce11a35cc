package ball

import (
	"math"
	"sync"

	"github.com/edsd/edsd/internal/integer"
)

// constant is a sum of multiples of atan(1/n), or of atanh(1/n), remembered at
// the highest precision asked for so far.
type constant struct {
	sign  int64      // -1 for atan, 1 for atanh
	terms [][2]int64 // multiple and n

	mu   sync.Mutex
	best Real
}

var (
	pi     = constant{sign: -1, terms: [][2]int64{{176, 57}, {28, 239}, {-48, 682}, {96, 12943}}} // Størmer
	logTwo = constant{sign: 1, terms: [][2]int64{{18, 26}, {-2, 4801}, {8, 8749}}}
)

func (c *constant) at(p Prec) *Real {
	c.mu.Lock()
	best := c.best
	c.mu.Unlock()
	if best.prec <= p {
		// The lock is not held here, so a long computation delays no short one.
		best = c.compute(p + 2)
		c.mu.Lock()
		if best.prec > c.best.prec {
			c.best = best
		}
		c.mu.Unlock()
	}
	return best.Round(&best, p)
}

func (c *constant) compute(p Prec) (sum Real) {
	for _, term := range c.terms {
		n := term[1]
		count := int64(float64(p.Bits())/(2*math.Log2(float64(n)))) + 2
		top, odd, power := splitSeries(0, count, integer.Of(c.sign*n*n))
		var x, y Real
		x.SetInt(top.Mul(integer.Of(c.sign*n*term[0])), p)
		sum.Add(&sum, x.Quo(&x, y.SetInt(odd.Mul(power), p)))
	}
	// Each tail is below n^(-2 count), and the multiples add up to less than 2^9.
	return *sum.Widen(9 - p.Bits())
}

// splitSeries returns the sum of 1 / ((2k+1) q^(k-from+1)) for from <= k < to
// as top / (odd × power), by binary splitting.
func splitSeries(from, to int64, q integer.Int) (top, odd, power integer.Int) {
	if to-from == 1 {
		return integer.One, integer.Of(2*from + 1), q
	}
	middle := (from + to) / 2
	top1, odd1, power1 := splitSeries(from, middle, q)
	top2, odd2, power2 := splitSeries(middle, to, q)
	return top1.Mul(odd2.Mul(power2)).Add(top2.Mul(odd1)), odd1.Mul(odd2), power1.Mul(power2)
}
