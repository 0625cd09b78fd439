"""adapters_test.py BIN: --adapter, in a prefix whose adapters need no peer."""

import json
import shlex
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

from validation import ADAPTERS, BIN, HERE, Validation


class Adapters(Validation):
    def setUp(self) -> None:
        super().setUp()
        prefix = self.folder / "it's a prefix"
        adapters = prefix / "share/roworacle/adapters"
        adapters.mkdir(parents=True)
        (prefix / "bin").mkdir()
        shutil.copy(BIN / "rowfuzz", prefix / "bin")
        shutil.copy(HERE / "buggy.py", adapters)
        (adapters / "lonely.py").write_text(
            """import sys; print('{"error": "install %s"}' % sys._xoptions["lacks"]); raise SystemExit(2)"""
        )
        entries = [("buggy", "python3", "buggy"), ("lonely", "python3", "lonely"), ("alien", "no-such-thing", "buggy")]
        manifest = [
            {"name": name, "interpreter": program, "script": f"{script}.py", "arguments": "BUG...", "needs": "luck"}
            for name, program, script in entries
        ]
        manifest[1]["interpreter_options"] = ["-X", "lacks=the peer"]
        (adapters / "adapters.json").write_text(json.dumps(manifest))
        self.link_to(prefix)

    def link_to(self, prefix: Path) -> None:
        self.prefix = prefix
        self.program = self.folder / "link"
        self.program.unlink(missing_ok=True)
        self.program.symlink_to(prefix / "bin/rowfuzz")

    def test_a_build_lists_those_of_the_checkout(self) -> None:
        self.program = BIN / "rowfuzz"
        listing = self.rowfuzz("adapters", [], 0)
        for adapter in json.loads((ADAPTERS / "adapters.json").read_text()):
            self.assertRegex(listing, f"(?m)^{adapter['name']} ")
            self.assertIn(adapter["needs"], listing)
            words = [adapter["interpreter"], *adapter.get("interpreter_options", []), str(ADAPTERS / adapter["script"])]
            self.assertIn(shlex.join(words), listing)

    def test_one_that_cannot_start_is_one_message_and_leaves_no_folder(self) -> None:
        for words, message in [
            ("--adapter nobody", "'nobody' is not one of buggy, lonely, alien"),
            ("--adapter alien", "`no-such-thing`, which is not on the PATH. It needs luck"),
            ("--adapter lonely --jobs 2", "lonely: It cannot start: install the peer"),
        ]:
            [line] = self.validate(words, [], 2).splitlines()
            self.assertIn(message, line)
            self.assertFalse(self.out.exists())

    def test_a_peer_must_be_named(self) -> None:
        self.assertIn("COMMAND or --adapter", self.validate("", [], 2))
        self.assertIn("the command is empty", self.validate("--before ''", [sys.executable], 2))
        self.assertIn("--before", self.rowfuzz("shrink --before old a.row", [], 2))

    def test_before_has_the_arguments_of_the_other_build_and_a_finding_runs_again(self) -> None:
        self.validate("--cases 100 --adapter buggy --before missing", ["missing"], 0)
        self.validate("--cases 100 --adapter buggy --before ''", ["missing"], 1)
        command = self.finding("unsound").split("# Run it again: ")[1].splitlines()[0]
        self.assertIn("--adapter buggy --before '' - -- missing", command)
        done = subprocess.run(["sh", "-c", command], cwd="/", capture_output=True, text=True)
        self.assertEqual(done.returncode, 1, done.stderr)

    def test_a_campaign_is_the_same_wherever_the_prefix_is(self) -> None:
        words = "validate --adapter buggy --cases 1000 --seed 1 --smt-share 0"
        self.rowfuzz(f"{words} --shard 1/2 --out one --stop-at-first", ["missing"], 1)
        self.link_to(self.prefix.rename(self.folder / "moved"))
        self.rowfuzz(f"{words} --shard 1/2 --out one", ["missing"], 1)
        self.assertIn("holds another campaign", self.rowfuzz(f"{words} --shard 1/2 --out one", [], 2))
        self.rowfuzz(f"{words} --shard 2/2 --out two", ["missing"], 1)
        self.assertIn("1,000 cases", self.rowfuzz("merge --out whole one two", [], 1))
        finding = shlex.quote(str(next(self.folder.glob("whole/findings/*"))))
        self.rowfuzz(f"shrink {finding} --adapter buggy", ["missing"], 1)
        self.rowfuzz(f"shrink {finding} --adapter buggy", [], 0)


if __name__ == "__main__":
    unittest.main()
