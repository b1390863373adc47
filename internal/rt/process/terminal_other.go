//go:build !windows

package process

import "os"

// IsTerminal takes any character device but the null one for a terminal.
// The exact test is in golang.org/x/term, which a built program cannot import.
func IsTerminal(file *os.File) bool {
	info, err := file.Stat()
	if err != nil || info.Mode()&os.ModeCharDevice == 0 {
		return false
	}
	null, err := os.Stat(os.DevNull)
	return err != nil || !os.SameFile(info, null)
}
