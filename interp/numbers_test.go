package interp_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"doir/internal/testing/programtest"
	"doir/interp"
)

// trial is a program of many calls, with what an independent model says that each gives.
type trial struct {
	source, want strings.Builder
}

// call adds one call three ways: free to fold, on constants at run time, and on registers at run time.
// Operands are "type = constant"; the result is printed through show, as in "bitcast(%s, u16)".
func (tr *trial) call(builtin, typeArgument, show, want string, operands ...string) {
	var known, hidden []string
	tr.source.WriteString("_ = block {\n")
	for i, operand := range operands {
		fmt.Fprintf(&tr.source, "    k%d %s\n    h%d = hide(k%d)\n", i, operand, i, i)
		known, hidden = append(known, fmt.Sprintf("k%d", i)), append(hidden, fmt.Sprintf("h%d", i))
	}
	mixed := append([]string{hidden[0]}, known[1:]...)
	for i, args := range [][]string{known, mixed, hidden} {
		fmt.Fprintf(&tr.source, "    r%d = %s(%s%s)\n", i, builtin, strings.Join(args, ", "), typeArgument)
		// Hiding the folded result makes its printed constant the thing that is read back.
		fmt.Fprintf(&tr.source, "    v%d = hide(r%d); s%d = %s\n", i, i, i, fmt.Sprintf(show, fmt.Sprintf("v%d", i)))
	}
	label := fmt.Sprintf("%s %s%s", builtin, strings.Join(operands, " "), typeArgument)
	fmt.Fprintf(&tr.source, "    label = %q; _ = print(label, s0, s1, s2)\n}\n", label)
	fmt.Fprintf(&tr.want, "%s %s %s %s\n", label, want, want, want)
}

func (tr *trial) check(t *testing.T) {
	source := "hide : T(implicit type T, T x) nocomptime noinline = { _ = return(x) }\n" + tr.source.String()
	plain := mustLoad(t, "numbers.doir", source, interp.Options{})
	text := mustFold(t, plain, interp.FoldOptions{Explain: true})
	if strings.Contains(text, " r0 = ") {
		t.Error("a call on constants did not fold")
	}
	for _, program := range []*interp.Program{plain, mustLoad(t, "folded.doir", text, interp.Options{Strict: true})} {
		got := run(t, program, &programtest.Case{})
		if diff := cmp.Diff(tr.want.String(), got.stdout+textOf(got.faults)); diff != "" {
			t.Errorf("(-model +doir):\n%s", diff)
		}
	}
}

type integerType struct {
	bits   uint
	signed bool
}

func (it integerType) String() string {
	if it.signed {
		return fmt.Sprintf("i%d", it.bits)
	}
	return fmt.Sprintf("u%d", it.bits)
}

func powerOfTwo(n uint) *big.Int { return new(big.Int).Lsh(big.NewInt(1), n) }

func (it integerType) wrap(n *big.Int) *big.Int {
	n = new(big.Int).Mod(n, powerOfTwo(it.bits))
	if it.signed && it.bits > 1 && n.Bit(int(it.bits)-1) == 1 {
		n.Sub(n, powerOfTwo(it.bits))
	}
	return n
}

// sample gives a value next to a power of two or to zero, or sometimes any value.
func (it integerType) sample(random *rand.Rand) *big.Int {
	n := powerOfTwo([]uint{0, it.bits - 1, it.bits, random.UintN(it.bits)}[random.IntN(4)])
	if random.IntN(3) == 0 {
		for range 3 {
			n.Lsh(n, 64).Add(n, new(big.Int).SetUint64(random.Uint64()))
		}
	}
	return it.wrap(n.Add(n, big.NewInt(random.Int64N(3)-1)))
}

func (it integerType) constant(n *big.Int) string { return fmt.Sprintf(": %s = %s", it, n) }

func truth(b bool) *big.Int {
	if b {
		return big.NewInt(1)
	}
	return new(big.Int)
}

var comparisons = map[string]func(order int) bool{
	"less": func(o int) bool { return o < 0 }, "less_equal": func(o int) bool { return o <= 0 },
	"greater": func(o int) bool { return o > 0 }, "greater_equal": func(o int) bool { return o >= 0 },
	"equal": func(o int) bool { return o == 0 }, "not_equal": func(o int) bool { return o != 0 },
}

func integerTypes() []integerType {
	var all []integerType
	for _, bits := range []uint{1, 7, 8, 9, 31, 32, 33, 63, 64, 65, 127, 128, 129} {
		all = append(all, integerType{bits, true}, integerType{bits, false})
	}
	return all
}

