"""green_test.py BIN: a run that passes has checked the child that is there now."""

import json
import unittest
from xml.etree import ElementTree

from validation import ROWORACLE, Validation, buggy, faulty


class Green(Validation):
    def skipped(self) -> dict[str, str]:
        cases = ElementTree.parse(self.out / "junit.xml").iterfind(".//testcase[skipped]")
        return {case.attrib["name"]: case[0].attrib["message"] for case in cases}

    def test_a_finished_folder_runs_afresh_and_keeps_its_results(self) -> None:
        bugs = self.folder / "bugs"
        child = ["sh", "-c", 'exec "$@" $(cat bugs)', "sh", *buggy()]
        for number, limit in enumerate(["--cases 200", "--seconds 1.5", "--cases 100000 --stop-at-first"]):
            with self.subTest(limit):
                statuses = [1, 1] if "first" in limit else [0, 1, 0]
                for status in statuses:
                    bugs.write_text("missing" * status)
                    output = self.rowfuzz(f"validate {limit} --out ci{number}", child, status)
                self.assertIn("running afresh", output)
                kept = sorted(self.folder.glob(f"ci{number}/earlier/*/summary.json"))
                self.assertEqual([json.loads(file.read_text())["findings"] for file in kept], statuses[:-1])

    def test_an_unfinished_folder_with_no_time_left_runs_afresh(self) -> None:
        self.validate("--seconds 1", buggy(), 0)
        journal = self.out / "journal.jsonl"
        journal.write_text("".join(journal.read_text().splitlines(keepends=True)[:-1]))
        self.assertIn("running afresh", self.rowfuzz(f"validate --seconds 0.5 --out {self.out.name}", buggy(), 0))

    def test_a_shard_and_a_longer_campaign_resume(self) -> None:
        for first, second in [("--cases 100 --shard 1/2",) * 2, ("--seconds 0.5", "--seconds 2")]:
            self.validate(first, buggy(), 0)
            self.rowfuzz(f"validate {second} --out {self.out.name}", buggy(), 0)
            self.assertFalse((self.out / "earlier").exists())

    def test_giving_up_on_a_solvable_problem_is_a_finding(self) -> None:
        self.validate("--cases 40 --stop-at-first", faulty("rowless"), 1)
        self.assertRegex(self.finding("incomplete"), r"\.\.r.* expect solvable;")
        (self.folder / "suite.row").write_text("tally 'x == :nil | {head: int, tail: 'x}")
        self.validate("--suite suite.row", faulty("hopeless"), 1)
        self.assertIn("expect solvable;", self.finding("incomplete"))

    def test_too_few_confirmed_cases_fail_the_run(self) -> None:
        self.validate("--cases 300 --require 10", faulty("shy"), 0)
        self.assertIn("only 10 of 300", self.validate("--cases 300 --require 11", faulty("shy"), 2))
        self.assertIsNotNone(ElementTree.parse(self.out / "junit.xml").find(".//testcase[@name='campaign']/error"))

    def test_junit_shows_the_queries_that_were_skipped(self) -> None:
        (self.folder / "suite.row").write_text("int <= any;\n1 -> 1 <= any;\n{} <= {a: int} | {b: int}")
        self.validate("--suite suite.row", buggy(), 0)
        self.assertEqual(list(self.skipped()), ["suite.row:2", "suite.row:3"])
        self.assertRegex(self.skipped()["suite.row:2"], "^unsupported: ")
        self.assertEqual(self.skipped()["suite.row:3"], "unknown: a union of records")

    def test_junit_shows_an_interrupted_run(self) -> None:
        self.validate("--cases 100000000 --seconds 0.5", [ROWORACLE, "serve"], 0)
        self.assertIn("interrupted", self.skipped()["campaign"])


if __name__ == "__main__":
    unittest.main()
