// Package flow has the one analysis each of uses, escapes, tail calls and effects, for the checker, the folder and the back ends.
//
// Each takes time in proportion to the code that it looks at, and changes nothing. Only settle.go writes:
// it puts into the core what the shape of freshly checked code means, so that no pass has to keep that shape.
package flow
