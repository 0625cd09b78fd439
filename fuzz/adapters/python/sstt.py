"""SSTT, the library of set-theoretic types, through its REPL: sstt.py PATH. See docs/peers.md."""

import shutil
import subprocess
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from protocol import CannotStart, Tree, Unsupported, serve
from sstt_parser import Parser, Unreadable
from sstt_queries import QUESTIONS, question_for, singleton_type
from sstt_repl import Failure, Repl, probe

FEATURES = ["intersection", "negation", "atom-literals", "int-literals", "string-literals", "intervals", "records",
            "open-records", "optional-fields", "arrows", "recursion", "type-variables", "field-variables",
            "row-variables", "rows", "field-types", "tuples", "open-tuples", "tuple-rests", "lists", "improper-lists",
            "any-list-ends", "cons", "arities", "key-domains", "record-rests"]
REPL_IN_CHECKOUT = "_build/default/src/bin/native.exe"
# One command a line. The first three use the syntax that the translation does, and need only have readable answers.
# The last shows what `~` means in a field, where earlier versions let it add the absent field.
PROBE = r"""(X where X = nil(any) | (X, tuple0) \ (..-1)) & ~(enum -> 'a), { a: int? ;; `r } ;;
(int -> 1) 2 ;;
[ { ;; 1? } <= { ;; `R } ; 'A = int ; 'B >= 1 ] ;;
{ a: ~any } <= empty ;;"""


class Sstt:
    def __init__(self, repl: Repl, version: str) -> None:
        self.repl = repl
        self.version = version

    def greeting(self) -> Tree:
        return {"name": "SSTT", "version": self.version, "queries": list(QUESTIONS), "features": FEATURES,
                "stateless": True}

    def translate(self, query: Tree) -> str:
        return question_for(query).command

    def answer(self, query: Tree, native: str) -> Tree:
        try:
            output = self.repl.ask(native)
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
                parts["witness"] = question.write_term(singleton_type(request["witness"]))
        return parts


def version_of(program: Path) -> str:
    try:
        version, output = probe(program, PROBE)
        *types, substitutions, negation = ["", "", *output.split("\n")]
        Parser(" ".join(types)).types()
        rows = [solution["`R"] for solution in Parser(substitutions).substitutions() if "`R" in solution]
        if negation != "true" or any(row.body.form != "record" for row in rows):
            raise Unreadable("it has another syntax for fields and rows")
    except (OSError, subprocess.TimeoutExpired) as reason:
        raise CannotStart(f"cannot run SSTT's REPL: {reason}") from reason
    except (Failure, Unreadable) as reason:
        raise CannotStart(f"{program} is not a REPL of SSTT that this adapter knows: {reason}. "
                          f"It knows the {REPL_IN_CHECKOUT} of commit ab95114.") from reason
    return version


@contextmanager
def start(arguments: list[str]) -> Iterator[Sstt]:
    if len(arguments) != 1:
        raise CannotStart("give one argument: the path of SSTT's REPL, or of the checkout in which it was built")
    [name] = arguments
    path = Path(name if Path(name).exists() else shutil.which(name) or name).absolute()
    program = path / REPL_IN_CHECKOUT if path.is_dir() else path
    if not program.is_file():
        raise CannotStart(f"there is no {program}. Build SSTT's REPL, and give its path or that of its checkout.")
    with closing(Repl(program)) as repl:
        yield Sstt(repl, version_of(program))


if __name__ == "__main__":
    serve(start)
