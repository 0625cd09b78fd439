"""SSTT, the library of set-theoretic types, through its REPL: sstt.py PATH. See docs/peers.md."""

import re
import subprocess
import sys
from contextlib import AbstractContextManager, nullcontext, suppress
from pathlib import Path

from protocol import CannotStart, Tree, Unsupported, serve
from sstt_parser import Parser, Unreadable
from sstt_queries import QUESTIONS, question_for, singleton_type
from sstt_writer import Writer

FEATURES = ["intersection", "negation", "atom-literals", "int-literals", "string-literals", "intervals", "records",
            "open-records", "optional-fields", "arrows", "recursion", "type-variables", "field-variables",
            "row-variables", "rows", "field-types", "tuples", "open-tuples", "tuple-rests", "lists", "improper-lists",
            "any-list-ends", "cons", "arities", "key-domains", "record-rests"]
REPL_IN_CHECKOUT = "_build/default/src/bin/native.exe"
BANNER = re.compile(r".*SSTT.*\nVersion (\S+) \(commit (.*), compiler .*\n")
# They use all the syntax that the translation does. What they give is not looked at, as long as it can be read.
TYPE_PROBE = "(X where X = nil(any) | (X, tuple0) \\ (..-1)) & ~(enum -> 'a), { a: int? ;; `r } ;; (int -> 1) 2 ;;"
TALLY_PROBE = "[ { a: 1 } <= { a: 'A ;; `R } ; 'B = int ; 'C >= 1 ] ;;"
PROBE_SECONDS = 30


class Failure(Exception):
    """The REPL reported an exception, or died."""


class Sstt:
    """Each query gets a REPL of its own. One that is kept orders names by their first use, which steers tallying."""

    def __init__(self, program: Path) -> None:
        self.program = program
        try:
            banner = BANNER.match(self.run("", PROBE_SECONDS))
            if not banner:
                raise CannotStart(f"{program} is not SSTT's REPL. Name its {REPL_IN_CHECKOUT}.")
            Parser(self.ask(TYPE_PROBE, PROBE_SECONDS)).types()
            Parser(self.ask(TALLY_PROBE, PROBE_SECONDS)).substitutions()
        except (OSError, subprocess.TimeoutExpired) as reason:
            raise CannotStart(f"cannot run SSTT's REPL: {reason}") from reason
        except (Failure, Unreadable) as reason:
            raise CannotStart(f"{program} is not a REPL of SSTT that this adapter knows ({reason}). "
                              "It knows that of commit ab95114.") from reason
        self.version = banner[1] if banner[2] == "N/A" else f"{banner[1]} ({banner[2]})"

    def run(self, commands: str, seconds: int | None) -> str:
        done = subprocess.run([self.program], input=commands + "\n", stdout=subprocess.PIPE, errors="replace",
                              timeout=seconds, check=False)
        if done.returncode != 0:
            raise Failure(f"the REPL ended with the status {done.returncode}")
        return done.stdout

    def ask(self, commands: str, seconds: int | None = None) -> str:
        """What the REPL prints, with one line for each command."""
        outputs = re.split(r"^> ", self.run(commands, seconds), flags=re.MULTILINE)[1:]
        output = "\n".join(" ".join(output.split()) for output in outputs).strip()
        if failure := re.search(r"(\[Error\]|Uncaught exception).*", output):
            raise Failure(failure[0])
        if len(outputs) < 2:
            raise Failure("the REPL ended without an answer")
        return output

    def greeting(self) -> Tree:
        return {"name": "SSTT", "version": self.version, "queries": list(QUESTIONS), "features": FEATURES,
                "stateless": True}

    def translate(self, query: Tree) -> str:
        return question_for(query).command

    def answer(self, query: Tree, native: str) -> Tree:
        try:
            output = self.ask(native)
        except Failure as failure:
            return {"error": str(failure)}
        reply = {"native_answer": output.replace("\n", ", then ") or "no solution"}
        try:
            return reply | {"answer": question_for(query).read(output)}
        except Unreadable as reason:
            return reply | {"error": f"cannot read its answer: {reason}"}

    def print(self, request: Tree) -> Tree:
        question = question_for(request["query"])
        parts = {"script": question.command}
        if "expected" in request:
            with suppress(Unsupported):
                parts["expected"] = question.write(request["expected"]) or "no solution"
        if "witness" in request:
            with suppress(Unsupported):
                parts["witness"] = Writer(question.encoding).sides(singleton_type(request["witness"]))[0]
        return parts


def start(arguments: list[str]) -> AbstractContextManager[Sstt]:
    if len(arguments) != 1:
        raise CannotStart("give one argument: the path of SSTT's REPL, or of the checkout in which it was built")
    path = Path(arguments[0]).absolute()
    program = path / REPL_IN_CHECKOUT if path.is_dir() else path
    if not program.is_file():
        raise CannotStart(f"there is no {program}. Build SSTT's REPL, and give its path or that of its checkout.")
    return nullcontext(Sstt(program))


if __name__ == "__main__":
    sys.setrecursionlimit(10_000)
    serve(start)
