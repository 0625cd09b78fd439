#!/usr/bin/env python3
"""A first adapter: the protocol's loop around a textbook subtyping check.

    rowfuzz validate -- python3 minimal.py

The check is sound but incomplete. Put your own in place of is_subtype.
"""

import json
import sys
from typing import Any

Tree = dict[str, Any]

GREETING = {
    "name": "minimal",
    "version": "1",
    "queries": ["subtype"],
    "features": ["open-records"],
}


def is_subtype(left: Tree, right: Tree) -> bool:
    if left["kind"] == "none" or right["kind"] == "any":
        return True
    if left["kind"] == "union":
        return all(is_subtype(member, right) for member in left["members"])
    if right["kind"] == "union":
        return any(is_subtype(left, member) for member in right["members"])
    if left["kind"] == right["kind"] == "record":
        types = {field["label"]: field["type"] for field in left["fields"]}
        return all(
            field["label"] in types
            and is_subtype(types[field["label"]], field["type"])
            for field in right["fields"]
        )
    return left == right


def respond(request: Tree) -> Tree:
    if request["cmd"] == "start":
        return GREETING
    query = request["query"]
    answer = is_subtype(query["left"], query["right"])
    return {"id": request["id"], "answer": answer}


if __name__ == "__main__":
    for line in sys.stdin.buffer:
        print(json.dumps(respond(json.loads(line))), flush=True)
