//go:build !js

package cli

import "syscall"

const hangUp = syscall.SIGHUP
