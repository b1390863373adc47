package check

import (
	"slices"
	"strings"

	"doir/internal/base/diag"
	"doir/internal/front/typed/syntax"
	"doir/internal/front/typed/tree"
)

func (c *checker) callBuiltin(e *syntax.Call, builtin tree.Builtin, want *tree.Type) tree.Expr {
	if !c.positional(e, "a built-in") {
		return c.unplaced(e.At, e.Args...)
	}
	switch builtin {
	case tree.MakeSet:
		return c.composite(&syntax.Composite{Node: e.Node, Kind: tree.KindSet, Elems: e.Args}, want)
	case tree.MakeMap:
		if len(e.Args) == 0 {
			return c.composite(&syntax.Composite{Node: e.Node, Kind: tree.KindMap}, want)
		}
		c.errorf(e.At, "`Map` takes no arguments").help("a map with entries is written `{key: value}`")
		return c.unplaced(e.At, e.Args...)
	case tree.Format, tree.Printf, tree.Sprintf, tree.LispFormat:
		return c.callFormat(e, builtin)
	}
	overloads := c.overloadsTaking(builtin, len(e.Args))
	if len(overloads) == 0 {
		c.wrongCount(e, builtin)
		return c.unplaced(e.At, e.Args...)
	}
	call := &tree.CallBuiltin{Builtin: builtin}
	o, args := overloads[0], typeArguments{}
	if len(overloads) > 1 || len(o.params) > 0 && o.params[0].isGeneric() {
		first, found := c.firstArgument(e, builtin, overloads, want), false
		if o, args, found = c.choose(overloads, first.Type()); !found || isBad(first) {
			c.noOverload(builtin, overloads, first)
			return bad(e.At, first, c.unplaced(e.At, e.Args[1:]...))
		}
		call.Args = append(call.Args, first)
	}
	for i := len(call.Args); i < len(e.Args); i++ {
		call.Args = append(call.Args, c.builtinArgument(e.Args[i], builtin, o, i, args))
	}
	call.Typed = typed(e.At, c.instantiate(o.result, args))
	return call
}

func (c *checker) builtinArgument(e syntax.Expr, builtin tree.Builtin, o overload, index int, args typeArguments) tree.Expr {
	t := c.instantiate(o.params[index], args)
	x, r := c.fit(e, t)
	if r.Diagnostic != nil {
		r.help("it is called as %s", spell(builtin, o))
	}
	// A parameter that takes either of two types is given the one that the argument has.
	if wide, isWide := x.(*tree.Widen); isWide && strings.Contains(string(o.params[index]), "|") {
		return wide.X
	}
	return x
}

// firstArgument checks the argument that picks the overload. If that is open, it gets its hint
// from the other arguments, or from the wanted result.
func (c *checker) firstArgument(e *syntax.Call, builtin tree.Builtin, overloads []overload, want *tree.Type) tree.Expr {
	if c.openness(e.Args[0]) != fixed {
		for _, hint := range c.firstArgumentHints(e, overloads, want) {
			if x, ok := c.attempt(func() tree.Expr { return c.value(e.Args[0], hint) }); ok && x.Type().Fits(hint) {
				return widen(x, hint)
			}
		}
	}
	x := c.value(e.Args[0], nil)
	if builtin == tree.Unwrap {
		return declared(x)
	}
	if line := asLine(x); line != x {
		if _, _, fits := c.choose(overloads, x.Type()); !fits {
			return line
		}
	}
	return x
}

