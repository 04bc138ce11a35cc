package protocol_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/edsd/edsd/engine"
	"github.com/edsd/edsd/protocol"
)

func TestIDsAreEchoedExactly(t *testing.T) {
	s := startSession(t, newToy(), 0)
	for _, id := range []string{`0`, `-7`, `1.50`, `1e400`, `123456789012345678901234567890`, `null`, `""`, `"1"`, `"\u00e9<é>"`} {
		for _, method := range []string{"echo", "$/cancelRequest"} { // one on each path
			s.send(request(id, method))
			s.expect(id + "=null")
		}
	}
}

func TestFaultyRequestsAreAnsweredAndSurvived(t *testing.T) {
	s := startSession(t, newToy(), 0)
	for text, want := range map[string]string{
		`garbage`:                      "null!parse",
		"\"\xff\"":                     "null!parse",
		strings.Repeat("[", 1_000_000): "null!parse",
		`null`:                         "null!invalid-request",
		`{"id":1,"method":"echo"}`:     "1!invalid-request",
		request(`[1]`, "echo"):         "null!invalid-request",
		request(`2`, "panic"):          "2!internal",
		request(`3`, "nothing"):        "3!method-not-found",
		`{"jsonrpc":"2.0","id":4,"method":"echo","params":5}`:                    "4!invalid-request",
		`{"jsonrpc":"2.0","id":5,"method":"echo","params":{},"params":{}}`:       "5!invalid-request",
		`{"jsonrpc":"2.0","id":6,"result":1}`:                                    "6!invalid-request",
		`{"jsonrpc":"2.0","id":7,"method":"echo","params":{"workDoneToken":[]}}`: "7!invalid-params",
		"[" + strings.Repeat("1,", 100_000) + "1]":                               "null!limit",
	} {
		s.send(text)
		s.expect(want)
		s.send(`{"jsonrpc":"2.0","id":9,"method":"echo","params":null}`)
		s.expect("9=null")
	}
}

func TestRepliesFollowTheFraming(t *testing.T) {
	var out bytes.Buffer
	in := "Content-Type: application/vscode-jsonrpc\r\n" + framed(`{"jsonrpc":"2.0","id":1,"method":"echo","params":["é"]}`)
	err := protocol.Serve(t.Context(), strings.NewReader(in), &out, newToy(), protocol.ServerOptions{})
	if want := framed(`{"jsonrpc":"2.0","id":1,"result":["é"]}`); err != nil || out.String() != want {
		t.Errorf("got %q, %v; want %q", &out, err, want)
	}
}

func TestHugeContentLengthIsRefused(t *testing.T) {
	s := "Content-Length: 99999999999999999999999\r\n\r\n{}" + framed(request("1", "echo"))
	replies := serveText(t, newToy(), strings.NewReader(s))
	if len(replies) != 2 || decode[message](t, replies[0]).brief() != "null!limit" || decode[message](t, replies[1]).brief() != "1=null" {
		t.Errorf("got %q", replies)
	}
}

func TestCancellation(t *testing.T) {
	h := newToy()
	s := startSession(t, h, 2)
	s.send(request(`"é"`, "wait"), request(`-2`, "search"))
	<-h.blocked
	<-h.blocked
	for i := range 1000 { // the daemon is full, and these wait
		s.send(`{"jsonrpc":"2.0","method":"echo","params":[` + fmt.Sprint(i) + `]}`)
	}
	s.send(request(`3`, "panic"), cancellation(`77`), cancellation(`"3"`), cancellation(`3`))
	s.expect("3!cancelled")
	s.send(cancellation(`-2`))
	s.expect(`-2="partial"`)
	s.send(cancellation(`"\u00e9"`))
	s.expect(`"é"!cancelled`)

	// The workers' next requests are not cancelled with their last.
	s.send(request(`4`, "wait"))
	<-h.blocked
	close(h.release)
	s.expect(`4="released"`)
}

func TestShutdownAnswersAllAndIsLast(t *testing.T) {
	for _, method := range []string{"shutdown", "exit"} {
		h := newToy()
		s := startSession(t, h, 0)
		s.send(request("1", "wait"), request("2", "wait"), request(`"end"`, method), request("3", "echo"))
		s.expect("3!invalid-request")
		<-h.blocked
		<-h.blocked
		s.send(cancellation("2"))
		s.expect("2!cancelled")
		close(h.release)
		s.expect(`1="released"`, `"end"=null`)
		s.expectExit()
	}
}

