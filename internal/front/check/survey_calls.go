package check

import (
	"slices"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/syntax"
)

// callee surveys what a call calls, and gives its name and its arguments with any receiver among them.
func (s *surveyor) callee(e *syntax.Call) (syntax.Symbol, []syntax.Expr) {
	if s.use(e.Callee) {
		return e.Callee.Symbol, e.Args
	}
	if receiver, rest := s.c.receiverOf(&e.Callee); receiver != nil {
		s.use(rest)
		return rest.Symbol, append([]syntax.Expr{receiver}, e.Args...)
	}
	if text := s.c.text(e.Callee.Symbol); text == "break" || text == "continue" {
		s.c.observed.Used(e.Callee, source.Span{})
	}
	return e.Callee.Symbol, e.Args
}

func (s *surveyor) call(e *syntax.Call) {
	callee, args := s.callee(e)
	form, params := s.parameters(callee)
	var blocks []*syntax.Block
	for _, arg := range args {
		if block, ok := arg.(*syntax.Block); ok && form != core.FormReplace {
			blocks = append(blocks, block)
		}
	}
	var lent []syntax.Name
	for i, arg := range args {
		name, isName := arg.(*syntax.Name)
		switch _, isBlock := arg.(*syntax.Block); {
		case isBlock && form != core.FormReplace:
		case isName && form == core.FormYieldTo && i == 0:
			s.label(name)
		case isName && (i == 1 && (form == core.FormBind || form == core.FormReplace || form == core.FormMemberByName) ||
			i < len(params) && s.c.kindOf(params[i].Type) == identifierParam):
			if s.bare(name, blocks) && len(blocks) > 0 {
				lent = append(lent, *name)
			} else if s.holdsIdentifier(name) {
				s.use(*name)
			}
		default:
			s.expr(arg)
		}
	}
	for _, block := range blocks {
		s.block(block, lent)
	}
}

// parameters gives a callee's form if it is a built-in, and else its parameters that are not implicit.
func (s *surveyor) parameters(callee syntax.Symbol) (core.Form, []syntax.Param) {
	definition, _ := s.resolve(callee)
	signature := s.functions[definition]
	if definition == (source.Span{}) {
		switch f := s.c.predeclaredName(callee).static.(type) {
		case builtinFunc:
			return f.Form, nil
		case *function:
			signature = f.signature
		}
	}
	if signature == nil {
		return core.NoForm, nil
	}
	params := signature.Params
	for len(params) > 0 && params[0].Implicit {
		params = params[1:]
	}
	return core.NoForm, params
}

func (s *surveyor) holdsIdentifier(name *syntax.Name) bool {
	definition, _ := s.resolve(name.Symbol)
	return s.identifiers[definition]
}

// bare reports whether an expression spells an identifier, and declares it if it is bound around some blocks.
func (s *surveyor) bare(e syntax.Expr, blocks []*syntax.Block) bool {
	name, ok := e.(*syntax.Name)
	if !ok || s.holdsIdentifier(name) {
		return false
	}
	d := Declaration{Name: *name, Role: Lent, Whole: name.At, Scope: name.At, Owner: s.owner}
	if len(blocks) > 0 {
		d.Scope = blocks[0].At.To(blocks[len(blocks)-1].At)
	}
	if len(blocks) > 0 || s.c.observed.bound[name.At.Start] {
		s.declare(d)
	}
	return true
}

func (s *surveyor) label(name *syntax.Name) {
	for _, label := range slices.Backward(s.labels) {
		if label.Symbol == name.Symbol {
			s.c.observed.Used(*name, label.At)
			return
		}
	}
	s.use(*name)
}
