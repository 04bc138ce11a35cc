package lehmer

import (
	"cmp"
	"math"
	"slices"
	"sync"
	"sync/atomic"
)

// leaders are the smallest distinct scores so far. Each belongs to the earliest
// candidate offered with it, whatever the order in which they arrive.
type leaders struct {
	mu   sync.Mutex
	list []leader
	size int
	last atomic.Uint64 // the bits of the threshold
}

type leader struct {
	Find
	score float64
}

func (l *leaders) reset(size int) {
	l.size = size
	l.last.Store(math.Float64bits(math.Inf(1)))
}

// threshold returns a score above which nothing can join the list.
func (l *leaders) threshold() float64 { return math.Float64frombits(l.last.Load()) }

func (l *leaders) smallest() float64 {
	if len(l.list) == 0 {
		return math.Inf(1)
	}
	return l.list[0].score
}

func (l *leaders) offer(entry leader) {
	l.mu.Lock()
	defer l.mu.Unlock()
	i, found := slices.BinarySearchFunc(l.list, entry, func(a, b leader) int {
		return cmp.Or(cmp.Compare(a.score, b.score), cmp.Compare(a.Score, b.Score))
	})
	if !found {
		l.list = slices.Insert(l.list, i, entry)
	} else if entry.Index < l.list[i].Index {
		l.list[i] = entry
	}
	if len(l.list) >= l.size {
		l.list = l.list[:l.size]
		l.last.Store(math.Float64bits(l.list[l.size-1].score * (1 + 1e-12)))
	}
}
