package elementary

import (
	"crypto/sha256"
	"encoding/binary"
	"flag"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"
)

var samples = flag.Int("samples", 300, "how many arguments of each kind are compared with math/big")

type function struct {
	ours, gos func(x, y float64) float64
	exact     func(x, y float64) *big.Float
}

func unary(ours, gos func(float64) float64, truth func(float64) *big.Float) function {
	return function{
		func(x, _ float64) float64 { return ours(x) },
		func(x, _ float64) float64 { return gos(x) },
		func(x, _ float64) *big.Float { return truth(x) },
	}
}

var (
	sinFunction = unary(Sin, math.Sin, func(x float64) *big.Float { return exactSin(exact(x)) })
	cosFunction = unary(Cos, math.Cos, func(x float64) *big.Float { return exactCos(exact(x)) })
	expFunction = unary(Exp, math.Exp, func(x float64) *big.Float { return exactExp(exact(x)) })
	logFunction = unary(Log, math.Log, exactLog)
	powFunction = function{Pow, math.Pow, func(x, y float64) *big.Float { return exactExp(times(exactLog(x), exact(y))) }}
)

// A draw gives a random argument, the same on every machine.
type draw func(*rand.PCG) float64

func between(low, high float64) draw {
	return func(r *rand.PCG) float64 { return mulAdd(float64(r.Uint64()>>11)/(1<<53), high-low, low) }
}

// magnitudes draws evenly from the bit patterns between two positive numbers.
func magnitudes(low, high float64) draw {
	first, last := math.Float64bits(low), math.Float64bits(high)
	return func(r *rand.PCG) float64 { return math.Float64frombits(first + r.Uint64()%(last-first)) }
}

func (d draw) around(centre float64) draw {
	return func(r *rand.PCG) float64 { return centre + math.Copysign(d(r), between(-1, 1)(r)) }
}

func (d draw) multiplesOf(unit float64) draw {
	return func(r *rand.PCG) float64 { return mul(math.Round(d(r)), unit) }
}

// A kind is a range of arguments.
type kind struct {
	name string
	function
	x draw
	// y gives the exponent for a base.
	y func(r *rand.PCG, x float64) float64
}

func (k kind) arguments(r *rand.PCG) (x, y float64) {
	if x = k.x(r); k.y != nil {
		y = k.y(r, x)
	}
	return x, y
}

func exponents(d draw) func(*rand.PCG, float64) float64 {
	return func(r *rand.PCG, _ float64) float64 { return d(r) }
}

func anyFinitePower(r *rand.PCG, x float64) float64 { return between(-746, 710)(r) / Log(x) }

var (
	anyPositive = magnitudes(math.SmallestNonzeroFloat64, math.MaxFloat64)
	closeToOne  = magnitudes(0x1p-52, 0.1).around(1)
)

var kinds = []kind{
	{"sin", sinFunction, between(-7, 7), nil},
	{"sin small", sinFunction, magnitudes(0x1p-30, 1).around(0), nil},
	{"sin large", sinFunction, magnitudes(1, 1<<24).around(0), nil},
	{"sin any", sinFunction, anyPositive.around(0), nil},
	{"sin near steps", sinFunction, between(-300, 300).multiplesOf(angleStep), nil},
	{"sin near zeros", sinFunction, magnitudes(1, 1<<40).multiplesOf(math.Pi), nil},
	{"cos", cosFunction, between(-7, 7), nil},
	{"cos any", cosFunction, anyPositive.around(0), nil},
	{"cos near zeros", cosFunction, magnitudes(0x1p-40, 1).around(1e6*math.Pi + math.Pi/2), nil},
	{"exp", expFunction, between(-700, 700), nil},
	{"exp small", expFunction, magnitudes(0x1p-60, 1).around(0), nil},
	{"exp subnormal", expFunction, between(-751, -707), nil},
	{"exp near overflow", expFunction, between(709, 710), nil},
	{"log", logFunction, between(0.25, 4), nil},
	{"log any", logFunction, anyPositive, nil},
	{"log near one", logFunction, closeToOne, nil},
	{"log subnormal", logFunction, magnitudes(math.SmallestNonzeroFloat64, 0x1p-1021), nil},
	{"pow", powFunction, between(0.01, 100), exponents(between(-10, 10))},
	{"pow any", powFunction, anyPositive, anyFinitePower},
	{"pow large", powFunction, between(0.98, 1.02), anyFinitePower},
	{"pow near one", powFunction, closeToOne, anyFinitePower},
	{"pow whole", powFunction, between(0.01, 100), exponents(between(-8, 8).multiplesOf(1))},
	{"pow large whole", powFunction, between(0.4, 2.5), exponents(between(-1100, 1100).multiplesOf(1))},
}

