//go:build linux

package adapters_test

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/edsd/edsd/internal/testenv"
)

func (in install) testEditors(t *testing.T) {
	t.Parallel()
	t.Run("emacs", func(t *testing.T) {
		in.start(t, nil, "emacs", "-Q", "--batch", "--eval", "(setq byte-compile-error-on-warn t)", "-f", "batch-byte-compile", "edsd.el").finish()
		output := in.start(t, nil, "emacs", "-Q", "--batch", "-l", filepath.Join(in.dir, "edsd.el"),
			"-l", testdata(t, "edsd-test.el"), "-f", "ert-run-tests-batch-and-exit").finish()
		if !regexp.MustCompile(`Ran [1-9]\d* tests, \d+ results as expected, 0 unexpected`).MatchString(output) {
			t.Error(output)
		}
	})
	t.Run("vscode-jsonrpc", func(t *testing.T) {
		dir := filepath.Join(testenv.Root(t), "adapters", "editor")
		if _, err := os.Stat(filepath.Join(dir, "node_modules")); err != nil {
			testenv.Missing(t, "`npm ci` in adapters/editor")
		}
		output := in.start(t, nil, "node", filepath.Join(dir, "example.js")).finish()
		// The height is that of the paper's first example.
		if !regexp.MustCompile(`^height 0\.45754773287523276736\n(progress .+\n){3,}search cancelled, best score 0\.\d+$`).MatchString(output) {
			t.Error(output)
		}
	})
}
