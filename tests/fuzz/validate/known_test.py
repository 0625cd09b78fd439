"""known_test.py BIN: one bug hides no other, among findings, behind --known, or behind --before."""

import re
import shlex
import unittest

from validation import Validation, buggy, faulty

MISSING = "{} <= {a: none}"
WIDTH = "{a: any} <= {}"
ALWAYS_TRUE = """read -r _; echo '{"name": "yes", "queries": ["subtype"], "features": ["open-records"]}'
id=0; while read -r _; do id=$((id + 1)); echo "{\\"id\\": $id, \\"answer\\": true}"; done"""


def before(child: list[str]) -> str:
    return "--before " + shlex.quote(shlex.join(child))


class Known(Validation):
    def test_a_second_bug_in_the_same_constructs_is_red_and_the_first_alone_is_green(self) -> None:
        self.validate("--cases 300", buggy("missing"), 1)
        self.accept_findings()
        output = self.validate("--cases 300 --seed 2 --known known.row", buggy("missing"), 0)
        failures = self.summary()["verdicts"]["unsound"]
        self.assertGreater(failures, 10)
        self.assertEqual([entry["absorbed"] for entry in self.summary()["known_entries"]], [failures])
        self.assertIn(f"absorbed {failures} failures", output)

        self.validate("--cases 300 --seed 2 --known known.row", buggy("missing", "width"), 1)
        self.assertEqual(self.queries(), [WIDTH])

    def test_a_second_bug_that_shrinks_to_the_known_form_is_red_until_it_is_accepted(self) -> None:
        self.validate("--cases 300", buggy("missing"), 1)
        self.accept_findings()
        first = (self.folder / "known.row").read_text()
        self.validate("--cases 100 --seed 2 --known known.row", buggy("missing", "optional"), 1)
        self.assertIn("passed when the known failures were recorded", self.finding("unsound"))
        self.rowfuzz(f"shrink {self.out.name}/findings", buggy("missing"), 0)
        (self.folder / "known.row").write_text(self.finding("unsound") + first)
        self.validate("--cases 100 --seed 3 --known known.row", buggy("missing", "optional"), 0)

    def test_the_cases_that_passed_are_run_after_the_checker_has_declared_more(self) -> None:
        self.validate("--cases 300", buggy("missing"), 1)
        self.accept_findings()
        self.validate("--cases 20 --known known.row", buggy("missing", "optional", "literals"), 1)

    def test_a_record_from_before_another_entry_accuses_nobody_and_can_be_renewed(self) -> None:
        self.validate("--cases 300", buggy("missing"), 1)
        self.accept_findings()
        known = self.folder / "known.row"
        known.write_text(known.read_text() + "{a: any} <= {};\n")
        words = "--cases 100 --known known.row"
        self.assertIn("warning: ", self.validate(words, buggy("missing", "width"), 0))
        known.write_text(known.read_text() + next(self.out.glob("known/*.row")).read_text())
        self.assertNotIn("warning: ", self.validate(words, buggy("missing", "width"), 0))
        self.validate(words, buggy("missing", "width", "optional"), 1)

    def test_no_failure_is_left_unexamined_when_the_time_is_up(self) -> None:
        cause = "# Cause: crash by implementation\n"
        (self.folder / "known.row").write_text(f"{cause}float <= none;\n{cause}none <= float;\n")
        # To shrink one such failure takes longer than a run without --known goes on after its deadline.
        self.validate("--seconds 2 --known known.row", faulty("slow-crash"), 0)
        self.assertGreater(self.summary()["failures"], 0)
        self.assertEqual(self.summary()["unexamined"], 0)

    def test_an_entry_may_be_written_by_hand(self) -> None:
        (self.folder / "known.row").write_text("{} <= {name: int};")
        self.validate("--cases 200 --known known.row", buggy("missing"), 0)
        self.validate("--cases 200 --known known.row", buggy("missing", "open"), 1)

    def test_an_entry_that_fails_in_another_way_is_a_finding(self) -> None:
        (self.folder / "suite.row").write_text("float <= any; int <= any")
        self.validate("--suite suite.row", faulty("wary"), 1)
        self.accept_findings()
        output = self.validate("--suite suite.row --known known.row", faulty("crash"), 1)
        self.assertIn("accepted as incomplete", output)

    def test_a_known_failure_that_has_become_more_frequent_is_red(self) -> None:
        self.validate("--cases 500", buggy("missing"), 1)
        self.accept_findings()
        known = self.folder / "known.row"
        known.write_text(re.sub(r"Rate: \d+", "Rate: 2", known.read_text()))
        self.validate("--cases 500 --known known.row", buggy("missing"), 1)
        self.assertIn("records 2 of 500", self.finding("more"))
        objection = self.finding("more")
        # Other cases fail at another rate.
        self.validate("--cases 500 --known known.row --features records", buggy("missing"), 0)
        self.validate("--cases 700 --known known.row", buggy("missing"), 0)
        known.write_text(known.read_text() + objection)
        self.validate("--cases 500 --known known.row", buggy("missing"), 0)

    def test_an_entry_accepts_only_its_own_queries_of_a_suite(self) -> None:
        suite = self.folder / "suite.row"
        suite.write_text("{} <= {a: int}; {b: int} <= {b: int, c: atom}; int <= any;")
        self.validate("--suite suite.row", buggy("missing"), 1)
        self.assertEqual(self.queries(), [MISSING])
        self.accept_findings()
        self.assertIn("absorbed 2 failures", self.validate("--suite suite.row --known known.row", buggy("missing"), 0))
        suite.write_text(suite.read_text() + "{} <= {d: string}")
        self.validate("--suite suite.row --known known.row", buggy("missing"), 1)

    def test_two_bugs_are_two_findings_that_stand_for_all_failures(self) -> None:
        self.validate("--cases 300", buggy("missing", "width"), 1)
        self.assertCountEqual(self.queries(), [MISSING, WIDTH])
        self.assertEqual(sum(group["failures"] for group in self.summary()["groups"]), self.summary()["failures"])

    def test_a_bug_that_was_only_listed_beside_another_is_new_once_that_is_fixed(self) -> None:
        self.validate("--cases 300 --groups 1", buggy("missing", "width"), 1)
        (shown,) = self.queries()
        self.validate("--cases 300 --compare out1", buggy("missing", "width"), 1)
        self.assertEqual(self.queries(), [])
        self.validate("--cases 300 --compare out1", buggy("width" if shown == MISSING else "missing"), 1)
        self.assertEqual((len(self.queries()), self.queries("known")), (1, []))


