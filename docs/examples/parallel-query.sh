#!/usr/bin/env bash
# Runs any query with GNU parallel: parallel-query.sh FILE SHARDS -q QUERY [SWITCH...] > RESULT
set -eu
file=$1 shards=$2
shift 2

# Each shard needs the header of the file, if that has one.
header=(--header :)
case "$file $* " in
  *.jsonl\ * | *.ndjson\ * | *\ --names\ * | *\ --no-header\ *) header=() ;;
esac

# In its own command line, parallel would take the braces of a query for replacement strings.
SHARD=$(printf '%q ' specs --partial "$@")
export SHARD PARALLEL_SHELL=$BASH

# A shard that fails stops the job before anything is merged.
states=$(mktemp)
trap 'rm -f "$states"' EXIT
parallel --pipepart -a "$file" --block -1 --jobs "$shards" --keep-order --halt now,fail=1 \
  ${header[@]+"${header[@]}"} 'eval "$SHARD"' > "$states"
specs --merge "$@" "$states"