func TestOwnMethodsInABatch(t *testing.T) {
	s := startSession(t, newToy(), 0)
	s.send("[" + strings.Join([]string{request("1", "shutdown"), cancellation("9"), request("2", "rpc.discover"), request("3", "echo")}, ",") + "]")
	var replies []message
	if err := s.decoder.Decode(&replies); err != nil || len(replies) != 3 {
		t.Fatalf("got %d replies, %v", len(replies), err)
	}
	if replies[0].brief() != "1=null" || !strings.HasPrefix(replies[1].brief(), `2={"openrpc"`) || replies[2].brief() != "3=null" {
		t.Errorf("got %.40s, %.40s, %.40s", replies[0].brief(), replies[1].brief(), replies[2].brief())
	}
	s.expectExit()
}

func TestEndOfInputCancelsNothing(t *testing.T) {
	h := newToy()
	s := startSession(t, h, 1)
	s.send(request("1", "wait"), request("2", "echo"))
	_ = s.requests.Close()
	<-h.blocked
	close(h.release)
	s.expect(`1="released"`, "2=null")
	s.expectExit()
}

func TestProgress(t *testing.T) {
	const call = `{"jsonrpc":"2.0","id":1,"method":"report","params":{"a":1,%s"b":"workDoneToken"}}`
	const reply = `{"jsonrpc":"2.0","id":1,"result":{"a":1,"b":"workDoneToken"}}`
	if got := serveText(t, newToy(), strings.NewReader(fmt.Sprintf(call, ""))); !slices.Equal(got, []string{reply}) {
		t.Errorf("without a token, got %q", got)
	}
	got := serveText(t, newToy(), strings.NewReader(fmt.Sprintf(call, `"workDoneToken":"t",`)))
	if len(got) < 3 || len(got) > 500 || got[len(got)-1] != reply {
		t.Fatalf("got %q", got)
	}
	for text, want := range map[string]string{
		got[0]:          `{"token":"t","value":{"kind":"begin","title":"report","cancellable":true,"message":"working","percentage":25}}`,
		got[len(got)-2]: `{"token":"t","value":{"kind":"end"}}`,
	} {
		if m := decode[message](t, text); m.Method != "$/progress" || m.ID != nil || string(m.Params) != want {
			t.Errorf("got %s, want the params %s", text, want)
		}
	}
}

func TestErrorCodesAreStable(t *testing.T) {
	for kind, code := range map[engine.Kind]int{
		engine.Invalid: -32602, engine.Syntax: 1001, engine.Reducible: 1002, engine.Singular: 1003, engine.OffCurve: 1004,
		engine.DivisionByZero: 1005, engine.Degenerate: 1006, engine.Limit: 1007, engine.BackendFailure: 1008,
	} {
		got := protocol.ErrorOf(fmt.Errorf("point: %w", &engine.Error{Kind: kind, Message: "bad", Position: 3}))
		if want := (protocol.Error{Code: code, Message: "point: bad", Data: protocol.ErrorData{Kind: string(kind), Position: 3}}); *got != want {
			t.Errorf("got %+v, want %+v", *got, want)
		}
	}
	for err, code := range map[error]int{context.Canceled: -32800, context.DeadlineExceeded: 1009, errors.New("?"): -32603} {
		if got := protocol.ErrorOf(err); got.Code != code || got.Data.Kind == "" {
			t.Errorf("%v: got %+v, want code %d", err, *got, code)
		}
	}
}

// Whatever comes in, valid replies go out and the server ends with its input.
func FuzzServe(f *testing.F) {
	echo := `{"jsonrpc":"2.0","id":1,"method":"report","params":{"workDoneToken":1}}`
	for _, seed := range []string{
		echo + "\n" + cancellation("1"), framed(echo) + framed("") + framed(" "), "[" + echo + ",1," + request("2", "exit") + "]\n" + echo,
		"Content-Length: 5\r\n\r\n" + echo + framed(echo), "Content-Length: -1\n\n", "content-type:\n\n", "\uFEFF\r\n[]",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, input string) {
		for _, text := range serveText(t, instant{}, strings.NewReader(input)) {
			if !strings.HasPrefix(strings.TrimPrefix(text, "["), `{"jsonrpc":"2.0","id":`) {
				t.Errorf("%q is no reply", text)
			}
		}
	})
}
