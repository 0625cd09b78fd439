#!/usr/bin/env bash
# Runs a campaign as a Slurm job array, one shard for each task, and merges the shards once all tasks have ended.
set -euo pipefail

usage() {
  cat <<'TEXT'
Usage: slurm.sh [--wait] SHARDS DIR [SBATCH_OPTION...] -- ROWFUZZ_ARGUMENT...

Shard I goes to DIR/shard-I, the whole campaign to DIR/merged, and the logs to DIR/logs. The nodes must see DIR and
rowfuzz at the same paths. The same command resumes the shards that did not finish. Once all have, it moves the campaign
to DIR/earlier/ and starts afresh.

With --wait, the exit status is that of the merge: 0 no finding, 1 a finding, 2 a shard is missing or unfinished, or
too little was checked. --require, --groups and --compare go to the merge.
ROWFUZZ names the program, if that is not build/bin/rowfuzz.

Example:
  slurm.sh --wait 16 night --cpus-per-task=8 --time=9:00:00 -- run --seconds 28800
TEXT
}

fail() {
  echo "slurm.sh: error: $1" >&2
  exit 2
}

# The text of a batch script that runs the arguments, and then the shell words in $1.
batch_script() {
  printf '#!/usr/bin/env bash\nexec'
  printf ' %q' "${@:2}"
  printf ' %s\n' "$1"
}

wait_option=()
case "${1:-}" in
  -h | --help) usage && exit 0 ;;
  --wait) wait_option=(--wait) && shift ;;
esac
[[ $# -ge 4 && $1 =~ ^[1-9][0-9]*$ ]] || fail "SHARDS, DIR, -- and a command of rowfuzz are needed. Try --help"
shards=$1
dir=$(realpath -m -- "$2")
shift 2
sbatch_options=()
# The merge is one short job: no array, and no node to itself.
merge_options=()
while [[ $# -gt 0 && $1 != -- ]]; do
  sbatch_options+=("$1")
  case $1 in
    -a | --array) [[ $# -lt 2 ]] || { shift && sbatch_options+=("$1"); } ;;
    -a* | --array=* | --exclusive | --exclusive=*) ;;
    *) merge_options+=("$1") ;;
  esac
  shift
done
[[ $# -ge 2 ]] || fail "a command of rowfuzz is needed after --"
command=$2
shift 2
# These are about the campaign as a whole, so they go to the merge.
report_options=()
shard_options=()
while [[ $# -gt 0 && $1 != -- ]]; do
  case $1 in
    --require | --groups | --compare) report_options+=("${@:1:2}") && { [[ $# -lt 2 ]] || shift; } ;;
    --require=* | --groups=* | --compare=*) report_options+=("$1") ;;
    *) shard_options+=("$1") ;;
  esac
  shift
done
set -- "${shard_options[@]}" "$@"
rowfuzz=$(realpath -m -- "${ROWFUZZ:-$(dirname -- "$0")/../../build/bin/rowfuzz}")
[[ -x $rowfuzz ]] || fail "$rowfuzz is not built"

# A finished shard is never run again, so a finished campaign would only repeat its verdict.
if grep -qs '^  "finished": true' -- "$dir/merged/summary.json"; then
  for ((number = 1; ; ++number)); do [[ -e $dir/earlier/$number ]] || break; done
  mkdir -p -- "$dir/earlier/$number" || exit 2
  for part in "$dir"/{shard-*,seed,logs,merged}; do [[ ! -e $part ]] || mv -- "$part" "$dir/earlier/$number/" || exit 2; done
  echo "slurm.sh: the finished campaign was moved to $dir/earlier/$number" >&2
fi
mkdir -p -- "$dir/logs" || exit 2

# All shards need one seed, and so does a later attempt.
seed_option=()
if [[ ! " $* " =~ \ --seed[\ =] ]]; then
  [[ -s $dir/seed ]] || echo $((RANDOM << 15 | RANDOM)) >"$dir/seed"
  seed_option=(--seed "$(<"$dir/seed")")
fi

# These come before the user's arguments, which may end in `-- COMMAND`. In the name of a log, % is Slurm's own.
task_words="--out $(printf %q "$dir")/shard-\$SLURM_ARRAY_TASK_ID --shard \$SLURM_ARRAY_TASK_ID/$shards"
# Slurm sets the first only when --cpus-per-task is given.
task_words+=" --jobs \${SLURM_CPUS_PER_TASK:-\${SLURM_CPUS_ON_NODE:-1}}"
[[ $# -eq 0 ]] || task_words+=$(printf ' %q' "$@")
logs=${dir//%/%%}/logs
array=$(batch_script "$task_words" "$rowfuzz" "$command" "${seed_option[@]}" |
  sbatch --parsable --job-name=rowfuzz --array="1-$shards" --output="$logs/shard-%a.log" "${sbatch_options[@]}") ||
  fail "the shards were not submitted"
array=${array%%;*}
echo "slurm.sh: job $array runs $shards shards" >&2

# Every shard is named, and the merge runs however they ended, so that a missing one is reported.
folders=()
for ((shard = 1; shard <= shards; ++shard)); do folders+=("$dir/shard-$shard"); done
rm -f -- "$dir/logs/merge.log"
status=0
batch_script "" "$rowfuzz" merge --out "$dir/merged" "${report_options[@]}" "${folders[@]}" |
  env -u SBATCH_ARRAY_INX -u SBATCH_EXCLUSIVE sbatch --parsable --job-name=rowfuzz-merge "${merge_options[@]}" \
    --dependency="afterany:$array" --output="$logs/merge.log" "${wait_option[@]}" >/dev/null || status=$?

if [[ ${#wait_option[@]} -eq 0 ]]; then
  [[ $status -eq 0 ]] || fail "the merge was not submitted"
  echo "slurm.sh: the report will be $dir/merged/report.html" >&2
  exit 0
fi
# Slurm gives status 1 to a job that it killed, too.
[[ -f $dir/logs/merge.log ]] || fail "the merge did not run"
cat -- "$dir/logs/merge.log"
grep -q '^Report: ' -- "$dir/logs/merge.log" || fail "the merge did not finish"
exit "$status"
