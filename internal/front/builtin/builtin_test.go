package builtin

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/constant"
	"doir/internal/rt/fault"
	"doir/internal/rt/host"
	"doir/internal/rt/lib"
	"doir/internal/rt/meter"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

func callOf(name string, args ...*core.Node) *core.Node {
	builtin := Lookup(name)
	return &core.Node{Op: builtin.Op, Builtin: builtin, Args: args}
}

func typeNode(t *types.Type) *core.Node { return core.NewConst(types.Meta, value.Type(t)) }

// run evaluates a call on constants whose result has at most two cells.
func run(rt *value.Runtime, call *core.Node) (out []value.Cell, raised *fault.Fault) {
	defer func() {
		if caught := recover(); caught != nil {
			raised = caught.(*fault.Fault)
		}
	}()
	var in []value.Cell
	for _, arg := range call.Args {
		in = append(in, arg.Cells...)
	}
	switch call.Builtin.Name {
	case "cast", "bitcast", "cast.saturating":
		call.Type = typeArgument(call, 1)
	case "string.parse":
		call.Type = types.Union(typeArgument(call, 1), types.Void)
	default:
		// The others go by their arguments' types, so any word will do.
		call.Type = cmp.Or(call.Type, types.I64)
	}
	native, out := call.Builtin.Bind(call), make([]value.Cell, 2)
	if native.General != nil {
		native.General(rt, in, out)
	} else {
		in = append(in, value.Cell{}, value.Cell{})
		out[0] = native.Scalar(rt, in[0], in[1], in[2])
	}
	return out, nil
}

// written reads a call such as "cast f32:1.5 u8 i8:?", where `?` is a value known only at run time.
func written(t *testing.T, text string) *core.Node {
	t.Helper()
	words := strings.Split(text, " ")
	call := callOf(words[0])
	for _, word := range words[1:] {
		name, literal, isValue := strings.Cut(word, ":")
		switch argType := types.Named(name); {
		case !isValue:
			call.Args = append(call.Args, typeNode(argType))
		case literal == "?":
			call.Args = append(call.Args, &core.Node{Op: core.Param, Type: argType})
		case argType == types.String:
			call.Args = append(call.Args, core.NewConst(argType, value.Text(literal)))
		default:
			number, _ := constant.ParseNumber(literal)
			cell, err := number.As(argType)
			if err != nil {
				t.Fatal(err)
			}
			call.Args = append(call.Args, core.NewConst(argType, cell))
		}
	}
	return call
}

func TestEveryEntryIsComplete(t *testing.T) {
	previous := ""
	for _, b := range All() {
		if b.Name <= previous || Lookup(b.Name) != b {
			t.Errorf("%s is repeated or out of order", b.Name)
		}
		previous = b.Name
		if b.Parsed().Result == nil || !strings.HasSuffix(b.Doc, ".") || strings.Contains(b.Doc, "\n") {
			t.Errorf("%s needs a signature and one line of documentation", b.Name)
		}
		if (b.Form == core.NoForm) == (b.Op == core.Const) {
			t.Errorf("%s needs a Form or an Op", b.Name)
		}
	}
	if Lookup("while") != nil || Lookup("zzz") != nil {
		t.Error("found what is not a built-in")
	}
}

func TestNewDottedNamesGiveWay(t *testing.T) {
	const inFirstRelease = 102
	count := 0
	for _, b := range All() {
		if strings.Contains(b.Name, ".") && !b.GivesWay {
			count++
		}
	}
	if count != inFirstRelease {
		t.Errorf("%d dotted built-ins lack GivesWay, and only the %d of the first release may", count, inFirstRelease)
	}
}

func TestDeclarationsAndImplementationsMatch(t *testing.T) {
	implemented, wanted := lib.Names(), []string{}
	for _, b := range append(All(), TraceMark, TraceEnter, TraceLine) {
		if b.Op < core.Add {
			continue
		}
		wanted = append(wanted, b.Name)
		if !slices.Contains(implemented, b.Name) {
			t.Errorf("%s has no implementation in rt/lib", b.Name)
		}
	}
	for _, name := range implemented {
		if !slices.Contains(wanted, name) {
			t.Errorf("rt/lib implements %s, but no declaration calls for that", name)
		}
	}
}

