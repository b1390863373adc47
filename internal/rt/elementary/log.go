package elementary

import "math"

const (
	// logarithms has log(logSteps/n) for each n that is nearest to logSteps/m for some m of nearOne.
	logSteps          = 128
	firstLog, lastLog = 91, 181
	// ln2Head, and each head in logarithms, is a multiple of 2^-logHeadBits, so sums of their multiples are exact.
	logHeadBits = 35
	ln2Tail     = math.Ln2 - ln2Head
)

// Log gives the natural logarithm.
func Log(x float64) float64 {
	switch {
	case x == 0:
		return math.Inf(-1)
	case x < 0:
		return math.NaN()
	case !(x <= math.MaxFloat64):
		return x
	}
	rough, r := reduceLog(x)
	r2 := mul(r, r)
	return rough.head + mulAdd(r2, mulAdd(r, logSeries(r, r2), -1.0/2), rough.tail)
}

// preciseLog gives about 68 bits of the logarithm of a positive, finite number.
func preciseLog(x float64) pair {
	rough, r := reduceLog(x)
	r2 := product(r, r)
	closer := orderedSum(rough.head, mul(r2.head, -1.0/2))
	small := mulAdd(r2.tail, -1.0/2, rough.tail+closer.tail)
	return orderedSum(closer.head, mulAdd(mul(r, r2.head), logSeries(r, r2.head), small))
}

// reduceLog gives a small r, and log(x) but for the terms of log(1+r) after the first.
func reduceLog(x float64) (rough pair, r float64) {
	m, exponent := nearOne(x)
	whole, n := nearest(logSteps / m)
	// r is m*factor - 1 exactly: it is below 2^-7, and a multiple of 2^-60.
	factor, parts := mul(whole, 1.0/logSteps), halves(m)
	r = mulAdd(parts.tail, factor, mulAdd(parts.head, factor, -1))
	entry, twos := logarithms[n-firstLog], float64(exponent)
	rough = orderedSum(mulAdd(twos, ln2Head, entry.head), r)
	return pair{rough.head, rough.tail + mulAdd(twos, ln2Tail, entry.tail)}, r
}

// logSeries gives the terms of log(1+r) from the third on, divided by r³.
func logSeries(r, r2 float64) float64 {
	late := mulAdd(r2, 1.0/9, mulAdd(r, -1.0/8, 1.0/7))
	return mulAdd(r2, mulAdd(r2, late, mulAdd(r, -1.0/6, 1.0/5)), mulAdd(r, -1.0/4, 1.0/3))
}
