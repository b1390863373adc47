// Package marshal copies values between Go and DOIR.
//
// The DOIR type leads each copy, and the two sides share no memory that can change. Types are matched
// once, by Fits, so a host function with the wrong signature is refused before anything runs. Ranges and a
// union's member can only be checked value by value. A copy doesn't keep sharing, and a cycle is an error.
package marshal

import (
	"fmt"
	"math/big"
	"reflect"
	"strings"

	"doir/internal/rt/types"
)

var (
	anyType = reflect.TypeFor[any]()
	bigType = reflect.TypeFor[*big.Int]()
)

// deepest stops a copy that goes round a cycle, well before Go's stack is used up.
const deepest = 100_000

var errTooDeep = fmt.Errorf("the value is a cycle, or is nested more than %d deep", deepest)

// Fits says why a Go type cannot stand for a DOIR type, or gives nil. A number must have the same width and sign.
func Fits(g reflect.Type, t *types.Type) error { return fitting{}.check(g, t) }

type pair struct {
	g reflect.Type
	t *types.Type
}

// fitting holds the pairs that are being checked, since types may be recursive.
type fitting map[pair]bool

func (seen fitting) check(g reflect.Type, t *types.Type) error {
	if g == anyType || seen[pair{g, t}] {
		return nil
	}
	seen[pair{g, t}] = true
	switch kind := t.Kind(); {
	case g.Kind() == reflect.String && (t == types.String || t.IsBytes()), holdsNumber(g, t):
		return nil
	case g.Kind() == reflect.Slice && (kind == types.KindList || kind == types.KindSet), g.Kind() == reflect.Pointer && kind == types.KindPointer:
		return seen.check(g.Elem(), t.Elem())
	case g.Kind() == reflect.Map && kind == types.KindMap:
		if err := seen.check(g.Key(), t.Key()); err != nil {
			return err
		}
		return seen.check(g.Elem(), t.Elem())
	case g.Kind() == reflect.Struct && kind == types.KindStruct:
		for _, field := range t.Fields() {
			member, err := memberOf(g, field)
			if err == nil {
				err = seen.check(member.Type, field.Type)
			}
			if err != nil {
				return err
			}
		}
		return nil
	}
	return mismatch(g, t)
}

func holdsNumber(g reflect.Type, t *types.Type) bool {
	zero := reflect.Zero(g)
	switch {
	case g.Kind() == reflect.Bool:
		return t == types.Bool || t == types.I1
	case t == types.Rune:
		return g.Kind() == reflect.Int32
	case t.Kind() == types.KindFloat:
		return zero.CanFloat() && g.Bits() == max(t.Bits(), 32)
	case t.Kind() != types.KindInt:
		return false
	case zero.CanInt() || zero.CanUint():
		// An odd width goes with the next one that Go has.
		return zero.CanInt() == t.Signed() && uint64(g.Size()) == t.Size()
	}
	return g == bigType
}

// memberOf finds the exported Go field for a member, whatever its case and underscores.
func memberOf(g reflect.Type, field types.Field) (reflect.StructField, error) {
	plain := strings.ReplaceAll(field.Name, "_", "")
	for i := range g.NumField() {
		if member := g.Field(i); member.IsExported() && strings.EqualFold(strings.ReplaceAll(member.Name, "_", ""), plain) {
			return member, nil
		}
	}
	return reflect.StructField{}, fmt.Errorf("the Go type `%s` has no exported field for the member `%s`", g, field.Name)
}

func mismatch(g reflect.Type, t *types.Type) error {
	return fmt.Errorf("the Go type `%s` does not match `%s`", g, t)
}
