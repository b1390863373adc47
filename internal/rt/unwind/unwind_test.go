package unwind

import (
	"errors"
	"io"
	"slices"
	"strconv"
	"testing"

	"doir/internal/rt/fault"
	"doir/internal/rt/types"
	"doir/internal/rt/value"
)

// line is a back end whose places are line numbers.
type line int

func (l line) Where() (int, []string) { return int(l), []string{"from " + l.PlaceText()} }
func (l line) PlaceText() string      { return strconv.Itoa(int(l)) }

func failureOf(t *testing.T, here line, stop any) *Failure[int, string] {
	t.Helper()
	failure, ok := errors.AsType[*Failure[int, string]](ErrorFor(new(value.Runtime), here, stop))
	if !ok {
		t.Fatalf("%v is no failure", stop)
	}
	return failure
}

func TestOnlyMistakesAndThrowsAreCatchable(t *testing.T) {
	for _, stop := range []any{fault.TooDeep(1), fault.Effectf("prints"), fault.Exit{}, fault.Abort{Err: io.EOF}, "a bug"} {
		if Catchable(line(1), stop) != nil {
			t.Errorf("%v is catchable", stop)
		}
	}
	thrown := Catchable(line(7), fault.DivisionByZero())
	got := []string{thrown.cells[0].Text(), thrown.cells[1].Text(), thrown.cells[2].Text()}
	if thrown.typ != types.Fault || !slices.Equal(got, []string{"division", "division by zero", "7"}) {
		t.Errorf("got %s %q", thrown.typ, got)
	}
}

func TestARethrowKeepsThePlaceAndTheCause(t *testing.T) {
	caught := Catchable(line(1), &fault.Fault{Message: "no more", Cause: io.EOF})
	caught.KeepOrigin(line(1))
	again := Throw(caught.typ, caught.cells, caught.Origin())
	again.KeepOrigin(line(2))
	got := failureOf(t, 3, again)
	if got.At != 1 || !slices.Equal(got.Calls, []string{"from 1"}) || got.Message != "no more" || got.Cause != io.EOF {
		t.Errorf("got %+v", *got)
	}
}

func TestAFreshThrowFailsWhereTheProgramStands(t *testing.T) {
	got := failureOf(t, 3, Throw[int, string](types.I64, []value.Cell{value.Int(5)}, nil))
	if got.At != 3 || got.Message != "uncaught throw of `i64`: 5" {
		t.Errorf("got %+v", *got)
	}
}

func TestAValueThatCannotBeReadIsNamedByItsType(t *testing.T) {
	pointer := types.Pointer(types.Fault)
	got := failureOf(t, 1, Throw[int, string](pointer, []value.Cell{{}}, nil))
	if want := "uncaught throw of `" + pointer.String() + "`"; got.Message != want {
		t.Errorf("got %q, want %q", got.Message, want)
	}
}

func TestABugIsNoError(t *testing.T) {
	if err := ErrorFor(new(value.Runtime), line(1), "a bug"); err != nil {
		t.Errorf("got %v", err)
	}
}
