package ball

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/edsd/edsd/internal/integer"
)

// BitsFor returns the number of bits that carry this many decimal digits.
func BitsFor(digits int) int { return int(float64(digits)*(math.Ln10/math.Ln2)) + 1 }

// Decimal returns the midpoint of x rounded to the given number of significant
// digits, and the power of ten of the last one. settled reports that x
// excludes 0 and that all its points round to the same text.
func (x *Real) Decimal(digits int) (text string, place int, settled bool) {
	if x.mant[0] == 0 {
		return "0", 0, false
	}
	// A first digit placed too low shows as a digit too many, and is tried again.
	size := (float64(x.exp) + math.Log2(math.Abs(x.Scaled(-x.exp)))) * (math.Ln2 / math.Ln10)
	for place = int(math.Floor(size-1e-6)) - digits + 1; ; place++ {
		var scaled, t Real
		scaled.Abs(x)
		if t.SetInt64(10, x.prec); place < 0 {
			scaled.Mul(&scaled, t.Pow(&t, -place))
		} else if place > 0 {
			scaled.Quo(&scaled, t.Pow(&t, place))
		}
		nearest := scaled.Nearest()
		if text = nearest.String(); len(text) > digits {
			if strings.TrimRight(text, "0") != "1" {
				continue
			}
			text, place = text[:digits], place+len(text)-digits
		}
		scaled.Sub(&scaled, t.SetInt(nearest, x.prec)).Abs(&scaled)
		margin := t.Shift(t.SetInt64(1, x.prec), -1).Sub(&t, &scaled)
		return layout(x.neg, text, place), place, margin.Sign() > 0
	}
}

// Nearest returns the integer nearest to the midpoint.
func (x *Real) Nearest() integer.Int {
	mant, shift := x.mid()
	halves := shifted(new(big.Int), mant, shift+1)
	halves = new(big.Int).Add(halves, big.NewInt(1))
	return integer.FromBig(halves.Rsh(halves, 1))
}

// layout writes digits × 10^place without an exponent where that needs no
// digit that was not computed and only a few leading zeros.
func layout(negative bool, digits string, place int) string {
	sign := ""
	if negative {
		sign = "-"
	}
	switch whole := len(digits) + place; {
	case place == 0:
		return sign + digits
	case place < 0 && whole > 0:
		return sign + digits[:whole] + "." + digits[whole:]
	case place < 0 && whole > -8:
		return sign + "0." + strings.Repeat("0", -whole) + digits
	case len(digits) == 1:
		return sign + digits + "e" + strconv.Itoa(place)
	default:
		return sign + digits[:1] + "." + digits[1:] + "e" + strconv.Itoa(whole-1)
	}
}
