"""A certificate as words that a test can alter, and its terms and elements in the language of queries.

It follows docs/certificates.md, and shares nothing with the writer or with rowproof.
"""

import json
import re
from dataclasses import dataclass
from typing import Any

Line = list[Any]

WORD = re.compile(r'"[^"]*"|\S+')
SIGILS = {"type": "'", "field": "^", "row": ".."}
SIMPLE_TERMS = {"none": "none", "any": "any", "absent": "absent", "floats": "float", "strings": "string",
                "atoms": "atom", "empty-list": "[]"}
LONGEST_TEXT = 3000


class TooLong(Exception):
    """Shared parts are written out each time."""


def parsed(line: str) -> Line:
    nest: list[Line] = [[]]
    for word in WORD.findall(line):
        if word == "[":
            nest.append([])
        else:
            item = nest.pop() if word == "]" else word
            nest[-1].append(item)
    return nest[0]


def spelled(line: Line) -> str:
    return " ".join(word if isinstance(word, str) else " ".join(filter(None, ["[", spelled(word), "]"]))
                    for word in line)


def text_in(word: str) -> str:
    return re.sub(rb"\\x(..)", lambda escape: bytes.fromhex(escape[1].decode()), word[1:-1].encode()).decode()


def quoted(word: str) -> str:
    return json.dumps(text_in(word))


def variable(sort: str, name: str) -> str:
    return SIGILS[sort] + text_in(name)


def pairs_in(words: Line) -> list[tuple[Any, Any]]:
    return list(zip(words[::2], words[1::2]))


def tuple_of(parts: list[str]) -> str:
    return "(" + "".join(f"{part}, " for part in parts) + ")"


def not_too_long(text: str) -> str:
    if len(text) > LONGEST_TEXT:
        raise TooLong
    return text


@dataclass
class Certificate:
    """Each form is a line without its first two words. Only the lemmas and the places stay text."""

    terms: list[Line]
    places: list[str]
    elements: list[Line]
    lemmas: list[str]
    claims: list[Line]

    @staticmethod
    def read(text: str) -> "Certificate":
        def lines(pattern: str) -> list[str]:
            return re.findall(f"^(?:{pattern}) .*", text, re.MULTILINE)

        return Certificate([parsed(line)[2:] for line in lines("term")], lines("place"),
                           [parsed(line)[2:] for line in lines("element")], lines(r"lemma|\d+"),
                           [parsed(line) for line in lines("holds|fails|unsolvable")])

    def text(self) -> str:
        def numbered(word: str, forms: list[Line]) -> list[str]:
            return [f"{word} {number} {spelled(form)}" for number, form in enumerate(forms, 1)]

        return "\n".join(["roworacle certificate 1", *numbered("term", self.terms), *self.places,
                          *numbered("element", self.elements), *self.lemmas, *map(spelled, self.claims), "end\n"])

    def query(self, claim: Line) -> str:
        """True exactly when the claim is, which for `fails` means that its own element shows it."""
        word, left, right, _, reason = claim
        if word == "holds":
            return f"{self.term(left)} <= {self.term(right)}"
        return f"member {self.element(reason)} of {self.term(left)} \\ {self.term(right)}"

    def problem(self) -> str:
        """That of its one claim, which is `unsolvable`."""
        _, sides, fixed, *_ = self.claims[0]
        constraints = ", ".join(f"{self.term(left)} <= {self.term(right)}" for left, right in pairs_in(sides))
        return constraints + (" fixed " if fixed else "") + ", ".join(variable(*pair) for pair in pairs_in(fixed))

    def term(self, number: str, bound: frozenset[str] = frozenset()) -> str:
        if number in bound:
            return f"X{number}"
        form, *words = self.terms[int(number) - 1]
        if form in ("arrow", "record", "tuple", "cons", "list", "nonempty-list"):
            body = self.constructor(form, words, bound | {number})
            return not_too_long(f"(mu X{number}. {body})" if re.search(rf"\bX{number}\b", body) else f"({body})")
        if form in ("union", "intersection"):
            members = [self.term(member, bound) for member in words[0]]
            return not_too_long("(" + (" | " if form == "union" else " & ").join(members) + ")")
        if form in ("difference", "complement"):
            operands = [words[0], *words[1]] if form == "difference" else ["1", words[0]]
            return not_too_long("(" + " \\ ".join(self.term(operand, bound) for operand in operands) + ")")
        if form == "interval":
            return f"({words[0]}..{words[1]})"
        if form == "variable":
            return variable(*words)
        return SIMPLE_TERMS.get(form) or (":" if form == "atom" else "") + quoted(words[0])

    def constructor(self, form: str, words: Line, bound: frozenset[str]) -> str:
        def each(numbers: Line) -> list[str]:
            return [self.term(number, bound) for number in numbers]

        def tail(word: str, *rest: str) -> list[str]:
            if word == "rest":
                return ["..: " + self.term(rest[0], bound)]
            return [variable(word, rest[0])] if word == "row" else [".."] if word == "open" else []

        if form == "arrow":
            return f"fn({', '.join(each(words[0]))}) -> {self.term(words[1], bound)}"
        if form == "tuple":
            return tuple_of(each(words[0]) + tail(*words[1:]))
        if form == "record":
            fields = [f"{quoted(label)}: {self.term(number, bound)}" for label, number in pairs_in(words[0])]
            domains = [f"[{domain}]: {self.term(number, bound)}" for domain, number in pairs_in(words[1])]
            return "{" + ", ".join(fields + domains + tail(*words[2:])) + "}"
        return f"{form.replace('-', '_')}({', '.join(each(words))})"

    def element(self, number: str) -> str:
        form, *words, tags = self.elements[int(number) - 1]
        listed = ", ".join(variable(sort, name) for sort, name in pairs_in(tags))
        return not_too_long(self.value(form, words) + (f"@[{listed}]" if listed else ""))

    def value(self, form: str, words: Line) -> str:
        def pair(arguments: Line, result: str) -> str:
            parts = [self.element(argument) for argument in arguments]
            outcome = result if result == "error" else self.element(result)
            return f"{parts[0] if len(parts) == 1 else tuple_of(parts)} => {outcome}"

        if form == "record":
            entries = [f"{quoted(label)} = {self.element(value)}" for label, value in pairs_in(words[0])]
            keyed = [f"[{self.element(key)}] = {self.element(value)}" for key, value in pairs_in(words[1])]
            return "{" + ", ".join(entries + keyed) + "}"
        if form == "function":
            arity = "" if words[0] == "1" else f"/{words[0]}"
            return f"fun{arity}{{{', '.join(pair(*both) for both in pairs_in(words[1]))}}}"
        if form == "tuple":
            return tuple_of([self.element(component) for component in words[0]])
        if form == "cell":
            return f"cons({self.element(words[0])}, {self.element(words[1])})"
        if form in ("int", "float"):
            return str(words[0].strip('"'))
        if form in ("atom", "string"):
            return (":" if form == "atom" else "") + quoted(words[0])
        return "[]" if form == "empty-list" else form
