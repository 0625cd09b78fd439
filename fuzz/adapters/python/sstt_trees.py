"""Builds our trees. The connectives drop `none`, so that a case that cannot occur leaves no trace."""

from protocol import Tree, Unsupported
from sstt_encoding import CHAINS

ANY: Tree = {"kind": "any"}
NONE: Tree = {"kind": "none"}
ABSENT: Tree = {"kind": "absent"}
ANY_FIELD: Tree = {"kind": "union", "members": [ANY, ABSENT]}


def combine(kind: str, members: list[Tree]) -> Tree:
    if kind != "union" and NONE in (members if kind == "intersection" else members[:1]):
        return NONE
    members = [member for member in members if member != NONE] or [NONE]
    return {"kind": kind, "members": members} if len(members) > 1 else members[0]


def split_field(field: Tree) -> tuple[Tree, bool]:
    """The values of a field-type, and whether it holds `absent`."""
    kind = field["kind"]
    if kind == "variable" and field["name"].startswith("^"):
        raise Unsupported("its result has a field variable for all labels at once")
    if kind not in CHAINS:
        return (NONE, True) if kind == "absent" else (field, False)
    parts = [split_field(member) for member in field["members"]]
    flags = [flag for _, flag in parts]
    is_optional = {"union": any(flags), "intersection": all(flags), "difference": flags[0] and not any(flags[1:])}
    return combine(kind, [values for values, _ in parts]), is_optional[kind]


def tail_of(rest: Tree) -> Tree:
    return {"tail": "closed"} if rest == NONE else {"tail": "open"} if rest == ANY else {"tail": "rest", "rest": rest}


def tuple_type(components: list[Tree], rest: Tree = NONE) -> Tree:
    return {"kind": "tuple", "components": components} | tail_of(rest)


def cons_type(head: Tree, tail: Tree) -> Tree:
    return {"kind": "cons", "head": head, "tail": tail}


def function_type(parameters: list[Tree], codomain: Tree) -> Tree:
    if len(parameters) == 1:
        return {"kind": "arrow", "domain": parameters[0], "codomain": codomain}
    return {"kind": "nary-arrow", "parameters": parameters, "codomain": codomain}


def record_type(fields: dict[str, Tree], domains: dict[str, Tree], rest: Tree, lacks: list[str] | None = None) -> Tree:
    """A row, if it has `lacks`."""
    listed = [{"label": label, "optional": False, "type": field} for label, field in fields.items()]
    keyed = [{"key": key, "type": values} for key, values in domains.items()]
    tree = {"kind": "map", "fields": listed, "domains": keyed} | tail_of(rest)
    return tree if lacks is None else tree | {"kind": "map-row", "lacks": lacks}


def row_variable_type(name: str, its_lacks: list[str], lacks: list[str] | None) -> Tree:
    """The records whose row is in the variable. Or the rows, with `lacks`."""
    if not set(lacks or []) <= set(its_lacks):
        raise Unsupported("its solution takes some fields of a fixed row variable, and leaves others")
    fields = [{"label": label, "optional": True, "type": ANY} for label in its_lacks if label not in (lacks or [])]
    tree = {"kind": "record", "fields": fields, "tail": name}
    return tree if lacks is None else tree | {"kind": "row", "lacks": lacks}


def products_of(tuples: Tree, length: int) -> list[list[Tree]]:
    """A combination of closed tuple types of one length, as a union of them."""
    kind = tuples["kind"]
    if kind not in CHAINS:
        return [] if kind == "none" else [tuples["components"]]
    products, *others = [products_of(member, length) for member in tuples["members"]]
    for other in others:
        if kind == "union":
            products = products + other
        elif kind == "intersection":
            products = [[combine(kind, list(pair)) for pair in zip(left, right)]
                        for left in products for right in other]
        else:
            for right in other:
                products = [left[:i] + [combine(kind, [left[i], right[i]])] + left[i + 1:]
                            for left in products for i in range(length)]
    return products
