"""Small changes to a certificate. Each leaves the proofs as they are, and may or may not leave the claims true."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from certificate import Certificate, Line

Alteration = Callable[[Certificate], Iterator[Certificate]]
# Gives the forms that may take the place of one. It also gets the number of that one.
Change = Callable[[Line, int], Iterator[Line]]

LEAVES: list[Line] = [["none"], ["floats"], ["atoms"], ["strings"], ["empty-list"], ["interval", "*", "*"],
                      ["atom", '"true"'], ["variable", "type", '"z"']]
CONSTANTS: list[Line] = [["other"], ["absent"], ["empty-list"], ["int", "0"], ["atom", '"true"'], ["float", '"0.5"']]


def with_item(items: Line, index: int, item: object) -> Line:
    return [*items[:index], item, *items[index + 1:]]


def of_terms(change: Change) -> Alteration:
    return lambda original: (replace(original, terms=with_item(original.terms, index, other))
                             for index, form in enumerate(original.terms) if index > 0
                             for other in change(form, index + 1) if other != form)


def of_elements(change: Change) -> Alteration:
    return lambda original: (replace(original, elements=with_item(original.elements, index, other))
                             for index, form in enumerate(original.elements)
                             for other in change(form, index + 1) if other != form)


def swapped_sides(original: Certificate) -> Iterator[Certificate]:
    for index, (word, left, right, *reason) in enumerate(original.claims):
        yield replace(original, claims=with_item(original.claims, index, [word, right, left, *reason]))


def other_sides(original: Certificate) -> Iterator[Certificate]:
    for index, claim in enumerate(original.claims):
        for side in (1, 2):
            for term in range(1, len(original.terms) + 1):
                yield replace(original, claims=with_item(original.claims, index, with_item(claim, side, str(term))))


def integers(form: Line, _: int) -> Iterator[Line]:
    for index in {"interval": (1, 2), "int": (1,)}.get(form[0], ()):
        others = ["0", "1"] if form[index] == "*" else ["*", *(str(int(form[index]) + step) for step in (-1, 1))]
        yield from (with_item(form, index, other) for other in others if form[0] == "interval" or other != "*")


def labels(form: Line, _: int) -> Iterator[Line]:
    if form[0] in ("atom", "string", "variable"):
        yield with_item(form, 2 if form[0] == "variable" else 1, '"changed"')
    if form[0] == "record":
        for index in range(0, len(form[1]), 2):
            yield with_item(form, 1, with_item(form[1], index, '"changed"'))
            yield with_item(form, 1, form[1][:index] + form[1][index + 2:])


def tails(form: Line, _: int) -> Iterator[Line]:
    if form[0] == "tuple":
        yield from (form[:2] + tail for tail in (["open"], ["closed"], ["rest", "2"]))
    if form[0] == "record":
        yield from (form[:3] + tail for tail in (["open"], ["closed"], ["rest", "2"], ["row", '"z"']))
        yield with_item(form, 2, [])
        yield from (with_item(form, 2, [domain, "2"]) for domain in ("atom", "int", "float", "string"))


def forms(form: Line, _: int) -> Iterator[Line]:
    name, *words = form
    if name in ("union", "intersection"):
        yield ["intersection" if name == "union" else "union", *words]
        yield ["difference", words[0][0], words[0][1:]]
    elif name == "difference":
        yield ["intersection", [words[0], *words[1]]]
    elif name == "complement":
        yield ["union", words * 2]
    elif name in ("cons", "nonempty-list"):
        yield from (["cons", *words], ["nonempty-list", *words], ["list", words[0]], ["tuple", words, "closed"])
    elif name == "list":
        yield ["nonempty-list", words[0], "1"]
    elif name == "arrow":
        yield from (["arrow", [*words[0], "1"], words[1]], ["arrow", [words[1]], [*words[0], "1"][0]])
    elif name == "tuple":
        yield from (with_item(form, 1, words[0][:-1]), with_item(form, 1, [*words[0], "1"]))
    else:
        yield from LEAVES


def operands(form: Line, number: int) -> Iterator[Line]:
    """Each operand becomes `any`, or the term before. An operand of a constructor also becomes the constructor."""
    if form[0] == "interval":
        return
    is_connective = form[0] in ("union", "intersection", "difference", "complement")
    for other in map(str, {1, number - 1} if is_connective else {1, number - 1, number}):
        for index, word in enumerate(form):
            if isinstance(word, list):
                yield from (with_item(form, index, with_item(word, inner, other))
                            for inner, operand in enumerate(word) if operand.isdigit())
            elif word.isdigit():
                yield with_item(form, index, other)


def witnesses(form: Line, _: int) -> Iterator[Line]:
    name, *words, tags = form
    yield [name, *words, tags[2:]]
    yield from ([*constant, tags] for constant in CONSTANTS)
    if name == "record":
        yield with_item(form, 2, [])
    elif name == "tuple":
        yield with_item(form, 1, words[0][1:])
    elif name == "cell":
        yield [name, words[1], words[0], tags]
    elif name == "function":
        yield with_item(form, 2, words[1][2:])


ALTERATIONS: dict[str, Alteration] = {
    "swapped sides": swapped_sides,
    "other sides": other_sides,
    "integers of terms": of_terms(integers),
    "labels of terms": of_terms(labels),
    "tails": of_terms(tails),
    "forms": of_terms(forms),
    "operands": of_terms(operands),
    "integers of witnesses": of_elements(integers),
    "labels of witnesses": of_elements(labels),
    "witnesses": of_elements(witnesses),
}
