package value

// Lifetime is the stack memory of one call. Its zero value is ready to use.
type Lifetime struct {
	// early objects are ended one by one, which keeps their accesses fast.
	// Later ones ask the lifetime, so that a loop that allocates needs no growing list.
	early [8]*Object
	count int
	ended bool
}

// Stack allocates count zeroed elements that live until the lifetime ends. If no pointer
// to them can outlive the call, the lifetime may be nil.
func (a *Allocator) Stack(rt *Runtime, count int64, lifetime *Lifetime) *Object {
	object := a.allocate(rt, count, onStack)
	switch {
	case lifetime == nil:
	case lifetime.count < len(lifetime.early):
		lifetime.early[lifetime.count] = object
		lifetime.count++
	default:
		object.Readable, object.Writable = 0, 0
		object.about = &about{storage: lateOnStack, length: uint64(count), lifetime: lifetime}
	}
	return object
}

// End makes every later use of the call's stack memory a fault.
func (l *Lifetime) End() {
	for _, object := range l.early[:l.count] {
		object.end(returned)
	}
	*l = Lifetime{ended: true}
}

// Recycle ends the lifetime, and gives one that is ready to use: the same, unless an object may still ask it.
func (l *Lifetime) Recycle() *Lifetime {
	asked := l.count == len(l.early)
	l.End()
	if asked {
		return new(Lifetime)
	}
	l.ended = false
	return l
}
