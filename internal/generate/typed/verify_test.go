package typed_test

import "doir/internal/core"

func init() { core.Debug.Verify = true }
