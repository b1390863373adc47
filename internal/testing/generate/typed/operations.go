package typed

import (
	"slices"
	"strings"
)

// operations are templates of expressions, separated by `;`; fill explains their holes. The risky ones may throw.
// None makes a value more than a little larger than its largest operand, so loops cannot make one huge.
type operations struct{ safe, risky string }

var anyOperations = operations{`($c ? $T : $T)`, `$L[$n]; $M[$K]; Pop($L)`}

var basicOperations = map[*dataType]operations{
	intType: {
		`($i + $i); ($i + $i); ($i - $i); ($i * $i); ($i / ($i | 1)); ($i % 3); ($i & $i); ($i | $i); ($i ^ $i); (-$i); (~$i);
		($i << ($i & 63)); ($i >> 1); Abs($i); Min($i, $i); Max($i, $i); Pow($i, $n); Sum($L); Len($a); Len($s); Len($z); Len($M); Len($S);
		ByteToInt($b); RuneToInt($r); Find($s, $s); RFind($s, $s); Count($s, "a"); IndexOf($a, $A); Get($M, $K, $i); DivMod($i, 3).1;
		Trace($i); Trace($i); ParseInt(ReadLine(), 10); Len(Args())`,
		`($i / $i); ($i % $i); ($i << $i); ($i >> $i); Pow($i, $i); ParseInt($s, 10); Round($f); Floor($f); Ceil($f); FloatToInt($f); DivMod($i, $i).0`,
	},
	byteType: {`IntToByte($i); IntToByte($i); ($b + $b); ($b - $b); ($b * $b); ($b ^ $b); ($b & $b); (~$b); ($b >> $n); Max($b, $b)`, `($b / $b); $z[$n]`},
	floatType: {
		`IntToFloat($i); IntToFloat($i); ($f + $f); ($f - $f); ($f * $f); ($f / 3.0); (-$f); Sqrt($f); Abs($f); Min($f, $f); Max($f, $f); Pow($f, 2.0); Sum($L)`,
		`($f / $f); ($f % $f); ParseFloat($s)`,
	},
	boolType: {
		`($i < $i); ($i <= $i); ($i > $i); ($i == $i); ($i != $i); ($O < $O); ($O >= $O); ($o < $o); ($A == $A); ($A == $A); ($A != $A);
		($c && $c); ($c || $c); (!$c); Contains($a, $A); Contains($M, $K); Contains($S, $K); Contains($s, $s); IsNaN($f); IsInf($f);
		StartsWith($s, $s); EndsWith($z, $z); IsDigit($s); IsAlpha($r); IsAlnum($s); IsSpace($r); IsUpper($r); IsLower($s)`, ``,
	},
	runeType: {`RuneFromInt(97 + $n); Concat($s, "x")[0]`, `RuneFromInt($i); $s[$n]; CharAt($s, $i)`},
	stringType: {
		`Clip(Concat($s, $s)); Clip(ToString($A)); IntToStr($i); RuneToStr($r); FormatInt($i, 16); Upper($s); Lower($s); Reverse($s);
		Trim($s, " a"); TrimStart($s, $s); TrimEnd($s, $s); Clip(Replace($s, "a", $s)); Clip(Join($s, $L)); Clip(Repeat($s, $n));
		Clip(Format("{}-{}", $s, $s)); Clip(Sprintf("%d %s %.2f", $i, $s, $f)); Clip(LispFormat("~a ~s", $i, $s)); Clip(Sprintf("%? %T", [($c, $s)], $i)); Clip(LispFormat("~a", [$c]))`,
		`$s[$n:$n]; Substring($s, 0, $i); Clip(Decode($z)); FormatInt($i, $i)`,
	},
	bytesType: {`Encode($s); Bytes($n); Concat($z, b"a"); BytesFrom([$b, $b])`, `$z[$n:$n]`},
}

