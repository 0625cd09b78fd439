"""Runs SSTT's REPL, and keeps each query from affecting the next."""

import re
import subprocess
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from sstt_encoding import RESERVED

BANNER = re.compile(r".*SSTT.*\nVersion (.*) \(commit (.*), compiler .*\n")
NAME = re.compile(rf"\b(?!(?:{RESERVED.pattern})\b)[A-Za-z]\w*")
LAST_COMMAND, LAST_OUTPUT = '"End" 0 ;;\n', "End: 0"
# The REPL never forgets a name.
QUERIES_PER_PROCESS = 2000
PROBE_SECONDS = 30


class Failure(Exception):
    """The REPL reported an exception, or died."""


def read_outputs(lines: Iterable[str]) -> str:
    """What the REPL prints before LAST_OUTPUT, with one line for each command."""
    outputs: list[list[str]] = []
    for line in lines:
        if failure := re.search(r"(\[Error\]|Uncaught exception).*", line):
            raise Failure(failure[0])
        if line.split() == [">", *LAST_OUTPUT.split()]:
            return "\n".join(" ".join(words) for words in outputs)
        if line.startswith("> "):
            outputs.append([])
        if outputs:
            outputs[-1] += line.removeprefix("> ").split()
    raise Failure("the REPL ended without an answer")


def probe(program: Path, commands: str) -> tuple[str, str]:
    """The version of a program that may be no REPL at all, and what it prints for the commands."""
    text = subprocess.run([program], input=f"{commands} {LAST_COMMAND}", capture_output=True, errors="replace",
                          timeout=PROBE_SECONDS, check=False).stdout
    banner = BANNER.match(text)
    if not banner:
        raise Failure("it does not print SSTT's banner")
    return banner[1] if banner[2] == "N/A" else f"{banner[1]} ({banner[2]})", read_outputs(text.splitlines())


class Repl:
    """SSTT orders names by their first use, and that steers tallying. So each query's names get a suffix of their own,
    and it behaves as when it is pasted into a new REPL. To start one for each query would take three times as long.
    """

    def __init__(self, program: Path) -> None:
        self.program = program
        self.process: subprocess.Popen[str] | None = None
        self.queries = 0

    def ask(self, commands: str) -> str:
        if self.queries == QUERIES_PER_PROCESS:
            self.close()
        if self.process is None:
            self.process = subprocess.Popen([self.program], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        assert self.process.stdin and self.process.stdout
        self.queries += 1
        suffix = f"_{self.queries}"
        renamed = NAME.sub(rf"\g<0>{suffix}", commands)
        try:
            # If it has died, its output says so.
            with suppress(BrokenPipeError):
                print(renamed, LAST_COMMAND, file=self.process.stdin, flush=True)
            return re.sub(rf"{suffix}\b", "", read_outputs(self.process.stdout))
        except Failure:
            self.close()
            raise

    def close(self) -> None:
        if self.process is not None:
            with suppress(BrokenPipeError), self.process:
                self.process.kill()
        self.process, self.queries = None, 0
