// Package child starts processes that cannot outlive this one, and keeps their
// last words for error messages.
package child

import (
	"strings"
	"sync"
	"time"
)

// OutputDelay is how long to read a dead process's output, which a process that
// it started may hold open.
const OutputDelay = 100 * time.Millisecond

// Tail is a writer that keeps the last of what it is given. It is safe for
// concurrent use.
type Tail struct {
	mu   sync.Mutex
	text []byte
}

const (
	tailBytes    = 16 << 10
	excerptLines = 3
	excerptRunes = 300
)

func (t *Tail) Write(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.text = append(t.text, p...)
	if extra := len(t.text) - tailBytes; extra > 0 {
		t.text = t.text[:copy(t.text, t.text[extra:])]
	}
	return len(p), nil
}

// Reset forgets what was written.
func (t *Tail) Reset() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.text = t.text[:0]
}

// Suffix returns ": " and the last few lines as one, or "" if there are none.
func (t *Tail) Suffix() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	// A Go program's stack trace would push out the cause of its crash.
	text, _, _ := strings.Cut(string(t.text), "\n\ngoroutine ")
	lines := strings.Split(strings.TrimSpace(text), "\n")
	lines = lines[max(0, len(lines)-excerptLines):]
	excerpt := []rune(strings.Join(strings.Fields(strings.Join(lines, " ")), " "))
	if len(excerpt) == 0 {
		return ""
	}
	return ": " + string(excerpt[max(0, len(excerpt)-excerptRunes):])
}
