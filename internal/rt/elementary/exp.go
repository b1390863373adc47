package elementary

import "math"

const (
	// powersOfTwo has 2^expStepBits entries between 1 and 2.
	expStepBits = 7
	expSteps    = 1 << expStepBits
	// Beyond expRange, on either side, the result is infinite or zero.
	expRange = 750
)

// Exp gives e to the power x.
func Exp(x float64) float64 { return exp(pair{x, 0}) }

func exp(x pair) float64 {
	switch {
	case x.head > expRange:
		return math.Inf(1)
	case x.head < -expRange:
		return 0
	case math.IsNaN(x.head):
		return x.head
	}
	// e^x = 2^(steps/expSteps) * e^r
	whole, steps := nearest(mul(x.head, expSteps/math.Ln2))
	r := (x.head - mul(whole, ln2Head/expSteps)) + (x.tail - mul(whole, ln2Tail/expSteps))
	r2 := mul(r, r)
	growth := mulAdd(r2, mulAdd(r2, mulAdd(r, 1.0/120, 1.0/24), mulAdd(r, 1.0/6, 1.0/2)), r)
	power := powersOfTwo[steps&(expSteps-1)]
	return scale(power.head+mulAdd(power.head, growth, power.tail), steps>>expStepBits)
}
