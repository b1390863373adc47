//go:build unix

package reach

import (
	"os"
	"syscall"
)

// openFlags keep a FIFO that has just taken a file's place from blocking.
const openFlags = os.O_RDONLY | syscall.O_NONBLOCK
