"""buggy.py [BUG...]: a subtyping check on records that is right, but for the bugs that are named."""

import json
import sys

BUGS = set(sys.argv[1:])


def empty(tree):
    if tree["kind"] == "record":
        return any(not field["optional"] and empty(field["type"]) for field in tree["fields"])
    if tree["kind"] == "union":
        return all(empty(member) for member in tree["members"])
    return tree["kind"] == "none"


def members(tree):
    return [part for member in tree["members"] for part in members(member)] if tree["kind"] == "union" else [tree]


def field_at(record, label):
    """The members of its type, and whether it may be absent."""
    for field in record["fields"]:
        if field["label"] == label:
            return members(field["type"]), field["optional"]
    return [{"kind": "any" if record["tail"] == "open" else "none"}], True


def record_below(left, right):
    if left["tail"] == "open" and right["tail"] == "closed" and not {"open", "tail"} & BUGS:
        return False
    on_left, on_right = ([field["label"] for field in side["fields"]] for side in (left, right))
    labels = sorted(set(on_right) if {"open", "width"} & BUGS else set(on_left + on_right))
    for label in labels[:2] if "third" in BUGS else labels:
        if "missing" in BUGS and label not in on_left:
            continue
        (small, may_lack), (large, lets_lack) = field_at(left, label), field_at(right, label)
        if may_lack and not lets_lack and not ("optional" in BUGS and label in on_left):
            return False
        if not all(below(part, large) for part in small):
            return False
    return True


def below(left, rights):
    if left["kind"] == "none" or (empty(left) and "empty" not in BUGS):
        return True
    if "number" in BUGS and left["kind"] == "int" and {"kind": "float"} in rights:
        return True
    return any(
        right["kind"] == "any"
        or (right["kind"] == left["kind"] and (left["kind"] != "record" or record_below(left, right)))
        for right in rights
    )


def joins_records(tree):
    """Records that cover another only together are beyond this check."""
    records = [member for member in members(tree) if member["kind"] == "record"]
    return len(records) > 1 or any(joins_records(field["type"]) for record in records for field in record["fields"])


def respond(request):
    if request["cmd"] == "start":
        features = ["records", "open-records", "optional-fields"]
        features += ["int-literals"] if "literals" in BUGS else []
        return {"name": "buggy", "queries": ["subtype"], "features": features, "stateless": True}
    left, right = request["query"]["left"], request["query"]["right"]
    if "literals" in BUGS and "int-literal" in json.dumps(request["query"]):
        return {"id": request["id"], "unsupported": "declared too early"}
    answer = all(below(part, members(right)) for part in members(left))
    if not answer and joins_records(right) and "cover" not in BUGS:
        return {"id": request["id"], "unknown": "a union of records"}
    return {"id": request["id"], "answer": answer}


for line in sys.stdin.buffer:
    print(json.dumps(respond(json.loads(line))), flush=True)
