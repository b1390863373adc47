package value

import "bytes"

// ReadAll gives the rest of standard input, with each CRLF as one newline.
func (h *Host) ReadAll(rt *Runtime) string {
	var all []byte
	for {
		line := h.readThroughNewline(rt)
		if !h.begun {
			line, h.begun = bytes.TrimPrefix(line, []byte("\uFEFF")), true
		}
		if len(line) == 0 {
			return string(all)
		}
		if len(all)+len(line) > cap(all) {
			rt.Reserve(uint64(len(all)+len(line)), 2)
		}
		text, crlf := bytes.CutSuffix(line, []byte("\r\n"))
		if all = append(all, text...); crlf {
			all = append(all, '\n')
		}
	}
}
