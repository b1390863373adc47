package parser

import (
	"slices"

	"doir/internal/base/source"
	"doir/internal/front/syntax"
)

const (
	indentUnit = "    "
	lineWidth  = 100
	// minRoom is the width left for deeply indented lines.
	minRoom = 40
	// maxIndent keeps the output's size in proportion to the input's, however deep it nests.
	maxIndent = 64
)

// Format prints a tree in the standard layout. text is what it was parsed from, which gives the
// comments, the blank lines and the spelling of strings; it is nil for a tree that was built.
// The meaning is kept only if the tree parsed without errors.
func Format(file *syntax.File, text *source.File) []byte {
	return (&printer{file: file, text: text, fresh: true}).print()
}

// FormatPlaced is Format for a tree that was built, and also gives the offset at which each binding and each `if` starts.
func FormatPlaced(file *syntax.File) ([]byte, map[syntax.Piece]int) {
	p := &printer{file: file, fresh: true, offsets: map[syntax.Piece]int{}}
	return p.print(), p.offsets
}

// Spell gives an expression of a tree that was built as Format would.
func Spell(symbols *syntax.Symbols, e syntax.Expr) string {
	p := &printer{file: &syntax.File{Symbols: symbols}}
	p.expr(e)
	return string(p.out)
}

func (p *printer) print() []byte {
	file, text := p.file, p.text
	end := source.Pos(0)
	if text != nil {
		p.comments, end = file.Comments, text.Pos(len(text.Text))
		p.out = make([]byte, 0, len(text.Text)+len(text.Text)/8)
	}
	for _, remark := range file.Preamble {
		p.newline(false)
		p.write(remarkComment(remark))
	}
	if len(file.Preamble) > 0 && len(file.Bindings) > 0 {
		p.write("\n")
	}
	p.lines(file.Bindings, end)
	if len(p.out) > 0 {
		p.write("\n")
	}
	return p.out
}

// printer decides the layout from the tree and the comments alone, which makes Format idempotent.
type printer struct {
	file *syntax.File
	text *source.File
	// comments are those not printed yet.
	comments []source.Span

	out       []byte
	lineStart int
	indent    int
	// fresh says that nothing stands in the innermost brackets yet, so no blank line is due.
	fresh bool
	// inStruct says that the bindings are members, where braces are never a function body.
	inStruct bool

	// flat says that a one-line layout is being tried, and unfit that it has failed.
	flat, unfit bool

	// offsets is nil unless it is wanted.
	offsets map[syntax.Piece]int
}

func (p *printer) starts(piece syntax.Piece) {
	if p.offsets != nil {
		p.offsets[piece] = len(p.out)
	}
}

func (p *printer) write(text string) {
	if len(p.out)+len(text) > cap(p.out) {
		// Append alone grows a large slice by only a quarter.
		p.out = slices.Grow(p.out, len(p.out)+len(text))
	}
	p.out = append(p.out, text...)
}

// newline starts a line, after a blank one if asked.
func (p *printer) newline(blank bool) {
	if len(p.out) > 0 {
		p.write("\n")
	}
	if blank && !p.fresh {
		p.write("\n")
	}
	p.lineStart, p.fresh = len(p.out), false
	for range min(p.indent, maxIndent) {
		p.write(indentUnit)
	}
}

func (p *printer) overflows() bool {
	return len(p.out)-p.lineStart > max(lineWidth, min(p.indent, maxIndent)*len(indentUnit)+minRoom)
}

// gaveUp reports whether the one-line layout has failed. Stopping then bounds the cost of a try.
func (p *printer) gaveUp() bool { return p.flat && (p.unfit || p.overflows()) }

// oneLine runs print, for text that ends at end, and takes its output back unless it fits on the line.
func (p *printer) oneLine(end source.Pos, print func()) bool {
	if p.flat {
		print()
		return true
	}
	if p.commentBefore(end) {
		return false
	}
	mark := len(p.out)
	p.flat, p.unfit = true, false
	print()
	fits := !p.gaveUp()
	if p.flat = false; !fits {
		p.out = p.out[:mark]
	}
	return fits
}

