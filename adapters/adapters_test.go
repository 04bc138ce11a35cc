package adapters_test

import (
	"os"
	"strings"
	"testing"

	"github.com/edsd/edsd/adapters"
)

func TestSource(t *testing.T) {
	for host, file := range map[string]string{"gp": "gp/edsd.gp", "sage": "sage/edsd.py", "emacs": "editor/edsd.el"} {
		want, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := adapters.Source(host); err != nil || got != string(want) {
			t.Errorf("Source(%q) is not %s (%v)", host, file, err)
		}
	}
	if _, err := adapters.Source("magma"); err == nil || !strings.Contains(err.Error(), "gp, sage or emacs") {
		t.Errorf("an unknown host gives %v", err)
	}
}
