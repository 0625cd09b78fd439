#!/usr/bin/env bash
# coverage.sh BUILD_DIR [ARGUMENT...]: runs one campaign with these arguments of `rowfuzz run`, and prints which share
# of the branches of optimized/ it took. The build needs -DROWORACLE_COVERAGE=ON.
set -euo pipefail
if (($# == 0)) || [[ $1 == -* ]]; then
  echo "Usage: tests/coverage.sh BUILD_DIR [ARGUMENT OF rowfuzz run...]" >&2
  exit 2
fi
build=$(realpath "$1")
shift
rowfuzz=$build/bin/rowfuzz
out=$build/coverage

if ! grep -qsiE '^ROWORACLE_COVERAGE:BOOL=(on|true|yes|1)$' "$build/CMakeCache.txt"; then
  echo "coverage: error: $build was not configured with -DROWORACLE_COVERAGE=ON" >&2
  exit 2
fi
sources=$(sed -n 's/^roworacle_SOURCE_DIR:STATIC=//p' "$build/CMakeCache.txt")/optimized

(($# > 0)) || set -- --seconds 60 --seed 1
[[ " $* " == *" --out"[\ =]* ]] || set -- "$@" --out "$out/campaign"
# Counting slows the engine down several times.
[[ " $* " == *" --hang-seconds"[\ =]* ]] || set -- "$@" --hang-seconds 60
rm -rf "$out"
mkdir "$out"

# %c keeps the counters in the file while the program runs. Findings (status 1) do not spoil the measurement.
status=0
LLVM_PROFILE_FILE=$out/counters%c.profraw "$rowfuzz" run "$@" >&2 || status=$?
((status <= 1)) || exit "$status"

llvm-profdata-19 merge -sparse "$out/counters.profraw" -o "$out/counters.profdata"
llvm-cov-19 show "$rowfuzz" -instr-profile "$out/counters.profdata" -show-branches=count -show-instantiations=false \
  -sources "$sources" >"$out/annotated.txt"
llvm-cov-19 report "$rowfuzz" -instr-profile "$out/counters.profdata" -sources "$sources" |
  awk 'BEGIN { row = "%-32s %8s %6s %8s\n"; printf row, "file", "branches", "missed", "taken" }
       $NF ~ /%$/ { printf row, $1, $(NF - 2), $(NF - 1), $NF }'
echo "The count of each line and branch is in $out/annotated.txt"
exit "$status"
