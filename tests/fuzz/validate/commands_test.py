"""commands_test.py BIN: validation, against children that are wrong."""

import subprocess
import unittest

from validation import MINIMAL, ROWORACLE, Validation, faulty


class Commands(Validation):
    def test_the_oracle_is_clean(self) -> None:
        self.validate("--cases 300", [ROWORACLE, "serve"], 0)
        self.assertEqual(self.summary()["cases"], 300)
        self.assertLess(self.summary()["unknown"], 30)
        self.assertGreater(self.summary()["smt"]["confirmed"], 50)

    def test_an_unsound_answer_is_shrunk(self) -> None:
        self.validate("--cases 60 --unsound-only", faulty("credulous"), 1)
        text = self.finding("unsound")
        query = text.splitlines()[-1].removesuffix(" expect false;")
        self.assertRegex(query, r"^(float <= \w+|\w+ <= float)$")
        self.assertIn(f"check({query})", text)
        self.assertIn("witness:", text)

    def test_incompleteness_can_be_accepted(self) -> None:
        self.validate("--cases 60", faulty("wary"), 1)
        self.assertIn("expect true;", self.finding("incomplete"))
        output = self.validate("--cases 500 --unsound-only", MINIMAL, 0)
        self.assertRegex(output, r"\d+ incomplete")

    def test_each_fault_has_its_own_sort(self) -> None:
        for fault, sort, words in [
            ("wide", "imprecise", "select("),
            ("narrow", "unsound", "select("),
            ("idle", "unsound", "tally "),
            ("error", "error", "no floats"),
            ("crash", "crash", "last words"),
        ]:
            with self.subTest(fault):
                self.validate("--cases 30 --stop-at-first", faulty(fault), 1)
                self.assertIn(words, self.finding(sort))

    def test_a_failure_keeps_the_queries_that_it_needs(self) -> None:
        (self.folder / "suite.row").write_text("int <= any;\n" * 4)
        self.validate("--suite suite.row", faulty("tired"), 1)
        self.assertEqual(self.finding("incomplete").count("an earlier"), 3)

    def test_a_child_that_never_replies_is_given_up(self) -> None:
        output = self.validate("--cases 9999 --timeout 0.1", faulty("hang"), 1)
        self.assertIn("stopped early", output)
        self.assertIn("no reply in 0.1 s", self.finding("timeout"))

    def test_a_time_out_is_short_and_has_its_own_syntax(self) -> None:
        self.validate("--cases 60 --stop-at-first --timeout 1", faulty("stuck"), 1)
        text = self.finding("timeout")
        self.assertRegex(text, r"(?m)In its own syntax: check\((float <= \w+|\w+ <= float)\)$")

    def test_a_finding_runs_again_from_any_folder(self) -> None:
        (self.folder / "it's here").write_text('exec "$@"')
        self.validate("--cases 60", ["sh", "-c", ":\n. \"./it's here\"", "sh", *faulty("credulous")], 1)
        command = self.finding("unsound").split("# Run it again: ")[1].splitlines()[0]
        for folder in ("/", self.out):
            done = subprocess.run(["sh", "-c", command], cwd=folder, capture_output=True, text=True)
            self.assertEqual(done.returncode, 1, done.stderr)
            self.assertIn("Finding: unsound", done.stdout)

    def test_a_failing_follow_up_is_the_one_that_is_named(self) -> None:
        (self.folder / "suite.row").write_text("tally 'first <= int | atom")
        for fault, sort in [("touchy", "error"), ("forgetful", "incomplete")]:
            with self.subTest(fault):
                self.validate("--suite suite.row", faulty(fault), 1)
                text = self.finding(sort)
                self.assertIn("follow-up, which was asked to check the answer to: tally 'first <= int | atom", text)
                self.assertRegex(text.splitlines()[-1], "^tally .*==")

    def test_a_solution_may_use_the_variable_that_it_binds(self) -> None:
        (self.folder / "suite.row").write_text("tally 'first <= int | atom")
        self.validate("--suite suite.row --require 1", faulty("thrifty"), 0)

    def test_checking_nothing_is_an_error(self) -> None:
        self.validate("--cases 10", faulty("unsupported"), 2)
        self.validate("--cases 10", faulty("unknown"), 2)
        self.validate("--cases 10 --queries tally", MINIMAL, 2)
        self.assertIn("No such file", self.validate("", ["./missing"], 2))
        self.assertFalse(self.out.exists())

    def test_arguments_pass_as_they_are(self) -> None:
        words = ["[a,b]", "[]", "x", "", "{}", "%%", "++", "--", "run", "--seed", "[c]"]
        script = 'printf "<%s>" "$@" >arguments; exec "$0" serve'
        self.validate("--cases 5", ["sh", "-c", script, ROWORACLE, *words], 0)
        self.assertEqual((self.folder / "arguments").read_text(), "".join(f"<{word}>" for word in words))

        (self.folder / "[a,b]").write_text("int <= any")
        subprocess.run([ROWORACLE, "check", "[a,b]"], cwd=self.folder, check=True, capture_output=True)

    def test_known_failures_are_strict(self) -> None:
        known = self.folder / "known.row"
        known.write_text("float <= any expect true;\n")
        (self.folder / "suite.row").write_text("int <= any; any >= float;")
        self.validate("--suite suite.row", faulty("wary"), 1)
        words = "--suite suite.row --known known.row"
        self.validate(words, faulty("wary"), 0)
        self.assertIn("now-passes", self.validate(words, faulty("none"), 1))

    def test_shrink_goes_through_the_child(self) -> None:
        query = "{a: int | float, b: atom, ..} == {a: float, ..} | string"
        (self.folder / "big.row").write_text(query)
        output = self.rowfuzz("shrink big.row", faulty("credulous"), 1)
        self.assertRegex(output, r"(?m)^\w+ (<=|==) \w+ expect false;$")
        self.rowfuzz("shrink big.row", faulty("none"), 0)

    def test_jobs_do_not_change_the_result(self) -> None:
        results = []
        for jobs in (1, 2):
            self.validate(f"--cases 600 --jobs {jobs}", MINIMAL, 1)
            results.append(self.finding("incomplete"))
        self.assertEqual(results[0], results[1])


if __name__ == "__main__":
    unittest.main()
