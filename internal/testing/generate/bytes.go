package generate

// rawBytes writes a number to new bytes, and reads them back at another offset, as another type.
func (g *generator) rawBytes() {
	const room = 12
	bytes := g.infer(nil, call(pick(g, "stack.alloc.array", "heap.alloc.array"), "u8", g.count(room)))
	offset := func() string {
		if g.risks() {
			return g.value(g.integer())
		}
		return g.count(g.upTo(4))
	}
	written, read := g.typeThat((*dataType).isBytewise), g.typeThat((*dataType).isBytewise)
	if !g.pure && g.oneIn(4) {
		g.do("write.bytes.from", "stdout", bytes, g.infer(intType, call("read.bytes.into", bytes, g.count(g.upTo(2)))))
	}
	g.do("store.bytes", written.text, bytes, offset(), g.value(written))
	g.infer(read, call("load.bytes", bytes, offset(), read.text))
}

func (t *dataType) isBytewise() bool {
	return t.isNumber() && (t.bits == 8 || t.bits == 16 || t.bits == 32 || t.bits == 64)
}

// elements fills, copies or resizes through a pointer, which may well have only one element.
func (g *generator) elements() {
	b := g.existingOf(kindPointer)
	if !g.require(b != nil) {
		return
	}
	t, count := b.t.element, g.count(g.upTo(1))
	if g.risks() {
		count = g.count(g.upTo(4) - 1)
	}
	switch g.upTo(2) {
	case 0:
		g.do("pointer.fill", b.token, g.value(t), count)
	case 1:
		// The count's name may have hidden the only such pointer.
		if from := g.existing(func(other *binding) bool { return other.t == b.t }); g.require(from != nil) {
			g.do("pointer.copy", b.token, from.token, count)
		}
	default:
		fresh := g.infer(nil, call("heap.alloc", g.typeArgument(t)))
		g.do("pointer.copy", fresh, b.token, count)
		g.borrow(t, call("heap.resize", fresh, g.count(1+g.upTo(2))))
	}
}
