package check

import (
	"doir/internal/core"
	"doir/internal/front/syntax"
	"doir/internal/rt/types"
)

// scope is the registers of one pair of braces.
type scope struct {
	parent view
	fn     *activation
	// top is set in a file's own scope.
	top *topLevel
	// yield is what a `yield` here leaves.
	yield *target
	// label is the region whose result is being bound, which `yield.to` may name.
	label *target
	// closed is set once its code has ended. A quoted block may still refer to it.
	closed bool

	entries []entry
	// highest is the highest numbered register that is visible where the scope starts, or -1.
	highest int32
	index   *scopeIndex
	// depth counts the scopes around it in its body. From depth shallow on, it is part of a nest.
	depth int32
	nest  *nest
}

// nest is a deep scope and all those inside it. A search for a name that none of them binds passes them in one step.
type nest struct {
	outside view
	bound   map[syntax.Symbol]struct{}
}

const shallow = 8

// entry is one register.
type entry struct {
	// value.at is the register's name where it is bound.
	value  operand
	symbol syntax.Symbol
	// highest is the highest numbered register that is visible after this one is bound.
	highest int32
	// replaces is one more than the index of the `_` that had this name before, or 0.
	replaces int32
	// automatic marks a `%N` that `_` bound.
	automatic bool
}

// view is a scope as it was at one moment, so that a block's names mean what they meant where it was written.
type view struct {
	scope *scope
	count int32
}

// activation is one function body being checked, or the top level. A quoted block keeps its writer's.
type activation struct {
	// function is nil for a top level, and top is set only then.
	function *function
	top      *topLevel
	// args are its parameters' values, and declared is its result unless that is `auto`.
	args     []operand
	declared *types.Type
	key      *key
	unit     *unit
	// result is what `return` leaves, and frame the region that owns its stack memory if it is expanded.
	result *target
	frame  *core.Node
	// site is the expanded calls that lead to it within its unit. trace adds those that led to the unit.
	site, trace *core.Site
	depth       int
	// decided and undecided say whether its own text has had a condition that was known, or one that was not.
	decided, undecided bool
}

func (a *activation) generic() bool   { return a.function != nil && a.function.generic }
func (a *activation) inPrelude() bool { return a.function != nil && a.function.inPrelude }

// comptime reports whether the body is one that runs at compile time as a whole.
func (a *activation) comptime() bool {
	return a.function != nil && (a.function.makesType || a.function.signature.Modifiers.Has(syntax.Comptime))
}

// child gives the view of a new scope inside v.
func (v view) child() view {
	outer := v.scope
	s := &scope{parent: v, fn: outer.fn, yield: outer.yield, highest: v.highest(), depth: outer.depth + 1, nest: outer.nest}
	if s.depth == shallow {
		s.nest = &nest{outside: v, bound: map[syntax.Symbol]struct{}{}}
	}
	return view{scope: s}
}

func (v view) highest() int32 {
	if v.count == 0 {
		return v.scope.highest
	}
	return v.scope.entries[v.count-1].highest
}

// next is the name that `_` stands for.
func (v view) next() syntax.Symbol {
	return syntax.Numbered(min(int(v.highest())+1, syntax.MaxNumber))
}

// find gives the index of the visible entry for a name in the view's own scope, or -1.
func (v view) find(symbol syntax.Symbol) int32 {
	s := v.scope
	if s.index == nil {
		for i := v.count - 1; i >= 0; i-- {
			if s.entries[i].symbol == symbol {
				return i
			}
		}
		return -1
	}
	i := s.index.get(symbol)
	for i >= v.count {
		i = s.entries[i].replaces - 1
	}
	return i
}

// with adds a register to the scope, whose newest view v must be.
func (v view) with(symbol syntax.Symbol, x operand, automatic bool) view {
	const searched = 8
	s, added := v.scope, entry{value: x, symbol: symbol, highest: v.highest(), automatic: automatic}
	if n, numbered := symbol.Number(); numbered {
		if int32(n) <= added.highest {
			added.replaces = v.find(symbol) + 1
		}
		added.highest = max(added.highest, int32(n))
	}
	s.entries = append(s.entries, added)
	if s.nest != nil {
		s.nest.bound[symbol] = struct{}{}
	}
	if s.index != nil {
		s.index.set(symbol, v.count)
	} else if len(s.entries) > searched {
		s.index = &scopeIndex{base: -1}
		for i := range s.entries {
			s.index.set(s.entries[i].symbol, int32(i))
		}
	}
	return view{s, v.count + 1}
}

// scopeIndex finds names in a large scope. Registers numbered in a run, as generators write them, need no hashing.
type scopeIndex struct {
	base     int
	numbered []int32
	others   map[syntax.Symbol]int32
}

func (x *scopeIndex) get(symbol syntax.Symbol) int32 {
	if n, ok := symbol.Number(); ok && n >= x.base && n-x.base < len(x.numbered) && x.numbered[n-x.base] != 0 {
		return x.numbered[n-x.base] - 1
	}
	return x.others[symbol] - 1
}

func (x *scopeIndex) set(symbol syntax.Symbol, index int32) {
	n, numbered := symbol.Number()
	if numbered && x.base < 0 {
		x.base, x.numbered = n, make([]int32, 64)
	}
	if numbered && n >= x.base && n-x.base < 4*int(index)+64 {
		if n-x.base >= len(x.numbered) {
			x.numbered = append(x.numbered, make([]int32, max(n-x.base+1, 2*len(x.numbered))-len(x.numbered))...)
		}
		x.numbered[n-x.base] = index + 1
		return
	}
	if x.others == nil {
		x.others = map[syntax.Symbol]int32{}
	}
	x.others[symbol] = index + 1
}

// found is an entry in a scope. Its scope is nil if there is none.
type found struct {
	scope *scope
	index int32
}

func (f found) entry() *entry { return &f.scope.entries[f.index] }

// search finds the nearest visible register with a name. Only a call without arguments sees a replacement.
func (v view) search(symbol syntax.Symbol, replacements bool) found {
	if v.scope != nil && v.scope.nest != nil {
		if _, bound := v.scope.nest.bound[symbol]; !bound {
			v = v.scope.nest.outside
		}
	}
	for ; v.scope != nil; v = v.scope.parent {
		if i := v.find(symbol); i >= 0 {
			if _, replaced := v.scope.entries[i].value.static.(*replacement); replacements || !replaced {
				return found{v.scope, i}
			}
		} else if top := v.scope.top; top != nil && len(top.imports) > 0 {
			if name := top.imported(symbol); name.by.after <= v.count {
				return name.found
			}
		}
	}
	return found{}
}

// enclosing finds a name in the code around the local function that the view is in.
func (v view) enclosing(symbol syntax.Symbol) found {
	for f := v.scope.fn.function; f != nil; f = f.env.scope.fn.function {
		if place := f.env.search(symbol, false); place.scope != nil {
			return place
		}
	}
	return found{}
}

// target gives the name that a binding binds, which for `_` is the next numbered register.
func (v view) target(b *syntax.Binding) (symbol syntax.Symbol, automatic bool) {
	if b.Name.Symbol == syntax.Underscore {
		return v.next(), true
	}
	return b.Name.Symbol, false
}
