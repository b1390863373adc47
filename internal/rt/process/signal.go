package process

import (
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"
)

// patience is how long a signal waits for the output to be written, which a full pipe may prevent.
const patience = 2 * time.Second

// hasSignals is false for WebAssembly, where even asking whether one is ignored panics.
const hasSignals = runtime.GOARCH != "wasm"

// OnSignal handles the first Ctrl-C, SIGTERM or other signal given, in a goroutine. A later one ends the process as usual.
func OnSignal(handle func(os.Signal), others ...os.Signal) {
	if !hasSignals {
		return
	}
	signals := make(chan os.Signal, 1)
	for _, stop := range append(others, os.Interrupt, syscall.SIGTERM) {
		// A shell starts a background job with Ctrl-C ignored, and it should stay so.
		if !signal.Ignored(stop) {
			signal.Notify(signals, stop)
		}
	}
	go func() {
		received := <-signals
		// One request may come twice: `timeout` signals the process, and then its group.
		const echo = 250 * time.Millisecond
		time.AfterFunc(echo, func() { signal.Stop(signals) })
		handle(received)
	}()
}

// EndBy ends the process by a signal that it had caught, so that a calling shell stops too.
func EndBy(received os.Signal) {
	signal.Reset(received)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(received) == nil {
		time.Sleep(time.Second)
	}
	const interrupted, terminated = 130, 143
	if received == os.Interrupt {
		os.Exit(interrupted)
	}
	os.Exit(terminated)
}

// BeforeSignalEnds has a signal call finish, beside the running program, and then end the process.
// It is for code that polls no context. As with an Interruptible, a run of under a millisecond never listens.
func BeforeSignalEnds(finish func()) {
	if !hasSignals {
		return
	}
	time.AfterFunc(time.Millisecond, func() {
		OnSignal(func(received os.Signal) {
			time.AfterFunc(patience, func() { EndBy(received) })
			finish()
			EndBy(received)
		})
	})
}
