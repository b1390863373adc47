package typed

import "strings"

// brokenMark starts what a program prints when a law does not hold.
const brokenMark = "BROKEN LAW: "

// law holds for all values `a` and `b` of a type, and never throws. Laws find the faults of lowering,
// which every way of running a program shares.
type law struct {
	name    string
	applies func(*dataType) bool
	// In setup and claim `@` is the type.
	setup, claim string
}

func always(*dataType) bool { return true }

func floatless(t *dataType) bool { return !t.mayHoldFloat() }

func is(wanted *dataType) func(*dataType) bool {
	return func(t *dataType) bool { return t == wanted }
}

func ofKind(wanted kind) func(*dataType) bool {
	return func(t *dataType) bool { return t.kind == wanted }
}

var laws = []law{
	{"a value can be shown", always, ``, `ToString(a) == ToString(a)`},
	{"equality is symmetric", always, ``, `(a == b) == (b == a) && (a != b) != (a == b)`},
	{"a value equals itself", floatless, ``, `a == a && Contains([a], a) && (a, 1) == (a, 1)`},
	{"equal values look alike", floatless, ``, `a != b || ToString(a) == ToString(b)`},
	{"a thrown value is caught as it was", always, `let seen: string = "none"  try { throw a } catch c: @ { seen = ToString(c) }`, `seen == ToString(a)`},
	{"an optional keeps its value", func(t *dataType) bool { return t.kind != unionKind }, `let o: @? = a`, `ToString(Unwrap(o)) == ToString(a)`},
	{"a result is fixed before finally", floatless, `let f: fn[@, @, @] = (x: @, y: @) -> @ { try { return x } finally { x = y } }`, `f(a, b) == a`},
	{"order is consistent", (*dataType).isOrdered, ``, `(a < b) == (b > a) && (a <= b) == (a < b || a == b)`},
	{"division undoes", is(intType), ``, `b == 0 || a / b * b + a % b == a && DivMod(a, b) == (a / b, a % b)`},
	{"an int is read as written", is(intType), ``, `ParseInt(ToString(a), 10) == a`},
	{"a float is read as written", is(floatType), ``, `IsNaN(a) || IsInf(a) || ParseFloat(ToString(a)) == a`},
	{"text survives encoding", is(stringType), ``, `Decode(Encode(a)) == a && Concat(a, b)[0:Len(a)] == a`},
	{"a loop visits every element", (*dataType).isCollection, `let n: int = 0  for x in a { n += 1 }`, `n == Len(a)`},
	{"a list is shared and a slice is not", ofKind(listKind), `let same: @ = a  let copy: @ = a[0:Len(a)]  if Len(a) > 0 { Append(same, a[0]) }`, `Len(copy) == 0 || Len(a) == Len(copy) + 1`},
	{"reversing twice changes nothing", ofKind(listKind), ``, `ToString(Reversed(Reversed(a))) == ToString(a)`},
	{"a map has as many items as keys", ofKind(mapKind), `let n: int = 0  for k, v in a { n += 1 }`, `n == Len(Items(a)) && Len(Keys(a)) == Len(Values(a))`},
	{"merging loses no key", ofKind(mapKind), ``, `Len(Merge(a, b)) >= Max(Len(a), Len(b))`},
	{"a set is what it shares and what it does not", ofKind(setKind), ``, `Len(Intersection(a, b)) + Len(Difference(a, b)) == Len(a)`},
}

func (g *generator) law() {
	v := g.anyPlace()
	if g.oneIn(2) {
		v.t = g.someType()
		v.text = g.placeOf(v.t)
	}
	if floatless(v.t) && g.oneIn(4) {
		constant := g.constant(v.t)
		g.writeLaw(law{name: "a constant is the same each time", claim: "a == b"}, v.t, constant, constant)
		return
	}
	chosen := pick(g, filter(laws, func(l law) bool { return l.applies(v.t) }))
	g.writeLaw(chosen, v.t, v.text, g.placeOf(v.t))
}

// writeLaw keeps to one line, which Shrink takes or leaves whole.
func (g *generator) writeLaw(l law, t *dataType, a, b string) {
	g.line(`try { let a: %[1]s = %[2]s  let b: %[1]s = %[3]s  %[4]s if !(%[5]s) { Print("%[6]s\n") } } catch e: %[7]s { Print("%[6]s, by throwing\n") }`,
		t, a, b, about(l.setup, t.name), l.claim, brokenMark+l.name, strings.Join(builtinErrors, " | "))
}

// BrokenLaw names the first law that a program's output reports as broken, or gives "".
func BrokenLaw(output string) string {
	_, rest, _ := strings.Cut(output, brokenMark)
	name, _, _ := strings.Cut(rest, "\n")
	return name
}
