package check

import (
	"errors"
	"fmt"
	"strconv"

	"doir/internal/base/reach"
	"doir/internal/base/source"
	"doir/internal/core"
	"doir/internal/front/constant"
	"doir/internal/rt/types"
)

// inputs reads the files that a program names.
type inputs struct {
	files reach.Files
	// room is how many more bytes may be read.
	room int
	// embedded is the results of `compile.file`, by the file's name.
	embedded map[string]*core.Node
}

func (in *inputs) read(name string) ([]byte, error) {
	data, err := reach.Read(in.files, name, max(in.room, 0))
	in.room -= len(data)
	return data, err
}

func quotedPath(path string) string {
	const longest = 200
	if len(path) > longest {
		return strconv.Quote(path[:longest]) + "…"
	}
	return strconv.Quote(path)
}

func (c *checker) unreadable(verb, path string, at source.Span, why error) operand {
	if include := c.options.Advice.Include; include != "" && (errors.Is(why, reach.ErrOutside) || errors.Is(why, reach.ErrIrregular)) {
		why = fmt.Errorf("%w; only regular files under the main file's folder, or under one given with %s, can be", why, include)
	}
	return c.errorf(at, "cannot %s %s: %v", verb, quotedPath(path), why)
}

// knownString gives a string argument that has to be known at compile time.
func (c *checker) knownString(arg *argument, what string) (string, bool) {
	x := result(c.convert(c.value(arg), types.String), arg.expr.Span())
	if x.bad() || !c.require(x, what) {
		return "", false
	}
	return x.node.Cells[0].Text(), true
}

func (c *checker) stringConstant(text string, at source.Span) *core.Node {
	return c.convert(operand{static: &untyped{value: constant.MakeString(text)}, at: at}, types.String)
}

func (c *checker) compileFile(call *callSite) operand {
	path, known := c.knownString(&call.args[0], "the path of `compile.file`")
	if !known {
		return invalid
	}
	name, err := c.inputs.files.Resolve(c.top().name, path)
	if err != nil {
		return c.unreadable("read", path, call.at, err)
	}
	if c.inputs.embedded[name] == nil {
		data, err := c.inputs.read(name)
		if err != nil {
			return c.unreadable("read", path, call.at, err)
		}
		c.inputs.embedded[name] = c.stringConstant(string(data), call.at)
	}
	return result(c.inputs.embedded[name], call.at)
}

func (c *checker) compileOption(call *callSite) operand {
	name, known := c.knownString(&call.args[0], "the name of an option")
	if !known {
		return invalid
	}
	setting := core.Nothing
	if text, defined := c.options.Defines[name]; defined {
		setting = c.stringConstant(text, call.at)
	}
	return result(c.convert(result(setting, call.at), types.Union(types.String, types.Void)), call.at)
}
