"""commands_test.py BIN: validation, against children that are wrong."""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
BIN = Path(sys.argv.pop(1)).resolve()
ROWORACLE = str(BIN / "roworacle")
ADAPTERS = HERE.parents[2] / "fuzz" / "adapters"
MINIMAL = [sys.executable, str(ADAPTERS / "python" / "minimal.py")]


def faulty(fault: str) -> list[str]:
    return [sys.executable, "-S", str(HERE / "faulty.py"), fault, ROWORACLE]


class Validation(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.runs = 0

    def rowfuzz(self, words: str, child: list[str], status: int) -> str:
        command = [str(BIN / "rowfuzz"), *words.split(), "--", *child]
        done = subprocess.run(command, cwd=self.folder, capture_output=True)
        output = (done.stdout + done.stderr).decode()
        self.assertEqual(done.returncode, status, output)
        return output

    def validate(self, words: str, child: list[str], status: int) -> str:
        self.runs += 1
        self.out = self.folder / f"out{self.runs}"
        words = f"validate --seed 1 --out {self.out.name} {words}"
        return self.rowfuzz(words, child, status)

    def summary(self) -> Any:
        return json.loads((self.out / "summary.json").read_text())

    def finding(self, sort: str) -> str:
        """The first finding, all being of that sort and right."""
        files = sorted((self.out / "findings").iterdir())
        self.assertEqual({file.name.split("-")[0] for file in files}, {sort})
        replay = [ROWORACLE, "replay", str(self.out / "findings")]
        subprocess.run(replay, check=True, capture_output=True)
        return files[0].read_text()

    def test_the_oracle_is_clean(self) -> None:
        self.validate("--cases 300", [ROWORACLE, "serve"], 0)
        self.assertEqual(self.summary()["cases"], 300)
        self.assertLess(self.summary()["unknown"], 30)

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
