package dense

import (
	"fmt"
	"strings"
)

// state is the kinds of the parameters that a function has beside those that steer it.
type state []byte

func (w *writer) chooseState(most int) (s state) {
	for range w.random.IntN(most + 1) {
		s = append(s, w.passableKind())
	}
	return s
}

// each gives a text for each parameter, with a comma before it.
func (s state) each(text func(register) string) string {
	var all strings.Builder
	for _, r := range s.registers() {
		all.WriteString(", " + text(r))
	}
	return all.String()
}

func (s state) registers() (all []register) {
	for i, kind := range s {
		all = append(all, register{kind, fmt.Sprint("given", i)})
	}
	return all
}

func (s state) declarations() string {
	return s.each(func(r register) string { return kinds[r.kind].spelling + " " + r.name })
}

func (s state) spellings() string {
	return s.each(func(r register) string { return kinds[r.kind].spelling })
}

func (s state) holes() string { return s.each(func(r register) string { return "$" + string(r.kind) }) }

// chooseResult gives a result's type, the call that returns one, and what a call of such a function is bound to.
func (w *writer) chooseResult() (result string, leave form, target string) {
	if kind := w.passableKind(); !w.oneIn(4) {
		return kinds[kind].spelling, form("return($" + string(kind) + ")"), "@" + string(kind)
	}
	return "void", "return()", "_"
}

// open starts a function's body.
func (w *writer) open(heading string, s state, leave form) {
	w.line(heading + " = {")
	w.registers, w.exits, w.quiet, w.inCallee = append(w.registers, s.registers()...), []form{leave}, !w.oneIn(4), true
	if !w.quiet {
		w.show(s.registers(), false)
	}
}

// cycle defines functions that end by calling one another while their fuel lasts. Later code may enter at any.
func (w *writer) cycle() {
	result, leave, target := w.chooseResult()
	stem, states := fmt.Sprint("turn", len(w.lines), "_"), make([]state, 1+w.random.IntN(4))
	for i := range states {
		states[i] = w.chooseState(3)
	}
	throughValues := w.oneIn(3)
	onward := func() form {
		i := w.random.IntN(len(states))
		callee, lead := fmt.Sprint(stem, i), ""
		if throughValues && w.oneIn(2) {
			spelling := result + "(int" + states[i].spellings() + ")"
			lead = "@a = heap.alloc(" + spelling + "); _ = store(@a, " + callee + "); @b = load(@a)[/ nocomptime]; "
			callee = "@b"
		}
		return form(lead + "_ = return.call(" + callee + ", left" + states[i].holes() + ")")
	}
	for i, s := range states {
		w.open(fmt.Sprintf("%s%d : %s(int fuel%s)%s", stem, i, result, s.declarations(), pick(w, "", "", "", " inline", " noinline")), s, leave)
		w.write("_ = if fuel { _ = yield() } else {\n_ = " + leave + "\n}")
		w.line("left = subtract(fuel, one); odd = and(left, one)")
		w.registers = append(w.registers, register{'I', "left"}, register{'X', "odd"})
		if w.room = 2; !w.oneIn(3) {
			w.body()
		}
		for range w.random.IntN(3) {
			w.write(pick[form](w, "_ = if [$B/odd] {\n"+onward()+"\n} else { _ = yield() }", "_ = for(#X, zero, $X) {\n"+onward()+"\n}"))
		}
		w.write(onward() + "\n}")
	}
	for i, s := range states {
		w.offer(form(fmt.Sprintf("@a = add($X, [zero/three]); %s = %s%d(@a%s)", target, stem, i, s.holes())), 5*len(states))
	}
}

// interpreter defines a machine whose program and counter are `comptime`, and a few programs for it.
// An instruction is an operation and an operand. The last two operations jump, which takes fuel, and stop.
func (w *writer) interpreter() {
	result, leave, target := w.chooseResult()
	name, s, operations := fmt.Sprint("machine", len(w.lines)), w.chooseState(3), 1+w.random.IntN(3)
	goTo := func(pc, fuel string) form {
		arguments := "code, " + pc + ", " + fuel + s.holes() + ")"
		return form(pick(w, "_ = return.call("+name+", "+arguments, "@a = "+name+"("+arguments+"; _ = return(@a)"))
	}
	w.open(fmt.Sprintf("%s : %s(comptime list<int> code, comptime int pc, int fuel%s)", name, result, s.declarations()), s, leave)
	w.line("op = list.get(code, pc); second = add(pc, one); operand = list.get(code, second); next = add(pc, two)")
	w.registers = append(w.registers, register{'I', "operand"})
	for op := range operations + 1 {
		w.write(form(fmt.Sprintf("@a : int = %d; @b = equal(op, @a); _ = if @b {", op)))
		if w.room = 2; op < operations {
			w.body()
			if w.oneIn(2) {
				w.recurse(name, s, target)
			}
		} else {
			w.write("@a = greater(fuel, zero); @b = and(@a, [@a/$B]); _ = if @b {\nleft = subtract(fuel, one)\n" + goTo("operand", "left") + "\n} else { _ = yield() }")
		}
		w.write(goTo("next", "fuel") + "\n} else { _ = yield() }")
	}
	w.write("_ = " + leave + "\n}")
	for guest := range 1 + w.random.IntN(2) {
		code := fmt.Sprint(name, "_code", guest)
		w.line(code + " : list<int> = {" + w.guest(operations) + "}")
		w.offer(form(target+" = "+name+"("+code+", [zero/zero/two], [$X/three]"+s.holes()+")"), 8)
	}
}

// recurse writes a guest's call of the code at its operand, which takes fuel, and mostly passes new memory.
func (w *writer) recurse(machine string, s state, target string) {
	w.write("@a = greater(fuel, one); _ = if @a {\nleft = subtract(fuel, two)")
	first := len(w.registers)
	arguments := s.each(func(r register) string {
		if w.oneIn(4) {
			return w.operand(r.kind)
		}
		w.write(pick(w, kinds[r.kind].makers...))
		return w.registers[len(w.registers)-1].name
	})
	for range w.random.IntN(3) {
		w.write(pick(w, w.memory...))
	}
	if !w.oneIn(3) {
		// What is passed is not looked at again.
		w.registers = w.registers[:first]
	}
	w.write(form(target + " = " + machine + "(code, operand, left" + arguments + ")"))
	w.show(w.registers[first:], true)
	w.write("_ = yield()\n} else { _ = yield() }")
}

// guest gives a program's instructions, which jump anywhere, and so make loops with several ways in.
func (w *writer) guest(operations int) string {
	var text strings.Builder
	length := 1 + w.random.IntN(7)
	for range length {
		op := min(w.random.IntN(operations+2), operations)
		fmt.Fprintf(&text, "%d, %d, ", op, 2*w.random.IntN(length+1))
	}
	return fmt.Sprintf("%s%d, 0", text.String(), operations+1)
}