func TestIntegersAgreeWithAModel(t *testing.T) {
	for seed, it := range integerTypes() {
		t.Run(it.String(), func(t *testing.T) {
			t.Parallel()
			random, tr := rand.New(rand.NewPCG(uint64(seed), 1)), &trial{}
			for range 12 {
				tr.integerCalls(it, it.sample(random), it.sample(random), random)
			}
			tr.check(t)
		})
	}
}

func (tr *trial) integerCalls(it integerType, a, b *big.Int, random *rand.Rand) {
	z := func() *big.Int { return new(big.Int) }
	call := func(builtin string, exact *big.Int, operands ...string) {
		tr.call(builtin, "", "%s", it.wrap(exact).String(), operands...)
	}
	x, y := it.constant(a), it.constant(b)
	low, high := a, b
	if a.Cmp(b) > 0 {
		low, high = b, a
	}
	for builtin, exact := range map[string]*big.Int{
		"add": z().Add(a, b), "subtract": z().Sub(a, b), "multiply": z().Mul(a, b), "min": low, "max": high,
		"and": z().And(a, b), "or": z().Or(a, b), "xor": z().Xor(a, b),
	} {
		call(builtin, exact, x, y)
	}
	if b.Sign() != 0 {
		call("divide", z().Quo(a, b), x, y)
		call("remainder", z().Rem(a, b), x, y)
	}
	if b.Sign() >= 0 {
		call("pow", z().Exp(a, b, powerOfTwo(it.bits)), x, y)
	}
	call("negate", z().Neg(a), x)
	call("abs", z().Abs(a), x)
	call("not", z().Not(a), x)
	count := []uint{0, 1, it.bits - 1, it.bits, it.bits + 1, 64, 200}[random.IntN(7)]
	call("shift.left", z().Lsh(a, count), x, fmt.Sprintf(": u8 = %d", count))
	call("shift.right", z().Rsh(a, count), x, fmt.Sprintf(": i32 = %d", count))
	for builtin, holds := range comparisons {
		tr.call(builtin, "", "%s", truth(holds(a.Cmp(b))).String(), x, y)
	}
	other, twin := integerTypes()[random.IntN(len(integerTypes()))], integerType{it.bits, !it.signed}
	tr.call("cast", ", "+other.String(), "%s", other.wrap(a).String(), x)
	tr.call("bitcast", ", "+twin.String(), "%s", twin.wrap(a).String(), x)
	ft := floatTypes[random.IntN(len(floatTypes))]
	tr.call("cast", ", "+ft.String(), ft.show(), ft.nearest(new(big.Float).SetInt(a)), x)
}

type floatType struct{ exponent, fraction uint }

var floatTypes = []floatType{{5, 10}, {8, 23}, {11, 52}}

func (ft floatType) bits() uint     { return 1 + ft.exponent + ft.fraction }
func (ft floatType) String() string { return fmt.Sprintf("f%d", ft.bits()) }
func (ft floatType) show() string   { return fmt.Sprintf("bitcast(%%s, u%d)", ft.bits()) }
func (ft floatType) bias() int      { return 1<<(ft.exponent-1) - 1 }
func (ft floatType) infinity() uint64 {
	return (1<<ft.exponent - 1) << ft.fraction
}

// nearest gives the bits of the float nearest to x, ties to even.
func (ft floatType) nearest(x *big.Float) string {
	var bits uint64
	if x.IsInf() {
		bits = ft.infinity()
	} else if x.Sign() != 0 {
		exponent := max(x.MantExp(nil)-1, 1-ft.bias())
		scaled := new(big.Float).SetMantExp(new(big.Float).Abs(x), int(ft.fraction)-exponent)
		whole, _ := scaled.Uint64()
		switch rest := scaled.Sub(scaled, new(big.Float).SetUint64(whole)).Cmp(big.NewFloat(0.5)); {
		case rest > 0, rest == 0 && whole%2 == 1:
			whole++
		}
		bits = min(uint64(min(exponent+ft.bias()-1, 2*ft.bias()))<<ft.fraction+whole, ft.infinity())
	}
	if x.Signbit() {
		bits |= 1 << (ft.bits() - 1)
	}
	return fmt.Sprint(bits)
}

// ofFloat64 is nearest for a value that may be NaN.
func (ft floatType) ofFloat64(x float64) string {
	if math.IsNaN(x) {
		return fmt.Sprint(ft.infinity() | 1<<(ft.fraction-1))
	}
	return ft.nearest(big.NewFloat(x))
}

func (ft floatType) sample(random *rand.Rand) float64 {
	if random.IntN(4) == 0 {
		return []float64{0, math.Copysign(0, -1), math.Inf(1), math.Inf(-1), math.NaN(), 1, 0.5, -2.5}[random.IntN(8)]
	}
	top := uint64(1) << ft.fraction
	fraction := []uint64{0, 1, top - 1, random.Uint64N(top)}[random.IntN(4)]
	exponent := []int{-ft.bias(), 1 - ft.bias(), ft.bias(), random.IntN(12), -random.IntN(12)}[random.IntN(5)]
	if exponent > -ft.bias() {
		fraction += top
	}
	return math.Ldexp(float64(fraction), max(exponent, 1-ft.bias())-int(ft.fraction)) * float64(1-2*random.IntN(2))
}

