"""released_test.py BIN: the files in released/, which b7345d0 wrote, still open."""

import json
import shutil
import subprocess
import unittest

from validation import BIN, HERE, ROWORACLE, Validation

CHILD = ["python3", "buggy.py", "missing"]


class Released(Validation):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(HERE / "released", self.folder, dirs_exist_ok=True)
        shutil.copy(HERE / "buggy.py", self.folder)

    def test_a_finished_folder_is_reported_as_it_was(self) -> None:
        self.out = self.folder / "finished"
        released = self.summary()
        self.rowfuzz("merge --out finished finished", [], 1)
        for field in ("cases", "findings", "failures", "unknown", "constructs"):
            self.assertEqual(self.summary()[field], released[field], field)
        self.assertEqual(self.summary()["groups"][0]["file"], released["groups"][0]["file"])

    def test_an_unfinished_folder_resumes(self) -> None:
        self.out = self.folder / "unfinished"
        self.assertIn("after 500 cases", self.rowfuzz("validate --cases 1000 --out unfinished", CHILD, 1))
        self.assertEqual((self.summary()["cases"], self.summary()["findings"]), (1000, 1))

    def test_a_campaign_on_the_default_scope_resumes_within_the_core_and_then_runs_afresh_on_everything(self) -> None:
        self.out = self.folder / "own-engines"
        words = "run --cases 100 --out own-engines"
        self.assertIn("holds another campaign", self.rowfuzz(f"{words} --features everything", [], 2))
        self.assertIn("after 25 cases", self.rowfuzz(words, [], 0))
        self.assertEqual((self.summary()["cases"], self.summary()["extensions"]), (100, {}))
        self.assertIn("running afresh", self.rowfuzz(f"{words} --seed 1", [], 0))
        self.assertGreater(self.summary()["extensions"]["cases"], 0)

    def test_shards_merge_with_what_they_accepted(self) -> None:
        self.assertIn("1,000 cases", self.rowfuzz("merge --require 100 --out merged shard-1 shard-2", [], 0))

    def test_findings_serve_as_known_failures_and_for_comparison(self) -> None:
        self.validate("--cases 200 --seed 3 --known known.row", CHILD, 0)
        self.validate("--cases 200 --seed 3 --known known.row", [*CHILD, "width"], 1)
        self.validate("--cases 200 --seed 3 --compare finished", CHILD, 1)
        self.assertEqual(self.summary()["new"], 0)

    def test_a_suite_replays(self) -> None:
        subprocess.run([ROWORACLE, "replay", "suite.row"], cwd=self.folder, check=True, capture_output=True)

    def test_a_night_is_remembered(self) -> None:
        (self.folder / "corpus").mkdir()
        (self.folder / "corpus/a.row").write_text("int <= any expect false")
        self.rowfuzz(f"nightly --bin '{BIN}' --no-libfuzzer --seconds 1 --corpus corpus --out nights", [], 1)
        summary = json.loads((self.folder / "nights/latest/summary.json").read_text())
        self.assertEqual((summary["findings"], summary["new"]), (1, 0))


if __name__ == "__main__":
    unittest.main()