// checkError holds a result to the package's bound, and gives its error in units of the last place.
func checkError(t *testing.T, f function, x, y float64) float64 {
	t.Helper()
	got, want := f.ours(x, y), f.exact(x, y)
	if math.IsInf(got, 0) && got == rounded(want) {
		return 0
	}
	unit, bound := want.MantExp(nil)-53, 0.53
	if unit < -1074 {
		unit, bound = -1074, 0.77
	}
	miss := math.Abs(rounded(shifted(minus(exact(got), want), -unit)))
	if miss > bound {
		t.Fatalf("at %x, %x: got %x, want %x: %.3f units off", x, y, got, rounded(want), miss)
	}
	return miss
}

func TestAccuracy(t *testing.T) {
	for _, k := range kinds {
		t.Run(k.name, func(t *testing.T) {
			r, worst := rand.NewPCG(1, 2), 0.0
			for range *samples {
				x, y := k.arguments(r)
				worst = max(worst, checkError(t, k.function, x, y))
			}
			t.Logf("worst error: %.3f", worst)
		})
	}
}

func TestHardArguments(t *testing.T) {
	// The first two lie unusually close to a multiple of π/2.
	for _, x := range []float64{6381956970095103 * 0x1p797, 29 * math.Pi / 2, 1e22, largeAngle, angleStep / 2, math.MaxFloat64, 5e-324} {
		checkError(t, sinFunction, x, 0)
		checkError(t, cosFunction, -x, 0)
	}
	for _, x := range []float64{19, 709.782712893384, 709.7827128933841, -745.1332191019411, -745.1332191019412} {
		checkError(t, expFunction, x, 0)
	}
	for _, x := range []float64{5e-324, math.MaxFloat64, math.Sqrt2, math.Nextafter(math.Sqrt2, 0), 1 - 0x1p-53, 1 + 0x1p-52} {
		checkError(t, logFunction, x, 0)
		for _, y := range []float64{1, -1, 3, 0.25, 5e-324, mostMultiplied, -mostMultiplied} {
			checkError(t, powFunction, x, y)
		}
	}
}

func canonicalBits(f float64) uint64 {
	if math.IsNaN(f) {
		f = math.NaN()
	}
	return math.Float64bits(f)
}

func TestSpecialCasesAreGos(t *testing.T) {
	var special []float64
	for _, x := range []float64{0, 0.25, 0.5, 1, 2, 3, 1<<53 - 1, 1 << 53, 1e300, math.MaxFloat64, math.Inf(1), math.NaN()} {
		special = append(special, x, -x)
	}
	for i, f := range []function{sinFunction, cosFunction, expFunction, logFunction, powFunction} {
		for _, x := range special {
			for _, y := range special {
				got, want := f.ours(x, y), f.gos(x, y)
				isSpecial := want == 0 || math.Abs(want) == 1 || math.IsInf(want, 0) || math.IsNaN(want)
				if isSpecial && canonicalBits(got) != canonicalBits(want) {
					t.Errorf("function %d at %v, %v: got %v, want %v", i, x, y, got, want)
				}
			}
		}
	}
}

func TestExactPowers(t *testing.T) {
	check := func(x, y, want float64) {
		t.Helper()
		if got := Pow(x, y); got != want {
			t.Errorf("Pow(%v, %v) = %v, want %v", x, y, got, want)
		}
	}
	for n := -323; n <= 308; n++ {
		literal, _ := strconv.ParseFloat(fmt.Sprint("1e", n), 64)
		check(10, float64(n), literal)
	}
	for n := -1080; n <= 1030; n++ {
		check(-2, float64(n), math.Ldexp(float64(1-n&1*2), n))
	}
	for root := 1.0; root < 1000; root++ {
		check(root*root, 1.5, root*root*root)
		check(root*root*root*root, 0.25, root)
	}
}

// Folded text holds these results, so a change of the digest is a change of the language.
func TestSameBitsEverywhere(t *testing.T) {
	const want = "5d652344208468d967feb97505fbe2350938f841950fe174b7642ca1869a37fe"
	digest := sha256.New()
	for _, k := range kinds {
		r := rand.NewPCG(3, 4)
		for range 20_000 {
			digest.Write(binary.LittleEndian.AppendUint64(nil, canonicalBits(k.ours(k.arguments(r)))))
		}
	}
	if got := fmt.Sprintf("%x", digest.Sum(nil)); got != want {
		t.Errorf("the digest is %s, want %s", got, want)
	}
}

func BenchmarkAgainstGo(b *testing.B) {
	for _, k := range kinds {
		var xs, ys [1024]float64
		r := rand.NewPCG(5, 6)
		for i := range xs {
			xs[i], ys[i] = k.arguments(r)
		}
		measure := func(f func(x, y float64) float64) func(*testing.B) {
			return func(b *testing.B) {
				for i := 0; b.Loop(); i = (i + 1) % len(xs) {
					f(xs[i], ys[i])
				}
			}
		}
		b.Run(k.name+"/ours", measure(k.ours))
		b.Run(k.name+"/go", measure(k.gos))
	}
}
