package lsp

import (
	"context"
	"errors"
	"strings"
	"sync"
	"sync/atomic"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"doir/internal/analysis"
	"doir/internal/base/reach"
)

// snapshot is one version of a file, with the work that is done on it.
type snapshot struct {
	*text
	uri    protocol.DocumentUri
	name   string
	editor *editor
	inputs analysis.Inputs
	// disk is what it may import, and uris has the editor's own spelling for each open file's path.
	disk *reach.Disk
	uris map[string]protocol.DocumentUri
	// checked is set once disk has been asked for all that the file needs.
	checked atomic.Bool
	// indexing starts the index when a request first needs it. It outlasts that request, since others will need it too.
	indexing func() *job[*analysis.Index]
	// late is the analysis for requests that an edit overtook. Only the holder of lateTurn uses it.
	late     *analysis.File
	lateTurn chan struct{}

	// ctx ends when there is a newer version. The mutex makes sure that nothing is published after that.
	ctx    context.Context
	cancel context.CancelCauseFunc
	mutex  sync.Mutex
}

func (f *snapshot) isTyped() bool { return strings.HasSuffix(f.name, typedExtension) }

var errOvertaken = errors.New("the file has changed")

// retire stops the work on a version that the editor no longer has.
func (f *snapshot) retire() {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.cancel(errOvertaken)
}

// awaitIndex waits for the index. The protocol wants an answer even if an edit stops that work, so it is then done again,
// for one request at a time and beside the latest version, which never waits for it.
func (f *snapshot) awaitIndex(ctx context.Context) (*analysis.Index, error) {
	index, err := f.indexing().wait(ctx)
	if !errors.Is(err, errOvertaken) {
		return index, err
	}
	select {
	case f.lateTurn <- struct{}{}:
		defer func() { <-f.lateTurn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if f.late == nil {
		file, err := analysis.Analyse(ctx, f.name, f.content, f.inputs)
		if err != nil {
			return nil, err
		}
		f.late = file
	}
	return f.late.Index(ctx)
}

func (f *snapshot) unlessRetired(act func()) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.ctx.Err() == nil {
		act()
	}
}

// analyse takes a snapshot of a document, and starts to check it.
func (s *server) analyse(d *document) *snapshot {
	f := &snapshot{text: newText(d.content), uri: d.uri, name: d.name, editor: s.editor, lateTurn: d.lateTurn}
	f.ctx, f.cancel = context.WithCancelCause(context.Background())
	f.disk, f.uris = s.filesFor(d)
	f.inputs = analysis.Inputs{Files: f.disk, Defines: s.settings.Defines}
	turns, version := d.turns, d.version
	checking := startJob(s, f.ctx, func() (*analysis.File, error) {
		select {
		case turns <- struct{}{}:
			defer func() { <-turns }()
		case <-f.ctx.Done():
		}
		if err := f.ctx.Err(); err != nil {
			return nil, err
		}
		return s.checkAndPublish(f, version)
	})
	f.indexing = sync.OnceValue(func() *job[*analysis.Index] {
		return startJob(s, f.ctx, func() (*analysis.Index, error) {
			file, err := checking.wait(f.ctx)
			if err != nil {
				return nil, err
			}
			return file.Index(f.ctx)
		})
	})
	return f
}

func (s *server) checkAndPublish(f *snapshot, version protocol.Integer) (file *analysis.File, err error) {
	params := protocol.PublishDiagnosticsParams{URI: f.uri, Version: new(protocol.UInteger(max(version, 0)))}
	err = s.guard(func() (err error) {
		if file, err = analysis.Analyse(f.ctx, f.name, f.content, f.inputs); err == nil {
			f.checked.Store(true)
			params.Diagnostics = f.diagnostics(file)
		}
		return err
	})
	if err != nil {
		// Silence would leave the last version's diagnostics on show.
		params.Diagnostics = []protocol.Diagnostic{failureDiagnostic(err)}
	}
	f.unlessRetired(func() { s.publish(params) })
	return file, err
}

// job is work in the background that any number of requests may wait for.
type job[Result any] struct {
	done   chan struct{}
	result Result
	err    error
}

func startJob[Result any](s *server, ctx context.Context, work func() (Result, error)) *job[Result] {
	j := &job[Result]{done: make(chan struct{})}
	go func() {
		defer close(j.done)
		j.err = s.guard(func() (err error) {
			j.result, err = work()
			return err
		})
		if j.err != nil && ctx.Err() != nil {
			j.err = context.Cause(ctx)
		}
	}()
	return j
}

func (j *job[Result]) wait(ctx context.Context) (result Result, err error) {
	select {
	case <-j.done:
		return j.result, j.err
	case <-ctx.Done():
		return result, context.Cause(ctx)
	}
}
