// Package dense writes small DOIR programs with few types, so that known and unknown values meet often.
// They aim at what the folder concludes about registers and memory. Each is well typed, and ends.
package dense

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// mostNesting bounds the open blocks, and with them the passes of nested loops.
const mostNesting = 3

type writer struct {
	random *rand.Rand
	lines  []string
	// letters are the program's kinds, and memory the forms that use only those, its calls included.
	letters string
	memory  []form
	// serial numbers the registers, and room counts the statements that may still be written.
	serial, room int
	scope
	outer []scope
}

// scope is what the code being written can use.
type scope struct {
	registers []register
	// exits are the calls that leave it, and done the forms that it has seen, with their operands.
	exits, done []form
	// quiet code prints nothing, so it may run at compile time.
	quiet bool
	// inCallee rules out stack memory that could outlive its function, which folded text does not end.
	inCallee bool
}

type register struct {
	kind byte
	name string
}

// Program gives the program of a seed. Its input must start with a line of two characters.
func Program(seed uint64) string {
	w := &writer{random: rand.New(rand.NewPCG(seed, 1)), letters: everyProgram}
	w.chooseKinds()
	w.line("zero : int = 0; one : int = 1; two : int = 2; three : int = 3")
	w.registers = []register{{'X', "zero"}, {'X', "one"}, {'X', "two"}}
	w.defineTypesAndGlobals()
	for range pick(w, 0, 0, 1, 1, 2) {
		pick(w, w.function, w.function, w.function, w.function, w.cycle, w.interpreter)()
	}
	if w.oneIn(2) {
		w.entry()
	} else {
		w.line("main : void() = {")
		w.entry()
		w.line("}")
	}
	return strings.Join(w.lines, "\n") + "\n"
}

func (w *writer) chooseKinds() {
	for range pick(w, 1, 1, 2) {
		w.letters += pick(w, themes...)
	}
	w.memory = w.allowed(memoryForms)
}

func (w *writer) has(kind byte) bool { return strings.IndexByte(w.letters, kind) >= 0 }

func (w *writer) allowed(forms []form) []form {
	return slices.DeleteFunc(slices.Clone(forms), func(f form) bool { return !f.usesOnly(w.letters) })
}

func (w *writer) defineTypesAndGlobals() {
	if w.has('N') {
		w.line("Narrow : type = " + pick(w, "i1", "u1", "i2", "u3", "i8", "u8", "i33", "u64", "i65", "u128"))
	}
	for _, letter := range []byte("SDU") {
		if w.has(letter) {
			w.line(kinds[letter].definition)
		}
	}
	for _, f := range w.allowed(globalForms) {
		if w.oneIn(3) {
			w.write(f)
		}
	}
}

// entry writes the code that runs, and shows what it leaves.
func (w *writer) entry() {
	w.line("line = read.line(); text = union.get(line, string); n = string.length(text); m = shift.right(n, one)")
	w.registers = append(w.registers, register{'X', "n"}, register{'X', "m"})
	first := len(w.registers)
	w.makeEachKind()
	for w.room = 7 + w.random.IntN(6); w.room > 0; {
		w.statement()
	}
	for _, r := range w.registers {
		if readers := kinds[r.kind].readers; readers != nil && !w.oneIn(4) {
			w.write(form(strings.ReplaceAll(string(pick(w, readers...)), "?", r.name)))
		}
	}
	w.show(w.registers[pick(w, 0, first):], w.oneIn(2))
}

// makeEachKind puts some memory outside all branches and loops, where they can share it.
func (w *writer) makeEachKind() {
	for _, letter := range []byte(w.letters) {
		if kinds[letter].readers != nil && !w.oneIn(4) {
			w.operand(letter)
		}
	}
}

// show prints the numbers among some registers. It may leave out memory, since printing keeps that from going away.
func (w *writer) show(registers []register, withMemory bool) {
	var names []string
	for _, r := range registers {
		if withMemory || kinds[r.kind].readers == nil {
			names = append(names, r.name)
		}
	}
	if len(names) > 0 {
		w.line("_ = print(" + strings.Join(names, ", ") + ")")
	}
}

