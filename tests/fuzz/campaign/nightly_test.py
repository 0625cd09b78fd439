"""The nightly command and the Slurm script, with stand-ins for a libFuzzer target and for sbatch.

The first argument is the folder of roworacle and rowfuzz.
"""

import json
import os
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

SCRIPTS = Path(__file__).resolve().parents[3] / "fuzz/nightly"
PROGRAMS = Path(sys.argv.pop(1)).resolve()

# It adds a useful input and a redundant one to its corpus, and crashes while a file named `broken` stands beside it.
# A file named `merging` holds what else it does in a merge.
FUZZER = r"""#!/usr/bin/env bash
folders=()
for word; do
  case $word in -artifact_prefix=*) artifacts=${word#*=} ;; -*) ;; *) folders+=("$word") ;; esac
done
if [[ $1 == -merge=1 && -e ${0%/*}/merging ]]; then source "${0%/*}/merging"; fi
if [[ $1 == -merge=1 ]]; then exec cp "${folders[1]}"/useful-* "${folders[0]}"; fi
echo "useful $$" >"${folders[0]}/useful-$$"
echo "redundant $$" >"${folders[0]}/redundant-$$"
echo "stat::number_of_executed_units: 7"
[[ -e ${0%/*}/broken ]] || exit 0
echo "bytes $$" >"${artifacts}crash-$$"
echo "SUMMARY: AddressSanitizer: heap-buffer-overflow /src/a.cpp:$$ in <script>"
exit 1
"""

# It runs the job at once, but for the task that LOST_TASK names.
SBATCH = r"""#!/usr/bin/env bash
script=$(cat) tasks=1
echo "$*" >>sbatch.log
for word; do
  case $word in --array=*) tasks=${word##*-} tasks=${tasks%\%*} ;; --output=*) log=${word#*=} ;; --wait) waits=1 ;; esac
done
for task in $(seq "$tasks"); do
  [[ $task == "${LOST_TASK:-}" ]] || SLURM_ARRAY_TASK_ID=$task bash -c "$script" >"${log/\%a/$task}" 2>&1
  status=$?
done
echo 1
exit $((waits ? status : 0))
"""


