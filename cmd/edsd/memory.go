package main

import "os"

// ballast is never touched, so it takes address space and no memory.
var ballast []byte

// paceCollector makes garbage collections rarer. The live heap is usually
// under a megabyte, and the default pace would collect every few hundred rows.
func paceCollector() {
	if os.Getenv("GOGC") == "" {
		ballast = make([]byte, 8<<20)
	}
}
