package check

import (
	"doir/internal/core"
	"doir/internal/front/syntax"
)

// formRule is what the text of a call of a form has to be, and how its names are scoped.
type formRule struct {
	fewest, most int
	// wholePacks says that a pack is one argument, and is not spread.
	wholePacks bool
	argumentRule
}

// argumentRule is how a callee treats its arguments. The zero rule is that of an ordinary built-in.
type argumentRule struct {
	// passed is for a form's arguments, and params for a function's. Any beyond those are values.
	passed []passing
	params []syntax.Param
	blocks blockUse
	// inDoubt says that any of the arguments may not mean what it seems to.
	inDoubt bool
}

// passing is what a name means as an argument.
type passing uint8

const (
	asValue passing = iota
	asIdentifier
	// asLabel names an enclosing binding.
	asLabel
)

// blockUse is what becomes of the blocks among a call's arguments.
type blockUse uint8

const (
	// quotedBlocks may run anywhere, with the call's identifiers and any other names bound around them.
	quotedBlocks blockUse = iota
	// replacements are quoted too, but the call's identifier is no register in them.
	replacements
	// branches run where they are written.
	branches
	// loopBodies are branches that also see the call's identifier, `break` and `continue`.
	loopBodies
)

var secondIsIdentifier = []passing{asValue, asIdentifier}

// forms has the rule of each form. A new one needs a line here, and a case in checker.form.
// anyNumber is the most arguments of a form that takes a pack.
const anyNumber = -1

var forms = [...]formRule{
	core.FormReturn:         {fewest: 0, most: 1},
	core.FormReturnCall:     {fewest: 1, most: anyNumber},
	core.FormYield:          {fewest: 0, most: 1},
	core.FormYieldTo:        {fewest: 1, most: 2, argumentRule: argumentRule{passed: []passing{asLabel}}},
	core.FormLoop:           {fewest: 1, most: 1, argumentRule: argumentRule{blocks: branches}},
	core.FormSwitch:         {fewest: 1, most: anyNumber, argumentRule: argumentRule{blocks: branches}},
	core.FormTry:            {fewest: 2, most: 2, argumentRule: argumentRule{blocks: branches}},
	core.FormUnquote:        {fewest: 1, most: 1},
	core.FormReplace:        {fewest: 3, most: 3, argumentRule: argumentRule{passed: secondIsIdentifier, blocks: replacements}},
	core.FormBind:           {fewest: 3, most: 3, argumentRule: argumentRule{passed: secondIsIdentifier, blocks: quotedBlocks}},
	core.FormTypeOf:         {fewest: 1, most: 1, wholePacks: true},
	core.FormPackSize:       {fewest: 1, most: 1, wholePacks: true},
	core.FormPackGet:        {fewest: 2, most: 2, wholePacks: true},
	core.FormMemberByName:   {fewest: 2, most: 2, argumentRule: argumentRule{passed: secondIsIdentifier}},
	core.FormMemberByIndex:  {fewest: 2, most: 2},
	core.FormMemberDefault:  {fewest: 2, most: 2},
	core.FormDataAlloc:      {fewest: 1, most: 1},
	core.FormDataAllocArray: {fewest: 2, most: 2},
	core.FormImport:         {fewest: 1, most: 1},
	core.FormCompileFile:    {fewest: 1, most: 1},
	core.FormCompileOption:  {fewest: 1, most: 1},
	core.FormCompileError:   {fewest: 1, most: 1},
}
