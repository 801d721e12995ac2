package cli

import (
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
)

// progress shows how far long work has come, if standard error is a terminal. It is safe for concurrent use.
type progress struct {
	cmd   *cobra.Command
	shown bool
	after time.Time // work that ends sooner needs no bar

	mu    sync.Mutex
	stage string
	bar   *progressbar.ProgressBar
}

func newProgress(cmd *cobra.Command) *progress {
	return &progress{cmd: cmd, shown: isTerminal(cmd.ErrOrStderr()), after: time.Now().Add(200 * time.Millisecond)}
}

// update moves the bar, or starts one for a new stage. A total of 0 is unknown.
// Here and below, a bar that cannot be drawn is no reason to stop the work.
func (p *progress) update(stage string, done, total int64) {
	if !p.shown || time.Now().Before(p.after) {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bar == nil || stage != p.stage {
		p.erase()
		p.stage, p.bar = stage, p.newBar(stage, total)
	}
	if total > 0 {
		if total != p.bar.GetMax64() {
			p.bar.ChangeMax64(total)
		}
		done = min(done, total-1) // a full bar would take itself down
	}
	_ = p.bar.Set64(done)
}

func (p *progress) newBar(stage string, total int64) *progressbar.ProgressBar {
	if total <= 0 {
		total = -1 // a spinner
	}
	return progressbar.NewOptions64(total,
		progressbar.OptionSetWriter(p.cmd.ErrOrStderr()),
		progressbar.OptionSetDescription(stage),
		progressbar.OptionSetWidth(24),
		progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionSetRenderBlankState(true),
		progressbar.OptionSetSpinnerChangeInterval(0),
	)
}

// warn prints a warning on a line of its own.
func (p *progress) warn(text string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.erase()
	warn(p.cmd, text)
}

// close takes the bar off the screen.
func (p *progress) close() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.erase()
}

func (p *progress) erase() {
	if p.bar != nil {
		_ = p.bar.Clear()
		p.bar = nil
	}
}
