// Package lsp serves editors over the Language Server Protocol. All that it knows of a program comes from package analysis.
//
// One goroutine takes the messages in order and applies the edits. Each analysis and each request has a goroutine of its own,
// and works on a snapshot: one version of a file.
package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"runtime/debug"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

type phase uint8

const (
	starting phase = iota
	serving
	shutDown
)

type server struct {
	settings Settings
	outbox   *outbox
	log      *log.Logger
	pending  pendingRequests
	// stop ends Serve, from any goroutine.
	stop context.CancelFunc

	// Only the goroutine of Serve uses these.
	editor    *editor
	phase     phase
	documents map[protocol.DocumentUri]*document
}

// Settings come from the command line.
type Settings struct {
	Version string
	// Defines and Include are as for `doir check`.
	Defines map[string]string
	Include []string
	// ClientProcess is the ID of the editor's process, or 0.
	ClientProcess int
}

// Serve talks to an editor until it says `exit`, or its input or its process ends, and gives the exit status that the protocol asks for.
func Serve(in io.Reader, out, problems io.Writer, settings Settings) int {
	s := &server{
		settings:  settings,
		outbox:    newOutbox(out),
		log:       log.New(problems, "doir lsp: ", 0),
		pending:   pendingRequests{cancels: map[string]context.CancelCauseFunc{}},
		documents: map[protocol.DocumentUri]*document{},
	}
	s.pending.ctx, s.pending.cancelAll = context.WithCancelCause(context.Background())
	running, stop := context.WithCancel(context.Background())
	s.stop = stop
	if settings.ClientProcess != 0 {
		s.watchProcess(settings.ClientProcess)
	}
	bodies := make(chan []byte)
	go s.read(running, in, bodies)
	for running.Err() == nil {
		select {
		case body := <-bodies:
			if s.receive(body) {
				stop()
			}
		case <-running.Done():
		}
	}
	s.stopWork()
	s.outbox.flush()
	if s.phase != shutDown {
		return 1
	}
	return 0
}

// read passes on each message, and stops the server at the end of the input.
func (s *server) read(running context.Context, in io.Reader, bodies chan<- []byte) {
	defer s.stop()
	for reader := bufio.NewReader(in); ; {
		body, err := readFrame(reader)
		if err != nil {
			return
		}
		select {
		case bodies <- body:
		case <-running.Done():
			return
		}
	}
}

func (s *server) receive(body []byte) (exit bool) {
	var m message
	err := json.Unmarshal(body, &m)
	switch {
	case err != nil && !json.Valid(body):
		s.outbox.reply(null, nil, &refusal{codeParseError, err.Error()})
	case err == nil && m.Method == "" && (m.Result != nil || m.Error != nil):
		// This is a reply, and the server needs none.
	case err != nil || m.Method == "" || m.ID != nil && !isID(m.ID):
		if !isID(m.ID) {
			m.ID = null
		}
		s.outbox.reply(m.ID, nil, &refusal{codeInvalidRequest, "this is neither a request nor a notification"})
	case m.ID != nil:
		if err := s.guard(func() error { return s.request(m) }); err != nil {
			s.outbox.reply(m.ID, nil, err)
		}
	case m.Method == protocol.MethodExit:
		return true
	case s.phase == serving:
		if err := s.guard(func() error { return s.notification(m) }); err != nil {
			s.log.Printf("skipped %s: %v", m.Method, err)
		}
	}
	return false
}

// isID says whether a JSON value is a string or a number.
func isID(value json.RawMessage) bool {
	return len(value) > 0 && (value[0] == '"' || value[0] == '-' || '0' <= value[0] && value[0] <= '9')
}

// request sees to a reply, unless it gives an error.
func (s *server) request(m message) error {
	switch {
	case s.phase == starting && m.Method == protocol.MethodInitialize:
		s.initialize(m)
	case s.phase == starting:
		return &refusal{codeNotInitialized, "the first request must be `initialize`"}
	case s.phase == shutDown:
		return &refusal{codeInvalidRequest, "the server has shut down"}
	case m.Method == protocol.MethodInitialize:
		return &refusal{codeInvalidRequest, "the server is already initialised"}
	case m.Method == protocol.MethodShutdown:
		s.phase = shutDown
		s.stopWork()
		s.outbox.reply(m.ID, null, nil)
	default:
		return s.startRequest(m)
	}
	return nil
}

func (s *server) notification(m message) error {
	switch m.Method {
	case protocol.MethodInitialized:
		s.askForFileEvents()
	case protocol.MethodTextDocumentDidOpen:
		return withParams(m, s.open)
	case protocol.MethodTextDocumentDidChange:
		return withParams(m, s.change)
	case protocol.MethodTextDocumentDidClose:
		return withParams(m, s.close)
	case protocol.MethodWorkspaceDidChangeWatchedFiles:
		return withParams(m, s.changedOnDisk)
	case protocol.MethodCancelRequest:
		return withParams(m, s.cancelRequest)
	}
	return nil
}

func withParams[Params any](m message, handle func(Params) error) error {
	params, err := decode[Params](m.Params)
	if err != nil {
		return err
	}
	return handle(params)
}

// stopWork sends the replies that are owed, and cancels every analysis.
func (s *server) stopWork() {
	s.pending.finish()
	for _, d := range s.documents {
		d.latest.retire()
	}
}

// guard turns a panic into an error, so that a bug costs one answer and not the server.
func (s *server) guard(work func() error) (err error) {
	defer func() {
		if problem := recover(); problem != nil {
			err = fmt.Errorf("internal error: %v", problem)
			s.log.Printf("%v\n%s", err, debug.Stack())
		}
	}()
	return work()
}
