package cli

import (
	"context"
	"io"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"
)

// interruptible lets Ctrl-C stop a running program without losing its buffered output.
// The other commands have none, so the signal simply ends them.
type interruptible struct {
	signal atomic.Pointer[os.Signal]
	// reading says that the program waits for input, and so has written out all its output.
	reading atomic.Bool
}

// watch gives a context that ends at the first signal.
func (i *interruptible) watch() context.Context {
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

func (i *interruptible) listen(cancel context.CancelFunc) {
	signals := make(chan os.Signal, 1)
	for _, stop := range [...]os.Signal{os.Interrupt, syscall.SIGTERM} {
		// A shell starts a background job with Ctrl-C ignored, and it should stay so.
		if !signal.Ignored(stop) {
			signal.Notify(signals, stop)
		}
	}
	go func() {
		received := <-signals
		i.signal.Store(&received)
		// A second signal ends the process as usual.
		signal.Stop(signals)
		cancel()
		const patience, glance = 2 * time.Second, 5 * time.Millisecond
		for waited := time.Duration(0); waited < patience && !i.reading.Load(); waited += glance {
			time.Sleep(glance)
		}
		i.exitIfSignalled()
	}()
}

// exitIfSignalled ends the process by the signal that came, if one did, so that a calling shell stops too.
func (i *interruptible) exitIfSignalled() {
	received := i.signal.Load()
	if received == nil {
		return
	}
	signal.Reset(*received)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(*received) == nil {
		time.Sleep(time.Second)
	}
	const killed = 128
	os.Exit(killed + int((*received).(syscall.Signal)))
}

// input gives standard input, watched for waiting.
func (i *interruptible) input() io.Reader { return watchedInput{i} }

type watchedInput struct{ *interruptible }

func (w watchedInput) Read(into []byte) (int, error) {
	w.reading.Store(true)
	defer w.reading.Store(false)
	return os.Stdin.Read(into)
}
