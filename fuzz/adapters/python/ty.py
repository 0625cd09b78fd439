"""The adapter for ty, the type checker for Python: `python3 ty.py [PATH_OF_TY]`. See docs/peers.md."""

import contextlib
import functools
import re
import shutil
from collections.abc import Iterator

from protocol import CannotStart, Tree, Unsupported, serve
from ty_display import Reader
from ty_server import PYTHON_VERSION, Server, ServerError
from ty_syntax import BOUNDS, RELATIONS, Translation, module

QUERIES = [*RELATIONS, "empty", "simplify", *BOUNDS]
FEATURES = [
    "intersection", "negation", "atom-literals", "int-literals", "string-literals", "open-records", "optional-fields",
    "arrows", "arities", "tuples", "open-tuples", "tuple-rests", "recursion", "type-variables", "dynamic",
]
TRUTH = {True: "Literal[True]", False: "Literal[False]"}

# A server keeps some kilobytes of each query, which a long campaign would take for a blow-up.
QUERIES_PER_SERVER = 5000

# ty takes a form that it does not know for a gradual type, silently, and then every assignment would hold.
# So the probe asks that no form is displayed as gradual, and of the relations only that they are decided.
PROBE = """\
class R(TypedDict):
    a: NotRequired[ReadOnly[int]]
type X = Union[Literal[1], Literal[b"a"]]
def query[T](a: tuple[JustFloat, *tuple[T, ...]], b: Intersection[int, Not[Literal[1]]], c: Callable[[R], Never],
             d: Union[X, str], e: Top[Any], f: Not[Bottom[Any]]):
    reveal_type((a, b, c, d, e, f))
"""


class Ty:
    def __init__(self, program: str) -> None:
        self.program = program
        self.server: Server | None = None
        self.version = "of an unknown version"
        # Four in five steps of shrinking are a query that an earlier failure has been through.
        self.reveal = functools.lru_cache(maxsize=20_000)(self.ask)

    def probe(self) -> None:
        try:
            if re.search("Any|Unknown|Todo", display := self.reveal(PROBE)):
                raise ServerError(f"it takes a static type for `{display}`")
            for relation in RELATIONS.values():
                if (display := self.reveal(f"reveal_type(bool({relation}(int, int)))")) not in TRUTH.values():
                    raise ServerError(f"`{relation}(int, int)` gives `{display}`")
        except (ServerError, OSError) as reason:
            raise CannotStart(
                f"{self.program} is not a ty that this adapter knows: {reason}. Name one that is, such as ty 0.0.28"
            ) from reason

    def greeting(self) -> Tree:
        return {"name": "ty", "version": self.version, "queries": QUERIES, "features": FEATURES, "stateless": True}

    def translate(self, query: Tree) -> str:
        self.translation = Translation(query)
        return self.translation.native

    def answer(self, query: Tree, native: str) -> Tree:
        try:
            display = self.reveal(native)
        except ServerError as reason:
            return {"error": str(reason)}
        return self.read(query, display) | {"native_answer": display}

    def read(self, query: Tree, display: str) -> Tree:
        if query["kind"] not in ("simplify", *BOUNDS):
            if display not in TRUTH.values():
                return {"unknown": f"ty reveals `{display}`"}
            return {"answer": display == TRUTH[True]}
        return {"answer": Reader(display, self.translation).read()}

    def print(self, request: Tree) -> Tree:
        command = f"ty check --python-version {PYTHON_VERSION} query.py"
        parts = {"script": f"# {command}\n{module(self.translation.native)}"}
        if isinstance(expected := request.get("expected"), bool):
            parts["expected"] = TRUTH[expected]
        elif expected:
            with contextlib.suppress(Unsupported):
                parts["expected"] = self.translation.declared_type(expected)
        if "witness" in request:
            with contextlib.suppress(Unsupported):
                parts["witness"] = self.translation.value(request["witness"])
        return parts

    def ask(self, native: str) -> str:
        """The type that the module reveals."""
        if self.server and self.server.serial > QUERIES_PER_SERVER:
            self.close()
        try:
            if not self.server:
                self.server = Server(self.program)
                self.version = self.server.initialize().get("version", self.version)
            diagnostics = self.server.diagnostics(module(native))
        except ServerError:
            self.close()
            raise
        errors = [item["message"] for item in diagnostics if item.get("severity") == 1]
        revealed = [item["message"] for item in diagnostics if item.get("code") == "revealed-type"]
        if errors or len(revealed) != 1:
            raise ServerError(errors[0] if errors else f"it revealed {len(revealed)} types in place of one")
        return str(revealed[0].partition("`")[2].rpartition("`")[0])

    def close(self) -> None:
        if self.server:
            self.server.close()
            self.server = None


@contextlib.contextmanager
def start(arguments: list[str]) -> Iterator[Ty]:
    if len(arguments) > 1:
        raise CannotStart("the adapter for ty takes at most one argument, the path of a `ty`")
    if not (program := shutil.which(arguments[0] if arguments else "ty")):
        missing = f"{arguments[0]} is no program" if arguments else "there is no `ty` on the PATH"
        raise CannotStart(f"{missing}. Give the path of a `ty` as the adapter's argument")
    with contextlib.closing(Ty(program)) as peer:
        peer.probe()
        yield peer


if __name__ == "__main__":
    serve(start)
