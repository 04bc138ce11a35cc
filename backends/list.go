package backends

import (
	"context"
	"sync"
)

// Status is what List found out about one backend.
type Status struct {
	Name string
	// Description is the backend's own, if it works.
	Description string
	// Err says why it does not, or is nil.
	Err error
}

// List returns the built-in backends and then the installed plugins. It tries
// each, and leaves none running that has not been opened.
func (r *Registry) List(ctx context.Context) []Status {
	names := allNames()
	list := make([]Status, len(names))
	var group sync.WaitGroup
	for i, name := range names {
		group.Go(func() {
			description, err := r.describe(ctx, name)
			list[i] = Status{name, description, err}
		})
	}
	group.Wait()
	return list
}

func (r *Registry) describe(ctx context.Context, name string) (string, error) {
	if name == inProcess {
		return "math/big, in process", nil
	}
	r.mu.Lock()
	plugin := r.plugins[name]
	r.mu.Unlock()
	if plugin == nil {
		plugin = newPlugin(name)
		defer plugin.Close()
	}
	return plugin.Start(ctx)
}
