"""bounds.py QUERIES [BUG...]: a gradual checker of closed records that is right, but for the bugs that are named."""

import itertools
import json
import sys

QUERIES, BUGS = sys.argv[1].split(","), set(sys.argv[2:])
FEATURES = ["records", "optional-fields", "dynamic"]


def bound(tree, side):
    """Nothing here is contravariant."""
    if tree["kind"] == "dynamic":
        return {"kind": "none" if side == "lower" else "any"}
    if tree["kind"] == "union":
        return {**tree, "members": [bound(member, side) for member in tree["members"]]}
    if tree["kind"] != "record":
        return tree
    if "loses-lower" in BUGS and side == "lower" and '"dynamic"' in json.dumps(tree):
        return {"kind": "none"}
    return {**tree, "fields": [{**field, "type": bound(field["type"], side)} for field in tree["fields"]]}


def members(tree, may_lack=True):
    """As a union of non-empty types, none of which has a union inside. A record is a dictionary."""
    if tree["kind"] == "union":
        return [part for member in tree["members"] for part in members(member, may_lack)]
    if tree["kind"] != "record":
        return [] if tree["kind"] == "none" else [tree["kind"]]
    choices = []
    for field in tree["fields"]:
        present = [[(field["label"], part)] for part in members(field["type"], may_lack)]
        choices.append([*present, []] if field["optional"] and (may_lack or not present) else present)
    return [dict(itertools.chain(*fields)) for fields in itertools.product(*choices)]


def below(left, right):
    if isinstance(left, dict) and isinstance(right, dict):
        return left.keys() == right.keys() and all(below(left[label], right[label]) for label in left)
    return right in ("any", left)


def meet(left, right):
    if isinstance(left, dict) and isinstance(right, dict):
        return left.keys() == right.keys() and all(meet(left[label], right[label]) for label in left)
    return "any" in (left, right) or left == right


def included(left, right):
    rights = members(right)
    return all(any(below(part, other) for other in rights) for part in members(left))


def subtype(left, right):
    if "shallow-subtype" in BUGS and left["kind"] == "record" and not members(bound(left, "upper")):
        return False
    return all(included(bound(left, side), bound(right, side)) for side in ("lower", "upper"))


def disjoint(left, right):
    sides = [members(bound(side, "upper"), may_lack="requires-optional" not in BUGS) for side in (left, right)]
    return not any(itertools.starmap(meet, itertools.product(*sides)))


def assignable(left, right):
    return included(bound(left, "lower"), bound(right, "upper"))


def compatible(left, right):
    return assignable(left, right) and (bool(members(bound(left, "lower"))) or not disjoint(left, right))


def empty(term):
    return term["kind"] == "none" if "shallow-empty" in BUGS else not members(bound(term, "upper"))


ANSWERS = {
    "subtype": subtype,
    "equivalent": lambda left, right: subtype(left, right) and subtype(right, left),
    "empty": empty,
    "disjoint": disjoint,
    "assignable": assignable,
    "compatible": compatible,
    "lower": lambda term: bound(term, "lower"),
    "upper": lambda term: bound(term, "upper"),
    "simplify": lambda term: term,
}


def respond(request):
    if request["cmd"] == "start":
        return {"name": "bounds", "queries": QUERIES, "features": FEATURES, "stateless": True}
    kind = request["query"].pop("kind")
    if kind not in QUERIES:
        with open("undeclared", "a") as log:
            print(request["text"], file=log)
    if len(request["text"]) > 200:
        return {"id": request["id"], "unknown": "too large to multiply out"}
    return {"id": request["id"], "answer": ANSWERS[kind](**request["query"])}


for line in sys.stdin.buffer:
    print(json.dumps(respond(json.loads(line))), flush=True)
