package fold

import (
	"slices"

	"doir/internal/core"
	"doir/internal/core/flow"
)

// callers gathers the arguments that functions are given. It has to hear of each caller before it is asked of the callee.
type callers struct {
	// open holds the functions whose callers are not known.
	open   map[*core.Func]bool
	params map[*core.Func][]agreement
}

func newCallers(open map[*core.Func]bool) *callers {
	return &callers{open: open, params: map[*core.Func][]agreement{}}
}

func (c *callers) paramsOf(function *core.Func) []agreement {
	params, found := c.params[function]
	if !found {
		params = make([]agreement, len(function.Params))
		for i := range params {
			params[i].varies = c.open[function]
		}
		c.params[function] = params
	}
	return params
}

// add hears of the calls in a body. Constants has the value of any register that is known to have one.
func (c *callers) add(body *core.Body, constants map[*core.Node]*core.Node) {
	flow.EachCall(body, func(call *core.Node) {
		params := c.paramsOf(call.Func)
		for i := range params {
			switch arg := call.Args[i]; {
			case call.Deferred():
				params[i].meet(nil)
			case arg.IsConst():
				params[i].meet(arg)
			default:
				params[i].meet(constants[arg])
			}
		}
	})
}

// reach reports whether anything may call into a component.
func (c *callers) reach(component []*core.Func) bool {
	return slices.ContainsFunc(component, func(function *core.Func) bool {
		_, isCalled := c.params[function]
		return isCalled || c.open[function]
	})
}

// agreed gives, for those of a component that have any, the constant of each parameter on which all callers agree, or nil.
func (c *callers) agreed(component []*core.Func, bodyOf func(*core.Func) *core.Body) map[*core.Func][]*core.Node {
	c.addWithin(component, bodyOf)
	agreed := map[*core.Func][]*core.Node{}
	for _, function := range component {
		for i, param := range c.paramsOf(function) {
			if param.constant == nil || function.Body == nil {
				continue
			}
			if agreed[function] == nil {
				agreed[function] = make([]*core.Node, len(function.Params))
			}
			agreed[function][i] = param.constant
		}
	}
	return agreed
}

// addWithin hears of the calls that stay in a component. A parameter that they only pass on adds no value of its own.
func (c *callers) addWithin(component []*core.Func, bodyOf func(*core.Func) *core.Body) {
	within := map[*core.Func]bool{}
	for _, function := range component {
		within[function] = true
	}
	for _, caller := range component {
		body := bodyOf(caller)
		flow.EachCall(body, func(call *core.Node) {
			if !within[call.Func] {
				return
			}
			params := c.paramsOf(call.Func)
			for i, arg := range call.Args {
				switch {
				case call.Deferred():
					params[i].meet(nil)
				case arg.Op == core.Param:
					params[i].follow(&c.paramsOf(caller)[arg.ID-body.Params[0].ID])
				default:
					params[i].meet(arg)
				}
			}
		})
	}
}
