package ball

import "math/bits"

// Three words serve the default 38 digits. These are fixedAdd and fixedMul for
// that width with the loops unrolled, and give the same bits.

func (z *Real) tripleAdd(x, y *Real, yNeg bool) {
	neg, subtract := x.neg, x.neg != yNeg
	if x.exp < y.exp {
		x, y, neg = y, x, yNeg
	}
	exp, gap := x.exp, x.exp-y.exp
	a0, a1, a2, b0, b1, b2 := x.mant[0], x.mant[1], x.mant[2], y.mant[0], y.mant[1], y.mant[2]
	for n := min(gap>>6, 3); n > 0; n-- {
		b0, b1, b2 = 0, b0, b1
	}
	s := uint(gap & 63)
	b0, b1, b2 = b0>>s, b1>>s|b0<<1<<(63-s), b2>>s|b1<<1<<(63-s)
	var carry uint64
	if !subtract {
		a2, carry = bits.Add64(a2, b2, 0)
		a1, carry = bits.Add64(a1, b1, carry)
		a0, carry = bits.Add64(a0, b0, carry)
		s = uint(carry & 1)
		z.mant[0], z.mant[1], z.mant[2] = a0>>s|carry<<63, a1>>s|a0&carry<<63, a2>>s|a1&carry<<63
		z.exp, z.neg = exp+int(carry), neg
		return
	}
	a2, carry = bits.Sub64(a2, b2, 0)
	a1, carry = bits.Sub64(a1, b1, carry)
	if a0, carry = bits.Sub64(a0, b0, carry); carry != 0 {
		a2, carry = bits.Sub64(0, a2, 0)
		a1, carry = bits.Sub64(0, a1, carry)
		a0, _ = bits.Sub64(0, a0, carry)
		neg = !neg
	}
	for ; a0 == 0 && a1|a2 != 0; exp -= 64 {
		a0, a1, a2 = a1, a2, 0
	}
	s = uint(bits.LeadingZeros64(a0)) & 63
	z.mant[0], z.mant[1], z.mant[2] = a0<<s|a1>>1>>(63-s), a1<<s|a2>>1>>(63-s), a2<<s
	z.exp, z.neg = exp-int(s), neg
}

// mulAdd adds x * y to a number of three words.
func mulAdd(x, y, high, middle, low uint64) (_, _, _ uint64) {
	hi, lo := bits.Mul64(x, y)
	low, carry := bits.Add64(low, lo, 0)
	middle, carry = bits.Add64(middle, hi, carry)
	high, _ = bits.Add64(high, 0, carry)
	return high, middle, low
}

func (z *Real) tripleMul(x, y *Real) {
	a, b := &x.mant, &y.mant
	t2, t3 := bits.Mul64(a[0], b[2])
	t1, t2, t3 := mulAdd(a[1], b[1], 0, t2, t3)
	t1, t2, t3 = mulAdd(a[2], b[0], t1, t2, t3)
	t0, t1, t2 := mulAdd(a[0], b[1], 0, t1, t2)
	t0, t1, t2 = mulAdd(a[1], b[0], t0, t1, t2)
	_, t0, t1 = mulAdd(a[0], b[0], 0, t0, t1)
	s := ^t0 >> 63
	z.mant[0], z.mant[1], z.mant[2] = t0<<(s&1)|t1>>63&s, t1<<(s&1)|t2>>63&s, t2<<(s&1)|t3>>63&s
	z.exp, z.neg = x.exp+y.exp-int(s), x.neg != y.neg
}
