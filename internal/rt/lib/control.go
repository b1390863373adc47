package lib

import (
	"doir/internal/rt/fault"
	"doir/internal/rt/value"
)

var control = family{
	"terminate": always(value.Native{General: terminate}),
	"panic":     always(value.Native{General: raise}),
	"assert":    bindAssert,
	"fail": always(value.Native{General: func(_ *value.Runtime, in, _ []value.Cell) {
		panic(fault.Labelledf(in[0].Text(), "%s", in[1].Text()))
	}}),
}

func terminate(rt *value.Runtime, in, _ []value.Cell) {
	rt.World("terminate")
	panic(fault.Exit{Status: int(in[0].Int())})
}

func raise(_ *value.Runtime, in, _ []value.Cell) {
	panic(fault.Labelledf("panic", "panic: %s", in[0].Text()))
}

func bindAssert(call Call) value.Native {
	hasMessage := len(call.Args) > 1
	return binary(func(_ *value.Runtime, condition, message value.Cell) value.Cell {
		switch {
		case condition.Word != 0:
			return value.Cell{}
		case hasMessage:
			panic(fault.Labelledf("assertion", "assertion failed: %s", message.Text()))
		}
		panic(fault.Labelledf("assertion", "assertion failed"))
	})
}
