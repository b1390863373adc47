package cli

import "syscall"

// hangUp has no name in JavaScript, where no signal comes.
const hangUp = syscall.Signal(0)
