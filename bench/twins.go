package main

import (
	"strconv"
	"strings"
)

// twins do the work of some programs in plain Go. Each takes the size, and gives what the program prints.
var twins = map[string]func(size int) int{
	"allocation": allocationTwin, "bits": bitsTwin, "calls": callsTwin, "dispatch": dispatchTwin, "floats": floatsTwin,
	"lists": listsTwin, "queens": queensTwin, "sort": sortTwin, "strings": stringsTwin,
}

func nextRandom(seed int) int { return int(int64(seed) * 48271 % 2147483647) }

func allocationTwin(rounds int) (sum int) {
	type link struct {
		value int
		next  *link
	}
	for round := range rounds {
		var head, reversed *link
		for i := range 10000 {
			head = &link{i + round, head}
		}
		for ; head != nil; head = head.next {
			reversed = &link{head.value, reversed}
		}
		for ; reversed != nil; reversed = reversed.next {
			sum += reversed.value
		}
	}
	return sum
}

func bitsTwin(n int) int {
	state, hash := uint32(2463534242), uint32(0)
	for range n {
		state ^= state << 13
		state ^= state >> 17
		state ^= state << 5
		hash ^= state
		hash = (hash<<7 | hash>>25) + state
	}
	return int(hash)
}

func callsTwin(n int) int { return tak(3*n, 2*n, n) }

func tak(x, y, z int) int {
	if y >= x {
		return z
	}
	return tak(tak(x-1, y, z), tak(y-1, z, x), tak(z-1, x, y))
}

func dispatchTwin(n int) int {
	const push, load, store, add, subtract, multiply, remainder, jumpIf, stop = 0, 1, 2, 3, 4, 5, 6, 7, 8
	code := []int{
		load, 1, load, 0, load, 0, multiply, 0, add, 0, push, 1000003, remainder, 0, store, 1,
		load, 0, push, 1, subtract, 0, store, 0, load, 0, jumpIf, 0, load, 1, stop, 0,
	}
	variables, values := []int{n, 0}, make([]int, 16)
	for top, pc := 0, 0; ; {
		op, operand := code[pc], code[pc+1]
		switch pc += 2; op {
		case push:
			top, values[top+1] = top+1, operand
		case load:
			top, values[top+1] = top+1, variables[operand]
		case store:
			top, variables[operand] = top-1, values[top]
		case add:
			top, values[top-1] = top-1, values[top-1]+values[top]
		case subtract:
			top, values[top-1] = top-1, values[top-1]-values[top]
		case multiply:
			top, values[top-1] = top-1, values[top-1]*values[top]
		case remainder:
			top, values[top-1] = top-1, values[top-1]%values[top]
		case jumpIf:
			if top--; values[top+1] != 0 {
				pc = operand
			}
		default:
			return values[top]
		}
	}
}

func floatsTwin(n int) int {
	sum := 0.0
	for i := range n {
		// The conversions keep Go from fusing a product with a sum.
		t := -0.25 + float64(1.5*(float64(i)/float64(n)))
		if t < 0 {
			t = 0
		} else if t > 1 {
			t = 1
		}
		sum += float64(t * t * (3 - float64(2*t)))
	}
	return int(sum / float64(n) * 1e6)
}

func listsTwin(rounds int) (sum int) {
	for round := range rounds {
		var all, kept []int
		for i := range 1000 {
			all = append(all, i+round)
		}
		for _, x := range all {
			if x%3 != 0 {
				kept = append(kept, x)
			}
		}
		for ; len(kept) > 0; kept = kept[:len(kept)-1] {
			sum += kept[len(kept)-1]
		}
	}
	return sum
}

func queensTwin(n int) int { return solutions(make([]int, n), 0) }

func solutions(columns []int, row int) (count int) {
	if row == len(columns) {
		return 1
	}
next:
	for column := range columns {
		for earlier, other := range columns[:row] {
			if other == column || max(other-column, column-other) == row-earlier {
				continue next
			}
		}
		columns[row] = column
		count += solutions(columns, row+1)
	}
	return count
}

func sortTwin(n int) (sum int) {
	xs, seed := make([]int, n), 1
	for i := range xs {
		seed = nextRandom(seed)
		xs[i] = seed
	}
	quicksort(xs, 0, n-1)
	for _, x := range xs {
		sum = (nextRandom(sum) + x) % 2147483647
	}
	return sum
}

func quicksort(xs []int, lo, hi int) {
	if lo >= hi {
		return
	}
	pivot, i, j := xs[(lo+hi)/2], lo, hi
	for i <= j {
		for xs[i] < pivot {
			i++
		}
		for xs[j] > pivot {
			j--
		}
		if i <= j {
			xs[i], xs[j], i, j = xs[j], xs[i], i+1, j-1
		}
	}
	quicksort(xs, lo, j)
	quicksort(xs, i, hi)
}

func stringsTwin(lines int) (squares int) {
	counts, seed := map[string]int{}, 1
	for range lines {
		var parts []string
		for range 10 {
			seed = nextRandom(seed)
			parts = append(parts, "key"+strconv.Itoa(seed%5000)+" ")
		}
		line, start := strings.Join(parts, ""), 0
		for i := range len(line) {
			if line[i] == ' ' {
				counts[line[start:i]]++
				start = i + 1
			}
		}
	}
	for _, count := range counts {
		squares += count * count
	}
	return squares
}
