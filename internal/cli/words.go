package cli

import (
	"errors"
	"fmt"
	"math"
	"os"
	"reflect"
	"strconv"
	"strings"

	"github.com/alecthomas/kong"
)

// takeWord gives the next word byte for byte. kong's own decoders pass it through JSON, which changes what is not UTF-8.
func takeWord(ctx *kong.DecodeContext) (string, error) {
	// kong leaves the `--` that ends the flags to an operand that would end them too.
	if ctx.Value.Passthrough && ctx.Scan.Peek().Value == "--" {
		ctx.Scan.Pop()
	}
	wanted := ctx.Value.Tag.PlaceHolder
	if wanted == "" {
		wanted = "a " + ctx.Value.Name
	}
	switch token := ctx.Scan.Pop(); {
	case token.IsEOL():
		return "", fmt.Errorf("expected %s", wanted)
	case !token.IsValue():
		return "", fmt.Errorf("expected %s, not a flag; if that is the value, write --%s=%s", wanted, ctx.Value.Name, token)
	default:
		return token.String(), nil
	}
}

func decodeText(ctx *kong.DecodeContext, target reflect.Value) error {
	word, err := takeWord(ctx)
	target.SetString(word)
	return err
}

// decodeCount reads a whole number. It is decimal unless it starts with 0x, 0o or 0b, and may have `_` between digits.
func decodeCount(ctx *kong.DecodeContext, target reflect.Value) error {
	word, err := takeWord(ctx)
	if err != nil {
		return err
	}
	digits := word
	// Go would take a leading zero for octal.
	for len(digits) > 1 && digits[0] == '0' && strings.ContainsAny(digits[1:2], "0123456789_") {
		digits = strings.TrimPrefix(digits[1:], "_")
	}
	number, err := strconv.ParseUint(digits, 0, target.Type().Bits())
	switch {
	case errors.Is(err, strconv.ErrSyntax) || digits != word && strings.ContainsAny(digits, "xXoObB"):
		return fmt.Errorf("expected a whole number, not %q", word)
	case err != nil:
		return fmt.Errorf("%s is more than the largest, %d", word, number)
	}
	target.SetUint(number)
	return nil
}

// byteSize is a flag such as 64MiB.
type byteSize uint64

func (s *byteSize) Decode(ctx *kong.DecodeContext) error {
	word, err := takeWord(ctx)
	if err != nil {
		return err
	}
	spelled := strings.ToLower(word)
	digits := strings.TrimRight(spelled, "kmgtib ")
	unit, known := map[string]float64{
		"": 1, "b": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9, "tb": 1e12,
		"k": 1 << 10, "m": 1 << 20, "g": 1 << 30, "t": 1 << 40, "kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30, "tib": 1 << 40,
	}[strings.TrimSpace(spelled[len(digits):])]
	count, err := strconv.ParseFloat(digits, 64)
	if bytes := count * unit; known && err == nil && bytes >= 1 && bytes < math.MaxInt64 {
		*s = byteSize(bytes)
		return nil
	}
	return fmt.Errorf("expected a size such as 64MiB or 2GB, but got %q", word)
}

// definitions collects each `--define`. A name keeps its last value.
type definitions struct{ values map[string]string }

func (d *definitions) Decode(ctx *kong.DecodeContext) error {
	word, err := takeWord(ctx)
	if err != nil {
		return err
	}
	name, value, ok := strings.Cut(word, "=")
	if !ok || name == "" {
		return fmt.Errorf("expected NAME=VALUE, not %q", word)
	}
	if d.values == nil {
		d.values = map[string]string{}
	}
	d.values[name] = value
	return nil
}

// folders collects each `--include`.
type folders []string

func (f *folders) Decode(ctx *kong.DecodeContext) error {
	path, err := takeWord(ctx)
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err == nil && !info.IsDir() {
		err = errors.New("it is not a folder")
	}
	if err != nil {
		return fmt.Errorf("cannot read %s: %w", path, cause(err))
	}
	*f = append(*f, path)
	return nil
}
