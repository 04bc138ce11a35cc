// Package backends finds, starts and ends the implementations of the engine's
// arithmetic: big in this process, and plugins in processes of their own.
//
// The built-in plugins, big-plugin and pari, are the edsd binary run again. Any
// other program that opens them needs edsd on PATH, or its path in EDSD_BINARY.
package backends

import (
	"context"
	"os/exec"
	"sync"

	"github.com/edsd/edsd/backends/big"
	"github.com/edsd/edsd/backends/internal/host"
	"github.com/edsd/edsd/engine"
	"github.com/edsd/edsd/engine/arith"
)

// Registry opens backends by name. It is safe for concurrent use.
type Registry struct {
	mu      sync.Mutex
	plugins map[string]*host.Plugin
	closed  bool
}

// NewRegistry returns a registry. It starts nothing until a plugin is opened.
func NewRegistry() *Registry { return new(Registry) }

// Open returns the backend with this name, having started it if it is a plugin
// that is not running. The backend serves until Close: if its process dies or
// hangs, the calls under way fail and the next one starts another.
//
// The error is that of ctx, or an *engine.Error: of kind Invalid if nothing has
// this name, and of kind BackendFailure if it does not start.
func (r *Registry) Open(ctx context.Context, name string) (arith.Backend, error) {
	if name == inProcess {
		return big.Backend{}, nil
	}
	plugin, err := r.plugin(name)
	if err != nil {
		return nil, err
	}
	if _, err := plugin.Start(ctx); err != nil {
		return nil, err
	}
	return plugin, nil
}

func (r *Registry) plugin(name string) (*host.Plugin, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.closed {
		return nil, engine.Errorf(engine.BackendFailure, "backend %s: the registry has been closed", name)
	}
	if plugin := r.plugins[name]; plugin != nil {
		return plugin, nil
	}
	if err := checkName(name); err != nil {
		return nil, err
	}
	if r.plugins == nil {
		r.plugins = make(map[string]*host.Plugin)
	}
	r.plugins[name] = newPlugin(name)
	return r.plugins[name], nil
}

func newPlugin(name string) *host.Plugin {
	return host.New(name, func() (*exec.Cmd, error) {
		if isBuiltin(name) {
			return builtinCommand(name)
		}
		path, err := findExternal(name)
		if err != nil {
			return nil, err
		}
		return exec.Command(path), nil
	})
}

// Close ends every plugin and whatever it started. No plugin opens after that.
func (r *Registry) Close() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.closed = true
	for _, plugin := range r.plugins {
		plugin.Close()
	}
}
