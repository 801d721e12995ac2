#!/usr/bin/env bash
# Runs every fuzz target from its seeds, one after another, as `go test` takes only one at a time.
# Usage: tools/fuzz.sh [TIME], where TIME is a span such as 30s or a count such as 1000x.
set -euo pipefail
cd "$(dirname "$0")/.."

for folder in $(go list -f '{{.Dir}}' ./...); do
	for target in $(cat "$folder"/*_test.go 2>/dev/null | sed -n 's/^func \(Fuzz[A-Za-z0-9_]*\)(.*/\1/p'); do
		echo "$target in .${folder#"$PWD"}"
		# Shrinking each new input would otherwise use up a short run.
		go test -C "$folder" -vet=off -run '^$' -fuzz "^$target\$" -fuzztime "${1:-30s}" -fuzzminimizetime 20x
	done
done
