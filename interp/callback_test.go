package interp_test

import (
	"context"
	"errors"
	"testing"

	"doir/interp"
)

// callingBack gives an instance whose `back` runs a Go function on that same instance.
func callingBack(t *testing.T, options interp.Options, back func(context.Context, *interp.Instance) error) *interp.Instance {
	var instance *interp.Instance
	options.Intrinsics = hosts{"back": {Func: func(ctx context.Context) error { return back(ctx, instance) }}}
	instance = instantiate(t, `
back : void() intrinsic = {}
echo : string(string s) = { _ = return(s) }
spin : void() = { _ = loop() { _ = yield() } }
count : void(int n) = { zero = 0; _ = for(i, zero, n) { _ = yield() } }
once : void() = { _ = back() }
then_spin : void() = { _ = back(); _ = spin() }
guarded : void() = { _ = try(fault) { _ = back() } }
keep : string(string s) = { _ = back(); _ = return(s) }
again : void() = { _ = loop() { _ = back(); _ = yield() } }`, options)
	return instance
}

func calling(name string, args ...any) func(context.Context, *interp.Instance) error {
	return func(_ context.Context, instance *interp.Instance) error {
		_, err := instance.Call(context.Background(), name, args...)
		return err
	}
}

func wantKind(t *testing.T, err error, kind string) *interp.Diagnostic {
	t.Helper()
	d, ok := errors.AsType[*interp.Diagnostic](err)
	if !ok || d.Kind != kind {
		t.Fatalf("got %v (%#v), want a fault of kind %q", err, d, kind)
	}
	return d
}

func TestACallBackKeepsTheStepLimit(t *testing.T) {
	for outer, inner := range map[string]func(context.Context, *interp.Instance) error{
		"again": calling("echo", "x"), "then_spin": calling("echo", "x"), "guarded": calling("spin"),
	} {
		_, err := callingBack(t, interp.Options{MaxSteps: 5000}, inner).Call(t.Context(), outer)
		wantError(t, wantKind(t, err, "step limit"), "5000 steps")
	}
}

func TestACallBackSpendsTheOuterSteps(t *testing.T) {
	var inner uint64
	instance := callingBack(t, interp.Options{}, func(ctx context.Context, instance *interp.Instance) error {
		_, err := instance.Call(ctx, "count", 1000)
		inner = instance.Steps()
		return err
	})
	if got, err := instance.Call(t.Context(), "keep", "mine"); err != nil || got != "mine" || inner < 1000 || instance.Steps() < inner {
		t.Errorf("got %v, %v; %d steps inside and %d in all", got, err, inner, instance.Steps())
	}
}

func TestACallBackKeepsTheContext(t *testing.T) {
	for outer, inner := range map[string]func(context.Context, *interp.Instance) error{"then_spin": calling("echo", "x"), "once": calling("spin")} {
		ctx, cancel := context.WithCancel(t.Context())
		instance := callingBack(t, interp.Options{MaxSteps: 1 << 30}, func(ctx context.Context, instance *interp.Instance) error {
			go cancel()
			return inner(ctx, instance)
		})
		if _, err := instance.Call(ctx, outer); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", outer, err)
		}
	}
}

func TestAnInnerContextEndsOnlyItsCall(t *testing.T) {
	instance := callingBack(t, interp.Options{MaxSteps: 100_000}, func(ctx context.Context, instance *interp.Instance) error {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		_, err := instance.Call(ctx, "echo", "x")
		return err
	})
	_, err := instance.Call(t.Context(), "then_spin")
	wantKind(t, err, "step limit")
}

func TestCallsBackCannotNestForEver(t *testing.T) {
	for depth, pattern := range map[int]string{0: "more than 1000 deep", 20: "20 deep"} {
		_, err := callingBack(t, interp.Options{MaxDepth: depth}, calling("once")).Call(t.Context(), "once")
		wantError(t, err, pattern)
	}
}
