package dense

// kind is a type, with what the program may take for granted of its values.
type kind struct {
	spelling, definition string
	// includes is a kind whose values will do for this one.
	includes byte
	// makers give a new value. Readers, which numbers lack, get numbers out of the register `?`.
	makers, readers []form
}

func (k *kind) freshOneIn() int {
	if k.spelling == "i1" {
		return 2
	}
	return 10
}

// everyProgram has these kinds, and those of a theme or two.
const everyProgram = "IXBW"

var themes = []string{"P", "PA", "PA", "PQ", "PQ", "PST", "PK", "L", "L", "LJ", "LH", "LD", "M", "E", "LG", "PLU", "PLUV", "O", "N", "N", "F", "Y", "YZ"}

const conditions = "[equal/equal/not_equal/less/less_equal/greater/greater_equal]"

var kinds = [...]*kind{
	'I': {spelling: "int", includes: 'X', makers: []form{"@I : int = [3/7/-1/9223372036854775807]", "@I = [add/subtract]($X, $X)"}},
	// An index is 0, 1 or 2.
	'X': {spelling: "int", makers: []form{"@X = [and/min/max](one, [zero/one/two]) nocomptime"}},
	'B': {spelling: "i1", makers: []form{"@B = " + conditions + "($I, $X)", "@B = " + conditions + "($I, $I)"}},
	'N': {spelling: "Narrow", makers: []form{"@N = cast($I, Narrow)", "@a : int = [0/1/-1/2/127/128]; @N = cast(@a, Narrow)"}},
	'F': {spelling: "f64", makers: []form{"@F : f64 = [0.0/-0.0/1.0/nan/inf]", "@a : f64 = [0.0/-0.0/-0.0/nan/inf]; @F = negate(@a) nocomptime"}},
	// The address of a plain variable is never passed on.
	'W': {spelling: "int*", makers: []form{"@W = stack.alloc(int)[/; @W = $I]"}, readers: []form{"@I = load(?)"}},
	'P': {spelling: "int*", includes: 'A', makers: []form{"@P = [stack/heap].alloc(int)[/; @P = $I]"}, readers: []form{"@I = load(?)"}},
	// An array has three elements, and so has a new list.
	'A': {
		spelling: "int*", makers: []form{"@A = [stack/heap].alloc.array(int, three)"},
		readers: []form{"@a = pointer.offset(?, $X); @I = load(@a)"},
	},
	// Raw memory has at least twelve bytes.
	'Y': {
		spelling: "u8*", makers: []form{"@a = 14; @Y = [stack/heap].alloc.array(u8, @a)", "@a = 14; @b = heap.alloc.array(u8, @a); @Y = pointer.offset(@b, $X)"},
		readers: []form{"@I = load.bytes(?, $X, int)"},
	},
	'Z': {
		spelling: "u8**", makers: []form{"@Z = [stack/heap/data].alloc(u8*); _ = store(@Z, $Y)"},
		readers: []form{"@a = load(?); @I = load.bytes(@a, $X, int)"},
	},
	'Q': {
		spelling: "int**", makers: []form{"@Q = [stack/heap].alloc(int*); _ = store(@Q, $P)"},
		readers: []form{"@a = load(?); @I = load(@a)"},
	},
	'S': {
		spelling: "Pair", definition: "Pair : type = type { a : int; p : int* }", makers: []form{"@S : Pair = {$I, $P}"},
		readers: []form{"@I = type.member.access(?, a)", "@a = type.member.access(?, p); @I = load(@a)"},
	},
	'T': {
		spelling: "Pair*", makers: []form{"@T = [stack/heap].alloc(Pair); _ = store(@T, $S)"},
		readers: []form{"@a = type.member.access(?, a); @I = load(@a)", "@a = type.member.access(?, p); @b = load(@a); @I = load(@b)"},
	},
	'D': {
		spelling: "Node*", definition: "Node : type = type { a : int; items : list<int>; next : Node* }",
		makers:  []form{"@D = [stack/heap].alloc(Node); @a = type.member.access(@D, next); _ = store(@a, @D)"},
		readers: []form{"@a = type.member.access(?, a); @I = load(@a)", "@a = type.member.access(?, items); @b = load(@a); @I = list.length(@b)"},
	},
	'L': {
		spelling: "list<int>", makers: []form{"@L : list<int> = [{$I, $I, $I}/{one, two, three}]"},
		readers: []form{"@I = list.length(?)", "@I = list.get(?, [zero/one])", "@I = list.find(?, $I)"},
	},
	'H': {
		spelling: "list<int>*", makers: []form{"@H = [stack/heap].alloc(list<int>); _ = store(@H, $L)"},
		readers: []form{"@a = load(?); @I = list.length(@a)"},
	},
	'K': {
		spelling: "list<int*>", makers: []form{"@K : list<int*> = {$P, $P, $P}"},
		readers: []form{"@a = list.get(?, [zero/one]); @I = load(@a)"},
	},
	'J': {
		spelling: "list<list<int>>", makers: []form{"@J : list<list<int>> = {$L, $L, $L}"},
		readers: []form{"@a = list.get(?, [zero/one]); @I = list.length(@a)"},
	},
	'M': {
		spelling: "map<int, int>", makers: []form{"@M : map<int, int> = {}; _ = map.set(@M, one, $I)"},
		readers: []form{"@I = map.length(?)", "@a = map.find(?, $X); _ = print(@a)"},
	},
	'G': {
		spelling: "map<int, list<int>>", makers: []form{"@G : map<int, list<int>> = {}; _ = map.set(@G, one, $L)"},
		readers: []form{"@a = map.get(?, one); @I = list.length(@a)"},
	},
	'E': {spelling: "set<int>", makers: []form{"@E : set<int> = [{}/{one, two}/{$X}]"}, readers: []form{"@I = set.length(?)", "@B = set.contains(?, $X)"}},
	'O': {spelling: "(int | void)", makers: []form{"@O : (int | void) = [$I/$I/{}]"}},
	'U': {
		spelling: "Any", definition: "Any : type = (int | int* | list<int>)", makers: []form{"@U : Any = [$I/$P/$L]"},
		readers: []form{"@B = union.is(?, [int/int*/list<int>])"},
	},
	'V': {spelling: "Any*", makers: []form{"@V = [stack/heap].alloc(Any); _ = store(@V, $U)"}, readers: []form{"@a = load(?); _ = print(@a)"}},
}
