"""What the tests that need rowproof share. Each takes the folder of the programs as its first argument."""

import json
import subprocess
import sys
import tempfile
import unittest
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(sys.argv.pop(1)).resolve()
RELATIONS = "subtype,disjoint,assignable,compatible"


class ProofTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def call(self, program: str, *words: str | Path, text: str = "") -> subprocess.CompletedProcess[str]:
        return subprocess.run([BIN / program, *words], cwd=self.folder, input=text, capture_output=True,
                              encoding="utf-8", check=False)

    def output(self, program: str, *words: str | Path, text: str = "") -> str:
        done = self.call(program, *words, text=text)
        self.assertEqual(done.returncode, 0, done.stderr + done.stdout[-3000:])
        return done.stdout

    def generate(self, queries: str, cases: int, seed: int) -> str:
        return self.output("rowfuzz", "generate", "--features=everything", f"--queries={queries}", f"--cases={cases}",
                           f"--seed={seed}")

    def certify(self, *words: str | Path, text: str = "") -> list[Any]:
        """The verdicts, which are all ok."""
        lines = self.output("roworacle", "check", "--json", "--timeout=60", "--certificates=made", *words, text=text)
        return [json.loads(line) for line in lines.split("\n")[:-1]]

    def texts_of(self, verdicts: Iterable[Any]) -> list[str]:
        return [(self.folder / verdict["certificate"]).read_text(encoding="utf-8") for verdict in verdicts]

    def rulings_on(self, certificates: Sequence[str]) -> list[str]:
        """What rowproof says of each text: `accepted`, `rejected` or `malformed`."""
        names = [f"{number}.cert" for number in range(len(certificates))]
        for name, text in zip(names, certificates):
            (self.folder / name).write_text(text, encoding="utf-8")
        done = self.call("rowproof", "--quiet", *names)
        said = {name: ruling for name, ruling, *_ in (line.split(": ") for line in done.stdout.splitlines())}
        rulings = [said[name] for name in names]
        self.assertEqual(done.returncode, max(["accepted", "rejected", "malformed"].index(one) for one in rulings))
        return rulings

    def reference_answers(self, queries: Sequence[str]) -> list[bool | None]:
        """None where the query is no valid one, or the reference cannot tell."""
        done = self.call("roworacle", "check", "--json", "--engine=reference", "--timeout=2", "-",
                         text="".join(f"{query};\n" for query in queries))
        verdicts = map(json.loads, done.stdout.split("\n")[:-1])
        answers = {verdict["line"]: verdict["answer"] for verdict in verdicts if verdict["status"] == "ok"}
        return [answers.get(line + 1) for line in range(len(queries))]