func (w *writer) statement() {
	w.room--
	switch n := w.random.IntN(20); {
	case n < 6 && len(w.outer) < mostNesting:
		w.write(w.choose(controlForms))
	case n < 8 && len(w.exits) > 0:
		w.write(pick(w, leavingForms...))
	case n < 10 && len(w.done) > 0:
		w.write(pick(w, w.done...))
	case n < 12:
		w.write(w.choose(valueForms))
	default:
		w.write(pick(w, w.memory...))
	}
}

func (w *writer) choose(forms []form) form {
	for {
		if f := pick(w, forms...); f.usesOnly(w.letters) {
			return f
		}
	}
}

// body writes the statements of a block, and makes their results matter.
func (w *writer) body() {
	first := len(w.registers)
	w.statement()
	for range 3 {
		if w.room > 0 && !w.oneIn(3) {
			w.statement()
		}
	}
	if !w.quiet {
		w.show(w.registers[first:], false)
		return
	}
	for _, r := range w.registers[first:] {
		if tally := w.existing('W'); tally != "" && r.kind == 'I' {
			w.line(tally + " = add(" + tally + ", " + r.name + ")")
		}
	}
}

// function defines one that later code may call. None can call itself.
func (w *writer) function() {
	name := "callee" + strconv.Itoa(len(w.lines))
	var parameters []register
	var spellings, declarations, holes []string
	for i := range 1 + w.random.IntN(2) {
		kind := w.passableKind()
		parameters = append(parameters, register{kind, "given" + strconv.Itoa(i)})
		spellings = append(spellings, kinds[kind].spelling)
		declarations, holes = append(declarations, kinds[kind].spelling+" "+parameters[i].name), append(holes, "$"+string(kind))
	}
	result, leave, target := w.chooseResult()
	modifier := pick(w, "", "", " inline", " noinline", " noinline", pick(w, "", " nocomptime"))
	w.line(name + " : " + result + "(" + strings.Join(declarations, ", ") + ")" + modifier + " = {")
	w.registers, w.exits, w.quiet, w.inCallee, w.room = append(w.registers, parameters...), []form{leave}, !w.oneIn(4), true, 3
	if w.oneIn(4) {
		w.exits = append(w.exits, w.choose(throws))
	}
	if !w.quiet {
		w.show(parameters, false)
	}
	w.body()
	w.write("_ = " + leave + "\n}")
	call := form(target + " = " + name + "(" + strings.Join(holes, ", ") + ")")
	w.offer(call, 5)
	if w.oneIn(2) {
		w.offerAsValue(name, result+"("+strings.Join(spellings, ", ")+")", call)
	}
}

// offerAsValue adds calls of a function through a value: one that the folder can follow, or one that it cannot.
func (w *writer) offerAsValue(name, spelling string, call form) {
	value := "@a : " + spelling + " = " + name + "; "
	hidden := "@b = heap.alloc(" + spelling + "); _ = store(@b, @a); @c = load(@b) nocomptime; "
	// The direct call may be the only one that the folder sees, and must not speak for the other.
	_, direct, _ := strings.Cut(string(call), " = ")
	hidden += "_ = " + direct + " noinline; "
	through := pick(w, value+strings.Replace(string(call), name, "@a", 1), value+hidden+strings.Replace(string(call), name, "@c", 1))
	w.offer(form(through), 10)
}

// offer adds a call to the memory forms, once for every so many of them.
func (w *writer) offer(call form, every int) {
	for range 1 + len(w.memory)/every {
		w.memory = append(w.memory, call)
	}
}

// passableKind favours the kinds that the program chose, which come last.
func (w *writer) passableKind() byte {
	if w.oneIn(3) {
		return pick[byte](w, 'I', 'X')
	}
	return pick(w, []byte(w.letters[len(everyProgram):])...)
}

func (w *writer) oneIn(n int) bool { return w.random.IntN(n) == 0 }

func pick[T any](w *writer, choices ...T) T { return choices[w.random.IntN(len(choices))] }
