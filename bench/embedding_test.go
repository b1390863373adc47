package main

import (
	"bytes"
	"testing"

	lua "github.com/yuin/gopher-lua"

	"doir/interp"
)

// These benchmarks give the figures of docs/embedding.md. Each times doir, and then its peer.

const guestInDOIR = `
zero = 0
common : int(int x, int y) intrinsic = {}
uncommon : int(int x, i32 y) intrinsic = {}
sum : int(int x, int y) = { z = add(x, y); _ = return(z) }
same_text : string(string text) = { _ = return(text) }
same_bytes : list<u8>(list<u8> data) = { _ = return(data) }
call_common : int(int n) = {
    total = stack.alloc(int)
    _ = for(i, zero, n) { one = 1; total = common(total, one) }
    _ = return(total)
}
call_uncommon : int(int n) = {
    total = stack.alloc(int)
    _ = for(i, zero, n) { one : i32 = 1; total = uncommon(total, one) }
    _ = return(total)
}
`

const guestInLua = `
function sum(x, y) return x + y end
function same_text(text) return text end
function call_common(n)
    local total, common = 0, common
    for _ = 1, n do total = common(total, 1) end
    return total
end
`

func doirGuest(b *testing.B) *interp.Instance {
	program, err := interp.Load(b.Context(), "guest.doir", []byte(guestInDOIR), interp.Options{
		Intrinsics: map[string]interp.Intrinsic{
			"common":   {Func: func(x, y int64) int64 { return x + y }},
			"uncommon": {Func: func(x int64, y int32) int64 { return x + int64(y) }},
		},
	})
	if err != nil {
		b.Fatal(err)
	}
	instance, err := program.Instantiate(b.Context(), interp.World{})
	if err != nil {
		b.Fatal(err)
	}
	return instance
}

func luaGuest(b *testing.B) *lua.LState {
	state := lua.NewState()
	b.Cleanup(state.Close)
	state.Register("common", func(state *lua.LState) int {
		state.Push(state.CheckNumber(1) + state.CheckNumber(2))
		return 1
	})
	if err := state.DoString(guestInLua); err != nil {
		b.Fatal(err)
	}
	return state
}

func timeDOIRCall(b *testing.B, want any, name string, args ...any) {
	guest, ctx := doirGuest(b), b.Context()
	for b.Loop() {
		if got, err := guest.Call(ctx, name, args...); got != want {
			b.Fatalf("%s gives %v, %v; want %v", name, got, err, want)
		}
	}
}

func timeLuaCall(b *testing.B, want lua.LValue, name string, args ...lua.LValue) {
	guest := luaGuest(b)
	for b.Loop() {
		err := guest.CallByParam(lua.P{Fn: guest.GetGlobal(name), NRet: 1, Protect: true}, args...)
		if got := guest.Get(-1); got != want {
			b.Fatalf("%s gives %v, %v; want %v", name, got, err, want)
		}
		guest.Pop(1)
	}
}

func BenchmarkCallWithIntegers(b *testing.B) {
	b.Run("doir", func(b *testing.B) { timeDOIRCall(b, int64(3000), "sum", 1000, 2000) })
	b.Run("lua", func(b *testing.B) { timeLuaCall(b, lua.LNumber(3000), "sum", lua.LNumber(1000), lua.LNumber(2000)) })
}

func BenchmarkCallWithAString(b *testing.B) {
	const text = "a short string"
	b.Run("doir", func(b *testing.B) { timeDOIRCall(b, text, "same_text", text) })
	b.Run("lua", func(b *testing.B) { timeLuaCall(b, lua.LString(text), "same_text", lua.LString(text)) })
}

func BenchmarkHostFunction(b *testing.B) {
	const calls = 10_000
	b.Run("common", func(b *testing.B) { timeDOIRCall(b, int64(calls), "call_common", calls) })
	b.Run("uncommon", func(b *testing.B) { timeDOIRCall(b, int64(calls), "call_uncommon", calls) })
	b.Run("lua", func(b *testing.B) { timeLuaCall(b, lua.LNumber(calls), "call_common", lua.LNumber(calls)) })
}

func BenchmarkCallIntoWithBytes(b *testing.B) {
	data := bytes.Repeat([]byte{1}, 1<<20)
	timeCopies := func(b *testing.B, roundTrip func() []byte) {
		var got []byte
		for b.Loop() {
			got = roundTrip()
		}
		if !bytes.Equal(got, data) {
			b.Fatal("the bytes come back changed")
		}
	}
	b.Run("doir", func(b *testing.B) {
		guest := doirGuest(b)
		timeCopies(b, func() (got []byte) {
			if err := guest.CallInto(b.Context(), &got, "same_bytes", data); err != nil {
				b.Fatal(err)
			}
			return got
		})
	})
	b.Run("clones", func(b *testing.B) {
		timeCopies(b, func() []byte { return bytes.Clone(bytes.Clone(data)) })
	})
}
