"""tuples.py [BUG]: a subtyping check on closed tuples that is right, unless the bug `length` is named."""

import itertools
import json
import sys

IGNORES_LENGTH = "length" in sys.argv[1:]


def members(tree):
    """As a union of non-empty types, none of which has a union inside. A tuple is a Python tuple."""
    if tree["kind"] == "union":
        return [part for member in tree["members"] for part in members(member)]
    if tree["kind"] == "tuple":
        return list(itertools.product(*map(members, tree["components"])))
    return [] if tree["kind"] == "none" else [tree["kind"]]


def below(left, right):
    if isinstance(left, tuple) and isinstance(right, tuple):
        return (IGNORES_LENGTH or len(left) == len(right)) and all(map(below, left, right))
    return right in ("any", left)


def respond(request):
    if request["cmd"] == "start":
        return {"name": "tuples", "queries": ["subtype"], "features": ["tuples"], "stateless": True}
    if len(request["text"]) > 300:
        return {"id": request["id"], "unknown": "too large to multiply out"}
    lefts, rights = members(request["query"]["left"]), members(request["query"]["right"])
    return {"id": request["id"], "answer": all(any(below(left, right) for right in rights) for left in lefts)}


for line in sys.stdin.buffer:
    print(json.dumps(respond(json.loads(line))), flush=True)