func (c *checker) firstArgumentHints(e *syntax.Call, overloads []overload, want *tree.Type) (hints []*tree.Type) {
	for _, o := range overloads {
		offer := func(args typeArguments) {
			hint := c.instantiate(o.params[0], args)
			if _, _, fits := c.choose([]overload{o}, hint); fits && hint != tree.Invalid && hasHashableKeys(hint) {
				hints = append(hints, hint)
			}
		}
		if !o.params[0].isGeneric() {
			continue
		}
		others, othersAreFixed := c.othersSay(e, o)
		if othersAreFixed {
			offer(others)
		}
		if want != nil && o.result.isGeneric() {
			for _, part := range slices.Compact(append([]*tree.Type{want}, partsOf(want)...)) {
				if args := others; c.matches(o.result, part, &args) {
					offer(args)
				}
			}
		}
		if offer(others); o.t == signed {
			offer(typeArguments{t: tree.Int})
		}
	}
	return hints
}

func hasHashableKeys(t *tree.Type) bool {
	return (t.Kind != tree.KindMap || isHashable(t.Key)) && (t.Kind != tree.KindSet || isHashable(t.Elem))
}

// othersSay gives the type arguments that the arguments less open than the first show, and whether any of them is fixed.
func (c *checker) othersSay(e *syntax.Call, o overload) (args typeArguments, anyFixed bool) {
	for i := 1; i < len(e.Args); i++ {
		if open := c.openness(e.Args[i]); o.params[i].isGeneric() && open < c.openness(e.Args[0]) {
			if x, ok := c.attempt(func() tree.Expr { return c.value(e.Args[i], nil) }); ok && c.matches(o.params[i], x.Type(), &args) {
				anyFixed = anyFixed || open == fixed
			}
		}
	}
	return args, anyFixed
}

func (c *checker) noOverload(builtin tree.Builtin, overloads []overload, first tree.Expr) {
	if isBad(first) {
		return
	}
	if builtin == tree.Unwrap {
		c.errorf(first.Span(), "`Unwrap` takes an optional, not `%s`", first.Type()).help("this value can be used as it is")
		return
	}
	var shapes []string
	for _, o := range overloads {
		shapes = append(shapes, o.params[0].String())
	}
	takes := listed(shapes, "or")
	if k := overloads[0].t; overloads[0].params[0] == "T" {
		takes = phrase(k.String())
	} else if k != anyType {
		takes += phrase(" whose T is " + k.String())
	}
	c.errorf(first.Span(), "`%s` cannot take `%s`", builtin, first.Type()).hint(narrowingHint(first)).help("its first argument is %s", takes)
}

func (c *checker) wrongCount(e *syntax.Call, builtin tree.Builtin) {
	overloads := c.overloadsOf(builtin)
	fewest, most := len(overloads[0].params), len(overloads[len(overloads)-1].params)
	takes := diag.Plural(most, "argument")
	if fewest < most {
		takes = sprintf("%d or %s", fewest, takes)
	}
	var forms []string
	for _, o := range overloads {
		forms = append(forms, string(spell(builtin, o)))
	}
	c.errorf(e.At, "`%s` takes %s, but %s", builtin, takes, given(len(e.Args))).hint("it is called as " + strings.Join(forms, " or "))
}

func spell(builtin tree.Builtin, o overload) phrase {
	var params []string
	for _, param := range o.params {
		params = append(params, param.String())
	}
	return phrase("`" + builtin.String() + "(" + strings.Join(params, ", ") + ")`")
}

// Signatures lists the ways to call a built-in, for people to read.
func Signatures(builtin tree.Builtin) []string {
	switch builtin {
	case tree.MakeMap:
		return []string{"Map() -> map[K, T]"}
	case tree.MakeSet:
		return []string{"Set(T...) -> set[T]"}
	case tree.Format:
		return []string{"Format(string, string...) -> string"}
	case tree.Printf:
		return []string{"Printf(string, ...) -> void"}
	case tree.Sprintf, tree.LispFormat:
		return []string{builtin.String() + "(string, ...) -> string"}
	}
	var forms []string
	for _, o := range new(checker).overloadsOf(builtin) {
		forms = append(forms, strings.Trim(string(spell(builtin, o)), "`")+" -> "+o.result.String())
	}
	return forms
}
