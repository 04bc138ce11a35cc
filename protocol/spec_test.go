package protocol_test

import (
	"context"
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/edsd/edsd/protocol"
)

// calculator has the methods that the JSON-RPC 2.0 specification imagines.
type calculator struct{}

func (calculator) Handle(_ context.Context, dst []byte, method string, params []byte) ([]byte, error) {
	var list []int
	var named struct{ Minuend, Subtrahend int }
	if json.Unmarshal(params, &named) == nil {
		list = []int{named.Minuend, named.Subtrahend}
	} else {
		_ = json.Unmarshal(params, &list) // some methods take none
	}
	switch method {
	case "subtract":
		return fmt.Append(dst, list[0]-list[1]), nil
	case "sum":
		return fmt.Append(dst, list[0]+list[1]+list[2]), nil
	case "get_data":
		return append(dst, `["hello",5]`...), nil
	case "update", "notify_hello", "notify_sum":
		return dst, nil
	}
	return nil, &protocol.Error{Code: protocol.CodeMethodNotFound, Message: "no such method"}
}

// withoutWording drops the parts of errors that the specification leaves open.
func withoutWording(value any) any {
	switch v := value.(type) {
	case []any:
		for _, reply := range v {
			withoutWording(reply)
		}
	case map[string]any:
		if detail, ok := v["error"].(map[string]any); ok {
			v["error"] = detail["code"]
		}
	}
	return value
}

func TestExamplesOfTheSpecification(t *testing.T) {
	const invalid = `{"jsonrpc":"2.0","error":-32600,"id":null}`
	const unparsed = `{"jsonrpc":"2.0","error":-32700,"id":null}`
	for _, c := range []struct{ request, reply string }{
		{`{"jsonrpc": "2.0", "method": "subtract", "params": [42, 23], "id": 1}`, `{"jsonrpc":"2.0","result":19,"id":1}`},
		{`{"jsonrpc": "2.0", "method": "subtract", "params": [23, 42], "id": 2}`, `{"jsonrpc":"2.0","result":-19,"id":2}`},
		{`{"jsonrpc": "2.0", "method": "subtract", "params": {"subtrahend": 23, "minuend": 42}, "id": 3}`, `{"jsonrpc":"2.0","result":19,"id":3}`},
		{`{"jsonrpc": "2.0", "method": "subtract", "params": {"minuend": 42, "subtrahend": 23}, "id": 4}`, `{"jsonrpc":"2.0","result":19,"id":4}`},
		{`{"jsonrpc": "2.0", "method": "update", "params": [1,2,3,4,5]}`, ``},
		{`{"jsonrpc": "2.0", "method": "foobar"}`, ``},
		{`{"jsonrpc": "2.0", "method": "foobar", "id": "1"}`, `{"jsonrpc":"2.0","error":-32601,"id":"1"}`},
		{`{"jsonrpc": "2.0", "method": "foobar, "params": "bar", "baz]`, unparsed},
		{`{"jsonrpc": "2.0", "method": 1, "params": "bar"}`, invalid},
		{`[ {"jsonrpc": "2.0", "method": "sum", "params": [1,2,4], "id": "1"},
		    {"jsonrpc": "2.0", "method" ]`, unparsed},
		{`[]`, invalid},
		{`[1]`, `[` + invalid + `]`},
		{`[1,2,3]`, `[` + invalid + `,` + invalid + `,` + invalid + `]`},
		{`[ {"jsonrpc": "2.0", "method": "sum", "params": [1,2,4], "id": "1"},
		    {"jsonrpc": "2.0", "method": "notify_hello", "params": [7]},
		    {"jsonrpc": "2.0", "method": "subtract", "params": [42,23], "id": "2"},
		    {"foo": "boo"},
		    {"jsonrpc": "2.0", "method": "foo.get", "params": {"name": "myself"}, "id": "5"},
		    {"jsonrpc": "2.0", "method": "get_data", "id": "9"} ]`,
			`[{"jsonrpc":"2.0","result":7,"id":"1"}, {"jsonrpc":"2.0","result":19,"id":"2"}, ` + invalid + `,
			  {"jsonrpc":"2.0","error":-32601,"id":"5"}, {"jsonrpc":"2.0","result":["hello",5],"id":"9"}]`},
		{`[ {"jsonrpc": "2.0", "method": "notify_sum", "params": [1,2,4]},
		    {"jsonrpc": "2.0", "method": "notify_hello", "params": [7]} ]`, ``},
	} {
		var want []any
		if c.reply != "" {
			want = append(want, decode[any](t, c.reply))
		}
		for _, input := range []string{strings.ReplaceAll(c.request, "\n", " "), framed(c.request)} {
			var got []any
			for _, reply := range serveText(t, calculator{}, strings.NewReader(input)) {
				got = append(got, withoutWording(decode[any](t, reply)))
			}
			if !reflect.DeepEqual(got, want) {
				t.Errorf("%s\n got %v\nwant %v", input, got, want)
			}
		}
	}
}

func framed(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }
