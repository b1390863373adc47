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

// Lifetimes is those of the calls in progress, oldest first. Each is known by its index, so that
// a throw can end all that it passes over at once. Its zero value is ready to use.
type Lifetimes struct {
	// open has ended ones beyond its length, to be used again.
	open []*Lifetime
}

// Len counts the open lifetimes. It is the index that the next one will have.
func (ls *Lifetimes) Len() int { return len(ls.open) }

// At gives an open lifetime.
func (ls *Lifetimes) At(index int) *Lifetime { return ls.open[index] }

// Begin gives the index of a new lifetime.
func (ls *Lifetimes) Begin() int {
	index := len(ls.open)
	if index < cap(ls.open) {
		ls.open = ls.open[:index+1]
	} else {
		ls.open = append(ls.open, nil)
	}
	if ls.open[index] == nil {
		ls.open[index] = new(Lifetime)
	}
	return index
}

// EndFrom ends a lifetime and all later ones.
func (ls *Lifetimes) EndFrom(index int) {
	for i := index; i < len(ls.open); i++ {
		if ls.open[i].count > 0 {
			ls.open[i] = ls.open[i].Recycle()
		}
	}
	ls.open = ls.open[:index]
}
