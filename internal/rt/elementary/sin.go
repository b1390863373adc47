package elementary

import (
	"math"
	"math/bits"
)

const (
	// sines has 2^turnStepBits entries around the circle. Their heads have 26 bits.
	turnStepBits = 7
	turnSteps    = 1 << turnStepBits
	angleStep    = 2 * math.Pi / turnSteps
	// The step's head and middle have 27 bits each, so their multiples are exact for angles below largeAngle.
	angleStepTail = angleStep - angleStepHead - angleStepMiddle
	largeAngle    = 1 << 21
)

// Sin gives the sine of x radians.
func Sin(x float64) float64 {
	if math.Abs(x) < 0x1p-27 {
		return x
	}
	return shiftedSin(x, 0)
}

// Cos gives the cosine of x radians.
func Cos(x float64) float64 { return shiftedSin(x, turnSteps/4) }

// shiftedSin gives the sine of x plus a number of steps.
func shiftedSin(x float64, shift int) float64 {
	if !(math.Abs(x) <= math.MaxFloat64) {
		return math.NaN()
	}
	steps, rest := reduceAngle(x)
	sin, cos := sines[(steps+shift)&(turnSteps-1)], sines[(steps+shift+turnSteps/4)&(turnSteps-1)]

	// sin(a+r) = sin a + r cos a + (cos r - 1) sin a + (sin r - r) cos a, and the first two need extra precision.
	r, parts := rest.head+rest.tail, halves(rest.head)
	line := orderedSum(sin.head, mul(cos.head, parts.head))
	small := mulAdd(cos.head, parts.tail+rest.tail, mulAdd(cos.tail, r, sin.tail)) + line.tail
	r2 := mul(r, r)
	cosSeries := mulAdd(r2, mulAdd(r2, mulAdd(r2, 1.0/40320, -1.0/720), 1.0/24), -1.0/2)
	sinSeries := mulAdd(r2, mulAdd(r2, -1.0/5040, 1.0/120), -1.0/6)
	curve := mulAdd(sin.head+sin.tail, cosSeries, mul(mul(cos.head+cos.tail, r), sinSeries))
	return line.head + mulAdd(r2, curve, small)
}

// reduceAngle writes a finite x as whole turns, steps, and a rest of at most about half a step.
func reduceAngle(x float64) (steps int, rest pair) {
	if math.Abs(x) < largeAngle {
		whole, steps := nearest(mul(x, 1/angleStep))
		rest := sum(x-mul(whole, angleStepHead), mul(whole, -angleStepMiddle))
		// The error is up to 2^-85, which is too much for a tiny rest.
		if math.Abs(rest.head) > 0x1p-20 || steps == 0 {
			return steps, pair{rest.head, rest.tail - mul(whole, angleStepTail)}
		}
	}
	return reduceInIntegers(x)
}

// reduceInIntegers is reduceAngle for any x of at least half a step. It multiplies by 1/2π in fixed point,
// and skips the digits of that which give only whole turns.
func reduceInIntegers(x float64) (steps int, rest pair) {
	word := math.Float64bits(math.Abs(x))
	mantissa, exponent := word&(1<<fractionBits-1)|1<<fractionBits, int(word>>fractionBits)-exponentBias-fractionBits
	skipped := uint(exponent + 64)
	digits, offset := turnsPerRadian[skipped/64:], skipped%64
	carried, _ := bits.Mul64(mantissa, shiftedLeft(digits[2], digits[3], offset))
	high, low := bits.Mul64(mantissa, shiftedLeft(digits[1], digits[2], offset))
	low, carry := bits.Add64(low, carried, 0)
	high += mantissa*shiftedLeft(digits[0], digits[1], offset) + carry

	// high and low are a fraction of a turn. They become the distance to the nearest step, as a fraction of one.
	steps, unit := int(high>>(64-turnStepBits)), 0x1p-64*8/turnSteps
	high, low = shiftedLeft(high, low, turnStepBits), low<<turnStepBits
	if int64(high) < 0 {
		steps, unit, high, low = steps+1, -unit, ^high, ^low
	}
	if x < 0 {
		steps, unit = -steps, -unit
	}
	zeros := bits.LeadingZeros64(high)
	angle, _ := bits.Mul64(shiftedLeft(high, low, uint(zeros)), quarterPi)
	unit = scale(unit, -zeros)
	const tailBits = 64 - (fractionBits + 1)
	return steps, pair{mul(float64(int64(angle>>tailBits)), mul(unit, 1<<tailBits)), mul(float64(int64(angle%(1<<tailBits))), unit)}
}

// shiftedLeft gives the high word of two that are shifted by at most 64 bits.
func shiftedLeft(high, low uint64, count uint) uint64 { return high<<count | low>>(64-count) }
