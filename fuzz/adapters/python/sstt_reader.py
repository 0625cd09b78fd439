"""Reads a type of SSTT as the set of our values whose encodings it holds.

That commutes with every connective and constructor. So a type reads back as what it was translated from, however SSTT
has rewritten it, and each of its solutions reads as one of ours.

A row variable of SSTT is a variable for each label. A record that is in a fixed one of ours is encoded with all its
fields in that variable, and any other with none. A flexible one that a solution leaves free reads as a new field
variable for each label of the query, and a new row variable for the remaining fields.
"""

import itertools
import re
from collections.abc import Callable
from functools import partial

from protocol import Tree, Unsupported
from sstt_encoding import BOX, CHAINS, Encoding, slot_label
from sstt_parser import Node, Printed, Unreadable
from sstt_trees import (ABSENT, ANY, ANY_FIELD, NONE, combine, cons_type, function_type, products_of, record_type,
                        row_variable_type, split_field, tuple_type)

KINDS = {sign: kind for kind, sign in CHAINS.items()}
BUILT_IN = {"int": {"kind": "int"}, "enum": {"kind": "atom"}, "arrow": function_type([NONE], ANY),
            "record": record_type({}, {}, ANY)}

Read = Callable[[Node], Tree]
# For each row variable at the top of a record type, whether the record at hand is in it.
Memberships = dict[str, bool]


def row_variables_of(field: Node) -> list[str]:
    if field.form in KINDS or field.form == "?":
        return [name for operand in field.operands for name in row_variables_of(operand)]
    return [field.text] if field.form == "row-variable" else []