class ScriptTest(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(suffix=" it's")
        self.addCleanup(scratch.cleanup)
        self.scratch = Path(scratch.name)
        files = {"fuzz-differential": FUZZER, "sbatch": SBATCH, "corpus/a.row": "int <= any expect true"}
        for name, text in files.items():
            (self.scratch / name).parent.mkdir(exist_ok=True)
            (self.scratch / name).write_text(text)
            (self.scratch / name).chmod(0o755)

    def call(self, command: list[str | Path], **variables: str) -> subprocess.CompletedProcess[str]:
        environment = os.environ | variables | {"PATH": f"{self.scratch}:{os.environ['PATH']}"}
        return subprocess.run(command, cwd=self.scratch, env=environment, capture_output=True, text=True, check=False)

    def night(self, status: int) -> Any:
        options = ["--seconds=1", "--seed=1", "--jobs=2", "--out=nights", "--fuzzers=.", "--corpus=corpus"]
        done = self.call([PROGRAMS / "rowfuzz", "nightly", f"--bin={PROGRAMS}", *options])
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return json.loads((self.scratch / "nights/latest/summary.json").read_text())

    def test_nights_are_compared_and_share_a_minimised_corpus(self) -> None:
        (self.scratch / "broken").touch()
        first = self.night(1)
        self.assertEqual((first["findings"], first["new"]), (1, 1))
        latest = self.scratch / "nights/latest"
        self.assertIn("&lt;script&gt;", (latest / "report.html").read_text())
        self.assertNotIn("<script>", (latest / "report.html").read_text())
        self.assertEqual(len(list(ElementTree.parse(latest / "junit.xml").iter("failure"))), 1)
        self.assertIn(";", next(latest.glob("fuzz-differential/crash-*.row")).read_text())

        (self.scratch / "corpus/a.row").write_text("int <= any expect false")
        second = self.night(1)
        self.assertEqual((second["findings"], second["new"]), (2, 1))

        (self.scratch / "broken").unlink()
        (self.scratch / "corpus/a.row").write_text("int <= any expect true")
        third = self.night(0)
        self.assertEqual(len(third["gone"]), 2)
        self.assertTrue(all(stage["cases"] > 0 for stage in third["stages"]))
        kept = [path.name.split("-")[0] for path in self.scratch.glob("nights/libfuzzer-corpus/differential/*")]
        self.assertEqual(set(kept), {"useful"})
        self.assertGreaterEqual(len(kept), 3)

    def test_a_crash_in_a_merge_is_a_finding_and_stays_in_the_corpus(self) -> None:
        for status, mishap in [
            (1, 'echo bytes >"${artifacts}crash-1"'),
            (1, "echo 'SUMMARY: AddressSanitizer: SEGV in f'"),
            (2, "exit 1"),
        ]:
            with self.subTest(mishap):
                (self.scratch / "merging").write_text(mishap)
                before = len(list(self.scratch.glob("nights/libfuzzer-corpus/differential/redundant-*")))
                self.night(status)
                after = len(list(self.scratch.glob("nights/libfuzzer-corpus/differential/redundant-*")))
                self.assertEqual(after, before + 1)

    def test_a_stage_that_cannot_work_is_status_2(self) -> None:
        (self.scratch / "fuzz-differential").write_text("#!/bin/sh\necho no such library; exit 127")
        self.assertIn("no such library", self.night(2)["stages"][-1]["problem"])
        (self.scratch / "fuzz-differential").write_text("#!/bin/sh\nexit 0")
        self.assertIn("no input", self.night(2)["stages"][-1]["problem"])

    def test_a_hang_up_ends_the_night_and_clears_no_finding(self) -> None:
        (self.scratch / "broken").touch()
        self.night(1)
        (self.scratch / "fuzz-differential").write_text(f"#!/bin/sh\nkill -{signal.SIGHUP:d} $PPID; exec sleep 60")
        summary = self.night(0)
        self.assertEqual((summary["finished"], summary["gone"]), (False, []))
        junit = ElementTree.parse(self.scratch / "nights/latest/junit.xml")
        self.assertIsNotNone(junit.find(".//testcase[@name='fuzz-differential']/skipped"))

    def test_slurm_reports_a_lost_shard_and_then_resumes(self) -> None:
        command: list[str | Path] = [SCRIPTS / "slurm.sh", "--wait", "3", "out", "--", "run", "--cases", "75"]
        command += ["--queries", "subtype"]
        lost = self.call(command, ROWFUZZ=str(PROGRAMS / "rowfuzz"), LOST_TASK="2")
        self.assertEqual(lost.returncode, 2, lost.stderr)
        self.assertIn("shard 2/3 is missing", lost.stdout)
        whole = self.call(command, ROWFUZZ=str(PROGRAMS / "rowfuzz"))
        self.assertEqual(whole.returncode, 0, whole.stdout + whole.stderr)
        self.assertEqual(json.loads((self.scratch / "out/merged/summary.json").read_text())["cases"], 75)

        self.assertEqual(self.call(command, ROWFUZZ=str(PROGRAMS / "rowfuzz"), LOST_TASK="2").returncode, 2)
        self.assertTrue((self.scratch / "out/earlier/1/merged/report.html").exists())

    def test_slurm_requires_cases_of_the_whole_campaign(self) -> None:
        for status, required in [(0, ["--require", "40"]), (2, ["--require=51"])]:
            command: list[str | Path] = [SCRIPTS / "slurm.sh", "--wait", "2", "out", "--", "run", *required]
            done = self.call([*command, "--cases", "50", "--queries", "subtype"], ROWFUZZ=str(PROGRAMS / "rowfuzz"))
            self.assertEqual(done.returncode, status, done.stdout + done.stderr)

    def test_slurm_uses_a_whole_node_and_merges_in_one_job(self) -> None:
        (self.scratch / "rowfuzz").write_text('#!/bin/sh\necho "$@"; echo "Report: none"')
        (self.scratch / "rowfuzz").chmod(0o755)
        options = ["--array=1-2%1", "--exclusive", "-a", "1-2", "--time=5"]
        command: list[str | Path] = [SCRIPTS / "slurm.sh", "--wait", "2", "out", *options, "--", "run"]
        self.assertEqual(self.call(command, ROWFUZZ="rowfuzz", SLURM_CPUS_ON_NODE="48").returncode, 0)
        self.assertIn("--jobs 48", (self.scratch / "out/logs/shard-2.log").read_text())
        shards, merge = (self.scratch / "sbatch.log").read_text().splitlines()
        self.assertIn(" ".join(options), shards)
        self.assertIn("--job-name=rowfuzz-merge --time=5 --dependency", merge)


if __name__ == "__main__":
    unittest.main()
