package recur

import (
	"slices"

	"doir/internal/core"
	"doir/internal/types"
)

// makeLoop turns a frame whose recursion is all in tail position into a loop.
// A parameter that any call changes gets a variable.
func (r *resolver) makeLoop(frame *core.Node) {
	params, rest := frame.Body[:frame.Index], frame.Body[frame.Index:]
	before, pass := codeAt(frame), codeAt(frame)
	slots := make([]*core.Node, len(params))
	for i, param := range params {
		if !slices.ContainsFunc(r.recurs[frame], func(call *core.Node) bool { return call.Args[i] != param }) {
			before.nodes = append(before.nodes, param)
			continue
		}
		slots[i] = before.slot(param.Type, param.Name, frame)
		before.store(slots[i], param.Args[0])
		param.Args, param.Name = []*core.Node{pass.load(slots[i], param.Type)}, 0
		pass.nodes = append(pass.nodes, param)
	}
	loop, body := before.add(core.Loop, types.Never), codeAt(frame)
	again := body.add(core.Block, types.Void)
	pass.nodes = append(pass.nodes, rewrite(rest, func(n *core.Node) []*core.Node {
		if n.Op != core.Recur || n.Target != frame {
			return nil
		}
		jump := codeAt(n)
		for i, slot := range slots {
			if slot != nil && n.Args[i] != params[i] {
				jump.store(slot, n.Args[i])
			}
		}
		jump.exit(again, core.Nothing)
		return jump.nodes
	})...)
	if !core.Diverges(pass.nodes) {
		pass.exit(frame, core.Nothing)
	}
	again.Body, loop.Body = pass.nodes, body.nodes
	frame.Body, frame.Index = before.nodes, 0
}
