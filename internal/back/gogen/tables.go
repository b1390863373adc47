package gogen

import (
	"fmt"
	"strconv"
	"strings"

	"doir/internal/core"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// table lists the functions of one type that are values. Such a value is its place there, from 1.
type table struct {
	name      string
	signature *types.Type
	funcs     []*core.Func
	words     map[*core.Func]uint64
	// isTailCalled says that a call of this type may be put off until its caller has returned.
	isTailCalled bool
}

func (g *generator) tableFor(signature *types.Type) *table {
	if g.tables[signature] == nil {
		t := &table{name: fmt.Sprint("funcs", len(g.tables)), signature: signature, words: map[*core.Func]uint64{}}
		g.tables[signature], g.tableOrder = t, append(g.tableOrder, t)
	}
	return g.tables[signature]
}

// functionWord gives the word that stands, in the built program, for a function's word in the core.
func (g *generator) functionWord(signature *types.Type, word uint64) uint64 {
	return g.wordFor(signature, g.FuncOf(value.Cell{Word: word}))
}

// wordFor is functionWord for a function that may be the folder's own, and so have no word in the core.
func (g *generator) wordFor(signature *types.Type, f *core.Func) uint64 {
	t := g.tableFor(signature)
	if t.words[f] == 0 {
		t.funcs = append(t.funcs, f)
		t.words[f] = uint64(len(t.funcs))
	}
	return t.words[f]
}

// goSignature is a function type as Go has it.
type goSignature struct {
	// params declares those that have values, after the depth, and args names them.
	params, args []string
	result       string
}

func (g *generator) signatureOf(t *types.Type) goSignature {
	s := goSignature{params: []string{"depth uint64"}, args: []string{"depth"}}
	for i, param := range t.Params() {
		if name := fmt.Sprint("p", i); hasValue(param) {
			s.params, s.args = append(s.params, name+" "+g.goType(param)), append(s.args, name)
		}
	}
	if hasValue(t.Result()) {
		s.result = g.goType(t.Result())
	}
	return s
}

func (s goSignature) String() string { return "(" + strings.Join(s.params, ", ") + ") " + s.result }

func (s goSignature) call(f string) string { return f + "(" + strings.Join(s.args, ", ") + ")" }

// ifResult gives a text if the function has a result.
func (s goSignature) ifResult(text string) string {
	if s.result == "" {
		return ""
	}
	return text
}

// nextCall names the variable that holds the tail call which is still to be made, if any.
func (g *generator) nextCall(result *types.Type) string {
	goType := g.signatureOf(types.Func(result)).result
	return g.share("next", goType, func(name string) { g.declare("var %s func(depth uint64) %s", name, goType) })
}

// declareEntry writes the function that callers call, where that is not just the body.
func (g *generator) declareEntry(f *core.Func) {
	switch s := g.signatureOf(types.Func(f.Result, f.Params...)); {
	case g.Bodies[f] == nil:
		g.declare("func %s%s { panic(fault.Unimplemented(%s)) }", funcName(f), s, strconv.QuoteToASCII(f.Name))
	case g.returnCalls[f]:
		next := g.nextCall(f.Result)
		loop := fmt.Sprintf("for %[1]s != nil { resume := %[1]s; %[1]s = nil; %[2]sresume(depth) }", next, s.ifResult("result = "))
		if g.hasDeadEnds {
			loop = "var deadEnd func()\n\t" + strings.Replace(loop, "{", "{ deadEnd = built.LatestDeadEnd(deadEnd);", 1) + "\n\tbuilt.Reach(deadEnd)"
		}
		g.declare("func %s%s {\n\t%s%s\n\t%s\n\treturn %s\n}", funcName(f), s, s.ifResult("result := "), s.call(g.bodyName(f)), loop, s.ifResult("result"))
	}
}

func (g *generator) declareTable(t *table) {
	s := g.signatureOf(t.signature)
	g.declareFuncs(t.name, t, func(f *core.Func) string {
		if !isTerminating(f) {
			return funcName(f)
		}
		return fmt.Sprintf("func%s { %s; if !built.Throwing { panic(fault.CameBack()) }; return %s }",
			s, s.call(funcName(f)), s.ifResult("*new("+s.result+")"))
	})
	if !t.isTailCalled {
		return
	}
	g.declareFuncs(t.name+"_bodies", t, g.bodyName)
	if g.hasDeadEnds {
		g.declare("var %s_terminates [%d]bool", t.name, len(t.funcs)+1)
		for i, f := range t.funcs {
			if isTerminating(f) {
				g.link("%s_terminates[%d] = true", t.name, i)
			}
		}
	}
	args := []string{"depth"}
	for _, arg := range s.args[1:] {
		args = append(args, "call."+arg)
	}
	g.declare("type %s_call struct { %s }", t.name, strings.Join(append([]string{"callee uint64"}, s.params[1:]...), "; "))
	g.declare("var %[1]s_next %[1]s_call", t.name)
	g.declare("func %[1]s_resume(depth uint64) %[2]s {\n\tcall := %[1]s_next\n\t%[1]s_next = %[1]s_call{}\n\t%[3]s%[1]s_bodies[call.callee-1](%[4]s)\n}",
		t.name, s.result, s.ifResult("return "), strings.Join(args, ", "))
}

func (g *generator) declareFuncs(name string, t *table, nameOf func(*core.Func) string) {
	s := g.signatureOf(t.signature)
	// One more, so that Go has no quarrel with an index into a table without functions.
	g.declare("var %s [%d]func%s", name, len(t.funcs)+1, s)
	for i, f := range t.funcs {
		g.link("%s[%d] = %s", name, i, nameOf(f))
	}
}
