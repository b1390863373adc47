// Package constant holds untyped constants, which are exact until they get a type.
package constant

import "errors"

// Value is an untyped constant.
type Value struct{}

// ErrFault says that an operation would fault, and so is left for typed operands.
var ErrFault = errors.New("the operation would fault")
