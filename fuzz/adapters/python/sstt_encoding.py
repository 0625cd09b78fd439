"""How the values of one query are laid out among SSTT's, and what they are called there.

What SSTT lacks is put under a tag, which is a disjoint copy of its operand:

    "s", float, []      string(s), float(any), nil(any)
    cons(h, t), (s,)    cons(h, t), one(s)
    fn(s, t) -> u       fn2((s, t) -> u)

Three further layouts are used only by a query that needs them, so that most records and tuples are SSTT's own. The
first two rest on the bag `{ ;; u? }`, which holds any number of values of `u`.

    Open tuples         From some length on, a tuple is long(s, t, ..., bag)
    Key domains         Each class of keys that are no labels has a field of its own, a slot, which holds a bag
    Boxes               A field `f` is { Field: f }. SSTT solves for a field variable at each label separately, so
                        this puts all of its occurrences at one label

SSTT's remaining values are in no translated constructor, so they behave as our values of no named type.
"""

import re
from collections.abc import Iterator

from protocol import Tree
from sstt_parser import Unreadable

CHAINS = {"union": "|", "intersection": "&", "difference": "\\"}
OTHER_KEYS = "other"
# The adapter's own names have a capital, and the users' have none at the start.
BOX = "Field"
# Its keywords and built-in types, and the names that its printer gives to recursive types.
RESERVED = re.compile(r"type|define|where|and|empty|any|arrow|record|enum|tag|int|tuple\d*|x\d+")


def nodes_of(tree: object) -> Iterator[Tree]:
    pending = [tree]
    while pending:
        part = pending.pop()
        if isinstance(part, list):
            pending += reversed(part)
        elif isinstance(part, dict):
            pending += reversed(part.values())
            if isinstance(part.get("kind"), str):
                yield part


def members_of(tree: Tree) -> list[Tree]:
    """What the connectives at the top of a term combine."""
    if tree["kind"] in CHAINS:
        return [leaf for member in tree["members"] for leaf in members_of(member)]
    if tree["kind"] in ("complement", "recursive"):
        return members_of(tree.get("operand") or tree["body"])
    return [tree]


def is_field_type(terms: list[Tree]) -> bool:
    return any(leaf["kind"] == "absent" or leaf["kind"] == "variable" and leaf["name"].startswith("^")
               for term in terms for leaf in members_of(term))


def lacked_by(terms: list[Tree]) -> list[str] | None:
    """The labels that these rows lack, or None if they are no rows."""
    return next((leaf["lacks"] for term in terms for leaf in members_of(term) if "lacks" in leaf), None)


def slot_label(keys: str) -> str:
    return keys.capitalize() + "_keys"


class Names:
    """Renames one to one, and keeps the spelling of what SSTT can read."""

    def __init__(self, stem: str) -> None:
        self.stem = stem
        self.theirs: dict[str, str] = {}
        self.ours: dict[str, str] = {}

    def of(self, name: str, spelling: str | None = None) -> str:
        if name not in self.theirs:
            word, number = spelling or name, len(self.ours)
            while not re.fullmatch(r"[a-z][A-Za-z0-9_]*", word) or RESERVED.fullmatch(word) or word in self.ours:
                number += 1
                word = f"{self.stem}{number}"
            self.theirs[name], self.ours[word] = word, name
        return self.theirs[name]

    def our_name(self, word: str) -> str:
        if word not in self.ours:
            raise Unreadable(f"the query has no {word}")
        return self.ours[word]


class Encoding:
    def __init__(self, query: Tree) -> None:
        """For a query without operators. Only one with `constraints` has flexible variables."""
        nodes = list(nodes_of(query))
        records = [node for node in nodes if "fields" in node]
        self.constants, self.labels, self.variables = Names("c"), Names("l"), Names("v")
        self.long_length = long_length(nodes)
        self.key_domains = sorted({domain["key"] for record in records for domain in record.get("domains", [])})
        # A record's tail serves the labels, and the other keys too unless `[atom]` sets the labels apart.
        self.slots = [OTHER_KEYS if keys == "atom" else keys for keys in self.key_domains]
        self.all_labels = sorted({label for record in records for label in labels_of(record)})
        self.lacks = {record["tail"]: labels_of(record) for record in records if record["tail"].startswith("..")}
        self.all_variables = {node["name"] for node in nodes if node["kind"] == "variable"} | set(self.lacks)
        self.flexible = self.all_variables - set(query["fixed"]) if "constraints" in query else set()
        self.flexible_rows = sorted(self.flexible & set(self.lacks))
        places = self.places_of_field_variables(query, records)
        self.is_boxed = any(len(labels) > 1 for labels in places.values())
        # For each flexible field variable, the label at which it stands. None is the box.
        self.homes = {name: None if self.is_boxed else labels.pop() for name, labels in places.items()}

    def places_of_field_variables(self, query: Tree, records: list[Tree]) -> dict[str, set[str | None]]:
        terms = [(field["label"], field["type"]) for record in records for field in record["fields"]]
        terms += [(None, relation[side]) for relation in query.get("constraints", []) for side in ("left", "right")]
        places: dict[str, set[str | None]] = {name: set() for name in self.flexible if name.startswith("^")}
        for label, term in terms if places else []:
            for leaf in members_of(term):
                if leaf["kind"] == "variable" and leaf["name"] in places:
                    places[leaf["name"]].add(label)
        return places

    def is_plain_length(self, length: int) -> bool:
        return self.long_length is None or length < self.long_length

    def variable(self, name: str) -> str:
        """SSTT solves for the variables that have a capital. Its row variables serve as field variables too."""
        word = self.variables.of(name, name.lstrip("'^."))
        return ("'" if name.startswith("'") else "`") + (word[0].upper() + word[1:] if name in self.flexible else word)

    def our_variable(self, text: str) -> str:
        return self.variables.our_name(text[1:2].lower() + text[2:])


def labels_of(record: Tree) -> list[str]:
    return [field["label"] for field in record["fields"]] + list(record.get("lacks", []))


def long_length(nodes: list[Tree]) -> int | None:
    """From this length on, no tuple type of the query tells the further positions apart."""
    tuples = [node for node in nodes if node["kind"] == "tuple"]
    if all(node["tail"] == "closed" for node in tuples):
        return None
    return max(2, *(len(node["components"]) + int(node["tail"] == "closed") for node in tuples))