// indented prints the lines between an opening bracket, already written, and its closer.
func (p *printer) indented(closer string, print func()) {
	p.indent++
	p.fresh = true
	print()
	p.indent--
	p.newline(false)
	p.write(closer)
}

// lines prints bindings one to a line, with the comments up to end.
func (p *printer) lines(bindings []*syntax.Binding, end source.Pos) {
	for i, b := range bindings {
		p.commentsBefore(b.Name.At.Start)
		blank := p.blankBefore(b.Name.At.Start) ||
			p.text == nil && p.indent == 0 && i > 0 && (isDefinition(b) || isDefinition(bindings[i-1]))
		for _, remark := range p.file.Remarks[b] {
			p.newline(blank)
			p.write(remarkComment(remark))
			blank = false
		}
		p.newline(blank)
		p.binding(b)
	}
	p.commentsBefore(end)
}

func isDefinition(b *syntax.Binding) bool {
	_, _, isFunction := b.Function()
	_, isStruct := b.Value.(*syntax.Struct)
	return isFunction || isStruct
}

func (p *printer) binding(b *syntax.Binding) {
	if bad, ok := b.Value.(*syntax.Bad); ok && bad.At.Start <= b.Name.At.Start && p.text != nil {
		p.verbatim(bad.At)
		return
	}
	p.starts(b)
	p.name(b.Name)
	signature, isFunction := b.Type.(*syntax.FuncType)
	switch {
	case isFunction && b.Value != nil:
		p.write(" : ")
		p.function(signature, b.Value)
	case b.Type != nil:
		p.write(" : ")
		p.expr(b.Type)
		if b.Value != nil {
			p.write(" = ")
			p.expr(b.Value)
		}
	case b.Colon:
		p.write(" := ")
		p.expr(b.Value)
	default:
		p.write(" = ")
		p.expr(b.Value)
	}
	if b.Location != nil {
		p.out = appendLocation(append(p.out, ' '), *b.Location)
	}
}

// function prints a function type and its value so that braces read back as what they are.
func (p *printer) function(signature *syntax.FuncType, value syntax.Expr) {
	if body, ok := value.(*syntax.Block); ok && !body.Keyword && !p.inStruct {
		p.expr(signature)
		if len(body.Bindings) > 0 || !hasUnnamedParam(signature) {
			p.write(" =")
		}
		p.write(" ")
		p.braces(body.Bindings, body.At.End, false)
		return
	}
	aggregate, braced := value.(*syntax.Aggregate)
	p.parenthesized(signature, braced && !p.inStruct && (len(aggregate.Items) > 0 || !hasUnnamedParam(signature)))
	p.write(" = ")
	p.expr(value)
}

// braces prints a block's bindings, or a struct's members, on lines of their own.
func (p *printer) braces(bindings []*syntax.Binding, end source.Pos, members bool) {
	switch {
	case len(bindings) == 0 && !p.commentBefore(end):
		p.write("{}")
	case p.flat:
		p.unfit = true
	default:
		outer := p.inStruct
		p.inStruct = members
		p.write("{")
		p.indented("}", func() { p.lines(bindings, end) })
		p.inStruct = outer
	}
}

// shortBlock prints a branch or a trailing block, which may share its line if it is simple.
func (p *printer) shortBlock(block *syntax.Block) {
	if !p.flat || len(block.Bindings) != 1 || !p.isSimple(block.Bindings[0]) {
		p.braces(block.Bindings, block.At.End, false)
		return
	}
	outer := p.inStruct
	p.inStruct = false
	p.write("{ ")
	p.binding(block.Bindings[0])
	p.write(" }")
	p.inStruct = outer
}

func (p *printer) isSimple(b *syntax.Binding) bool {
	switch value := b.Value.(type) {
	case *syntax.If, *syntax.Block, *syntax.Struct:
		return false
	case *syntax.Call:
		if value.Trailing > 0 {
			return false
		}
	}
	return b.Location == nil && len(p.file.Remarks[b]) == 0
}
