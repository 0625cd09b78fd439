"""Queries and elements, written in Python for ty.

Each of our elements stands for one Python value, and is in a type exactly when that value is in the type's translation.
So whatever ty rightly calls an inclusion or a disjointness is one here. The converse fails, since Python has further
values, such as an `int` that can be called.
"""

import keyword
import re
from collections.abc import Iterator

from protocol import Tree, Unsupported

# `float` would mean `int | float`, and `bool` has two values that are integers too. So atoms are `bytes`.
BASIC_TYPES = {
    "any": "object", "none": "Never", "dynamic": "Any",
    "int": "int", "float": "JustFloat", "string": "str", "atom": "bytes",
}
RELATIONS = {
    "subtype": "is_subtype_of", "equivalent": "is_equivalent_to",
    "disjoint": "is_disjoint_from", "assignable": "is_assignable_to",
}
BOUNDS = {"lower": "Bottom", "upper": "Top"}
IMPORTS = {
    "typing": ["Any", "Callable", "Literal", "Never", "NotRequired", "ReadOnly", "TypedDict", "Union", "reveal_type"],
    "ty_extensions": sorted(["Intersection", "JustFloat", "Not", *BOUNDS.values(), *RELATIONS.values()]),
}


def module(native: str) -> str:
    """The translation, after the imports that it needs."""
    words = set(re.findall(r"\w+", native))
    used = {source: [name for name in names if name in words] for source, names in IMPORTS.items()}
    return "".join(f"from {source} import {', '.join(names)}\n" for source, names in used.items() if names) + native


def nodes(tree: object) -> Iterator[Tree]:
    pending = [tree]
    while pending:
        item = pending.pop()
        if isinstance(item, dict):
            yield item
            pending += item.values()
        elif isinstance(item, list):
            pending += item


def is_gradual(tree: Tree) -> bool:
    return any(node.get("kind") == "dynamic" for node in nodes(tree))


def indented(lines: list[str]) -> list[str]:
    return [f"    {line}" for line in lines]


