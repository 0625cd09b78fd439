#!/usr/bin/env bash
# layering_test.sh ROOT: the layering check accepts the tree, and refuses each forbidden include in a copy of it.
set -euo pipefail
root=$1
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cp -r "$root"/{reference,optimized,oracle} "$copy"
mkdir "$copy/fuzz"
cp -r "$root/fuzz/generators" "$copy/fuzz"
"$root/.ci/check-layering" "$copy"

while read -r folder header; do
  echo "#include $header" >"$copy/$folder/planted.h"
  if "$root/.ci/check-layering" "$copy" >/dev/null 2>&1; then
    echo "$folder/ was allowed to include $header"
    exit 1
  fi
  rm "$copy/$folder/planted.h"
done <<'CASES'
reference/syntax "reference/membership.h"
reference "optimized/engine.h"
reference "oracle/smt/engine.h"
optimized "reference/membership.h"
optimized <reference/membership.h>
optimized "reference/syntax/../membership.h"
oracle/smt "reference/enumeration/pruned.h"
oracle/smt "optimized/engine.h"
oracle "fuzz/generators/cases.h"
oracle <z3++.h>
fuzz "optimized/engine.h"
CASES
