package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"doir/internal/base/diag"
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// bindings checks a block's contents in the current scope, and then closes the scope.
func (c *checker) bindings(list []*syntax.Binding) {
	s := c.view.scope
	s.entries = slices.Grow(s.entries, len(list))
	for i, binding := range list {
		prunes, poison := c.unit.prunes, c.unit.poison
		c.binding(binding)
		if !c.out.ended {
			c.out.lastFailed = c.unit.poison != poison && mayTerminate(binding)
			continue
		}
		// What follows a decided branch that leaves is as much ruled out as the other branch.
		if ruledOut := c.unit.prunes != prunes && s.fn.generic(); !ruledOut && i+1 < len(list) {
			c.discarded(func() { c.deadBindings(list[i+1:]) })
		}
		break
	}
	s.closed = true
}

// mayTerminate reports whether a binding is of a sort that can end its block.
func mayTerminate(b *syntax.Binding) bool {
	switch b.Value.(type) {
	case *syntax.Call, *syntax.If, *syntax.Block, *syntax.Bad:
		return true
	}
	return false
}

func (c *checker) deadBindings(list []*syntax.Binding) {
	for _, binding := range list {
		c.out.ended = false
		c.binding(binding)
	}
}

// want is what a binding tells the expression on its right.
type want struct {
	// declared is the type that the value must have, and hint one that suits it. Either may be nil.
	declared, hint *types.Type
	name           syntax.Symbol
}

func (c *checker) binding(b *syntax.Binding) {
	if c.traceLowered(b) {
		return
	}
	c.growth.charged.bindings++
	symbol, automatic := c.view.target(b)
	if _, _, isFunction := b.Function(); isFunction {
		c.bind(b, symbol, automatic, c.declareFunction(b))
		return
	}
	if c.lacksResultParentheses(b) {
		c.bind(b, symbol, automatic, invalid)
		return
	}
	w := want{name: symbol}
	if b.Type != nil && !isWord(b.Type, c.words.auto) {
		w.declared = c.typeExpr(b.Type)
	}
	if !automatic {
		if pointer, sameScope := c.storeTarget(b, w.declared); pointer != nil {
			c.store(b, pointer, sameScope, w)
			return
		}
		c.checkRegisterName(b)
		if c.mayStoreThroughBroken(b) {
			w.hint = types.Invalid
		}
	}
	x := c.expr(b.Value, w)
	if w.declared != nil {
		x = c.assign(x, w.declared)
	}
	if !automatic {
		c.traceBound(c.view.scope.fn, symbol, x, b.Name.At)
	}
	c.bind(b, symbol, automatic, x)
}

func (c *checker) checkRegisterName(b *syntax.Binding) {
	if _, numbered := b.Name.Symbol.Number(); numbered {
		return
	}
	_, unparsed := b.Value.(*syntax.Bad)
	if text := c.text(b.Name.Symbol); strings.Contains(text, ".") && !unparsed {
		help := fmt.Sprintf("only functions have dots in their names; try `%s`", strings.ReplaceAll(text, ".", "_"))
		c.errorHelp(b.Name.At, cmp.Or(c.memberHelp(b.Name.Symbol), help), "a register's name cannot contain a dot")
	}
}

// storeTarget gives the pointer that a binding stores through, or nil if it binds a register.
func (c *checker) storeTarget(b *syntax.Binding, declared *types.Type) (pointer *core.Node, sameScope bool) {
	if b.Colon && declared == nil {
		return nil, false
	}
	place := c.view.search(b.Name.Symbol, false)
	if place.scope == nil || place.entry().automatic {
		return nil, false
	}
	sameScope = place.scope == c.view.scope
	if top := c.view.scope.top; top != nil && !sameScope {
		if sameScope = top.importStores[b]; !sameScope {
			return nil, false
		}
	}
	if place.top() != nil && !b.Colon {
		if c.view.scope.fn.function != nil && !place.isGlobal() {
			return nil, false
		}
		c.topValue(place, b.Name.At)
	}
	x := place.entry().value
	if !x.isPointer() || b.Colon && (!sameScope || x.node.Type.Elem() != declared) {
		return nil, false
	}
	return c.read(place, b.Name.At).node, sameScope
}

// mayStoreThroughBroken reports whether an aggregate goes to a register that has an error, and may be meant as a pointer.
func (c *checker) mayStoreThroughBroken(b *syntax.Binding) bool {
	if _, isAggregate := b.Value.(*syntax.Aggregate); !isAggregate || b.Colon {
		return false
	}
	place := c.view.search(b.Name.Symbol, false)
	if place.scope == nil || place.top() != nil && c.view.scope.fn.function != nil && !place.isGlobal() {
		return false
	}
	return !place.entry().automatic && place.entry().value.bad()
}

