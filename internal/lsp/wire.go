package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// The error codes of JSON-RPC and of the protocol.
const (
	codeParseError       = -32700
	codeInvalidRequest   = -32600
	codeMethodNotFound   = -32601
	codeInvalidParams    = -32602
	codeInternalError    = -32603
	codeNotInitialized   = -32002
	codeRequestCancelled = -32800
)

// message is a request, a notification (no ID) or a reply (no Method).
type message struct {
	Version string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id,omitempty"`
	Method  string          `json:"method,omitempty"`
	Params  json.RawMessage `json:"params,omitempty"`
	Result  json.RawMessage `json:"result,omitempty"`
	Error   *refusal        `json:"error,omitempty"`
}

// refusal is an error reply.
type refusal struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

func (r *refusal) Error() string { return r.Message }

var null = json.RawMessage("null")

// readFrame gives the next message's body. It skips whatever precedes a good header, so one bad frame loses no others.
func readFrame(in *bufio.Reader) ([]byte, error) {
	const header = "content-length:"
	length := int64(-1)
	for {
		line, err := in.ReadString('\n')
		if err != nil {
			return nil, err
		}
		line = strings.ToLower(strings.TrimSpace(line))
		if line == "" && length >= 0 {
			// The buffer grows as the body arrives, since the length may be a lie.
			var body bytes.Buffer
			_, err := io.CopyN(&body, in, length)
			return body.Bytes(), err
		}
		// A skipped body has no line end, so it shares its line with the next header.
		if at := strings.LastIndex(line, header); at >= 0 {
			if length, err = strconv.ParseInt(strings.TrimSpace(line[at+len(header):]), 10, 64); err != nil {
				length = -1
			}
		}
	}
}

func writeFrame(out io.Writer, m message) error {
	m.Version = "2.0"
	body, err := json.Marshal(m)
	if err != nil {
		return err
	}
	_, err = out.Write(append(fmt.Appendf(nil, "Content-Length: %d\r\n\r\n", len(body)), body...))
	return err
}

func decode[Params any](raw json.RawMessage) (params Params, err error) {
	if err := json.Unmarshal(raw, &params); err != nil {
		return params, &refusal{codeInvalidParams, err.Error()}
	}
	return params, nil
}
