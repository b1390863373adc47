package main

import "strings"

// accessing makes a row whose first operands are a pointer and an index. Its body has them as object o and element i.
func accessing(name, body string, stored ...operand) row {
	return row{
		name:     name,
		operands: append([]operand{{cell, "SKE"}, {word, "SE"}}, stored...),
		setup:    "a := in.access",
		body:     "o, i := x.Object(), x.Word+y+a.skip\n" + body,
		sinks:    []sink{assign},
	}
}

func (r row) giving(result class, formula string, sinks ...sink) row {
	r.result, r.formula, r.sinks = result, formula, append(sinks, assign)
	return r
}

func (r row) indexed(shapes string) row {
	r.operands[1].shapes = shapes
	return r
}

// settingUp adds to a row's setup.
func (r row) settingUp(more string) row {
	r.setup += "\n" + more
	return r
}

// ofAnySize gives up the variants of a row that copies cells, since the copy costs more than they save.
func (r row) ofAnySize(setup string) row {
	r.operands = []operand{{cell, "SE"}, {word, "SE"}}
	return r.settingUp(setup)
}

const (
	findReadable = "var p unsafe.Pointer\nif readable(o, i) {\np = a.address(o, i)\n} else {\np = a.locate(fp, o, i, false)\n}\n"
	findWritable = "var p unsafe.Pointer\nif writable(o, i) {\np = a.address(o, i)\n} else {\np = a.locate(fp, o, i, true)\n}\n"
	packed       = "*(*TYPE)(unsafe.Add(o.Data, uintptr(i)*unsafe.Sizeof(TYPE(0))))"
)

func loadPacked(goType string) row {
	body := "var loaded uint64\nif readable(o, i) {\nloaded = uint64(" + packed + ")\n} else {\nloaded = a.loadPacked(fp, o, i)\n}"
	return accessing("load"+title(goType), strings.ReplaceAll(body, "TYPE", goType)).giving(word, "loaded", asWord)
}

func storePacked(goType string) row {
	body := "if writable(o, i) {\n" + packed + " = TYPE(z)\n} else {\na.storePacked(fp, o, i, z)\n}"
	return accessing("store"+title(goType), strings.ReplaceAll(body, "TYPE", goType), operand{word, "SKE"})
}

func inPlace(name string, c class, shapes, formula string) row {
	return row{name: name + "InPlace", operands: operands(c, shapes), formula: formula, result: c, sinks: []sink{update}}
}

var memoryRows = []row{
	{
		name: "offset", operands: []operand{{cell, "SKE"}, {word, "SKE"}},
		formula: "value.Cell{Word: x.Word + y, Ref: x.Ref}", result: cell, sinks: []sink{asCell, assign},
	},
	accessing("check", "if !readable(o, i) {\nvalue.Check(a.pointer(fp, o, i))\n}"),

	loadPacked("int8"), loadPacked("int16"), loadPacked("int32"),
	loadPacked("uint8"), loadPacked("uint16"), loadPacked("uint32"),
	accessing("loadWord", findReadable).indexed("SAE").giving(word, "*(*uint64)(p)", asWord, asFloat),
	accessing("loadCell", findReadable).giving(cell, "*(*value.Cell)(p)", asCell),
	accessing("loadPair", findReadable+"fp.pair(to).copyFrom((*pair)(p))"),
	accessing("loadCells", "value.Copy(fp.cells(to, count), a.cells(fp, o, i, count, false), references)").
		ofAnySize("count, references := a.elem.Cells(), a.elem.HoldsReferences()"),

	storePacked("uint8"), storePacked("uint16"), storePacked("uint32"),
	accessing("storeWord", findWritable+"*(*uint64)(p) = z", operand{word, "SKMFE"}),
	accessing("storeCell", findWritable+"*(*value.Cell)(p) = z", operand{cell, "SKE"}),
	accessing("storeCells", "from.storeTo(fp, a.cells(fp, o, i, count, true))").
		ofAnySize("count, from := a.elem.Cells(), storedOf(in.args[2])"),

	inPlace("add", word, "SKMPE", "*(*uint64)(p) + x"),
	inPlace("subtract", word, "SMPE", "*(*uint64)(p) - x"),
	inPlace("addFloat", float, "SKMPE", "*(*float64)(p) + x"),
	inPlace("subtractFloat", float, "SKMPE", "*(*float64)(p) - x"),
}
