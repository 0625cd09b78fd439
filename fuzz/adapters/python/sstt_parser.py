"""Parses what SSTT's printer writes, by the grammar of its REPL."""

import re
from dataclasses import dataclass, field

TOKEN = re.compile(r"[A-Za-z_][\w']*\(?|['`]\w+|-?\d+|->|;;|\.\.|\S")
# From the loosest to the tightest.
CONNECTIVES = ("|", "&", "\\")


class Unreadable(Exception):
    """The text is not in the syntax of the REPL."""


@dataclass(eq=False)
class Node:
    """`form` is an operator's sign or a word. A record has `fields`, and its tail as its one operand."""

    form: str
    text: str = ""
    operands: list["Node"] = field(default_factory=list)
    fields: dict[str, "Node"] = field(default_factory=dict)

    def at(self, label: str) -> "Node":
        return self.fields.get(label, self.operands[0])


@dataclass
class Printed:
    """A type or a row, with the definitions of its `where`."""

    body: Node
    definitions: dict[str, Node]


class Parser:
    def __init__(self, text: str) -> None:
        self.tokens: list[str] = [""] + TOKEN.findall(text)[::-1]

    def types(self) -> list[Printed]:
        found = []
        while self.tokens[-1]:
            found.append(self.printed())
        return found

    def substitutions(self) -> list[dict[str, Printed]]:
        found: list[dict[str, Printed]] = []
        while self.tokens[-1]:
            self.expect("[")
            found.append({})
            while not self.accept("]"):
                variable = self.next()
                self.expect(":")
                found[-1][variable] = self.printed()
                self.accept(";")
        return found

    def printed(self) -> Printed:
        printed = Printed(self.product(), {})
        while self.accept("and" if printed.definitions else "where"):
            name = self.next()
            self.expect("=")
            printed.definitions[name] = self.product()
        return printed

    def product(self) -> Node:
        components = [self.arrow()]
        while self.accept(","):
            components.append(self.arrow())
        return Node("tuple", operands=components) if len(components) > 1 else components[0]

    def arrow(self) -> Node:
        domain = self.chain(0)
        return Node("->", operands=[domain, self.arrow()]) if self.accept("->") else domain

    def chain(self, level: int) -> Node:
        if level == len(CONNECTIVES):
            return self.unary()
        members = [self.chain(level + 1)]
        while self.accept(CONNECTIVES[level]):
            members.append(self.chain(level + 1))
        return Node(CONNECTIVES[level], operands=members) if len(members) > 1 else members[0]

    def unary(self) -> Node:
        if self.accept("~"):
            return Node("~", operands=[self.unary()])
        node = self.atomic()
        return Node("?", operands=[node]) if self.accept("?") else node

    def atomic(self) -> Node:
        token = self.next()
        if token == "{":
            return self.record()
        if token == "(" and re.match(r"(-?\d+)?\.\.", "".join(self.tokens[:-3:-1])):
            ends = ""
            while not self.accept(")"):
                ends += self.next()
            return Node("interval", ends)
        if token.endswith("("):
            operand = Node("name", "any") if self.tokens[-1] == ")" else self.product()
            self.expect(")")
            return operand if token == "(" else Node("tag", token[:-1], [operand])
        if re.fullmatch(r"-?\d+", token):
            return Node("interval", f"{token}..{token}")
        if not re.match(r"['`]?\w", token):
            raise Unreadable(f"no type starts with {token}")
        return Node({"'": "variable", "`": "row-variable"}.get(token[0], "name"), token)

    def record(self) -> Node:
        fields = {}
        while self.tokens[-1] not in (";;", "..", "}"):
            label = self.next()
            self.expect(":")
            fields[label] = self.product()
            self.accept(";")
        if self.accept(";;"):
            tail = self.product()
        else:
            tail = Node("?", operands=[Node("name", "any" if self.accept("..") else "empty")])
        self.expect("}")
        return Node("record", operands=[tail], fields=fields)

    def next(self) -> str:
        if not self.tokens[-1]:
            raise Unreadable("it ends too soon")
        return self.tokens.pop()

    def accept(self, token: str) -> bool:
        return self.tokens[-1] == token and bool(self.tokens.pop())

    def expect(self, token: str) -> None:
        if not self.accept(token):
            raise Unreadable(f"{token} is missing before {self.tokens[-1] or 'the end'}")
