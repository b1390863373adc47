package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

func TestOutputIsCurrent(t *testing.T) {
	for _, family := range families {
		want, err := family.source()
		if err != nil {
			t.Fatal(err)
		}
		got, err := os.ReadFile(filepath.Join("..", family.fileName()))
		if err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s is stale: run `go generate ./internal/back/walk`", family.fileName())
		}
	}
}
