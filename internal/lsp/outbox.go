package lsp

import (
	"encoding/json"
	"errors"
	"io"
	"sync"
	"time"
)

// outbox writes messages in order. Sending never blocks, since an editor may not read until it has finished writing.
type outbox struct {
	out io.Writer

	mutex sync.Mutex
	// written is closed once all that was sent so far is written.
	written chan struct{}
}

func newOutbox(out io.Writer) *outbox {
	o := &outbox{out: out, written: make(chan struct{})}
	close(o.written)
	return o
}

func (o *outbox) send(m message) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	earlier, written := o.written, make(chan struct{})
	o.written = written
	go func() {
		defer close(written)
		<-earlier
		// If the editor has gone, the end of the input stops the server.
		_ = writeFrame(o.out, m)
	}()
}

func (o *outbox) reply(id, result json.RawMessage, err error) {
	if err == nil {
		o.send(message{ID: id, Result: result})
	} else if refused, ok := errors.AsType[*refusal](err); ok {
		o.send(message{ID: id, Error: refused})
	} else {
		o.send(message{ID: id, Error: &refusal{codeInternalError, err.Error()}})
	}
}

// flush waits for what was sent, but not for an editor that has stopped reading.
func (o *outbox) flush() {
	const patience = 5 * time.Second
	o.mutex.Lock()
	written := o.written
	o.mutex.Unlock()
	select {
	case <-written:
	case <-time.After(patience):
	}
}
