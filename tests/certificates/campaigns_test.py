"""Findings and nights, with the real rowproof. tests/fuzz/validate/certificates_test.py has them with stand-ins."""

import json
import sys
import unittest

from programs import BIN, ROOT, ProofTest

PEERS = ROOT / "tests/fuzz/validate"


class CampaignsTest(ProofTest):
    def validate(self, name, *peer):
        """The findings, and for each what rowproof prints."""
        done = self.call("rowfuzz", "validate", "--seed=1", "--cases=100", "--groups=3", "--out", name, "--",
                         sys.executable, "-S", *peer)
        self.assertEqual(done.returncode, 1, done.stdout + done.stderr)
        out = self.folder / name
        groups = json.loads((out / "summary.json").read_text())["groups"]
        for group in groups:
            self.assertEqual(group["certificate"], "accepted")
            for page in (group["file"], "report.html", "junit.xml"):
                self.assertIn(group["certificate_file"], (out / page).read_text())
            self.assertIn(group["certificate_file"], done.stdout)
        self.output("roworacle", "replay", out / "findings")
        return [(group, self.output("rowproof", out / group["certificate_file"])) for group in groups]

    def test_a_wrong_answer_to_a_relation(self):
        for bug, fault, answer in [("open", "unsound", "false"), ("empty", "incomplete", "true")]:
            for group, claims in self.validate(bug, PEERS / "buggy.py", bug):
                self.assertEqual(group["fault"], fault)
                self.assertIn(f"  {group['query']} expect {answer};", claims)

    def test_a_wrong_result_or_solution_is_refuted_by_an_element(self):
        for fault in ("wide", "narrow", "idle"):
            for _, claims in self.validate(fault, PEERS / "faulty.py", fault, BIN / "roworacle"):
                self.assertIn(" expect false;", claims)

    def test_a_missed_solution_is_proved_to_be_one(self):
        for _, claims in self.validate("hopeless", PEERS / "faulty.py", "hopeless", BIN / "roworacle"):
            self.assertIn(" expect true;", claims)

    def test_the_night_checks_a_sample(self):
        (self.folder / "a.row").write_text("int <= any expect true")
        printed = self.output("rowfuzz", "nightly", "--seconds=2", "--seed=1", "--jobs=1", "--no-libfuzzer",
                              "--out=nights", "--corpus=a.row")
        counts = json.loads((self.folder / "nights/latest/summary.json").read_text())["certificates"]
        self.assertGreater(counts["accepted"], 0)
        self.assertEqual(counts["faulty"], 0)
        self.assertIn(f"{counts['accepted']:,} accepted by rowproof", printed)


if __name__ == "__main__":
    unittest.main()
