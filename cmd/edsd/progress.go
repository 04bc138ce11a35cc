package main

import (
	"context"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/edsd/edsd/engine"
)

// withProgressBar draws the engine's progress on a terminal, once the work has
// lasted long enough to be noticed. finish clears the bar.
func (a *app) withProgressBar(ctx context.Context) (_ context.Context, finish func()) {
	if !isTerminal(a.stderr) {
		return ctx, func() {}
	}
	const steps = 1000
	bar := progressbar.NewOptions(steps, progressbar.OptionSetWriter(a.stderr), progressbar.OptionSetWidth(12), progressbar.OptionSetPredictTime(false))
	drawn := time.Now()
	ctx = engine.WithProgress(ctx, func(p engine.Progress) {
		if time.Since(drawn) > 200*time.Millisecond {
			drawn = time.Now()
			_ = bar.Set(min(int(p.Done*steps), steps-1)) // a full bar could not be redrawn
			bar.Describe(p.Message)
		}
	})
	return ctx, func() { _ = bar.Clear() }
}
