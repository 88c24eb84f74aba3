#!/usr/bin/env bash
# Holds the figures in docs/validity.md: Xerces must accept the documents of every case, on three seeds. Needs Java 17.
set -euo pipefail
yardstick=${XMLSMITH_SHARED:-../shared}/yardstick
for seed in 1 2 3; do
  for list in industry w3c; do
    printf '%s, seed %s: ' "$list" "$seed"
    SEED=$seed node "$yardstick/score.mjs" "$yardstick/$list/cases.tsv" | grep -v '^ok '
  done
done
