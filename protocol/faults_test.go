package protocol_test

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

// flood sends numbered requests until it has sent n or the pipe closes.
func (s *session) flood(n int, sent *atomic.Int64) {
	w := bufio.NewWriter(s.requests)
	for i := range n {
		if _, err := fmt.Fprintf(w, `{"jsonrpc":"2.0","id":%d,"method":"echo","params":[%d]}`+"\n", i, i); err != nil {
			return
		}
		sent.Add(1)
	}
	_, _ = w.Flush(), s.requests.Close()
}

// settled returns the count once it has stopped rising.
func settled(count *atomic.Int64) int64 {
	for last := int64(0); ; time.Sleep(100 * time.Millisecond) {
		now := count.Load()
		if now > 0 && now == last {
			return now
		}
		last = now
	}
}

// Memory is flat if the requests read but not yet answered stay bounded, even
// while the client does not read.
func TestPipelinedRequestsAreEachAnsweredOnce(t *testing.T) {
	const n, bound = 100_000, 15_000
	s := startSession(t, newToy(), 8)
	var sent atomic.Int64
	go s.flood(n, &sent)
	settled(&sent)
	seen := make([]bool, n)
	for received := range int64(n) {
		if held := sent.Load() - received; held > bound {
			t.Fatalf("the daemon holds %d requests", held)
		}
		m := s.receive()
		id, err := strconv.Atoi(string(m.ID))
		if err != nil || seen[id] || m.brief() != fmt.Sprintf("%d=[%d]", id, id) {
			t.Fatalf("wrong or repeated reply %s", m.brief())
		}
		seen[id] = true
	}
	s.expectExit()
}

func TestStopsAlthoughTheClientDoesNotRead(t *testing.T) {
	t.Parallel()
	s := startSession(t, newToy(), 0)
	var sent atomic.Int64
	go s.flood(1e9, &sent)
	settled(&sent)
	s.stop()
	if err := <-s.done; !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestStopAnswersWhatIsInFlight(t *testing.T) {
	h := newToy()
	s := startSession(t, h, 1)
	s.send(request("1", "search"), request("2", "echo"), request("3", "$/cancelRequest"))
	s.expect("3=null")
	<-h.blocked
	s.stop()
	s.expect(`1="partial"`, "2!cancelled")
	if err := <-s.done; !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestClosedPipeEndsTheWork(t *testing.T) {
	h := newToy()
	s := startSession(t, h, 0)
	s.send(request("1", "spin"))
	<-h.blocked
	_ = s.replies.Close()
	s.send(request("2", "echo"))
	if err := <-s.done; !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}

func TestFailedInputIsReported(t *testing.T) {
	s := startSession(t, newToy(), 0)
	s.send(request("1", "echo"))
	_ = s.requests.CloseWithError(io.ErrNoProgress)
	s.expect("1=null")
	if err := <-s.done; !errors.Is(err, io.ErrNoProgress) {
		t.Errorf("got %v", err)
	}
}

func TestSlowRequestsDoNotHoldUpQuickOnes(t *testing.T) {
	h := newToy()
	s := startSession(t, h, 0)
	for range runtime.GOMAXPROCS(0) + 2 {
		s.send(request(`"slow"`, "spin"))
		<-h.blocked
	}
	for i := range 3 {
		s.send(request(strconv.Itoa(i), "echo"))
		s.expect(strconv.Itoa(i) + "=null")
	}
}

func TestAReplyDoesNotWaitForTheNextRequest(t *testing.T) {
	s := startSession(t, newToy(), 1)
	s.send(request("1", "echo"), request("2", "wait"))
	s.expect("1=null")
}

func TestEndlessLineIsRefusedBeforeItsEnd(t *testing.T) {
	s := startSession(t, newToy(), 0)
	refused := make(chan struct{})
	go func() {
		for piece := []byte(strings.Repeat("9", 1<<20)); ; {
			select {
			case <-refused:
				_, _ = io.WriteString(s.requests, "\n"+request("1", "echo")+"\n")
				return
			default:
			}
			if _, err := s.requests.Write(piece); err != nil {
				return
			}
		}
	}()
	s.expect("null!limit")
	close(refused)
	s.expect("1=null")
}
