package process

import (
	"context"
	"io"
	"os"
	"sync/atomic"
	"time"

	"doir/internal/rt/host"
)

// Interruptible lets Ctrl-C stop a program that polls a context, without losing its buffered output.
type Interruptible struct {
	signal atomic.Pointer[os.Signal]
	// waiting says that the program waits for input or for a file, and so has written out all its output.
	waiting atomic.Bool
}

// Watch gives a context that ends at the first signal.
func (i *Interruptible) Watch() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	return &lateContext{Context: ctx, start: func() { i.listen(cancel) }}
}

// lateContext starts listening once a run has asked it a few times, which takes about a millisecond.
// Listening takes threads of its own, which would be a sixth of a short run's time.
type lateContext struct {
	context.Context
	asked atomic.Int64
	start func()
}

func (c *lateContext) Err() error {
	const shortRun = 12
	if c.asked.Add(1) == shortRun {
		c.start()
	}
	return c.Context.Err()
}

func (i *Interruptible) listen(cancel context.CancelFunc) {
	OnSignal(func(received os.Signal) {
		i.signal.Store(&received)
		cancel()
		const glance = 5 * time.Millisecond
		for waited := time.Duration(0); waited < patience && !i.waiting.Load(); waited += glance {
			time.Sleep(glance)
		}
		EndBy(received)
	})
}

// EndIfSignalled ends the process by the signal that came, if one did.
func (i *Interruptible) EndIfSignalled() {
	if received := i.signal.Load(); received != nil {
		EndBy(*received)
	}
}

// Input gives standard input, watched for waiting.
func (i *Interruptible) Input() io.Reader { return watchedInput{i} }

type watchedInput struct{ *Interruptible }

func (w watchedInput) Read(into []byte) (int, error) {
	w.waiting.Store(true)
	defer w.waiting.Store(false)
	return os.Stdin.Read(into)
}

// System gives the real files and environment, watched for waiting: a file may be a pipe or a terminal.
func (i *Interruptible) System() host.System {
	watched, plain := System(), System()
	watched.Open = func(path string) (io.ReadCloser, error) {
		i.waiting.Store(true)
		file, err := plain.Open(path)
		if err != nil {
			i.waiting.Store(false)
			return nil, err
		}
		return watchedFile{file, i}, nil
	}
	watched.WriteFile = func(path string, data []byte) error {
		i.waiting.Store(true)
		defer i.waiting.Store(false)
		return plain.WriteFile(path, data)
	}
	return watched
}

type watchedFile struct {
	io.ReadCloser
	interruptible *Interruptible
}

func (w watchedFile) Close() error {
	w.interruptible.waiting.Store(false)
	return w.ReadCloser.Close()
}
