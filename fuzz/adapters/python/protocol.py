"""The protocol's loop, for the adapters in Python. See docs/protocol.md."""

import json
import sys
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any, Protocol

Tree = dict[str, Any]


class CannotStart(Exception):
    """The peer is missing, or is a version that the adapter does not know."""


class Unsupported(Exception):
    """The peer cannot express the query with its meaning intact."""


class Peer(Protocol):
    """An adapter's own part. Any method may raise Unsupported."""

    def greeting(self) -> Tree:
        """Its name, version, queries and features."""

    def translate(self, query: Tree) -> str:
        """The query in the peer's own syntax."""

    def answer(self, query: Tree, native: str) -> Tree:
        """Asks the peer exactly `native`, and gives the fields of the reply."""

    def print(self, request: Tree) -> Tree:
        """The parts of a bug report that the peer's syntax can say."""


def respond(peer: Peer, request: Tree) -> Tree:
    if request["cmd"] == "start":
        return peer.greeting() | {"describes": True, "prints": True}
    reply = {"id": request["id"]}
    try:
        reply["native"] = peer.translate(request["query"])
        if request["cmd"] == "run":
            reply |= peer.answer(request["query"], reply["native"])
        elif request["cmd"] == "print":
            reply |= peer.print(request)
    except Unsupported as reason:
        reply["unsupported"] = str(reason)
    except RecursionError:
        reply["unknown"] = "the query is nested too deeply for the adapter"
    return reply


def serve(start: Callable[[list[str]], AbstractContextManager[Peer]]) -> None:
    """Starts the peer on the program's arguments, and answers until the input ends."""
    sys.setrecursionlimit(10_000)
    try:
        with start(sys.argv[1:]) as peer:
            for line in sys.stdin.buffer:
                print(json.dumps(respond(peer, json.loads(line))), flush=True)
    except CannotStart as reason:
        print(json.dumps({"error": str(reason)}), flush=True)
        sys.exit(2)
