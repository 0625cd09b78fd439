"""Each of our queries as one command of the REPL, and the reading of what the REPL prints for it."""

from abc import ABC, abstractmethod

from protocol import Tree, Unsupported
from sstt_encoding import Encoding, is_field_type, lacked_by, nodes_of
from sstt_parser import Parser, Printed, Unreadable
from sstt_reader import Reader
from sstt_trees import ANY, NONE, combine, cons_type, function_type, record_type, tuple_type
from sstt_writer import Writer

SIGNS = {"subtype": "<=", "supertype": ">=", "equivalent": "="}


class Question(ABC):
    encoding: Encoding
    command: str
    # The operands whose kind a witness or a result has, where that need not be a type.
    terms: list[Tree] = []

    @abstractmethod
    def read(self, output: str) -> object:
        """The reply's `answer`."""

    def write(self, answer: object) -> str:
        """An answer of ours, as the REPL would print it."""
        if not isinstance(answer, dict):
            raise Unsupported("the REPL has no word for this answer")
        return self.write_term(answer)

    def write_term(self, term: Tree) -> str:
        return Writer(self.encoding).sides(term, *self.terms)[0]


def relation_text(writer: Writer, relation: Tree) -> str:
    return f" {SIGNS[relation['kind']]} ".join(writer.sides(relation["left"], relation["right"]))


def boolean(output: str) -> bool:
    if output not in ("true", "false"):
        raise Unreadable("it is no Boolean")
    return output == "true"


def only_type(output: str) -> Printed:
    types = Parser(output).types()
    if len(types) != 1:
        raise Unreadable("it is not one type")
    return types[0]


class Relation(Question):
    def __init__(self, query: Tree) -> None:
        self.encoding = Encoding(query)
        self.terms = [query["term"]] if query["kind"] == "empty" else [query["left"], query["right"]]
        writer = Writer(self.encoding)
        if query["kind"] in SIGNS:
            self.command = relation_text(writer, query) + " ;;"
        else:
            self.command = " & ".join(writer.sides(*self.terms)) + " <= empty ;;"

    def read(self, output: str) -> bool:
        return boolean(output)

    def write(self, answer: object) -> str:
        return "true" if answer else "false"


class Simplification(Question):
    """The REPL simplifies each type that it prints."""

    def __init__(self, query: Tree) -> None:
        self.encoding = Encoding(query)
        self.terms = [query["term"]]
        self.command = Writer(self.encoding).sides(*self.terms)[0] + " ;;"

    def read(self, output: str) -> Tree:
        reader = Reader(self.encoding, only_type(output))
        if (lacks := lacked_by(self.terms)) is not None:
            return reader.as_row(lacks)
        return reader.as_field_type() if is_field_type(self.terms) else reader.as_type()


class Application(Question):
    """The REPL's own operator, for one argument. It gives `any` outside the domain, so that is asked first."""

    def __init__(self, query: Tree) -> None:
        self.encoding = Encoding(query)
        function, argument = Writer(self.encoding).sides(query["function"], query["argument"])
        self.command = f"{function} <= {argument} -> any ;; {function} {argument} ;;"

    def read(self, output: str) -> Tree | None:
        is_defined, _, result = output.partition("\n")
        return Reader(self.encoding, only_type(result)).as_type() if boolean(is_defined) else None


def operand_and_pattern(query: Tree, result: Tree) -> tuple[Tree, Tree]:
    match query["kind"]:
        case "select":
            return query["record"], record_type({query["label"]: result}, {}, ANY)
        case "lookup":
            return query["record"], record_type({}, {query["key"]: result}, ANY)
        case "fetch":
            return query["tuple"], tuple_type([ANY] * query["index"] + [result], ANY)
        case "head":
            return query["cell"], cons_type(result, ANY)
        case "tail":
            return query["cell"], cons_type(ANY, result)
        case "domain":
            return query["function"], function_type([result], ANY)
    return query["function"], function_type(query["arguments"], result)


class Projection(Question):
    """An operator that the REPL lacks, by its definition: the least type that puts the operand below a pattern.

    Each solution is a range of types, and the command prints their lower ends. For `domain` the type is the greatest.
    """

    def __init__(self, query: Tree) -> None:
        fixed = [node["name"] if node["kind"] == "variable" else node["tail"]
                 for node in nodes_of(query) if node["kind"] == "variable" or "fields" in node]
        name = "'result"
        while name in fixed:
            name += "_"
        operand, pattern = operand_and_pattern(query, {"kind": "variable", "name": name})
        constraint = {"kind": "subtype", "left": operand, "right": pattern}
        self.encoding = Encoding({"constraints": [constraint], "fixed": fixed})
        self.is_greatest = query["kind"] == "domain"
        result, end = self.encoding.variable(name), "any" if self.is_greatest else "empty"
        self.command = f"{result} [ {relation_text(Writer(self.encoding), constraint)} ] [ {result}: {end} ] ;;"

    def read(self, output: str) -> Tree | None:
        ends = [Reader(self.encoding, printed).as_type() for printed in Parser(output).types()]
        return combine("union" if self.is_greatest else "intersection", ends) if ends else None


