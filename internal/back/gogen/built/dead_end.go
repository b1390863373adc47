package built

// DeadEnd is set along with a tail call to a terminating function, and raises the fault of its coming back.
// The loop that makes the call takes it, so a cycle of such functions uses no stack.
var DeadEnd func()

// LatestDeadEnd gives the one of the tail call that is about to be made, or else an earlier one.
func LatestDeadEnd(earlier func()) (latest func()) {
	if DeadEnd == nil {
		return earlier
	}
	latest, DeadEnd = DeadEnd, nil
	return latest
}

// Reach ends a loop of tail calls.
func Reach(deadEnd func()) {
	if deadEnd != nil && !Throwing {
		deadEnd()
	}
}
