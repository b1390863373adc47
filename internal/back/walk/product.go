package walk

// product is a step that only multiplies two floats in slots. Those come in runs, as in any sum of squares.
type product struct {
	to, x, y slot
	next     step
}

func (p product) run(fp frame) { fp.setFloat(p.to, float64(fp.float(p.x)*fp.float(p.y))) }

// multiply links a product, in one step with the next if that is one too.
func (l *linker) multiply(in *instr, next successor) successor {
	first := product{in.slot, in.args[0].slot(), in.args[1].slot(), next.step}
	if next.product == nil {
		return successor{step: l.statement(in, next.step), product: &first}
	}
	second := *next.product
	return successor{step: func(fp frame) (step, frame) {
		first.run(fp)
		second.run(fp)
		return second.next, fp
	}}
}

func (in *instr) isProduct() bool {
	return in.prim == &opMultiplyFloat && in.args[0].inSlot() && in.args[1].inSlot()
}
