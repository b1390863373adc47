package cli

import (
	"fmt"
	"io"
	"sync"
	"time"
)

// progress names each step of some work, once the whole has taken long.
type progress struct {
	mutex sync.Mutex
	timer *time.Timer
	step  string
	// out is nil until then.
	out io.Writer
}

func startProgress(out io.Writer, quietFor time.Duration, first string) *progress {
	p := &progress{step: first}
	p.timer = time.AfterFunc(quietFor, func() {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.out = out
		p.show()
	})
	return p
}

func (p *progress) begin(step string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.step = step
	p.show()
}

func (p *progress) end() {
	p.timer.Stop()
	p.begin("")
}

func (p *progress) show() {
	if p.out != nil && p.step != "" {
		fmt.Fprintf(p.out, "doir: %s...\n", p.step)
	}
}
