package protocol

import (
	_ "embed"
	"encoding/json"
)

//go:embed openrpc.json
var openRPC string

// OpenRPC returns the document that rpc.discover answers with.
func OpenRPC() json.RawMessage { return json.RawMessage(openRPC) }