class Before(Validation):
    def test_only_what_the_other_build_gets_right_is_a_finding(self) -> None:
        self.validate(f"--cases 300 {before(buggy('missing'))}", buggy("missing"), 0)
        self.assertGreater(self.summary()["verdicts"]["preexisting"], 10)
        self.validate(f"--cases 300 {before(buggy('missing', 'width'))}", buggy("missing"), 0)
        self.validate(f"--cases 300 {before(buggy('missing'))}", buggy("missing", "width"), 1)
        self.assertEqual(self.queries(), [WIDTH])

    def test_shrinking_keeps_to_what_the_other_build_gets_right(self) -> None:
        (self.folder / "big.row").write_text("{a: int, b: atom} <= {a: int}")
        child = buggy("missing", "width")
        self.assertIn(f"\n{WIDTH} expect false;", self.rowfuzz(f"shrink big.row {before(buggy('missing'))}", child, 1))
        self.rowfuzz(f"shrink big.row {before(buggy('width'))}", child, 0)

    def test_a_failure_that_needs_earlier_queries_may_be_old_too(self) -> None:
        (self.folder / "suite.row").write_text("int <= any;\n" * 5)
        self.validate(f"--suite suite.row {before(faulty('tired'))}", faulty("tired"), 0)
        self.validate(f"--suite suite.row {before(faulty('none'))}", faulty("tired"), 1)

    def test_a_build_that_gives_no_answer_accuses_nobody_and_passes_nothing(self) -> None:
        for fault in ("unknown", "dead"):
            output = self.validate(f"--cases 60 {before(faulty(fault))}", faulty("credulous"), 2)
            self.assertIn("answered no query", output)
            self.assertEqual(self.summary()["findings"], 0)

    def test_failures_that_the_other_build_declines_are_warned_of(self) -> None:
        (self.folder / "suite.row").write_text("int <= any; {..} <= {a: int, ..} | {b: int, ..}")
        output = self.validate(f"--suite suite.row {before(buggy())}", ["sh", "-c", ALWAYS_TRUE], 0)
        self.assertIn("1 failure could not be compared", output)

    def test_a_new_hang_does_not_hide_among_old_ones(self) -> None:
        self.validate(f"--seconds 30 --stop-at-first --timeout 1 {before(faulty('stuck'))}", faulty("stuck-twice"), 1)
        self.assertIn("string", self.queries()[0])

    def test_the_command_is_split_as_a_shell_would(self) -> None:
        script = shlex.quote(f'printf "<%s>" "$@" >words; exec {shlex.join(buggy())}')
        line = f"""sh -c {script} sh a\\ b '' "c \\"d\\" \\e"'$f'  g#h # i"""
        self.validate(f"--cases 5 --before {shlex.quote(line)}", buggy(), 0)
        self.assertEqual((self.folder / "words").read_text(), '<a b><><c "d" \\e$f><g#h>')
        for line in ("", "'open", "a | b", "$HOME/a", "./missing"):
            self.assertIn("error: ", self.validate(f"--before {shlex.quote(line)}", buggy(), 2))


if __name__ == "__main__":
    unittest.main()
