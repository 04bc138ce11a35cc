package protocol_test

import (
	"context"
	"errors"
	"sync"
	"testing"

	"github.com/edsd/edsd/engine"
	"github.com/edsd/edsd/protocol"
)

func startClient(t *testing.T, handler protocol.Handler) (*protocol.Client, *session) {
	s := startSession(t, handler, 0)
	client := protocol.NewClient(s.replies, s.requests)
	t.Cleanup(func() { _ = client.Close() })
	return client, s
}

func TestClientMatchesConcurrentReplies(t *testing.T) {
	client, _ := startClient(t, newToy())
	var calls sync.WaitGroup
	for i := range 200 {
		calls.Go(func() {
			var got map[string]int
			if err := client.Call(t.Context(), "echo", map[string]int{"n": i}, &got); err != nil || got["n"] != i {
				t.Errorf("call %d: got %v, %v", i, got, err)
			}
		})
	}
	calls.Wait()
}

func TestClientReturnsTheDaemonsError(t *testing.T) {
	client, _ := startClient(t, newToy())
	e, ok := errors.AsType[*protocol.Error](client.Call(t.Context(), "syntax", nil, nil))
	if !ok || e.Code != protocol.CodeSyntax || e.Data != (protocol.ErrorData{Kind: "syntax", Position: 7}) {
		t.Errorf("got %+v", e)
	}
}

func TestClientCancels(t *testing.T) {
	h := newToy()
	client, _ := startClient(t, h)
	for method, want := range map[string]error{"wait": context.Canceled, "search": nil} {
		ctx, cancel := context.WithCancel(t.Context())
		go func() {
			<-h.blocked
			cancel()
		}()
		var result string
		if err := client.Call(ctx, method, nil, &result); err != want || (result == "partial") != (want == nil) {
			t.Errorf("%s: got %q, %v", method, result, err)
		}
	}
}

func TestClientReportsProgress(t *testing.T) {
	client, _ := startClient(t, newToy())
	var reports []engine.Progress
	ctx := protocol.WithProgress(t.Context(), func(p engine.Progress) { reports = append(reports, p) })
	err := client.Call(ctx, "report", nil, nil)
	if err != nil || len(reports) == 0 || reports[0] != (engine.Progress{Done: 0.25, Message: "working"}) {
		t.Errorf("got %v, %v", reports, err)
	}
}

func TestClientCallsEndWithTheConnection(t *testing.T) {
	for _, end := range []func(*protocol.Client, *session) error{
		func(c *protocol.Client, _ *session) error { return c.Close() },
		func(_ *protocol.Client, s *session) error { return s.replies.Close() },
	} {
		h := newToy()
		client, s := startClient(t, h)
		go func() {
			<-h.blocked
			_ = end(client, s)
		}()
		for range 2 {
			if err := client.Call(t.Context(), "wait", nil, nil); !errors.Is(err, protocol.ErrClosed) {
				t.Errorf("got %v", err)
			}
		}
	}
}
