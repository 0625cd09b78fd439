"""What the tests of validation share. Each takes the folder of the programs as its first argument."""

import json
import shlex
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


def buggy(*bugs: str) -> list[str]:
    return [sys.executable, "-S", str(HERE / "buggy.py"), *bugs]


class Validation(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.runs = 0
        self.program = BIN / "rowfuzz"

    def rowfuzz(self, words: str, child: list[str], status: int) -> str:
        command = [str(self.program), *shlex.split(words), *(["--", *child] if child else [])]
        done = subprocess.run(command, cwd=self.folder, capture_output=True)
        output = (done.stdout + done.stderr).decode()
        self.assertEqual(done.returncode, status, output)
        return output

    def validate(self, words: str, child: list[str], status: int) -> str:
        self.runs += 1
        self.out = self.folder / f"out{self.runs}"
        words = f"validate {'' if '--seed' in words else '--seed 1'} --out {self.out.name} {words}"
        return self.rowfuzz(words, child, status)

    def summary(self) -> Any:
        return json.loads((self.out / "summary.json").read_text())

    def accept_findings(self) -> None:
        files = sorted((self.out / "findings").iterdir())
        (self.folder / "known.row").write_text("".join(file.read_text() for file in files))

    def queries(self, status: str = "new") -> list[str]:
        return [group["query"] for group in self.summary()["groups"] if group["status"] == status]

    def finding(self, sort: str) -> str:
        """The first finding, all being of that sort and right."""
        files = sorted((self.out / "findings").iterdir())
        self.assertEqual({file.name.split("-")[0] for file in files}, {sort})
        replay = [ROWORACLE, "replay", str(self.out / "findings")]
        subprocess.run(replay, check=True, capture_output=True)
        return files[0].read_text()