class Translation:
    """One query as a module that reveals one type, with what its names stand for."""

    def __init__(self, query: Tree) -> None:
        self.declarations: list[str] = []
        self.definitions: dict[str, Tree] = {}
        self.named: dict[str, Tree] = {}
        self.names: dict[str, dict[str, str]] = {"R": {}, "T": {}, "X": {}}
        self.renamed: dict[str, str] = {}
        if query["kind"] in ("simplify", *BOUNDS):
            term = self.type(query["term"])
            annotation = f"{BOUNDS[query['kind']]}[{term}]" if query["kind"] in BOUNDS else term
            question = [f"def show(value: {annotation}):", "    reveal_type(value)"]
        else:
            question = [f"reveal_type(bool({self.relation(query)}))"]
        lines = self.declarations + question
        if variables := [name for name, tree in self.named.items() if tree["kind"] == "variable"]:
            lines = [f"def query[{', '.join(variables)}]():", *indented(lines)]
        self.native = "\n".join(lines)

    def relation(self, query: Tree) -> str:
        if query["kind"] == "empty":
            return f"is_subtype_of({self.type(query['term'])}, Never)"
        left, right = self.type(query["left"]), self.type(query["right"])
        if query["kind"] == "subtype" and is_gradual(query):
            # Alone, `is_subtype_of` holds the upper bound of the left side against the lower bound of the right.
            sides = [(left, is_gradual(query["left"])), (right, is_gradual(query["right"]))]
            bounds = [[f"{bound}[{side}]" if gradual else side for side, gradual in sides] for bound in BOUNDS.values()]
            return " and ".join(f"is_subtype_of({', '.join(pair)})" for pair in bounds)
        return f"{RELATIONS[query['kind']]}({left}, {right})"

    def type(self, tree: Tree) -> str:
        match tree["kind"]:
            case kind if kind in BASIC_TYPES:
                return BASIC_TYPES[kind]
            case "int-literal" | "string-literal" | "atom-literal" as kind:
                return f"Literal[{self.value({'kind': kind.removesuffix('-literal'), 'value': tree['value']})}]"
            case "union":
                return f"Union[{self.types(tree['members'])}]"
            case "intersection":
                return f"Intersection[{self.types(tree['members'])}]"
            case "difference":
                first, *others = map(self.type, tree["members"])
                return f"Intersection[{first}, {', '.join(f'Not[{other}]' for other in others)}]"
            case "complement":
                return f"Not[{self.type(tree['operand'])}]"
            case "arrow":
                return f"Callable[[{self.type(tree['domain'])}], {self.type(tree['codomain'])}]"
            case "nary-arrow":
                return f"Callable[[{self.types(tree['parameters'])}], {self.type(tree['codomain'])}]"
            case "tuple":
                return self.tuple_type(tree)
            case "record" if tree["tail"] == "open":
                return self.typed_dict(tree)
            case "variable":
                return self.name("T", tree["name"], tree)
            case "reference":
                return self.name("X", tree["name"], tree)
            case "recursive":
                return self.recursive(tree)
        raise Unsupported(f"ty has no type for this {tree['kind']}")

    def declared_type(self, tree: Tree) -> str:
        """A further type, in the names of the module. Its recursive names need not mean what the query's do."""
        declared = len(self.named)
        if tree["kind"] != "recursive" and (text := self.type(tree)) and len(self.named) == declared:
            return text
        raise Unsupported("it needs declarations of its own")

    def types(self, trees: list[Tree]) -> str:
        return ", ".join(map(self.type, trees))

    def tuple_type(self, tree: Tree) -> str:
        components = self.types(tree["components"])
        if tree["tail"] == "closed":
            return f"tuple[{components or '()'}]"
        rest = tree.get("rest", {"kind": "any"})
        if self.exposes_dynamic(rest):
            raise Unsupported("a gradual rest may reduce to `tuple[Any, ...]`, whose length is gradual too")
        variadic = f"tuple[{self.type(rest)}, ...]"
        return f"tuple[{components}, *{variadic}]" if components else variadic

    def exposes_dynamic(self, tree: Tree) -> bool:
        """Whether it has a `dynamic` under no constructor."""
        if tree["kind"] == "reference":
            return self.exposes_dynamic(self.definitions[tree["name"]])
        operands = [tree["operand"]] if tree["kind"] == "complement" else tree.get("members", [])
        return tree["kind"] == "dynamic" or any(map(self.exposes_dynamic, operands))

    def typed_dict(self, tree: Tree) -> str:
        items = []
        for field in tree["fields"]:
            # An item that can be written to is invariant.
            item = f"ReadOnly[{self.type(field['type'])}]"
            items.append(f"{self.key(field['label'])}: " + (f"NotRequired[{item}]" if field["optional"] else item))
        is_new = str(items) not in self.names["R"]
        name = self.name("R", str(items), tree)
        if is_new:
            self.declarations += [f"class {name}(TypedDict):", *indented(items or ["pass"])]
        return name

    def recursive(self, tree: Tree) -> str:
        new = {name: body for name, body in tree["definitions"].items() if name not in self.definitions}
        self.definitions |= new
        for name, body in new.items():
            alias = f"type {self.type({'kind': 'reference', 'name': name})} = {self.type(body)}"
            self.declarations.append(alias)
        return self.type(tree["body"])

    def name(self, prefix: str, identity: str, tree: Tree) -> str:
        names = self.names[prefix]
        name = names.setdefault(identity, f"{prefix}{len(names) + 1}")
        self.named[name] = tree
        return name

    def text(self, text: str) -> str:
        """Renames, one to one, what would need an escape or be too long for ty to keep as a literal."""
        return text if re.fullmatch(r"(?!K[0-9])[\w -]{0,100}", text, re.ASCII) else self.rename(text)

    def key(self, label: str) -> str:
        """An item's name is an identifier of the class's scope, where it must hide no type."""
        hides = label in BASIC_TYPES.values() or label == "tuple"
        plain = re.fullmatch(r"[a-z]\w{0,99}", label, re.ASCII) and not keyword.iskeyword(label) and not hides
        return label if plain else self.rename(label)

    def rename(self, text: str) -> str:
        return self.renamed.setdefault(text, f"K{len(self.renamed) + 1}")

    def value(self, element: Tree) -> str:
        if element.get("tags"):
            raise Unsupported("no Python expression says that a value is in a type variable")
        match element["kind"]:
            case "int":
                return str(element["value"])
            case "float":
                return repr(float(element["value"]))
            case "string":
                return f'"{self.text(element["value"])}"'
            case "atom":
                return f'b"{self.text(element["value"])}"'
            case "other":
                return "None"
            case "tuple":
                components = [self.value(component) for component in element["components"]]
                return f"({', '.join(components)}{',' if len(components) == 1 else ''})"
            case "record":
                fields = [field for field in element["fields"] if field["value"]["kind"] != "absent"]
                return "{" + ", ".join(f'"{self.key(f["label"])}": {self.value(f["value"])}' for f in fields) + "}"
        raise Unsupported(f"no Python expression is this {element['kind']}")
