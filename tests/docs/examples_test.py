#!/usr/bin/env python3
"""examples_test.py ROOT BIN: runs the examples of README.md and docs/.

A `row` block must pass `roworacle check`. In a `console` block, each command that starts with `roworacle` is run, and
must print the lines that follow it; `...` alone on a line stands for any lines. Other commands are not run.
"""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

BLOCK = re.compile(r"^```(row|console)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
# A command goes on over a line's end inside quotes, or after a backslash.
COMMAND = re.compile(r"""^\$ ((?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|[^'"\\\n])*)\n""", re.MULTILINE | re.DOTALL)
PROGRAM = re.compile(r"(?:\./)?(?:build/bin/)?(?=roworacle )")


@dataclass
class Example:
    place: str
    command: str
    stdin: str = ""
    # Without one, the command must succeed.
    output: str | None = None


def examples_in(page: Path) -> Iterator[Example]:
    text = page.read_text(encoding="utf-8")
    for block in BLOCK.finditer(text):
        place = f"{page.name}:{len(text[:block.start()].splitlines()) + 1}"
        if block[1] == "row":
            yield Example(place, "roworacle check -", stdin=block[2])
            continue
        parts = COMMAND.split(block[2])
        for command, output in zip(parts[1::2], parts[2::2]):
            if prefix := PROGRAM.match(command):
                yield Example(place, command[prefix.end():], output=output)


def matches(shown: str, printed: str) -> bool:
    lines = shown.strip().splitlines()
    pattern = "".join(r"(?:.*\n)*" if line.strip() == "..." else re.escape(line.rstrip()) + r" *\n" for line in lines)
    return re.fullmatch(pattern, printed.strip() + "\n") is not None


def fault_of(example: Example, folder: Path, programs: Path) -> str | None:
    environment = os.environ | {"PATH": f"{programs}{os.pathsep}{os.environ['PATH']}"}
    run = subprocess.run(["bash", "-c", example.command], input=example.stdin, cwd=folder, env=environment, timeout=120,
                         stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", check=False)
    passed = run.returncode == 0 if example.output is None else matches(example.output, run.stdout)
    return None if passed else f"{example.place}: `{example.command}` exits {run.returncode}, and prints:\n{run.stdout}"


def main(root: Path, programs: Path) -> int:
    pages = [*root.glob("README.md"), *sorted(root.glob("docs/*.md"))]
    examples = [example for page in pages for example in examples_in(page)]
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "corpus").symlink_to(root / "corpus")
        faults = [fault for example in examples if (fault := fault_of(example, Path(folder), programs))]
    print(*faults, f"{len(examples)} examples, {len(faults)} failed", sep="\n")
    return 1 if faults or not examples else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve()))