func (ft floatType) constant(x float64) string {
	text := strings.NewReplacer("+Inf", "inf", "-Inf", "-inf", "NaN", "nan").Replace(fmt.Sprintf("%.30e", x))
	return fmt.Sprintf(": %s = %s", ft, text)
}

func TestFloatsAgreeWithAModel(t *testing.T) {
	for seed, ft := range floatTypes {
		t.Run(ft.String(), func(t *testing.T) {
			t.Parallel()
			random, tr := rand.New(rand.NewPCG(uint64(seed), 2)), &trial{}
			for range 60 {
				tr.floatCalls(ft, ft.sample(random), ft.sample(random))
			}
			tr.check(t)
		})
	}
}

func (tr *trial) floatCalls(ft floatType, a, b float64) {
	x, y := ft.constant(a), ft.constant(b)
	// Enough bits to hold any sum exactly, and any quotient or root far past a tie.
	exact := func(approximate float64, op func(z, a, b *big.Float) *big.Float) string {
		if math.IsNaN(approximate) {
			return ft.ofFloat64(approximate)
		}
		return ft.nearest(op(new(big.Float).SetPrec(2300), big.NewFloat(a), big.NewFloat(b)))
	}
	for builtin, want := range map[string]string{
		"add": exact(a+b, (*big.Float).Add), "subtract": exact(a-b, (*big.Float).Sub),
		"multiply": exact(a*b, (*big.Float).Mul), "divide": exact(a/b, (*big.Float).Quo),
		"remainder": ft.ofFloat64(math.Mod(a, b)), "min": ft.ofFloat64(min(a, b)), "max": ft.ofFloat64(max(a, b)),
	} {
		tr.call(builtin, "", ft.show(), want, x, y)
	}
	for builtin, holds := range comparisons {
		want := builtin == "not_equal"
		if !math.IsNaN(a) && !math.IsNaN(b) {
			want = holds(big.NewFloat(a).Cmp(big.NewFloat(b)))
		}
		tr.call(builtin, "", "%s", truth(want).String(), x, y)
	}
	if math.IsNaN(a) {
		return
	}
	for builtin, want := range map[string]float64{
		"negate": -a, "abs": math.Abs(a), "floor": math.Floor(a), "ceil": math.Ceil(a), "round": math.Round(a), "sqrt": math.Sqrt(a),
	} {
		tr.call(builtin, "", ft.show(), ft.ofFloat64(want), x)
	}
	for _, other := range floatTypes {
		tr.call("cast", ", "+other.String(), other.show(), other.ofFloat64(a), x)
	}
	if whole, _ := big.NewFloat(a).Int(nil); whole != nil {
		for _, it := range []integerType{{8, false}, {33, true}, {64, true}, {64, false}, {129, true}} {
			if it.wrap(whole).Cmp(whole) == 0 {
				tr.call("cast", ", "+it.String(), "%s", whole.String(), x)
			}
		}
	}
}

// TestTranscendentalsAgree has no exact model to go by, so it uses arguments whose results are well known.
func TestTranscendentalsAgree(t *testing.T) {
	tr := &trial{}
	for _, ft := range floatTypes {
		negativeZero, infinity := math.Copysign(0, -1), math.Inf(1)
		for _, row := range []struct {
			builtin   string
			arg, want float64
		}{
			{"sin", negativeZero, negativeZero}, {"sin", infinity, math.NaN()}, {"sin", 1, 0.8414709848078965},
			{"cos", 0, 1}, {"cos", 2, -0.4161468365471424}, {"exp", 0, 1}, {"exp", -infinity, 0}, {"exp", 1, math.E},
			{"log", 1, 0}, {"log", 0, -infinity}, {"log", -1, math.NaN()}, {"log", 2, math.Ln2},
			{"exp", 19, 178482300.96318725}, {"exp", 2, 7.38905609893065},
		} {
			tr.call(row.builtin, "", ft.show(), ft.ofFloat64(row.want), ft.constant(row.arg))
		}
		for _, row := range [][3]float64{{2, 10, 1024}, {-2, 3, -8}, {4, 0.5, 2}, {-1, 0.5, math.NaN()}, {math.NaN(), 0, 1}, {negativeZero, -1, -infinity}} {
			tr.call("pow", "", ft.show(), ft.ofFloat64(row[2]), ft.constant(row[0]), ft.constant(row[1]))
		}
	}
	tr.check(t)
}
