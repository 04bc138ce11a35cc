// Package adapters holds the source files that let PARI/GP, Sage and Emacs call
// edsd as a function. They are embedded so that a binary always comes with the
// adapters that match it.
package adapters

import (
	_ "embed"
	"fmt"
)

var (
	//go:embed gp/edsd.gp
	gp string
	//go:embed sage/edsd.py
	sage string
	//go:embed editor/edsd.el
	emacs string
)

// Source returns the text of the adapter for a host: "gp", "sage" or "emacs".
func Source(host string) (string, error) {
	switch host {
	case "gp":
		return gp, nil
	case "sage":
		return sage, nil
	case "emacs":
		return emacs, nil
	}
	return "", fmt.Errorf("there is no adapter %q; choose gp, sage or emacs", host)
}
