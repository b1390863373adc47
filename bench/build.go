package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
)

// compareBuilt prints a row for each program as `doir build` makes it, and the geometric means.
func (b *bench) compareBuilt(chosen []program) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	fmt.Printf("%-12s %8s %8s %8s %8s %8s\n", "CPU seconds", "built", "run", "go", "vs run", "vs go")
	var toRun, toGo []float64
	for _, p := range chosen {
		run, executable := p.commands(b.doir)[0], filepath.Join(b.folder, p.name+".exe")
		if _, err := b.execute(commandOf(b.doir, "build", "-o", executable, p.source(".doir", ".ty"))); err != nil {
			return err
		}
		commands := []command{{[]string{executable}, run.input}, run}
		if twins[p.name] != nil {
			commands = append(commands, command{[]string{self, "-twin", p.name}, run.input})
		}
		costs, err := b.measure(b.runs, commands...)
		if err != nil {
			return err
		}
		built := costs[0]
		for i, other := range costs {
			if other.output != built.output {
				return fmt.Errorf("%s: the built program prints %q, and %v prints %q", p.name, built.output, commands[i].args, other.output)
			}
		}
		toRun = append(toRun, built.processor/costs[1].processor)
		goSeconds, overGo := "", ""
		if twins[p.name] != nil {
			toGo = append(toGo, built.processor/costs[2].processor)
			goSeconds, overGo = fmt.Sprintf("%.3f", costs[2].processor), fmt.Sprintf("%.2f", toGo[len(toGo)-1])
		}
		fmt.Printf("%-12s %8.3f %8.3f %8s %8.2f %8s\n", p.name, built.processor, costs[1].processor, goSeconds, toRun[len(toRun)-1], overGo)
	}
	fmt.Printf("%-39s %8s %8s\n\n", "geometric mean", geometricMean(toRun), geometricMean(toGo))
	return nil
}

func geometricMean(ratios []float64) string {
	if len(ratios) == 0 {
		return ""
	}
	product := 1.0
	for _, ratio := range ratios {
		product *= ratio
	}
	return fmt.Sprintf("%.2f", math.Pow(product, 1/float64(len(ratios))))
}

// runTwin is the whole of a process that is timed.
func runTwin(name string) error {
	if twins[name] == nil {
		return fmt.Errorf("%q has no twin in Go", name)
	}
	var size int
	if _, err := fmt.Scan(&size); err != nil {
		return err
	}
	fmt.Println(twins[name](size))
	return nil
}
