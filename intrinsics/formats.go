package intrinsics

import "doir/internal/core"

var formats []*core.Builtin