func TestWhichOutputMayFault(t *testing.T) {
	var tree *types.Type
	tree = types.Struct("Tree", func() []types.Field { return []types.Field{{Name: "children", Type: types.List(tree)}} })
	with := func(text string, last *types.Type) *core.Node {
		call := written(t, text)
		call.Args = append(call.Args, &core.Node{Op: core.Param, Type: last})
		return call
	}
	const world, reads, faults = core.World, core.Reads, core.Faults
	for i, c := range []struct {
		call *core.Node
		want core.Effects
	}{
		{written(t, "print i8:? string:? f32:?"), world},
		{with("write", types.List(types.String)), world | reads},
		{with("print", types.List(types.Pointer(types.I64))), world | reads | faults},
		{with("print", tree), world | reads | faults},
		{written(t, "printf string:%d%s i8:? string:?"), world},
		{written(t, "printf string:%d string:?"), world | faults},
		{written(t, "printf string:? i8:?"), world | faults},
		{with("printf string:%s", types.Pointer(types.U8)), world | reads | faults},
		{with("sprintf string:%T", types.Pointer(types.U8)), reads},
		{written(t, "format string:~a~%~8,2f string:? f64:?"), 0},
		{with("format string:~{~}", types.List(types.I64)), reads | faults},
		{with("format string:~? string:?", types.List(types.I64)), reads | faults},
	} {
		if got := core.EffectsOf(c.call); got != c.want {
			t.Errorf("call %d, of %s, has effects %b, want %b", i, c.call.Builtin.Name, got, c.want)
		}
	}
}

func TestResults(t *testing.T) {
	for _, c := range [][3]string{
		{"divide i64:-9223372036854775808 i64:-1", "i64", "-9223372036854775808"},
		{"remainder f32:-7.5 f32:2", "f32", "-1.5"},
		{"min f64:0.0 f64:-0.0", "f64", "-0.0"}, {"max f16:inf f16:nan", "f16", "nan"},
		{"round f64:-2.5", "f64", "-3.0"}, {"sqrt f16:2", "f16", "1.414"}, {"log f64:5e-324", "f64", "-744.4400719213812"},
		{"pow f64:10 f64:308", "f64", "1e+308"}, {"pow f64:-10 f64:-301", "f64", "-1e-301"}, {"pow f64:4 f64:-2.5", "f64", "0.03125"},
		{"pow f64:1.0000001 f64:1e9", "f64", "2.6881038582144647e+43"}, {"pow f64:-8 f64:2.5", "f64", "nan"},
		{"exp f64:710", "f64", "inf"},
		{"less f64:nan f64:1", "i1", "0"}, {"not_equal f64:nan f64:nan", "i1", "1"}, {"less string:z string:é", "i1", "1"},
		{"cast f64:2047.4999999850988 f16", "f16", "2047.0"}, {"cast f64:-0.9 u8", "u8", "0"}, {"cast f64:nan u8", "u8", "fault"},
		{"cast u32:955 rune", "rune", "λ"}, {"cast f32:65.9 rune", "rune", "A"}, {"cast rune:955 u8", "u8", "187"},
		{"cast u16:0xD800 rune", "rune", "fault"}, {"cast u64:0x100000041 rune", "rune", "fault"}, {"cast i8:-1 rune", "rune", "fault"},
		{"type.name int", "string", "i64"}, {"type.size u24", "u64", "4"}, {"type.equal int i64", "i1", "1"},
		{"assert bool:1", "void", "{}"}, {"assert bool:0 string:why", "void", "fault"}, {"panic string:why", "void", "fault"},
	} {
		rt, got := new(value.Runtime), "fault"
		if out, fault := run(rt, written(t, c[0])); fault == nil {
			got = string(rt.Show(nil, types.Named(c[1]), out))
		}
		if got != c[2] {
			t.Errorf("%s gives %s, want %s", c[0], got, c[2])
		}
	}
}

func TestParse(t *testing.T) {
	for args, want := range map[string]string{
		"-42 int": "-42", "007 u8": "7", "300 u8": "{}", "-1 u8": "{}", "18446744073709551616 u65": "18446744073709551616",
		" int": "{}", "- int": "{}", "4x int": "{}", "+4 int": "{}", "0x10 int": "{}", "1.0 int": "{}", "1_0 int": "{}",
		"2.5e3 f64": "2500.0", "-0 f32": "-0.0", ".5 f16": "0.5", "1e-999999 f16": "0.0", "2049.00000000000000000001 f16": "2050.0",
		"-2049.0 f16": "-2048.0", "0.02051E5 f16": "2052.0", "2050.99999999999999999999 f16": "2050.0", "65519.9999999999999999 f16": "65500.0",
		"2049." + strings.Repeat("0", 300) + "1 f16": "2050.0", "-0 u8": "0", "18446744073709551615 u64": "18446744073709551615", "-9223372036854775809 int": "{}",
		"1e999 f64": "{}", "65520 f16": "{}", "inf f64": "{}", "nan f64": "{}", "0x1p2 f64": "{}", "1e f64": "{}", " f64": "{}",
	} {
		rt, call := new(value.Runtime), written(t, "string.parse string:"+args)
		out, _ := run(rt, call)
		if got := string(rt.Show(nil, types.Union(typeArgument(call, 1), types.Void), out)); got != want {
			t.Errorf("%q gives %s, want %s", args, got, want)
		}
	}
}

