package ball

import "sync/atomic"

// Log sets z to the logarithm of x, which is unknown unless x is positive.
// The error is small beside 1, not beside the result.
func (z *Real) Log(x *Real) *Real {
	switch {
	case x.Sign() <= 0:
		return z.SetUnknown(x.prec)
	case x.prec <= MaxFixed:
		return z.fixedLog(x)
	}
	return z.wideLog(x)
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

// fixedLog writes x as 2^e × c/256 × (1+t)/(1-t), with |t| about 2^-9.
func (z *Real) fixedLog(x *Real) *Real {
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
	// All terms are positive and the sum stays below 9/8, so the midpoints can
	// go alone. The radius then takes in their roundings, the radius of t², and
	// the terms left out, which for t² < 1/4 come to less than t^(2 terms).
	if sum = inverses[0]; square.mant[0] != 0 {
		sum = inverses[terms-1]
		for k := terms - 2; k >= 0; k-- {
			sum.mulMids(&sum, &square)
			sum.addMids(&sum, &inverses[k], false)
		}
	}
	sum.rad = sumRadius(square.rad, powerOfTwo(-gain*terms), mulErrorBits+2-t.prec.Bits())
	return z.Shift(z.Mul(&sum, t), 1)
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
