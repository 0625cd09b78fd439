"""A type as ty displays it, read back as a tree."""

import re
from collections.abc import Callable

from protocol import Tree, Unsupported
from ty_syntax import BASIC_TYPES, Translation, nodes

TOKEN = re.compile(r'b?"[^"]*"|->|\.\.\.|-?\w+(?:@query)?|\S')
KINDS = {name: kind for kind, name in BASIC_TYPES.items()} | {"float": "float"}


class Reader:
    def __init__(self, display: str, translation: Translation) -> None:
        self.display = display
        self.tokens = ["", *reversed(TOKEN.findall(display))]
        self.translation = translation
        self.originals = {name: text for text, name in translation.renamed.items()}

    def read(self) -> Tree:
        body = self.union()
        self.expect("")
        definitions = self.definitions_for(body)
        return {"kind": "recursive", "body": body, "definitions": definitions} if definitions else body

    def definitions_for(self, body: Tree) -> dict[str, Tree]:
        reached: dict[str, Tree] = {}
        pending = [body]
        while pending:
            for node in nodes(pending.pop()):
                if node.get("kind") == "reference" and node["name"] not in reached:
                    reached[node["name"]] = self.translation.definitions[node["name"]]
                    pending.append(reached[node["name"]])
        return reached

    def union(self) -> Tree:
        return self.joined("union", "|", lambda: self.joined("intersection", "&", self.operand))

    def joined(self, kind: str, sign: str, member: Callable[[], Tree]) -> Tree:
        members = [member()]
        while self.accept(sign):
            members.append(member())
        return {"kind": kind, "members": members} if len(members) > 1 else members[0]

    def operand(self) -> Tree:
        if self.accept("~"):
            return {"kind": "complement", "operand": self.operand()}
        if self.accept("("):
            return self.parenthesized()
        if self.accept("tuple", "["):
            return self.tuple_type()
        if self.accept("Literal", "["):
            literals = self.joined("union", ",", self.literal)
            self.expect("]")
            return literals
        name = self.tokens.pop().removesuffix("@query")
        if name in KINDS:
            return {"kind": KINDS[name]}
        if name in self.translation.named:
            return self.translation.named[name]
        raise self.unreadable()

    def parenthesized(self) -> Tree:
        """`(s)`, `() -> u` or `(s, t, /) -> u`."""
        parameters: list[Tree] = []
        while not self.accept("/", ")") and not self.accept(")"):
            parameters.append(self.union())
            if len(parameters) == 1 and self.accept(")"):
                return parameters[0]
            self.expect(",")
        self.expect("->")
        return {"kind": "nary-arrow", "parameters": parameters, "codomain": self.union()}

    def tuple_type(self) -> Tree:
        components: list[Tree] = []
        closed = {"kind": "tuple", "components": components, "tail": "closed"}
        if self.accept("(", ")", "]"):
            return closed
        while not self.accept("*", "tuple", "["):
            components.append(self.union())
            if self.accept("]"):
                return closed
            if len(components) == 1 and self.accept(",", "...", "]"):
                return closed | {"components": [], "tail": "rest", "rest": components[0]}
            self.expect(",")
        rest = self.union()
        self.expect(",", "...", "]", "]")
        return closed | {"tail": "rest", "rest": rest}

    def literal(self) -> Tree:
        token = self.tokens.pop()
        if re.fullmatch("-?[0-9]+", token):
            return {"kind": "int-literal", "value": token}
        if not (quoted := re.fullmatch('(b?)"(.*)"', token)):
            raise self.unreadable()
        kind = "atom-literal" if quoted[1] else "string-literal"
        return {"kind": kind, "value": self.originals.get(quoted[2], quoted[2])}

    def accept(self, *tokens: str) -> bool:
        found = tuple(reversed(self.tokens[-len(tokens):])) == tokens
        if found:
            del self.tokens[-len(tokens):]
        return found

    def expect(self, *tokens: str) -> None:
        if not self.accept(*tokens):
            raise self.unreadable()

    def unreadable(self) -> Unsupported:
        return Unsupported(f"no term says what ty displays as `{self.display}`")
