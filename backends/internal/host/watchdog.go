package host

import (
	"errors"
	"fmt"
	"sync/atomic"
	"time"
)

// errAbandoned ends a process that hangs on a cancelled call. Its other calls
// are not at fault.
var errAbandoned = errors.New("the plugin hangs: it did not stop a cancelled computation")

// ticksOfPatience is the number of looks that the watchdog takes before it
// gives up. Counting them, and not the clock, forgives the time that the whole
// machine or this process was suspended.
const ticksOfPatience = 10

// watch ends the process if it hangs, and tidies up when it has ended.
func (p *process) watch() {
	dog := watchdog{patience: p.patience, alive: p.lifeSign()}
	ticker := time.NewTicker(p.patience / ticksOfPatience)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			if err := dog.look(p.backlog()); err != nil {
				p.kill(err)
			}
		case <-p.runner.exited:
			p.kill(fmt.Errorf("the plugin died (%v)%s", p.runner.cmd.ProcessState, p.tail.Suffix()))
			p.wait()
			return
		}
	}
}

// backlog returns the oldest unfinished call, and the allowance of all that are
// still wanted, since the oldest may be waiting for any of them.
func (p *process) backlog() (oldest *call, allowance float64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.calls) == 0 {
		return nil, 0
	}
	for _, c := range p.calls {
		if c.ctx.Err() == nil {
			allowance += c.allowance
		}
	}
	return p.calls[0], allowance
}

// lifeSign returns a function that reports whether the process was seen to work
// since it last said so. Processor time is the better sign: it covers a helper
// such as gp, and needs no thread of the plugin to be free. Where the system
// does not tell it, an answer to a ping has to do.
func (p *process) lifeSign() func() bool {
	var used time.Duration
	var pinging, answered atomic.Bool
	return func() bool {
		if now, known := p.runner.group.CPUTime(); known {
			// An idle runtime ticks over too, but uses far less than this.
			if (now - used).Abs() < p.patience/100 {
				return false
			}
			used = now
			return true
		}
		if !pinging.Swap(true) {
			go func() {
				answered.Store(p.connection.Ping() == nil)
				pinging.Store(false)
			}()
		}
		return answered.Swap(false)
	}
}

// watchdog tells a hang from a long computation, by following the oldest call.
type watchdog struct {
	patience time.Duration
	alive    func() bool

	oldest    *call
	allowance float64
	// Looks since oldest became so, since a sign of life, and since it was cancelled.
	age, silent, abandoned int
}

// look returns the reason to kill the process, if there is one.
func (w *watchdog) look(oldest *call, allowance float64) error {
	if oldest == nil || oldest != w.oldest {
		*w = watchdog{patience: w.patience, alive: w.alive, oldest: oldest, allowance: allowance}
		return nil
	}
	w.allowance = max(w.allowance, allowance)
	w.age++
	if w.silent++; w.alive() {
		w.silent = 0
	}
	if oldest.ctx.Err() != nil {
		// Other requests must not wait long for a process that is already idle.
		if w.abandoned++; w.abandoned >= ticksOfPatience || min(w.abandoned, w.silent) >= 2 {
			return errAbandoned
		}
		return nil
	}
	switch waited := w.patience / ticksOfPatience * time.Duration(w.age); {
	case w.silent >= ticksOfPatience:
		return fmt.Errorf("the plugin hangs: it has done no work for %v", w.patience)
	case (waited - w.patience).Seconds() > w.allowance:
		return fmt.Errorf("the plugin hangs: it gave no result in %v, far more than the computation needs", waited)
	}
	return nil
}
