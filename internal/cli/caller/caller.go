// Package caller lets the command line tell package interp who is calling, without a public option.
package caller

import "context"

type key struct{}

// CommandLine gives the context for loading a program that has the process to itself, and whose user sets flags.
func CommandLine() context.Context { return context.WithValue(context.Background(), key{}, true) }

// IsCommandLine reports whether a context comes from CommandLine.
func IsCommandLine(ctx context.Context) bool { return ctx.Value(key{}) != nil }
