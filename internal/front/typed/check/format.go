package check

import (
	"slices"
	"strings"

	"doir/internal/base/diag"
	"doir/internal/base/source"
	"doir/internal/front/typed/scan"
	"doir/internal/front/typed/syntax"
	"doir/internal/front/typed/tree"
	"doir/internal/rt/format"
	"doir/internal/rt/types"
)

func (c *checker) callFormat(e *syntax.Call, builtin tree.Builtin) tree.Expr {
	if len(e.Args) == 0 {
		c.errorf(e.At, "`%s` needs a format string", builtin)
		return bad(e.At)
	}
	call := &tree.CallBuiltin{Typed: typed(e.At, tree.String), Builtin: builtin}
	if builtin == tree.Printf {
		call.T = tree.Void
	}
	for i, arg := range e.Args {
		if i == 0 || builtin == tree.Format {
			call.Args = append(call.Args, c.valueOf(arg, tree.String))
		} else {
			call.Args = append(call.Args, c.value(arg, nil))
		}
	}
	literal, isLiteral := call.Args[0].(*tree.TextLit)
	switch {
	case !isLiteral:
	case builtin == tree.Format:
		c.checkPlaceholders(literal, call.Args[1:])
	case slices.ContainsFunc(call.Args, isBad):
	case builtin == tree.LispFormat:
		c.checkDirectives(format.Lisp, literal, call.Args[1:])
	default:
		c.checkDirectives(format.Percent, literal, call.Args[1:])
	}
	return call
}

// inLiteral gives the text that a range of a literal's value was written as.
func (c *checker) inLiteral(literal *tree.TextLit, within format.Span) source.Span {
	written := c.program.File.Slice(literal.At)
	place := func(offset int) source.Pos { return literal.At.Start + source.Pos(scan.SourceOffset(written, offset)) }
	return source.Span{Start: place(within.Start), End: place(within.End)}
}

func (c *checker) checkPlaceholders(literal *tree.TextLit, args []tree.Expr) {
	const placeholder = "{}"
	var at source.Span
	count := strings.Count(literal.Value, placeholder)
	switch {
	case count == len(args):
		return
	case count < len(args):
		at = args[count].Span()
	default:
		rest := strings.SplitN(literal.Value, placeholder, len(args)+2)[len(args)+1]
		end := len(literal.Value) - len(rest)
		at = c.inLiteral(literal, format.Span{Start: end - len(placeholder), End: end})
	}
	c.errorf(at, "the format has %s, so it takes %s, but %s", diag.Plural(count, "placeholder"), diag.Plural(count, "argument"), given(len(args))).
		help("each `{}` takes one string")
}

func (c *checker) checkDirectives(language format.Language, literal *tree.TextLit, args []tree.Expr) {
	view := formatView{stand: map[*tree.Type]*types.Type{}, meant: map[*types.Type]*tree.Type{}}
	argTypes := make([]*types.Type, len(args))
	for i, arg := range args {
		argTypes[i] = view.of(arg.Type())
	}
	if language == format.Percent {
		c.passEnumsAsIntegers(literal, args, argTypes)
	}
	compiled, mistake := format.Compile(language, literal.Value, argTypes)
	switch {
	case mistake == nil && compiled.Unused != nil:
		c.warnf(args[compiled.Unused.FirstExtra].Span(), "%s", phrase(compiled.Unused.Message))
	case mistake == nil:
	case !mistake.HasDirective():
		c.errorf(args[mistake.FirstExtra].Span(), "%s", phrase(mistake.Message)).hint(mistake.Help)
	case mistake.Found == nil:
		c.errorf(c.inLiteral(literal, mistake.At), "%s", phrase(mistake.Message)).hint(mistake.Help)
	default:
		c.wrongDirective(literal, mistake, view.meant[mistake.Found])
	}
}

// passEnumsAsIntegers changes the type of each enum that `%d` takes.
func (c *checker) passEnumsAsIntegers(literal *tree.TextLit, args []tree.Expr, argTypes []*types.Type) {
	for i, letter := range format.VerbLetters(literal.Value) {
		if i < len(args) && letter == 'd' && args[i].Type().Kind == tree.KindEnum {
			argTypes[i] = types.I64
		}
	}
}

// wrongDirective restates a mismatch, which the engine words in DOIR's types.
func (c *checker) wrongDirective(literal *tree.TextLit, mistake *format.Mistake, found *tree.Type) {
	directive, at := literal.Value[mistake.At.Start:mistake.At.End], c.inLiteral(literal, mistake.At)
	if directive[0] == '~' {
		c.errorf(at, "`%s` requires %s, not `%s`", directive, mistake.Wanted, found).help("`~a` takes any value")
		return
	}
	wanted := "`int` or `byte`"
	switch directive[len(directive)-1] {
	case 'd':
		wanted = "`int`, `byte` or an enum"
	case 'f', 'e':
		wanted = "`float`"
	case 't':
		wanted = "`bool`"
	case 's':
		wanted = "`string`, `bytes` or `list[rune]`"
	case 'q':
		wanted = "`string`, `rune`, `bytes` or `list[rune]`"
	}
	c.errorf(at, "`%s` requires %s, not `%s`", directive, wanted, found).hint(verbHint(found))
}

func verbHint(t *tree.Type) string {
	verb := map[tree.Kind]string{
		tree.KindInt: "%d", tree.KindByte: "%d", tree.KindEnum: "%d", tree.KindFloat: "%f", tree.KindBool: "%t",
		tree.KindString: "%s", tree.KindBytes: "%s", tree.KindRune: "%q",
	}[t.Kind]
	if verb == "" {
		return "pass it through `ToString`, and use `%s`"
	}
	return sprintf("`%s` takes `%s`", verb, t)
}

// formatView gives the DOIR types that stand for ours in a format's check.
type formatView struct {
	stand map[*tree.Type]*types.Type
	meant map[*types.Type]*tree.Type
}

func (v formatView) of(t *tree.Type) *types.Type {
	if v.stand[t] == nil {
		stand := v.build(t)
		if v.stand[t], v.meant[stand] = stand, t; t.Kind == tree.KindStruct {
			v.meant[stand.Elem()] = t
		}
	}
	return v.stand[t]
}

func (v formatView) build(t *tree.Type) *types.Type {
	switch t.Kind {
	case tree.KindBool:
		return types.Bool
	case tree.KindInt:
		return types.I64
	case tree.KindFloat:
		return types.F64
	case tree.KindByte:
		return types.U8
	case tree.KindRune:
		return types.Rune
	case tree.KindString:
		return types.String
	case tree.KindBytes:
		return types.List(v.of(tree.Byte))
	case tree.KindList:
		return types.List(v.of(t.Elem))
	case tree.KindSet:
		return types.Set(v.of(t.Elem))
	case tree.KindTuple:
		return v.record(t.Parts)
	case tree.KindStruct:
		var parts []*tree.Type
		for _, field := range t.Struct.Fields {
			parts = append(parts, field.Type)
		}
		return types.Pointer(v.record(parts))
	}
	// Only the directives that take any value take a function, so one stands for all the rest.
	return types.Func(v.record(nil))
}

func (v formatView) record(parts []*tree.Type) *types.Type {
	return types.Struct("record", func() (fields []types.Field) {
		for i, part := range parts {
			fields = append(fields, types.Field{Name: sprintf("f%d", i), Type: v.of(part)})
		}
		return fields
	})
}
