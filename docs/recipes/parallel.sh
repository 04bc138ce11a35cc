#!/bin/sh
# Runs one search as shards under GNU parallel, and merges them.
#
#   sh parallel.sh SHARDS --field 'a^2-7' --family tate --time 1h
#
# Each shard keeps its state in shard-I.json here, so running this again resumes.
# To use other machines that share this directory and have edsd on PATH, set
# PARALLEL='--sshloginfile hosts --workdir .'
set -eu
shards=$1
shift

# parallel runs a shard on each core, so each takes one.
seq "$shards" | parallel --quote \
	env GOMAXPROCS=1 edsd search "$@" --shard "{}/$shards" --checkpoint 'shard-{}.json' >/dev/null
seq -f 'shard-%.0f.json' "$shards" | xargs edsd merge
