// Package lehmer searches for points of small canonical height, the data of
// the elliptic Lehmer problem. A point's score is its height times the degree
// of the field. docs/search.md proves the bound behind the sieve.
package lehmer

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/edsd/edsd/engine"
	"github.com/edsd/edsd/engine/numfield"
	"github.com/edsd/edsd/internal/parallel"
)

// Family names a set of candidates. In both the point is (0, 0).
type Family string

const (
	// EDS is the sequences 0, 1, u2, u3, u4 with u2, u3 and u4/u2 nonzero in Z[a].
	EDS Family = "eds"
	// Tate is the curves [1-c, -b, -b, 0, 0] with c = s(r-1) and b = rc.
	Tate Family = "tate"
)

// Parameters returns the names of a candidate's parameters.
func (f Family) Parameters() []string {
	if f == Tate {
		return []string{"r", "s"}
	}
	return []string{"u2", "u3", "u4"}
}

// Config describes a search. It needs a Bound, a Time or both.
type Config struct {
	engine.Options
	Family Family
	// Bound is the largest coefficient, and for Tate denominator, in the box.
	// Without it the search works outward from the smallest candidates.
	Bound int
	Time  time.Duration
	// Top is the number of distinct scores to keep.
	Top int
	// The search does part Shard of Shards, counted from 1.
	Shard, Shards int
	// Resume is an earlier state of the same search. Of its points only Index
	// and Parameters are read.
	Resume State
	// Save, unless nil, is given the state at the start and about once a second.
	Save func(State) error
}

// State is how far a search has come.
type State struct {
	// Points are in order of increasing score.
	Points   []Find
	Examined int64
	// Next is the first unit of work that is not finished.
	Next int64
	// Complete means that this shard of the box is covered.
	Complete bool
}

const (
	maxTop = 1000
	// unitSize is the number of candidates in a unit of work. Stored states
	// depend on it, as they do on the order of the candidates.
	unitSize = 1024
	// A round of units should last about roundTime, between which the search
	// reports and saves.
	roundTime, saveTime = 50 * time.Millisecond, time.Second
)

func (c *Config) check() error {
	switch {
	case c.Family != EDS && c.Family != Tate:
		return engine.Errorf(engine.Invalid, "unknown family %.40q; use eds or tate", c.Family)
	case c.Bound <= 0 && c.Time <= 0:
		return engine.Errorf(engine.Invalid, "a search needs a bound, a time or both")
	case c.Top < 1 || c.Top > maxTop:
		return engine.Errorf(engine.Invalid, "top is %d; it must be from 1 to %d", c.Top, maxTop)
	case c.Shard < 1 || c.Shard > c.Shards || c.Shards > 1<<20:
		return engine.Errorf(engine.Invalid, "there is no shard %d/%d; shards count from 1/n to n/n, for n up to 2^20", c.Shard, c.Shards)
	}
	_, _, err := c.Resolve(1)
	return err
}

type search struct {
	Config
	field   *numfield.Field
	space   *space
	best    leaders
	next    int64
	partial atomic.Int64 // candidates examined in the round under way
	// unsieved sends every candidate to the certified height, for tests.
	unsieved bool
}

// Search returns the smallest scores found. When the time is up or ctx ends it
// returns what it has, with no error.
func Search(ctx context.Context, k *numfield.Field, config Config) (State, error) {
	s := &search{Config: config, field: k}
	return s.run(ctx)
}

func (s *search) run(ctx context.Context) (State, error) {
	if err := s.check(); err != nil {
		return State{}, err
	}
	var err error
	if s.space, err = newSpace(ctx, s.field, s.Family, s.Bound); err != nil {
		return State{}, err
	}
	defer s.space.close()
	s.best.reset(s.Top)
	s.next = s.Resume.Next
	// Describing what was found must outlast the end of the search.
	lasting := context.WithoutCancel(ctx)
	for _, find := range s.Resume.Points {
		if err := s.certify(lasting, find.Index, find.Parameters); err != nil {
			return State{}, err
		}
	}
	if s.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.Time)
		defer cancel()
	}
	if err := s.rounds(ctx, lasting); err != nil && ctx.Err() == nil {
		return State{}, err
	}
	return s.state(lasting)
}

func (s *search) rounds(ctx, lasting context.Context) error {
	start, before := time.Now(), s.examined()
	var saved time.Time
	for count := int64(runtime.GOMAXPROCS(0)); s.firstOf(s.next) < s.space.total; {
		if s.Save != nil && time.Since(saved) >= saveTime {
			state, err := s.state(lasting)
			if err == nil {
				err = s.Save(state)
			}
			if saved = time.Now(); err != nil {
				return err
			}
		}
		if err := s.space.reach(ctx, s.firstOf(s.next+count-1)+unitSize); err != nil {
			return err
		}
		began := time.Now()
		err := parallel.ForEach(ctx, int(count), func(ctx context.Context, i int) error { return s.unit(ctx, s.next+int64(i)) })
		if err != nil {
			return err
		}
		s.next += count
		s.partial.Store(0)
		if time.Since(began) < roundTime {
			count *= 2
		}
		s.report(ctx, time.Since(start), s.examined()-before)
	}
	return nil
}

// firstOf returns the index of the first candidate in a unit of this shard.
func (s *search) firstOf(unit int64) int64 {
	return (unit*int64(s.Shards) + int64(s.Shard-1)) * unitSize
}

func (s *search) examined() int64 {
	stride := int64(s.Shards) * unitSize
	past := max(0, s.space.total-s.firstOf(0))
	share := past/stride*unitSize + min(past%stride, unitSize)
	return min(s.next*unitSize+s.partial.Load(), share)
}

func (s *search) unit(ctx context.Context, unit int64) error {
	first := s.firstOf(unit)
	end := min(first+unitSize, s.space.total)
	sieve := s.space.sieve(s.best.threshold())
	for index, c := first, s.space.candidateAt(first); index < end; index++ {
		if s.unsieved || !s.space.repeats(&c) && sieve.passes(&c) {
			parameters, err := s.space.parameters(ctx, &c)
			if err == nil {
				err = s.certify(ctx, index, parameters)
			}
			if err != nil {
				s.partial.Add(index - first)
				return err
			}
			sieve = s.space.sieve(s.best.threshold())
		}
		s.space.advance(&c)
	}
	s.partial.Add(max(0, end-first))
	return nil
}

func (s *search) report(ctx context.Context, elapsed time.Duration, examined int64) {
	done := float64(s.firstOf(s.next)) / float64(s.space.total)
	if s.Time > 0 {
		done = max(done, elapsed.Seconds()/s.Time.Seconds())
	}
	message := fmt.Sprintf("%.3g candidates, %.3g a second", float64(s.examined()), float64(examined)/elapsed.Seconds())
	if best := s.best.smallest(); !math.IsInf(best, 1) {
		message += fmt.Sprintf(", best score %.6g", best)
	}
	engine.Report(ctx, engine.Progress{Done: min(done, 1), Message: message})
}

func (s *search) state(ctx context.Context) (State, error) {
	list := s.best.list
	state := State{Points: make([]Find, len(list)), Examined: s.examined(), Next: s.next, Complete: s.firstOf(s.next) >= s.space.total}
	return state, parallel.ForEach(ctx, len(list), func(ctx context.Context, i int) (err error) {
		if list[i].Curve == nil {
			err = s.describe(ctx, &list[i].Find)
		}
		state.Points[i] = list[i].Find
		return err
	})
}
