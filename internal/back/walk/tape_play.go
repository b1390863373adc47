package walk

import (
	"unsafe"

	"doir/internal/rt/value"
)

// play runs commands until one leaves the tape.
//
// It calls nothing, so that its values stay in registers, and it finds each case by a tree of tests.
// A switch on the kind would be the indirect jump that a tape is there to avoid.
func (m *Machine) play(start position, fp frame) (step, frame) {
	t := &m.tape
	c := t.at(start)
	// No command frees or resizes anything, or stores a pointer.
	data, readable, writable := windowOf(t.memory)
	for {
		x, kind := c.x.of(fp), c.kind
		switch {
		case kind == doMove:
			*c.result(fp), c = x, c.plus(1)
		case kind == doLoadBytes:
			if x >= readable {
				return t.asides[c.link].slow, fp
			}
			*c.result(fp), c = c.number().read(unsafe.Add(data, x)), c.plus(1)
		case kind == doWithin:
			if x <= c.plus(1).x.bias {
				c = c.plus(2)
			} else {
				c = c.plus(c.link)
			}
		case kind == doStoreBytes:
			if x >= writable {
				return t.asides[c.link].slow, fp
			}
			c.number().write(unsafe.Add(data, x), c.plus(1).x.of(fp))
			c = c.plus(2)
		case kind == doMoveTwo:
			*c.result(fp), c = x, c.plus(1)
			*c.result(fp), c = c.x.of(fp), c.plus(1)
		case kind == doJump:
			c = c.plus(c.link)
		case kind <= doStore:
			switch y := c.plus(1).x.of(fp); {
			case kind == doSum:
				*c.result(fp), c = width(c.form).wrap(x*uint64(c.link)+y), c.plus(2)
			case kind == doEqual:
				c = c.after(x == y)
			case kind == doLess:
				c = c.after(int64(x) < int64(y))
			case kind == doNoBits:
				c = c.after(x&y == 0)
			default:
				a := &t.asides[c.link].access
				p := a.pointer(fp)
				switch o := p.Object(); {
				case o != nil && kind == doLoad && a.fits(p, x, o.Readable):
					*c.result(fp) = c.number().read(a.address(p, x))
				case o != nil && kind == doStore && a.fits(p, x, o.Writable):
					c.number().write(a.address(p, x), y)
				case o != nil && kind == doLoadCell && a.fits(p, x, o.Readable):
					*c.resultCell(fp) = *(*value.Cell)(a.address(p, x))
				default:
					return t.asides[c.link].slow, fp
				}
				c = c.plus(2)
			}
		case kind <= doShiftRightUnsigned:
			switch y := c.plus(1).x.of(fp); {
			case kind == doAnd:
				x &= y
			case kind == doOr:
				x |= y
			case kind == doXor:
				x ^= y
			case kind == doMultiply:
				x *= y
			case y >= 64:
				return t.asides[c.link].slow, fp
			case kind == doShiftRightUnsigned:
				x >>= y
			case kind == doShiftLeft:
				x <<= y
			default:
				x = uint64(int64(x) >> y)
			}
			*c.result(fp), c = width(c.form).wrap(x), c.plus(2)
		case kind == doCall:
			a := &t.asides[c.link]
			f, callee := a.callee, fp.push(a.site)
			if !m.admits(f, callee) {
				return a.slow, fp
			} else if f.start == 0 {
				return f.entry, callee
			}
			c, fp = t.at(f.start), callee
		case kind <= doGiveNothing:
			site, caller := m.pop(fp)
			if kind == doGive {
				*caller.word(site.result) = x
			}
			if site.resume == 0 {
				return site.next, caller
			}
			c, fp = t.at(site.resume), caller
		case kind == doSpend:
			if m.rt.Fuel -= int64(x); m.rt.Fuel >= 0 {
				c = c.plus(c.link)
			} else {
				c = c.plus(1)
			}
		case kind == doDispatch:
			if targets := t.asides[c.link].targets; x < uint64(len(targets)) {
				c = t.at(targets[x])
			} else {
				c = c.plus(1)
			}
		case kind == doMoveCell:
			*c.resultCell(fp), c = t.asides[c.link].access.pointer(fp), c.plus(1)
		default:
			return t.asides[c.link].slow, fp
		}
	}
}
