package lsp

import (
	"errors"
	"os"
	"runtime"
	"syscall"
	"time"
)

// watchProcess stops the server when the editor's process ends, since another process may hold the input open.
func (s *server) watchProcess(id int) {
	go func() {
		awaitEnd(id)
		s.stop()
	}()
}

func isRunning(id int) bool {
	if id <= 0 {
		return false
	}
	process, err := os.FindProcess(id)
	if err != nil {
		return false
	}
	defer process.Release()
	if runtime.GOOS == "windows" {
		return true
	}
	err = process.Signal(syscall.Signal(0))
	return err == nil || errors.Is(err, os.ErrPermission)
}

func awaitEnd(id int) {
	// Only Windows can wait for a process that is not a child.
	if runtime.GOOS == "windows" {
		if process, err := os.FindProcess(id); err == nil {
			_, _ = process.Wait()
		}
		return
	}
	for isRunning(id) {
		time.Sleep(time.Second)
	}
}
