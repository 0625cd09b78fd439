"""bug_reports_test.py BIN: a finding as a report for the maintainers of its subject."""

import html
import json
import re
import shutil
import sys
import unittest

from validation import HERE, Validation, faulty


def printing(habit: str, child: list[str]) -> list[str]:
    return [sys.executable, "-S", str(HERE / "printing.py"), habit, *child]


def replying(reply: str, **greeting: object) -> list[str]:
    """A child that meets every query with the fields of this Python expression."""
    program = """import json, sys, time
for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps({"id": request["id"], **eval(sys.argv[1])}) if "id" in request else sys.argv[2], flush=True)"""
    return [sys.executable, "-Sc", program, reply, json.dumps({"name": "n", **greeting})]


def answering(answer: object, **greeting: object) -> list[str]:
    return replying(repr({"answer": answer}), **greeting)


class BugReports(Validation):
    def report_on(self, suite: str, child: list[str], options: str = "") -> str:
        (self.folder / "suite.row").write_text(suite)
        self.validate(f"--suite suite.row --smt-share 0 {options}", child, 1)
        [group] = self.summary()["groups"]
        return str(group["bug_report"])

    def assert_says(self, report: str, *parts: str) -> None:
        for part in parts:
            self.assertIn(part, report)

    def test_is_in_the_syntax_of_the_peer_wherever_it_is_shown(self) -> None:
        child = printing("well", faulty("credulous"))
        report = self.report_on("float <= none", child)
        self.assert_says(
            report,
            "### peer 1.2: an unsound answer in a subtyping check\n",
            "```\nimport peer\nshow(float <= none)\n```",
            "**It answers** (that is, true): `said true`",
            "**The right answer** (that is, false): `own false`",
            'in the supposed subtype, and not in the supertype: `own {"kind": "float"',
        )
        self.assertNotIn("notation", report)
        [group] = self.summary()["groups"]
        self.assertEqual((self.out / group["bug_report_file"]).read_text(), report)
        self.assertIn(report, html.unescape((self.out / "report.html").read_text()))
        comments = "".join(f"# | {line}".rstrip() + "\n" for line in report.splitlines())
        self.assertIn(comments, self.finding("unsound"))
        self.assertEqual((self.folder / "requests").read_text().count('"cmd":"print"'), 1)
        self.assertIn(comments, self.rowfuzz("shrink suite.row", child, 1))
        self.assertEqual(self.rowfuzz("shrink --bug-report suite.row", child, 1), report)

    def test_falls_back_on_our_syntax(self) -> None:
        report = self.report_on("float <= any", printing("silent", faulty("wary")))
        self.assert_says(report, "(in Roworacle's notation):\n\n```\n", "**The right answer:** `true`", "`<=` is sub")
        self.assertNotIn('"print"', (self.folder / "requests").read_text())

    def test_a_child_that_fails_to_print_loses_only_those_parts(self) -> None:
        for habit in ("hangs", "dies", "babbles", "mistypes"):
            with self.subTest(habit):
                report = self.report_on("float <= none", printing(habit, faulty("credulous")), "--timeout 2")
                self.assert_says(report, "```\ncheck(float <= none)\n```", "`said true`")
                self.assertEqual("`own false`" in report, habit == "mistypes")
                self.finding("unsound")

    def test_tells_of_each_sort_of_failure(self) -> None:
        records = {"queries": ["select"], "features": ["records", "open-records"]}
        tally = {"queries": ["tally"], "features": ["type-variables"]}
        for suite, child, parts in [
            ("float <= none", faulty("error"), ["an error in", "no floats", "`own false`"]),
            ("float <= any", faulty("crash"), ["a crash in", "last words", "show("]),
            ("select({a: int}, a)", answering("any", **records), ["inexact", "in its answer, and not in the right"]),
            ("select({a: int, ..}, a)", faulty("narrow"), ["in the right result, and not in its answer"]),
            ("select(int, a)", answering("none", **records), ["`own null`", "the operation is not defined on it"]),
            ("select({a: int}, a)", answering(None, **records), ["`said null`", "the operation is defined on every"]),
            (
                "select(none, a)",
                answering("none", **records, conventions=["empty-is-undefined"]),
                ["`own null`", "is to be refused"],
            ),
            ("tally 'a <= int", answering([], **tally), ["no solution): `said []`", "include:** `own [{"]),
            ("tally 'a <= int", answering([{}], **tally), ["is no solution", "once one of its solutions is applied"]),
        ]:
            with self.subTest(suite, parts=parts):
                self.assert_says(self.report_on(suite, printing("well", child)), *parts)

    def test_the_right_answer_keeps_to_the_conventions_where_there_was_no_answer(self) -> None:
        greeting = {"queries": ["select"], "features": ["records"], "conventions": ["empty-is-undefined"]}
        for reply in ["{'error': 'oops'}", "{}", "sys.exit(3)", "time.sleep(1000)"]:
            with self.subTest(reply):
                report = self.report_on("select(none, a)", replying(reply, **greeting), "--timeout 0.5")
                self.assertIn("**The right answer** (that is, the operation is not defined): `undefined`", report)
                self.assertIn("select(none, a) expect none;", self.finding(self.summary()["groups"][0]["fault"]))

    def test_a_missed_solution_is_in_the_right_answer(self) -> None:
        child = answering([{"'a": "none"}], queries=["tally"], features=["type-variables"])
        report = self.report_on("tally 'a <= any", child)
        self.assertIn("solutions include** (in Roworacle's notation): `[{}]`", report)
        self.assertIn("is an instance of none that it gives", report)

    def test_explains_the_bounds_of_a_gradual_witness(self) -> None:
        child = [sys.executable, "-S", str(HERE / "bounds.py"), "subtype", "loses-lower"]
        report = self.report_on("{a: int | dynamic} <= {a: dynamic}", child)
        self.assert_says(report, " bound of the left side, and not in that of the right: `", "has two bounds")

    def test_a_time_out_has_its_script(self) -> None:
        report = self.report_on("float <= any", printing("well", faulty("stuck-twice")), "--timeout 1")
        self.assert_says(report, "no answer in time", "It gave no reply in 1 s.", "import peer\nshow(")

    def test_lists_the_earlier_queries(self) -> None:
        report = self.report_on("int <= any;\n" * 4, printing("well", faulty("tired")))
        self.assertRegex(report, r"asked these first:\n\n```\n(own\(.*\)\n){3}```")

    def test_lists_those_of_a_known_failure_that_now_fails_in_another_way(self) -> None:
        entry = "int <= any;  # an earlier query\n" * 3 + "# Cause: crash by implementation\nint <= any;\n"
        (self.folder / "known.row").write_text(entry)
        child = printing("well", faulty("tired"))
        report = self.report_on("float <= any", child, "--known known.row")
        self.assertRegex(report, r"asked these first:\n\n```\n(own\(.*\)\n){3}```")
        (self.folder / "known.row").write_text(self.finding("incomplete"))
        self.validate("--suite suite.row --known known.row", child, 0)

    def test_the_text_of_the_peer_stays_text(self) -> None:
        child = printing("forges", faulty("credulous"))
        report = self.report_on("float <= none", child)
        prose = re.sub(r"(?ms)^`````\n.*?^`````$", "", report)
        self.assertEqual(prose.count("<script>"), 1)
        self.assertRegex(prose, r"^### ````` peer .*<script>.* `````: an unsound")
        self.assertNotRegex(report, "[\r\x00\x1b]")
        self.assertNotIn("<script>", (self.out / "report.html").read_text())
        text = self.finding("unsound")
        self.assertEqual([line for line in text.splitlines() if line[0] != "#"], ["float <= none expect false;"])
        self.assertEqual(re.findall(r"(?m)^# (Cause: \w+|Rate|These fail)", text), ["Cause: unsound"])
        self.accept_findings()
        self.validate("--suite suite.row --known known.row", child, 0)

    def test_survives_merging_and_is_set_aside_with_its_campaign(self) -> None:
        child = printing("well", faulty("credulous"))
        self.validate("--cases 40 --smt-share 0", child, 1)
        reports = {file.name: file.read_text() for file in (self.out / "bug-reports").iterdir()}
        self.assertEqual(len(reports), self.summary()["findings"])
        self.assertTrue(all("import peer" in report for report in reports.values()))
        self.rowfuzz(f"merge --out merged {self.out.name}", [], 1)
        self.assertEqual({file.name: file.read_text() for file in self.folder.glob("merged/bug-reports/*")}, reports)
        self.rowfuzz(f"validate --cases 40 --smt-share 0 --out {self.out.name}", child, 1)
        self.assertEqual({file.name for file in self.out.glob("earlier/1/bug-reports/*")}, set(reports))

    def test_a_released_finding_gets_one_too(self) -> None:
        self.out = shutil.copytree(HERE / "released/finished", self.folder / "finished")
        self.rowfuzz("merge --out finished finished", [], 1)
        [group] = self.summary()["groups"]
        self.assert_says(group["bug_report"], group["query"], "true, refuted", group["witness"])


if __name__ == "__main__":
    unittest.main()