func (c *checker) store(b *syntax.Binding, pointer *core.Node, sameScope bool, w want) {
	c.observed.store(b.Name)
	elem := pointer.Type.Elem()
	w.hint = elem
	x := c.expr(b.Value, w)
	if x.has(types.Void) && !sameScope {
		c.bind(b, w.name, false, x)
		return
	}
	stored, problem := c.conversion(x, elem)
	if stored != nil {
		c.traceStore(c.emit(core.Store, types.Void, b.Name.At, pointer, stored), b.Name.At)
	} else if problem.message != "" {
		name := c.text(w.name)
		help := fmt.Sprintf("`%s` is a pointer, so `=` stores through it; `%s := …` in an inner scope, or another name, binds a new register", name, name)
		c.errorHelp(x.at, help, "cannot store through `%s`: %s", name, problem.message)
	}
}

// bind enters a register in the current scope.
func (c *checker) bind(b *syntax.Binding, symbol syntax.Symbol, automatic bool, x operand) {
	if symbol == 0 {
		return
	}
	if !automatic {
		if earlier := c.view.find(symbol); earlier >= 0 && !c.view.scope.entries[earlier].automatic {
			c.rebound(b, c.view.scope.entries[earlier].value, x)
			return
		}
	}
	x = c.named(c.bindable(b, x), symbol)
	c.observed.register(c.view, symbol, b.Name.At, x)
	c.noteTypeName(b, x)
	x.at = b.Name.At
	if b.Temporary && x.node != nil && x.node.Name == symbol {
		x.node.Temporary = true
	}
	c.noteOrigin(b, x)
	if top := c.view.scope.top; top != nil {
		if !top.importStores[b] {
			top.scope.entries[c.view.count].value = x
		}
		return
	}
	c.view = c.view.with(symbol, x, automatic)
}

// noteOrigin keeps messages from naming memory that the user never wrote. The prelude has none but its loops' counters.
func (c *checker) noteOrigin(b *syntax.Binding, x operand) {
	switch {
	case x.node == nil || x.node.Op != core.StackAlloc:
	case b.Origin != syntax.Written:
		c.evaluator.origins[x.node] = b.Origin
	case c.view.scope.fn.inPrelude():
		c.evaluator.origins[x.node] = syntax.LoopCounter
	}
}

func (c *checker) rebound(b *syntax.Binding, earlier, x operand) {
	mayStore := !b.Colon || b.Type != nil && !isFunction(x)
	if _, unparsed := b.Value.(*syntax.Bad); unparsed || mayStore && c.reporter.log.Errors() > 0 && (earlier.bad() || earlier.isPointer() && x.bad()) {
		// Either line may have been meant as a pointer and its store.
		c.spread()
		return
	}
	name := c.text(b.Name.Symbol)
	help := fmt.Sprintf("a register is bound once; for a variable, write `%s = stack.alloc(T)` first", name)
	if _, isFunction := x.static.(*function); isFunction {
		help = "give one of the two another name"
	} else if earlier.isPointer() {
		help = fmt.Sprintf("to store through this pointer from `stack.alloc` or the like, write `%s = …` without a colon", name)
	}
	c.report(diag.Diagnostic{
		At:      b.Name.At,
		Message: fmt.Sprintf("`%s` is already bound in this scope", name),
		Help:    help,
		Notes:   []diag.Note{{At: earlier.at, Message: "it is first bound here"}},
	})
}

// bindable refuses what a register cannot hold.
func (c *checker) bindable(b *syntax.Binding, x operand) operand {
	switch s := x.static.(type) {
	case *pack:
		return c.errorHelp(x.at, "pass it on as an argument, or take one item with `pack.get`", "a pack cannot be bound to a register")
	case *untyped:
		_, computed := b.Value.(*syntax.Call)
		if c.options.Strict && !computed && !c.makesType() && !c.isUntypedRegister(b.Value) {
			c.errorHelp(b.Name.At, fmt.Sprintf("write `%s : %s = …`", c.spelling(b.Name.At), s.value.Default()),
				"a constant needs a type under %s", cmp.Or(c.options.Advice.Strict, "strict checking"))
		}
	}
	return x
}

// makesType reports whether the code at hand works for a type function. `--strict` leaves that alone:
// a folded library keeps such functions as written, and has to name its own types through them.
func (c *checker) makesType() bool {
	written := c.view.scope.fn.unit
	return c.unit.forType || written != nil && written.forType
}

// isUntypedRegister reports whether e names a register, where `--strict` has had its say already.
func (c *checker) isUntypedRegister(e syntax.Expr) bool {
	name, ok := e.(*syntax.Name)
	return ok && c.view.search(name.Symbol, false).scope != nil
}

// named gives a value its register's name, which folded text keeps.
func (c *checker) named(x operand, symbol syntax.Symbol) operand {
	switch n := x.node; {
	case n == nil:
		if u, ok := x.static.(*untyped); ok && u.name != symbol {
			x.static = &untyped{value: u.value, name: symbol, call: u.call, literal: u.literal}
		}
	case n.IsConst() && n.Type != types.Void:
		x.node = c.build.Clone(n)
		x.node.Name, x.node.Temporary = symbol, false
	case !n.IsConst() && n.Name == 0:
		n.Name = symbol
	}
	return x
}
