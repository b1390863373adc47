package recur

import (
	"slices"

	"doir/internal/core"
	"doir/internal/rt/types"
)

// makeLoop turns a frame whose recursion is all in tail position into a loop.
// A parameter that any call changes gets a variable.
func (r *resolver) makeLoop(frame *core.Node) {
	params, rest := frame.Body()[:frame.Passed], frame.Body()[frame.Passed:]
	before, iteration := core.BuilderAt(frame), core.BuilderAt(frame)
	slots := make([]*core.Node, len(params))
	for i, param := range params {
		if !slices.ContainsFunc(r.recurs[frame], func(call *core.Node) bool { return call.Args[i] != param }) {
			before.List = append(before.List, param)
			continue
		}
		slots[i] = before.Variable(param.Type, param.Name)
		slots[i].Target = frame
		before.Store(slots[i], param.Args[0])
		param.Args, param.Name = []*core.Node{iteration.Convert(iteration.Load(slots[i]), param.Type)}, 0
		iteration.List = append(iteration.List, param)
	}
	loop, body := before.Emit(core.Loop, types.Never), core.BuilderAt(frame)
	again := body.Emit(core.Block, types.Void)
	iteration.List = append(iteration.List, core.Rewrite(rest, func(n *core.Node) []*core.Node {
		if n.Op != core.Recur || n.Target != frame {
			return nil
		}
		jump := core.BuilderAt(n)
		for i, slot := range slots {
			if slot != nil && n.Args[i] != params[i] {
				jump.Store(slot, n.Args[i])
			}
		}
		jump.Leave(again, core.Nothing)
		return jump.List
	})...)
	if !core.Diverges(iteration.List) {
		iteration.Leave(frame, core.Nothing)
	}
	again.Arms[0], loop.Arms[0] = iteration.List, body.List
	frame.Arms[0], frame.Passed = before.List, 0
}