def rows_bounded_both_ways(constraints: list[Tree]) -> set[str]:
    """Any other row variable may as well be every row or none, and SSTT has both of those."""
    definitions = {name: body for node in nodes_of(constraints) for name, body in node.get("definitions", {}).items()}
    # With each part goes whether it helps the constraints by growing.
    pending: list[tuple[object, bool]] = []
    for relation in constraints:
        if relation["kind"] != "supertype":
            pending += [(relation["left"], False), (relation["right"], True)]
        if relation["kind"] != "subtype":
            pending += [(relation["left"], True), (relation["right"], False)]
    met: set[tuple[str, bool]] = set()
    while pending:
        part, helps = pending.pop()
        match part:
            case [*members]:
                pending += [(member, helps) for member in members]
            case {"kind": "difference", "members": [first, *others]}:
                pending += [(first, helps), (others, not helps)]
            case {"kind": "reference", "name": name} if (name, helps) not in met:
                met.add((name, helps))
                pending.append((definitions[name], helps))
            case dict():
                if "fields" in part:
                    met.add((part["tail"], helps))
                pending += [(child, helps != (key in ("operand", "domain", "parameters")))
                            for key, child in part.items() if key != "definitions"]
    return {name for name, helps in met if name.startswith("..") and (name, not helps) in met}


class Tallying(Question):
    def __init__(self, query: Tree) -> None:
        self.encoding = Encoding(query)
        self.wants_solutions = query["kind"] == "tally"
        self.constraints = query["constraints"]
        writer = Writer(self.encoding)
        problem = f"[ {' ; '.join(relation_text(writer, relation) for relation in self.constraints)} ]"
        # With row variables, SSTT may have a solution where we have none. That shows only when it is read.
        self.prints_solutions = self.wants_solutions or bool(self.encoding.lacks)
        # Printing can take longer than solving. Applied to a constant, each solution prints just that.
        self.command = f"{problem} ;;" if self.prints_solutions else f"Solved {problem} ;;"

    def read(self, output: str) -> list[Tree] | bool:
        if not self.prints_solutions:
            if set(output.split()) - {"Solved"}:
                raise Unreadable("it is not one word for each solution")
            return bool(output)
        solutions = [self.solution(substitution) for substitution in Parser(output).substitutions()]
        if not solutions and self.encoding.flexible & rows_bounded_both_ways(self.constraints):
            raise Unsupported("it finds no solution, but a row is never a union there")
        return solutions if self.wants_solutions else bool(solutions)

    def solution(self, substitution: dict[str, Printed]) -> Tree:
        encoding = self.encoding
        # A row variable that is left alone is still taken apart by label wherever another binding has it.
        untouched = {text: only_type(f"{{ ;; {text} }}") for text in map(encoding.variable, encoding.flexible_rows)}
        bindings = {}
        for text, printed in (untouched | substitution).items():
            name, reader = encoding.our_variable(text), Reader(encoding, printed)
            if name in encoding.lacks:
                bindings[name] = reader.as_row(encoding.lacks[name])
            else:
                bindings[name] = reader.as_field_of_row(encoding.homes[name]) if name[0] == "^" else reader.as_type()
        return bindings

    def write(self, answer: object) -> str:
        if not isinstance(answer, list) or any(name[0] != "'" for solution in answer for name in solution):
            raise Unsupported("only the values of type variables are written as they are")
        writer = Writer(self.encoding)
        solutions = [[f"{self.encoding.variable(name)}: {writer.sides(term)[0]}" for name, term in solution.items()]
                     for solution in answer]
        return " ".join(f"[ {' ; '.join(bindings)} ]" for bindings in solutions)


QUESTIONS: dict[str, type[Relation | Simplification | Projection | Tallying]] = {
    **dict.fromkeys(["subtype", "equivalent", "empty", "disjoint"], Relation),
    **dict.fromkeys(["select", "lookup", "fetch", "head", "tail", "domain", "apply"], Projection),
    **dict.fromkeys(["tally", "solvable"], Tallying),
    "simplify": Simplification,
}


def question_for(query: Tree) -> Question:
    return Application(query) if "argument" in query else QUESTIONS[query["kind"]](query)


def singleton_type(element: Tree) -> Tree:
    """SSTT has no values, so a witness is shown as the type that holds nothing else."""
    kind = element["kind"]
    if element.get("tags") or kind not in ("int", "atom", "string", "empty-list", "absent", "cons", "tuple", "record"):
        raise Unsupported("no type holds this element alone")
    match kind:
        case "cons":
            return cons_type(singleton_type(element["head"]), singleton_type(element["tail"]))
        case "tuple":
            return tuple_type([singleton_type(component) for component in element["components"]])
        case "record":
            fields = {field["label"]: singleton_type(field["value"]) for field in element["fields"]}
            return record_type(fields, {}, NONE)
    return {"kind": f"{kind}-literal", "value": element["value"]} if "value" in element else {"kind": kind}
