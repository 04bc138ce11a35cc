// Package backends finds, starts and ends the implementations of the engine's
// arithmetic: big in this process, and plugins in processes of their own.
package backends

import (
	"context"

	"github.com/edsd/edsd/backends/big"
	"github.com/edsd/edsd/engine"
	"github.com/edsd/edsd/engine/arith"
)

// Registry opens backends by name. It is safe for concurrent use.
type Registry struct{}

// NewRegistry returns a registry. It starts nothing until a plugin is opened.
func NewRegistry() *Registry { return new(Registry) }

// Open returns the backend with this name.
func (r *Registry) Open(_ context.Context, name string) (arith.Backend, error) {
	if name == "big" {
		return big.Backend{}, nil
	}
	return nil, engine.Errorf(engine.Invalid, "unknown backend %q", name)
}

// Close ends every plugin.
func (r *Registry) Close() {}