class Reader:
    def __init__(self, encoding: Encoding, printed: Printed) -> None:
        self.encoding = encoding
        self.printed = printed
        self.trees: dict[Node, Tree] = {}
        self.names: dict[Node, str] = {}

    def as_type(self) -> Tree:
        return self.closed(self.type(self.printed.body))

    def as_row(self, lacks: list[str]) -> Tree:
        return self.closed(self.records(self.printed.body, record_type({}, {}, ANY, lacks),
                                        lambda node: self.record(node, lacks)))

    def as_field_type(self) -> Tree:
        return self.closed(self.box(self.printed.body))

    def as_field_of_row(self, label: str | None) -> Tree:
        """The value of a field variable, which SSTT gives as a row. None is the label of a box."""
        if label is None:
            return self.closed(self.box(self.printed.body))
        return self.closed(self.field(self.printed.body.at(self.encoding.labels.of(label)), label, {}))

    def closed(self, body: Tree) -> Tree:
        definitions = {name: self.trees[node] for node, name in self.names.items()}
        return {"kind": "recursive", "body": body, "definitions": definitions} if definitions else body

    def resolved(self, node: Node) -> Node:
        return self.printed.definitions.get(node.text, node) if node.form == "name" else node

    def fold(self, node: Node, top: Tree, tops: tuple[str, ...], leaf: Read) -> Tree:
        """Reads the connectives within `top`, which each of the built-in types `tops` covers."""
        node = self.resolved(node)
        if node.form in KINDS:
            return combine(KINDS[node.form], [self.fold(member, top, tops, leaf) for member in node.operands])
        if node.form == "~":
            return combine("difference", [top, self.fold(node.operands[0], top, tops, leaf)])
        if node.form == "name" and node.text in ("any", "empty", *tops):
            return NONE if node.text == "empty" else top
        return leaf(node)

    def type(self, node: Node) -> Tree:
        """A node that is met twice gets a name, which closes each cycle at a type."""
        node = self.resolved(node)
        if node not in self.trees or not node.operands:
            self.trees[node] = NONE
            self.trees[node] = self.fold(node, ANY, (), self.constructor)
            if node not in self.names:
                return self.trees[node]
        return {"kind": "reference", "name": self.names.setdefault(node, f"X{len(self.names) + 1}")}

    def constructor(self, node: Node) -> Tree:
        match node.form:
            case "interval":
                low, high = node.text.split("..")
                return {"kind": "interval", "low": low or None, "high": high or None}
            case "variable":
                return {"kind": "variable", "name": self.encoding.our_variable(node.text)}
            case "->":
                return function_type([self.type(node.operands[0])], self.type(node.operands[1]))
            case "tuple":
                return self.plain_tuple([self.type(component) for component in node.operands])
            case "record":
                return self.record(node, None)
            case "tag":
                return self.tagged(node.text, node.operands[0])
            case "name":
                return self.named(node.text)
        raise Unreadable(f"{node.text or node.form} stands outside a field")

    def named(self, word: str) -> Tree:
        if word in ("tag", "tuple"):
            raise Unsupported(f"its result has `{word}`, which parts our values of no named type")
        if length := re.fullmatch(r"tuple(\d+)", word):
            return self.plain_tuple([ANY] * int(length[1]))
        return BUILT_IN.get(word) or {"kind": "atom-literal", "value": self.encoding.constants.our_name(word)}

    def plain_tuple(self, components: list[Tree]) -> Tree:
        is_ours = len(components) != 1 and self.encoding.is_plain_length(len(components))
        return tuple_type(components) if is_ours else NONE

    def tagged(self, tag: str, operand: Node) -> Tree:
        if tag in ("float", "nil"):
            return self.fold(operand, {"kind": "float" if tag == "float" else "empty-list"}, (), lambda _: NONE)
        if tag == "string":
            return self.fold(operand, {"kind": "string"}, ("enum",), self.string)
        if tag == "one":
            return tuple_type([self.type(operand)])
        if tag == "cons":
            return self.tuples(operand, 2, cons_type(ANY, ANY), lambda parts: cons_type(*map(self.type, parts)))
        if tag == "long" and (length := self.encoding.long_length):
            return self.tuples(operand, length + 1, tuple_type([ANY] * length, ANY), self.long_tuple)
        if arity := re.fullmatch(r"fn(\d+)", tag):
            return self.functions(operand, int(arity[1]))
        raise Unreadable(f"the query has no tag {tag}")

    def string(self, node: Node) -> Tree:
        ours = self.encoding.constants.ours
        return {"kind": "string-literal", "value": ours[node.text]} if node.text in ours else NONE

    def tuples(self, node: Node, length: int, top: Tree, read: Callable[[list[Node]], Tree]) -> Tree:
        def read_tuple(leaf: Node) -> Tree:
            return read(leaf.operands) if leaf.form == "tuple" and len(leaf.operands) == length else NONE
        return self.fold(node, top, ("tuple", f"tuple{length}"), read_tuple)

    def records(self, node: Node, top: Tree, read: Read) -> Tree:
        return self.fold(node, top, ("record",), lambda leaf: read(leaf) if leaf.form == "record" else NONE)

    def long_tuple(self, parts: list[Node]) -> Tree:
        *components, bag = parts
        rests = self.bags(partial(tuple_type, [ANY] * len(components)), bag)
        return combine("intersection", [tuple_type([self.type(component) for component in components], ANY), rests])

    def bags(self, holder: Callable[[Tree], Tree], node: Node) -> Tree:
        """`holder` gives the type whose bag has values of its argument only."""
        def read(bag: Node) -> Tree:
            if bag.fields:
                raise Unsupported("its result gives a label to a key or a position that has none")
            values, is_finite = split_field(self.plain_field(bag.operands[0], None, {}))
            return holder(values) if is_finite else NONE
        return self.records(node, holder(ANY), read)

    def functions(self, node: Node, arity: int) -> Tree:
        top = function_type([NONE] * arity, ANY)

        def read(arrow: Node) -> Tree:
            if arrow.form != "->":
                return NONE
            domain, codomain = arrow.operands
            tuples = self.tuples(domain, arity, tuple_type([ANY] * arity),
                                 lambda parts: tuple_type([self.type(part) for part in parts]))
            cases = products_of(tuples, arity)
            return combine("intersection", [function_type(case, self.type(codomain)) for case in cases] or [top])
        return self.fold(node, top, ("arrow",), read)

    def record(self, node: Node, lacks: list[str] | None) -> Tree:
        encoding = self.encoding
        in_tail = {encoding.our_variable(text) for text in row_variables_of(node.operands[0])}
        in_fields = {encoding.our_variable(text) for field in node.fields.values() for text in row_variables_of(field)}
        rows = sorted((in_tail | in_fields - encoding.flexible) & set(encoding.lacks))
        slots = [slot_label(keys) for keys in encoding.slots]
        labels = [encoding.labels.our_name(word) for word in node.fields if word not in slots]
        if in_tail & encoding.flexible:
            labels = encoding.all_labels
        labels = [label for label in labels if label not in (lacks or [])]
        cases = [dict(zip(rows, flags)) for flags in itertools.product((True, False), repeat=len(rows))]
        return combine("union", [self.record_case(node, labels, lacks, memberships) for memberships in cases])

    def record_case(self, node: Node, labels: list[str], lacks: list[str] | None, memberships: Memberships) -> Tree:
        encoding = self.encoding
        rest, is_finite = split_field(self.field(node.operands[0], None, memberships))
        if not is_finite:
            return NONE
        fields = {label: self.field(node.at(encoding.labels.of(label)), label, memberships) for label in labels}
        parts = [self.keyed("atom", lacks, rest, fields)]
        parts += [self.slot(node, keys, lacks, memberships) for keys in encoding.slots]
        for name, is_member in memberships.items():
            if name in encoding.flexible:
                variable = row_variable_type(self.fresh("..", name), encoding.all_labels, lacks)
            else:
                variable = row_variable_type(name, encoding.lacks[name], lacks)
            parts.append(variable if is_member else {"kind": "complement", "operand": variable})
        return combine("intersection", parts)

    def slot(self, record: Node, keys: str, lacks: list[str] | None, memberships: Memberships) -> Tree:
        """We have no variable for a class of keys, so a free one takes its greatest value there."""
        holder, flexible = partial(self.keyed, keys, lacks), self.encoding.flexible
        return self.fold_field(record.at(slot_label(keys)), NONE, partial(self.bags, holder),
                               lambda name: holder(ANY) if name in flexible or memberships[name] else NONE)

    def keyed(self, keys: str, lacks: list[str] | None, values: Tree, fields: dict[str, Tree] | None = None) -> Tree:
        """The records whose keys of one slot hold `values`. For "atom", those are the keys that have no slot."""
        domains = self.encoding.key_domains
        if keys in domains:
            return record_type(fields or {}, {keys: values}, ANY, lacks)
        return record_type(fields or {}, dict.fromkeys(domains, ANY), values, lacks)

    def fold_field(self, node: Node, absent: Tree, value: Read, variable: Callable[[str], Tree]) -> Tree:
        if node.form in KINDS:
            return combine(KINDS[node.form], [self.fold_field(part, absent, value, variable) for part in node.operands])
        if node.form == "?":
            return combine("union", [self.fold_field(node.operands[0], absent, value, variable), absent])
        return variable(self.encoding.our_variable(node.text)) if node.form == "row-variable" else value(node)

    def field(self, node: Node, label: str | None, memberships: Memberships) -> Tree:
        """What a record holds at a label, or with None in its tail."""
        if self.encoding.is_boxed:
            return self.fold_field(node, NONE, self.box, partial(self.variable, label, memberships))
        return self.plain_field(node, label, memberships)

    def plain_field(self, node: Node, label: str | None, memberships: Memberships) -> Tree:
        return self.fold_field(node, ABSENT, self.type, partial(self.variable, label, memberships))

    def box(self, node: Node) -> Tree:
        return self.records(node, ANY_FIELD, lambda box: self.plain_field(box.at(BOX), None, {}))

    def variable(self, label: str | None, memberships: Memberships, name: str) -> Tree:
        if name.startswith("^"):
            return {"kind": "variable", "name": name}
        if name in self.encoding.flexible and label is not None:
            return {"kind": "variable", "name": self.fresh("^", name, label)}
        if name not in memberships:
            raise Unsupported("its solution takes one field of a row variable")
        return ANY_FIELD if memberships[name] else NONE

    def fresh(self, sigil: str, row: str, label: str | None = None) -> str:
        """A variable for a part of a row. It is longer than any name of the query, so it is new."""
        encoding = self.encoding
        padding = "_" * max(len(name) for name in encoding.all_variables)
        place = "" if label is None else f"_{encoding.all_labels.index(label)}"
        return f"{sigil}r{padding}{encoding.flexible_rows.index(row)}{place}"
