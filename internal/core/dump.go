package core

import (
	"fmt"
	"strings"

	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// Dump gives a body as text, for tests and debugging. A register is `v` and its ID.
func Dump(body *Body) string {
	var text strings.Builder
	dumpList(&text, body.Params, "")
	dumpList(&text, body.Nodes, "")
	return text.String()
}

func dumpList(text *strings.Builder, list []*Node, indent string) {
	for _, n := range list {
		text.WriteString(indent + dumpLine(n) + "\n")
		for i := range n.ArmCount() {
			if n.Op == Switch && i < len(n.Cases.Keys) {
				text.WriteString(indent + "case " + dumpOperand(n.Cases.Key(i)) + "\n")
			} else if i > 0 {
				text.WriteString(indent + "else\n")
			}
			dumpList(text, n.Arms[i], indent+"  ")
		}
	}
}

func dumpLine(n *Node) string {
	words := []string{n.Op.String()}
	switch {
	case n.Op == Native:
		words[0] = n.Builtin.Name
	case n.Op == Call && n.Tail:
		words = []string{"tail call", n.Func.Name}
	case n.Op == Call:
		words = append(words, n.Func.Name)
	case n.Op == Member || n.Op == MemberPointer:
		words = append(words, fmt.Sprintf("#%d", n.Index))
	case n.Detail != nil && n.Target != nil:
		words = append(words, fmt.Sprintf("@v%d", n.Target.ID))
	}
	for _, arg := range n.Args {
		words = append(words, dumpOperand(arg))
	}
	if n.IsReturnCall() {
		words = append(words, "in place")
	} else if n.Detail != nil && n.Replaces {
		words = append(words, "traced in place")
	}
	if n.Modifiers != 0 {
		words = append(words, n.Modifiers.String())
	}
	line := strings.Join(words, " ")
	if !n.IsRegion() && (n.Type == types.Void || n.Type == types.Never) {
		return line
	}
	return fmt.Sprintf("v%d: %s = %s", n.ID, n.Type, line)
}

func dumpOperand(n *Node) string {
	switch t := n.Type; {
	case !n.IsConst():
		return fmt.Sprintf("v%d", n.ID)
	case t == types.Void:
		return "{}"
	case t == types.Meta:
		return n.Cells[0].Type().String()
	case t == types.String:
		return value.Quote(n.Cells[0].Text())
	case t == types.Bool:
		return fmt.Sprint(n.Cells[0].Word != 0)
	case t.IsNumber():
		return string(value.AppendNumber(nil, t, n.Cells[0]))
	default:
		return "(" + t.String() + ")"
	}
}