func TestWhichCallsMayFault(t *testing.T) {
	for text, want := range map[string]bool{
		"add i8:? i8:?": false, "divide f32:? f32:?": false, "divide i8:? i8:-1": false, "divide i8:? i8:0": true, "remainder u8:? u8:?": true,
		"shift.left i8:? u8:?": false, "shift.left i8:? i8:0": false, "shift.right i8:? i8:-1": true, "shift.right u8:? i8:?": true,
		"pow f64:? f64:?": false, "pow u8:? u8:?": false, "pow i8:? i8:2": false, "pow i8:? i8:?": true,
		"cast i64:? u8": false, "cast f64:? f16": false, "cast f16:? i64": true, "cast u8:? rune": false, "cast u16:? rune": true,
		"assert bool:1": false, "assert bool:0": true, "assert bool:?": true,
	} {
		if got := core.EffectsOf(written(t, text)); got != faultsIf(want) {
			t.Errorf("%s has effects %b", text, got)
		}
	}
}

func TestOutput(t *testing.T) {
	var out strings.Builder
	rt := &value.Runtime{Host: host.New(nil, &out, nil, nil, false)}
	run(rt, written(t, "write i8:1 string:a"))
	faulty := written(t, "print string:lost")
	faulty.Args = append(faulty.Args, core.NewConst(types.Pointer(types.U8), value.Cell{}))
	if _, fault := run(rt, faulty); fault == nil {
		t.Error("printing null is no fault")
	}
	run(rt, written(t, "print f32:2 bool:1"))
	if err := rt.Host.Flush(); err != nil || out.String() != "1a2.0 true\n" {
		t.Errorf("the output is %q", &out)
	}
}

func TestCompileTimeCannotReachTheWorld(t *testing.T) {
	for _, text := range []string{"print", "write", "read.line", "terminate int:1"} {
		if _, raised := run(&value.Runtime{Comptime: true}, written(t, text)); raised == nil || raised.Kind != fault.Effect {
			t.Errorf("%s: %v", text, raised)
		}
	}
}

func TestWideWorkCountsAsSteps(t *testing.T) {
	rt := &value.Runtime{Meter: meter.Meter{Limits: meter.Limits{Steps: 1_000_000}}}
	if _, raised := run(rt, written(t, "pow u65535:3 u65535:1e19000")); raised == nil || raised.Kind != fault.OutOfSteps {
		t.Errorf("got %v", raised)
	}
}

// recorder is a checker that keeps the error it is given.
type recorder struct {
	core.Checker
	call    *core.Node
	message string
}

func (r *recorder) Known(arg int) bool                     { return r.call.Args[arg].IsConst() }
func (r *recorder) Span(int) (at source.Span)              { return at }
func (r *recorder) Error(_ source.Span, message, _ string) { r.message = message }

func TestChecks(t *testing.T) {
	record := typeNode(types.Struct("R", func() []types.Field { return []types.Field{{Name: "a", Type: types.U8}} }))
	optional := &core.Node{Op: core.Param, Type: types.Union(types.I64, types.Void)}
	index := func(i int64) *core.Node { return core.NewConst(types.I64, value.Int(i)) }
	for call, want := range map[*core.Node]string{
		written(t, "cast i8:? f16"):                                        "",
		written(t, "cast i8:? bool"):                                       "not `bool`",
		written(t, "bitcast i16:? f16"):                                    "",
		written(t, "bitcast i8:? f16"):                                     "one width",
		written(t, "bitcast u32:? rune"):                                   "not `rune`",
		written(t, "type.member.count u8"):                                 "not a struct",
		callOf("type.member.name", record, index(0)):                       "",
		callOf("type.member.name", record, index(1)):                       "index 1",
		callOf("type.member.type", record, index(-1)):                      "index -1",
		callOf("type.member.type", record, written(t, "abs i8:?").Args[0]): "compile time",
		callOf("union.is", optional, typeNode(types.Void)):                 "",
		callOf("union.get", optional, typeNode(types.U8)):                  "not a member",
	} {
		checker := &recorder{call: call}
		call.Builtin.Check(call, checker)
		if (want == "") != (checker.message == "") || !strings.Contains(checker.message, want) {
			t.Errorf("%s: got %q, want %q", call.Builtin.Name, checker.message, want)
		}
	}
}
