package generate_test

import "doir/internal/core/flow"

func init() { flow.Debug.Verify = true }
