"""Writes our terms in the syntax of SSTT's REPL."""

from protocol import Tree, Unsupported
from sstt_encoding import BOX, CHAINS, OTHER_KEYS, Encoding, is_field_type, lacked_by, slot_label
from sstt_trees import ANY, NONE

CONSTANTS = {"any": "any", "none": "empty", "int": "int", "atom": "enum", "absent": "empty?", "float": "float(any)",
             "string": "string(enum)", "empty-list": "nil(any)"}


def rest_of(tree: Tree) -> Tree:
    return tree.get("rest") or (NONE if tree["tail"] == "closed" else ANY)


def tuple_of(components: list[str]) -> str:
    if len(components) == 1:
        return f"one({components[0]})"
    return f"({', '.join(components)})" if components else "tuple0"


def record_of(fields: list[str], tail: str) -> str:
    ending = {"empty?": "", "any?": ".."}.get(tail, f";; {tail}")
    return " ".join(filter(None, ["{", " ; ".join(fields), ending, "}"]))


class Writer:
    def __init__(self, encoding: Encoding) -> None:
        self.encoding = encoding
        self.names: dict[str, str] = {}
        self.definitions: dict[str, str] = {}
        self.auxiliaries = 0

    def sides(self, *terms: Tree) -> list[str]:
        """Terms of one kind as types, each of which can stand beside any operator. A row becomes its records."""
        is_field, is_row = is_field_type(list(terms)), lacked_by(list(terms)) is not None
        texts = []
        for term in terms:
            self.definitions = {}
            text = self.term(term) if is_field else self.atomic(term)
            if is_field:
                text = f"{{ {BOX}: {text} }}"
            elif is_row and "lacks" not in term:
                text = f"({self.record({'fields': [], 'tail': 'open'})} & {text})"
            equations = " and ".join(f"{name} = {body}" for name, body in self.definitions.items())
            texts.append(f"({text} where {equations})" if equations else text)
        return texts

    def atomic(self, tree: Tree) -> str:
        text = self.term(tree)
        kind = tree.get("body", tree)["kind"]
        return f"({text})" if kind in CHAINS or kind in ("complement", "arrow", "absent") else text

    def term(self, tree: Tree) -> str:
        kind = tree["kind"]
        if kind in CONSTANTS:
            return CONSTANTS[kind]
        if kind in CHAINS:
            return f" {CHAINS[kind]} ".join([self.atomic(member) for member in tree["members"]])
        match kind:
            case "int-literal":
                return str(tree["value"])
            case "interval":
                return f"({tree['low'] or ''}..{tree['high'] or ''})"
            case "atom-literal":
                return self.encoding.constants.of(tree["value"])
            case "string-literal":
                return f"string({self.encoding.constants.of(tree['value'])})"
            case "variable":
                return self.encoding.variable(tree["name"])
            case "complement":
                return "~" + self.atomic(tree["operand"])
            case "arrow":
                return f"{self.atomic(tree['domain'])} -> {self.atomic(tree['codomain'])}"
            case "nary-arrow":
                parameters = [self.term(parameter) for parameter in tree["parameters"]]
                return f"fn{len(parameters)}({tuple_of(parameters)} -> {self.atomic(tree['codomain'])})"
            case "record" | "row" | "map" | "map-row":
                return self.record(tree)
            case "tuple":
                return self.tuple(tree)
            case "cons":
                return f"cons({self.term(tree['head'])}, {self.term(tree['tail'])})"
            case "list" | "nonempty-list":
                return self.chain_of_cells(tree)
            case "reference":
                return self.reference(tree["name"])
            case "recursive":
                for name, body in tree["definitions"].items():
                    self.definitions[self.reference(name)] = self.term(body)
                return self.term(tree["body"])
        raise Unsupported(f"SSTT has no {kind}")

    def reference(self, name: str) -> str:
        return self.names.setdefault(name, f"X{len(self.names) + 1}")

    def auxiliary(self) -> str:
        self.auxiliaries += 1
        return f"T{self.auxiliaries}"

    def shared(self, tree: Tree) -> str:
        """A type that is written several times. A long one is named, or nesting would be exponential."""
        text = self.atomic(tree)
        if len(text) <= len("string(enum)"):
            return text
        name = self.auxiliary()
        self.definitions[name] = text
        return name

    def chain_of_cells(self, tree: Tree) -> str:
        name, item = self.auxiliary(), self.term(tree["item"])
        if tree["kind"] == "list":
            self.definitions[name] = f"nil(any) | cons({item}, {name})"
        else:
            cells = "" if tree["last"]["kind"] == "empty-list" else " \\ cons(any, any)"
            self.definitions[name] = f"cons({item}, {name} | {self.atomic(tree['last'])}{cells})"
        return name

    def tuple(self, tree: Tree) -> str:
        long_length, listed = self.encoding.long_length, len(tree["components"])
        if tree["tail"] == "closed" and self.encoding.is_plain_length(listed):
            return tuple_of([self.term(component) for component in tree["components"]])
        if tree["tail"] == "closed" or long_length is None or listed > long_length:
            raise Unsupported("the layout of the query has no place for this tuple")
        rest = self.shared(rest_of(tree))
        components = [self.shared(component) for component in tree["components"]] + [rest] * (long_length - listed)
        members = [tuple_of(components[:length]) for length in range(listed, long_length)]
        members.append(f"long({', '.join(components)}, {record_of([], rest + '?')})")
        return f"({' | '.join(members)})"

    def record(self, tree: Tree) -> str:
        encoding = self.encoding
        domains = {domain["key"]: domain["type"] for domain in tree.get("domains", [])}
        if not set(domains) <= set(encoding.key_domains):
            raise Unsupported("the layout of the query has no place for this key domain")
        fields = [(field["label"], self.field(field)) for field in tree["fields"]]
        fields += [(label, "any?") for label in tree.get("lacks", [])]
        texts = [f"{encoding.labels.of(label)}: {self.boxed(text)}" for label, text in fields]
        rest = self.shared(rest_of(tree)) if encoding.slots else self.atomic(rest_of(tree))
        types = {keys: self.atomic(domain) for keys, domain in domains.items()} | {OTHER_KEYS: rest}
        row = encoding.variable(tree["tail"]) if tree["tail"].startswith("..") else ""
        for keys in encoding.slots:
            texts.append(f"{slot_label(keys)}: {record_of([], types.get(keys, rest) + '?')}{row and ' & ' + row}")
        tail = self.boxed(types.get("atom", rest) + "?")
        if row:
            tail = f"{tail} & {row}" if encoding.is_boxed else row
        return record_of(texts, tail)

    def field(self, field: Tree) -> str:
        return self.atomic(field["type"]) + "?" if field["optional"] else self.term(field["type"])

    def boxed(self, field: str) -> str:
        return f"{{ {BOX}: {field} }}" if self.encoding.is_boxed else field
