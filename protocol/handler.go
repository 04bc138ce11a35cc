// Package protocol is edsd's JSON-RPC 2.0 interface: the wire types, the
// server, a typed client and the OpenRPC document.
package protocol

import "context"

// Handler computes one method. It is safe for concurrent use.
type Handler interface {
	// Handle appends the JSON result to dst. params is valid JSON or empty, and
	// is not kept. Progress goes to engine.Report, and ErrorOf turns a failure
	// into its wire form.
	Handle(ctx context.Context, dst []byte, method string, params []byte) ([]byte, error)
}
