package host

import (
	"fmt"
	"os"
	"strconv"
	"time"
)

// settings come from the environment, each time that a plugin starts.
type settings struct {
	// patience is how long a plugin may take to start, or show no sign of work.
	patience time.Duration
	// verbose copies the plugin's output to our standard error.
	verbose bool
}

func readSettings() (settings, error) {
	s := settings{patience: 10 * time.Second, verbose: os.Getenv("EDSD_PLUGIN_LOG") != ""}
	if text := os.Getenv("EDSD_PLUGIN_TIMEOUT"); text != "" {
		seconds, err := strconv.ParseFloat(text, 64)
		if valid := err == nil && seconds >= 0.1 && seconds <= 1e6; !valid {
			return s, fmt.Errorf("EDSD_PLUGIN_TIMEOUT is %q, not a number of seconds from 0.1 to 1000000", text)
		}
		s.patience = time.Duration(seconds * float64(time.Second))
	}
	return s, nil
}
