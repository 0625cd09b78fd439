"""Certificates in findings and in nights, with stand-ins for rowproof. tests/certificates/ has the real one."""

import os
import shutil
import unittest
from unittest import mock

from validation import BIN, HERE, Validation, buggy, faulty

ACCEPTS = "exit 0"
REJECTS = "echo 'no <script>'; exit 1"


class Certificates(Validation):
    def setUp(self):
        super().setUp()
        # A copy has no rowproof beside it, whatever is built.
        self.program = self.folder / "bin/rowfuzz"
        self.program.parent.mkdir()
        shutil.copy(BIN / "rowfuzz", self.program)
        (self.folder / "bin/roworacle").symlink_to(BIN / "roworacle")
        self.path = self.folder / "path"
        self.path.mkdir()
        environment = mock.patch.dict(os.environ, PATH=str(self.path))
        environment.start()
        self.addCleanup(environment.stop)

    def stand_in(self, script, folder="bin"):
        (self.folder / folder / "rowproof").write_text(f"#!/bin/sh\n{script}\n")
        (self.folder / folder / "rowproof").chmod(0o755)

    def page(self):
        return (self.out / "report.html").read_text()

    def standings(self):
        return {group["certificate"] for group in self.summary()["groups"]}

    def certificates(self):
        return {file.name: file.read_text() for file in self.out.glob("certificates/*.cert")}

    def night(self, status):
        (self.folder / "a.row").write_text("int <= any expect true")
        output = self.rowfuzz("nightly --seconds 1 --seed 1 --jobs 1 --no-libfuzzer --out nights --corpus a.row", [],
                              status)
        self.out = self.folder / "nights/latest"
        return output

    def test_without_rowproof_the_report_says_so_and_a_merge_makes_up_for_it(self):
        self.validate("--cases 50", buggy("open"), 1)
        self.assertEqual((self.summary()["rowproof"], self.standings(), self.certificates()), (False, {None}, {}))
        self.assertIn("No certificate was checked", self.page())
        self.stand_in(ACCEPTS, "path")
        self.rowfuzz("merge --out out1 out1", [], 1)
        self.assertEqual(self.standings(), {"accepted"})
        self.assertEqual(self.summary()["accepted_certificates"], len(self.certificates()))
        for group in self.summary()["groups"]:
            self.assertIn(group["certificate_file"], (self.out / group["file"]).read_text())

    def test_a_released_folder_gets_certificates(self):
        self.stand_in(ACCEPTS)
        self.out = self.folder / "old"
        shutil.copytree(HERE / "released/finished", self.out)
        self.rowfuzz("merge --out old old", [], 1)
        self.assertEqual(self.standings(), {"accepted"})

    def test_they_follow_their_findings_and_other_files_stay(self):
        self.stand_in(ACCEPTS)
        self.validate("--cases 50", buggy("open"), 1)
        first = self.certificates()
        (self.out / "certificates/server.cert").write_text("mine")
        self.accept_findings()
        self.rowfuzz("validate --seed 1 --cases 50 --out out1 --known known.row", buggy("open"), 0)
        self.assertEqual(self.certificates(), {"server.cert": "mine"})
        self.out /= "earlier/1"
        self.assertEqual(self.certificates(), first)

    def test_a_rejection_is_our_fault(self):
        self.stand_in(REJECTS)
        self.assertIn("a fault of Roworacle", self.validate("--cases 50", buggy("open"), 2))
        self.assertEqual(self.standings(), {"faulty"})
        self.assertIn("a fault of Roworacle", self.finding("unsound"))
        self.assertIn("no &lt;script&gt;", self.page())
        self.assertNotIn("<script>", self.page())

    def test_a_checker_that_dies_has_checked_nothing(self):
        self.stand_in("kill -9 $$")
        self.assertIn("was not checked", self.validate("--cases 50", buggy("open"), 1))
        self.assertEqual((self.standings(), self.summary()["accepted_certificates"]), ({"unchecked"}, 0))

    def test_an_error_rests_on_no_relation(self):
        self.stand_in(REJECTS)
        self.validate("--cases 50", faulty("error"), 1)
        self.assertEqual((self.standings(), self.certificates()), ({None}, {}))

    def test_a_night_without_rowproof_says_so(self):
        self.assertIn("none was checked", self.night(0))
        self.assertIn("none was checked", self.page())
        self.assertFalse(self.summary()["rowproof"])

    def test_a_night_fails_on_a_rejection_and_keeps_the_case(self):
        self.stand_in(REJECTS)
        self.night(1)
        self.assertEqual(self.summary()["certificates"]["accepted"], 0)
        findings = [finding for stage in self.summary()["stages"] for finding in stage["findings"]]
        self.assertEqual(len(findings), self.summary()["certificates"]["faulty"])
        for finding in findings:
            self.assertTrue((self.out / finding["file"]).with_suffix(".cert").is_file(), finding)

    def test_a_checker_that_dies_on_a_batch_hides_no_rejection(self):
        self.stand_in(f'[ $# -le 2 ] || kill -9 $$; {REJECTS}')
        self.night(1)
        self.assertGreater(self.summary()["certificates"]["faulty"], 0)

    def test_a_night_whose_checker_cannot_work_is_not_whole(self):
        self.stand_in("exit 127")
        self.assertIn("checked no certificate", self.night(2))


if __name__ == "__main__":
    unittest.main()
