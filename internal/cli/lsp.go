package cli

import (
	"os"

	"doir/internal/lsp"
	"doir/internal/rt/process"
)

func (c *lspCommand) execute() int {
	// A stray print would corrupt the protocol, so only the server keeps the real standard output.
	editor := os.Stdout
	os.Stdout = os.Stderr
	process.PaceCollector()
	return lsp.Serve(os.Stdin, editor, os.Stderr, lsp.Settings{Version: version, Defines: c.Define.values, Include: c.Include, ClientProcess: int(c.ClientProcess)})
}
