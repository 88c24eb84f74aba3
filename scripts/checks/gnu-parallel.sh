#!/bin/sh
# Runs the GNU parallel recipe as docs/scale-out.md shows it, and compares its files with a plain run's. Needs parallel.
set -eu
project=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/bin"
ln -s "$project/bin/run.js" "$scratch/bin/xmlsmith"
ln -s "$project/examples" "$scratch/examples"
sed -n '/^parallel /,/:::/p' docs/scale-out.md > "$scratch/recipe.sh"
cd "$scratch"
export PATH="$scratch/bin:$PATH" PARALLEL_HOME="$scratch"

sh recipe.sh
xmlsmith generate examples/payments/payments.xsd -c examples/payments/payments.profile.json \
  -n 1000 -s demo --now 2026-03-01 --workers 1 -o plain
diff -r plain out
echo "$(ls out | wc -l) documents from four shards equal those of a plain run"
