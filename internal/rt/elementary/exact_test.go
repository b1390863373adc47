package elementary

import (
	"math"
	"math/big"
)

// The true values, from plain series in math/big.

const (
	precision = 192
	// piPrecision is enough to take the whole turns out of any float64.
	piPrecision = 1024 + 2*precision
)

var (
	pi  = exactPi()
	ln2 = times(exact(2), oddSeries(over(exact(1), exact(3)), 1))
)

func exact(x float64) *big.Float { return big.NewFloat(x).SetPrec(precision) }

func plus(a, b *big.Float) *big.Float  { return new(big.Float).Add(a, b) }
func minus(a, b *big.Float) *big.Float { return new(big.Float).Sub(a, b) }
func times(a, b *big.Float) *big.Float { return new(big.Float).Mul(a, b) }
func over(a, b *big.Float) *big.Float  { return new(big.Float).Quo(a, b) }

func shifted(x *big.Float, bits int) *big.Float { return new(big.Float).SetMantExp(x, bits) }

func wholePart(x *big.Float) *big.Float {
	n, _ := x.Int(nil)
	return new(big.Float).SetInt(n)
}

func rounded(x *big.Float) float64 {
	f, _ := x.Float64()
	return f
}

func matters(term, total *big.Float) bool {
	return term.Sign() != 0 && term.MantExp(nil) > total.MantExp(nil)-int(total.Prec())
}

// oddSeries gives atanh(x) if the sign is 1, and atan(x) if it is -1.
func oddSeries(x *big.Float, sign float64) *big.Float {
	total, ratio := x, times(times(x, x), exact(sign))
	for n, power := 3.0, times(x, ratio); matters(power, total); n, power = n+2, times(power, ratio) {
		total = plus(total, over(power, big.NewFloat(n)))
	}
	return total
}

// exactPi uses Machin's formula.
func exactPi() *big.Float {
	arccot := func(n float64) *big.Float { return oddSeries(over(exact(1).SetPrec(piPrecision), exact(n)), -1) }
	return minus(shifted(arccot(5), 4), shifted(arccot(239), 2))
}

func exactExp(x *big.Float) *big.Float {
	twos := wholePart(over(x, ln2))
	r, total := minus(x, times(twos, ln2)), exact(1)
	for n, term := 2.0, r; matters(term, total); n, term = n+1, over(times(term, r), big.NewFloat(n)) {
		total = plus(total, term)
	}
	return shifted(total, int(rounded(twos)))
}

func exactLog(x float64) *big.Float {
	m, twos := math.Frexp(x)
	if m < 0.75 {
		m, twos = 2*m, twos-1
	}
	ratio := over(minus(exact(m), exact(1)), plus(exact(m), exact(1)))
	return plus(shifted(oddSeries(ratio, 1), 1), times(exact(float64(twos)), ln2))
}

func exactSin(x *big.Float) *big.Float {
	turn := shifted(pi, 1)
	r := minus(x, times(wholePart(over(x, turn)), turn)).SetPrec(precision)
	total, ratio := exact(0), times(times(r, r), exact(-1))
	for n, term := 2.0, r; term == r || matters(term, total); n, term = n+2, over(times(term, ratio), big.NewFloat(n*(n+1))) {
		total = plus(total, term)
	}
	return total
}

func exactCos(x *big.Float) *big.Float { return exactSin(plus(x, shifted(pi, -1))) }
