package main

import (
	"embed"
	"fmt"
	"io/fs"
	"math"
	"slices"
	"strconv"
)

//go:embed programs
var sources embed.FS

// program is the same work in DOIR, or the typed language, and in Lua. It reads its size from standard input, so nothing folds away.
type program struct {
	name string
	size int
}

// The sizes give Lua 5.4 a second or two.
var programs = []program{
	{"allocation", 300}, {"bits", 8_000_000}, {"calls", 10}, {"dispatch", 1_500_000}, {"floats", 12_000_000},
	{"lists", 8000}, {"queens", 12}, {"sort", 700_000}, {"strings", 130_000},
	{"emitting", 1_500_000}, {"grids", 30_000}, {"numerals", 1_500_000}, {"pairs", 8_000_000}, {"queue", 8_000_000},
	{"scanning", 30_000}, {"symbols", 1_000_000}, {"unicode", 60_000},
	{"closures", 100_000}, {"methods", 100_000}, {"results", 1_500_000}, {"throws", 2_500_000},
	{"chopping", 2500}, {"matching", 2_500_000}, {"faults", 2_500_000},
}

// source gives the program's file with the first of the extensions that it has.
func (p program) source(extensions ...string) string {
	has := func(extension string) bool {
		_, err := fs.Stat(sources, "programs/"+p.name+extension)
		return err == nil
	}
	return "programs/" + p.name + extensions[slices.IndexFunc(extensions, has)]
}

func (p program) commands(doir string) []command {
	input := strconv.Itoa(p.size) + "\n"
	return []command{
		{[]string{doir, "run", p.source(".doir", ".ty")}, input},
		{[]string{"lua5.4", p.source(".lua")}, input},
		{[]string{"luajit", "-joff", p.source(".luajit.lua", ".lua")}, input},
	}
}

// comparePrograms prints a row for each program, and the geometric means.
func (b *bench) comparePrograms(chosen []program) error {
	fmt.Printf("%-12s %8s %8s %8s %10s %10s %9s %9s\n", "seconds", "doir", "lua5.4", "luajit", "vs lua5.4", "vs luajit", "doir MiB", "lua MiB")
	toLua, toLuaJIT := 1.0, 1.0
	for _, p := range chosen {
		costs, err := b.measure(b.runs, p.commands(b.doir)...)
		if err != nil {
			return err
		}
		doir, lua, luaJIT := costs[0], costs[1], costs[2]
		if doir.output != lua.output || doir.output != luaJIT.output {
			return fmt.Errorf("%s: doir prints %q, Lua %q and LuaJIT %q", p.name, doir.output, lua.output, luaJIT.output)
		}
		fmt.Printf("%-12s %8.3f %8.3f %8.3f %10.2f %10.2f %9.0f %9.0f\n",
			p.name, doir.seconds, lua.seconds, luaJIT.seconds, doir.over(lua), doir.over(luaJIT), doir.mebibytes, lua.mebibytes)
		toLua, toLuaJIT = toLua*doir.over(lua), toLuaJIT*doir.over(luaJIT)
	}
	root := 1 / float64(len(chosen))
	fmt.Printf("%-39s %10.2f %10.2f\n\n", "geometric mean", math.Pow(toLua, root), math.Pow(toLuaJIT, root))
	return nil
}