var kindOperations = map[kind]operations{
	listKind: {`Reversed($T); Concat($T, [$E]); Repeat([$E], $n); Values($m)`, `$T[$n:$n]; $T[0:1]`},
	setKind:  {`Union($T, $T); Intersection($T, $T); Difference($T, $T); Set($E, $E)`, ``},
	mapKind:  {`Merge($T, $T)`, ``},
}

func (g *generator) operation(t *dataType, depth int) string {
	safe, risky := operationsGiving(t)
	template := pick(g, safe)
	if g.daring() {
		template = pick(g, risky)
	}
	work := g.work
	text := g.fill(template, t, depth)
	// The same expression again is what tempts a folder to reuse a result, or a test.
	if g.work == work && g.oneIn(3) {
		g.declare(text, t, repeated)
	}
	return text
}

func operationsGiving(t *dataType) (safe, risky []string) {
	all := []operations{anyOperations, basicOperations[t], kindOperations[t.kind]}
	addIf := func(holds bool, safe, risky string) {
		if holds {
			all = append(all, operations{safe, risky})
		}
	}
	addIf(t.kind != unionKind, ``, `Unwrap($U)`)
	addIf(t.isOptional(), `Get($m, $K)`, ``)
	addIf(slices.Contains(t.parts, nilType), `Get($M, $K)`, ``)
	if t.kind == listKind {
		element := t.parts[0]
		addIf(element.isOrdered(), `Sorted($T); Sorted($e)`, ``)
		addIf(element.isKey(), `Keys($k)`, ``)
		addIf(element == intType, `RangeList($n, 4, 1); RangeList(3, $n, -2)`, `RangeList(0, 3, $n)`)
		addIf(element == stringType, `Split($s, "a"); SplitN($s, " ", 2); SplitWhitespace($s)`, `Split($s, $s)`)
	}
	for _, some := range all {
		safe, risky = append(safe, templates(some.safe)...), append(risky, templates(some.risky)...)
	}
	return safe, risky
}

func templates(text string) []string {
	return slices.DeleteFunc(each(strings.Split(text, ";"), strings.TrimSpace), func(template string) bool { return template == "" })
}

// fill puts an expression in each hole of a template about the type t. A hole is `$` and a letter:
//
//	i b f c r s z   an int, byte, float, bool, rune, string, bytes; n is an int from 0 to 3
//	T L U M         a t, a list of them, an optional one, a map from K to them
//	E e k m         t's first part, a set of them, a map from them, a map from K to them
//	V               t's last part
//	A a, K S, O o   any one type and its list; a key type and its set; an ordered type and its list
func (g *generator) fill(template string, t *dataType, depth int) string {
	some, key, ordered := g.someType(), g.someKey(), g.someTypeThat((*dataType).isOrdered)
	holes := map[byte]*dataType{
		'i': intType, 'b': byteType, 'f': floatType, 'c': boolType, 'r': runeType, 's': stringType, 'z': bytesType,
		'T': t, 'L': g.listOf(t), 'U': g.optionalOf(t), 'M': g.mapOf(key, t),
		'A': some, 'a': g.listOf(some), 'K': key, 'S': g.setOf(key), 'O': ordered, 'o': g.listOf(ordered),
	}
	if len(t.parts) > 0 {
		part := t.parts[0]
		holes['E'], holes['e'], holes['k'], holes['m'] = part, g.setOf(part), g.mapOf(part, some), g.mapOf(key, part)
		holes['V'] = t.parts[len(t.parts)-1]
	}
	pieces := strings.Split(template, "$")
	for i, piece := range pieces[1:] {
		if piece[0] == 'n' {
			pieces[i+1] = g.small() + piece[1:]
		} else {
			pieces[i+1] = g.exact(holes[piece[0]], depth) + piece[1:]
		}
	}
	return strings.Join(pieces, "")
}

// small gives an int from 0 to 3.
func (g *generator) small() string {
	if g.oneIn(2) {
		return g.oneOf("0", "1", "2", "3")
	}
	return "(" + g.exact(intType, 0) + " & 3)"
}

// about puts a subject in place of each `@`.
func about(template, subject string) string { return strings.ReplaceAll(template, "@", subject) }
