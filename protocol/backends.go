package protocol

import "encoding/json"

// BackendsResult is the result of backends.list, which has no parameters.
type BackendsResult struct {
	Backends []BackendRow `json:"backends"`
}

// BackendRow is one backend, built in or installed.
type BackendRow struct {
	Name string `json:"name"`
	// Available is true when the backend has just been seen to start.
	Available bool `json:"available"`
	// Default marks the backend of the requests that name none.
	Default     bool   `json:"default"`
	Description string `json:"description,omitempty"`
	// Reason says why it is not available.
	Reason string `json:"reason,omitempty"`
}

// CompareParams are the parameters of backends.compare.
type CompareParams struct {
	// Method is a mathematical method; empty means height.
	Method string `json:"method,omitempty"`
	// Params are the parameters of Method, without backend. A timeout among
	// them applies to each backend.
	Params json.RawMessage `json:"params"`
	// Backends are two or more names; empty means all that are available.
	Backends []string `json:"backends,omitempty"`
	// Timeout is in seconds, for the whole comparison; 0 means none.
	Timeout float64 `json:"timeout,omitempty"`
}

// CompareResult is the result of backends.compare.
type CompareResult struct {
	// Agree is true when every backend gave a result, and no two of them differ.
	Agree    bool         `json:"agree"`
	Method   string       `json:"method"`
	Backends []CompareRow `json:"backends"`
}

// CompareRow is the Result or the Error of one backend.
type CompareRow struct {
	Name   string          `json:"name"`
	Result json.RawMessage `json:"result,omitempty"`
	Error  *Error          `json:"error,omitempty"`
	// Seconds leaves out a plugin's start-up. For a quick request it is the best
	// of several runs.
	Seconds float64 `json:"seconds"`
	// Differences are those from the first earlier row that this one contradicts.
	Differences []Difference `json:"differences,omitempty"`
}

// Difference is an exact value that two backends do not share, or a real one on
// which they are further apart than their bounds allow.
type Difference struct {
	// Path is the place in the result, such as "height" or "finite[0].base".
	Path  string `json:"path"`
	Value string `json:"value"`
	// Other names the other backend, and OtherValue is what it gave.
	Other      string `json:"other"`
	OtherValue string `json:"other_value"`
}
