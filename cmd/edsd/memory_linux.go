package main

import "syscall"

// preferHugePages is advice, so its failure is harmless.
func preferHugePages(region []byte) { _ = syscall.Madvise(region, syscall.MADV_HUGEPAGE) }
