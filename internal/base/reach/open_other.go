//go:build !unix

package reach

import "os"

const openFlags = os.O_RDONLY
