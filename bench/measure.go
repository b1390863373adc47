package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"
)

// packages names the Debian package of each peer.
var packages = map[string]string{"lua5.4": "lua5.4", "luajit": "luajit", "llvm-as": "llvm"}

type command struct {
	args  []string
	input string
}

func commandOf(args ...string) command { return command{args: args} }

// cost is what a whole process took.
type cost struct {
	seconds, mebibytes float64
	// processor is the seconds of all its threads together.
	processor float64
	output    string
}

func (c cost) over(other cost) float64 { return c.seconds / other.seconds }

// measure gives each command's fastest run. They take turns, so that a busy spell slows them all.
func (b *bench) measure(runs int, commands ...command) ([]cost, error) {
	best := make([]cost, len(commands))
	for run := range max(runs, 1) {
		for i, c := range commands {
			taken, err := b.execute(c)
			if err != nil {
				return nil, err
			}
			if run == 0 || taken.seconds < best[i].seconds {
				best[i] = taken
			}
		}
	}
	return best, nil
}

func (b *bench) execute(c command) (cost, error) {
	name := c.args[0]
	process := exec.Command(name, c.args[1:]...)
	process.Dir, process.Stdin, process.Stderr = b.folder, strings.NewReader(c.input), os.Stderr
	start := time.Now()
	output, err := process.Output()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return cost{}, fmt.Errorf("%s is missing; on Debian or Ubuntu, `apt-get install %s` installs it", name, packages[name])
	case err != nil:
		return cost{}, fmt.Errorf("%s: %w", strings.Join(c.args, " "), err)
	}
	state := process.ProcessState
	return cost{time.Since(start).Seconds(), peakMebibytes(state), (state.UserTime() + state.SystemTime()).Seconds(), string(output)}, nil
}
