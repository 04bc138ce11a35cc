package ball

import "sync/atomic"

// Log sets z to the logarithm of x, which is unknown unless x is positive.
// The error is small beside 1, not beside the result.
func (z *Real) Log(x *Real) *Real {
	switch {
	case x.Sign() <= 0:
		return z.SetUnknown(x.prec)
	case x.prec <= MaxFixed:
		return z.logByTable(x)
	}
	return z.logByAGM(x)
}

// logTable has log(c/256) for c from 128 to 256 at each fixed precision.
// Entries are filled on first use, to keep start-up short.
var logTable [MaxFixed + 1][129]atomic.Pointer[Real]

func tableLog(c int64, p Prec) *Real {
	entry := &logTable[p][c-128]
	if known := entry.Load(); known != nil {
		return known
	}
	var ratio Real
	value := new(Real).logOfRatio(ratio.Divide(ratio.SetInt64(c-256, p), c+256))
	entry.Store(value)
	return value
}

// logByTable writes x as 2^e × c/256 × (1+t)/(1-t), with |t| about 2^-9.
func (z *Real) logByTable(x *Real) *Real {
	p, e := x.prec, x.exp
	c := int64(x.mant[0]>>55+1) >> 1
	var m, centre, t Real
	m.Shift(x, 8-e)
	centre.SetInt64(c, p)
	t.Quo(t.Sub(&m, &centre), m.Add(&m, &centre))
	z.logOfRatio(&t).Add(z, tableLog(c, p))
	return z.Sub(z, t.Scale(tableLog(128, p), int64(e)))
}

// logOfRatio sets z to log((1+t)/(1-t)) = 2 (t + t^3/3 + t^5/5 + ...).
func (z *Real) logOfRatio(t *Real) *Real {
	var square, sum Real
	gain := -square.Square(t).UpperExp()
	if gain < 2 {
		return z.SetUnknown(t.prec)
	}
	terms := t.prec.Bits()/gain + 1
	inverses := oddInverses(t.prec)
	for k := terms - 1; k >= 0; k-- {
		sum.Mul(&sum, &square).Add(&sum, &inverses[k])
	}
	// With t^2 < 1/4 the terms left out add up to less than t^(2 terms).
	return z.Shift(z.Mul(sum.Widen(-gain*terms), t), 1)
}

var oddInverseTable [MaxFixed + 1]atomic.Pointer[[]Real]

// oddInverses returns 1, 1/3, 1/5, ... as far as logOfRatio can need them.
func oddInverses(p Prec) []Real {
	if known := oddInverseTable[p].Load(); known != nil {
		return *known
	}
	inverses := make([]Real, p.Bits()/2+1)
	for k := range inverses {
		inverses[k].Divide(inverses[k].SetInt64(1, p), int64(2*k+1))
	}
	oddInverseTable[p].Store(&inverses)
	return inverses
}

// logByAGM uses |π/(2 AGM(1,k)) - log(4/k)| <= 4k^2 (8 + |log k|) for
// 0 < k <= 1 (Borwein and Borwein, Pi and the AGM, theorem 7.2), with 4/k = s
// a multiple of x by a power of two.
func (z *Real) logByAGM(x *Real) *Real {
	p := x.prec
	size := p.Bits()/2 + 16
	scale := size - x.exp
	if x.rad.upperExp() > x.exp-8 {
		return z.SetUnknown(p)
	}
	// AGM(1, 4/s) = AGM(s/4, 1) / (s/4)
	var quarter, mean, t Real
	quarter.Shift(x, scale-2)
	mean.agm(&quarter, t.SetInt64(1, p))
	t.Quo(t.Mul(pi.at(p), &quarter), mean.Shift(&mean, 1))
	// k < 2^(4-size), and 8 + |log k| < 2^28 at any precision that fits in memory.
	t.Widen(2*(4-size) + 30)
	return z.Sub(&t, mean.Scale(logTwo.at(p), int64(scale)))
}

// agm sets z to the arithmetic-geometric mean of positive x and y.
func (z *Real) agm(x, y *Real) *Real {
	a, b := *x, *y
	for {
		var gap, sum Real
		gap.Sub(&a, &b)
		sum.Add(&a, &b)
		// The mean is within (a-b)^2 / (2(a+b)) of (a+b)/2.
		spread := 2*gap.UpperExp() - sum.LowerExp()
		if gap.Sign() == 0 || spread < sum.exp-sum.prec.Bits() {
			return z.Shift(&sum, -1).Widen(spread)
		}
		b.Sqrt(b.Mul(&a, &b))
		a.Shift(&sum, -1)
	}
}
