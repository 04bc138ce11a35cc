package backends

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/edsd/edsd/engine"
)

const filePrefix = "edsd-backend-"

// validName admits nothing that could lead out of a directory.
func validName(name string) bool {
	for i, c := range name {
		alphanumeric := 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9'
		if !alphanumeric && (i == 0 || c != '-' && c != '_' && c != '.') {
			return false
		}
	}
	return name != ""
}

// checkName returns an error unless there is a plugin with this name.
func checkName(name string) error {
	if !validName(name) {
		return engine.Errorf(engine.Invalid,
			"backend %.80q is not a name of letters, digits, '-', '_' and '.': a plugin is chosen by name, never by path", name)
	}
	if isBuiltin(name) {
		return nil
	}
	if _, err := findExternal(name); err != nil && !slices.Contains(externalNames(), name) {
		return engine.Errorf(engine.Invalid, "unknown backend %.80q: there are %s, and %v", name, strings.Join(allNames(), ", "), err)
	}
	return nil
}

// searchPath leaves out relative entries of PATH, as os/exec does. Those of
// EDSD_PLUGIN_PATH were put there for this very purpose.
func searchPath() (dirs []string) {
	for _, dir := range filepath.SplitList(os.Getenv("EDSD_PLUGIN_PATH")) {
		if absolute, err := filepath.Abs(dir); err == nil && dir != "" {
			dirs = append(dirs, absolute)
		}
	}
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		if filepath.IsAbs(dir) {
			dirs = append(dirs, dir)
		}
	}
	return dirs
}

func findExternal(name string) (string, error) {
	failure := fmt.Errorf("no %s%.80s is on EDSD_PLUGIN_PATH or PATH", filePrefix, name)
	for _, dir := range searchPath() {
		file := filepath.Join(dir, filePrefix+name)
		if path, err := exec.LookPath(file); err == nil {
			return path, nil
		}
		if _, err := os.Lstat(file); err == nil {
			failure = fmt.Errorf("%s is not executable", file)
		}
	}
	return "", failure
}

// externalNames returns the sorted names of the files that look like plugins.
func externalNames() (names []string) {
	for _, dir := range searchPath() {
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			name, ok := strings.CutPrefix(entry.Name(), filePrefix)
			if runtime.GOOS == "windows" {
				name = strings.TrimSuffix(name, filepath.Ext(name))
			}
			if ok && !entry.IsDir() && validName(name) && name != inProcess && !isBuiltin(name) {
				names = append(names, name)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func allNames() []string {
	return append([]string{inProcess, bigPlugin, pariPlugin}, externalNames()...)
}
