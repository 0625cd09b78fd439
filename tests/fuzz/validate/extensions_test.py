"""extensions_test.py BIN: what lies beyond the core reaches only those who ask for it, and conventions are kept."""

import json
import shlex
import subprocess
import sys
import unittest
from collections.abc import Iterator
from typing import Any

from validation import BIN, HERE, ROWORACLE, Validation

TUPLES = [sys.executable, "-S", str(HERE / "tuples.py")]
CORE_KINDS = set(
    """subtype supertype equivalent empty member subst select delete extend domain apply tally any none int float string
    atom absent int-literal string-literal atom-literal interval union intersection difference complement arrow record
    row variable recursive reference other function""".split()
)
CORE_FIELDS = set(
    """kind left right record label value function argument constraints fixed low high members operand domain codomain
    fields optional type tail lacks name body definitions term element bindings tags pairs result""".split()
)
INHABITED = {"queries": ["subtype"], "features": ["arrows", "arities"], "conventions": ["inhabited-arguments"]}
STRICT = {"queries": ["select"], "features": ["records", "intersection"], "conventions": ["empty-is-undefined"]}


def declaring(greeting: Any, habit: str = "none") -> list[str]:
    return [sys.executable, "-S", str(HERE / "declaring.py"), json.dumps(greeting), habit, ROWORACLE]


def without_conventions(greeting: Any) -> Any:
    return {**greeting, "conventions": []}


def nodes(tree: Any) -> Iterator[Any]:
    if isinstance(tree, dict) and "kind" in tree:
        yield tree
    for part in tree.values() if isinstance(tree, dict) else tree if isinstance(tree, list) else []:
        yield from nodes(part)


def beyond_the_core(trees: Any) -> set[str]:
    return {name for node in nodes(trees) for name in ({node["kind"]} - CORE_KINDS) | (set(node) - CORE_FIELDS)}


def is_empty(tree: Any) -> bool:
    """Of a type that has only unions, basic types and arrows."""
    return tree["kind"] == "none" or (tree["kind"] == "union" and all(map(is_empty, tree["members"])))


def arguments(trees: Any) -> list[Any]:
    unary = [node["domain"] for node in nodes(trees) if node["kind"] == "arrow"]
    return unary + [parameter for node in nodes(trees) for parameter in node.get("parameters", [])]


class Extensions(Validation):
    def take_sent(self) -> list[Any]:
        log = self.folder / "sent"
        queries = [json.loads(line)["query"] for line in log.read_bytes().splitlines()]
        log.unlink()
        return queries

    def test_a_bug_in_tuples_is_found_and_shrunk(self) -> None:
        self.validate("--cases 300 --require 200", TUPLES, 0)
        self.assertGreater(self.summary()["extensions"]["with_features"], 100)
        self.validate("--cases 300", [*TUPLES, "length"], 1)
        self.assertRegex(self.finding("unsound"), r"(?m)^\((\w+,)?\) <= \((\w+,)?\) expect false;$")

    def test_an_adapter_of_the_core_is_sent_nothing_else_and_has_no_rows_for_it(self) -> None:
        start = b'{"cmd":"start","version":1}\n'
        greeting = json.loads(subprocess.check_output([ROWORACLE, "serve"], input=start))
        self.validate("--cases 300", declaring(greeting), 0)
        self.assertIn("tuple", beyond_the_core(self.take_sent()))
        rows = {name for title in ("queries", "constructs") for name in self.summary()[title]}
        self.assertLessEqual({"fetch", "solvable", "list", "keyed-element"}, rows)

        del greeting["extensions"]
        self.validate("--cases 300", declaring(greeting, "trusts-arrows"), 1)
        self.assertEqual(beyond_the_core(self.take_sent()), set())
        released = json.loads((HERE / "released/finished/summary.json").read_text())
        for title in ("queries", "constructs"):
            self.assertEqual(set(self.summary()[title]), set(released[title]))

        (self.folder / "suite.row").write_text("int <= any; () <= any; apply(any); {..: int} <= {}; put({}, a, 1)")
        self.validate("--suite suite.row", declaring(greeting), 0)
        self.assertEqual((len(self.take_sent()), self.summary()["unsupported"]), (1, 4))

    def test_a_suite_keeps_to_the_core_unless_more_is_named(self) -> None:
        def generate(options: str) -> set[str]:
            lines = self.rowfuzz(f"generate --cases 200 --seed 1 --format jsonl {options}", [], 0).splitlines()
            return beyond_the_core([json.loads(line) for line in lines])

        self.assertEqual(generate(""), set())
        self.assertEqual(generate("--features core,tuples") & {"tuple", "list", "fetch"}, {"tuple"})
        self.assertLessEqual({"tuple", "list", "fetch"}, generate("--features everything --queries everything"))

    def test_no_empty_argument_is_sent_and_arrows_are_still_tested(self) -> None:
        self.validate("--cases 300", declaring(without_conventions(INHABITED)), 0)
        self.assertTrue(any(map(is_empty, arguments(self.take_sent()))))
        unrestricted = self.summary()["constructs"]["arrow"]
        self.validate("--cases 300 --require 290", declaring(INHABITED), 0)
        self.assertGreater(self.summary()["constructs"]["arrow"], 0.7 * unrestricted)

        child = declaring(INHABITED, "trusts-arrows")
        self.validate("--cases 100", child, 1)
        self.assertIn("->", self.finding("unsound"))
        self.rowfuzz(f"shrink {self.out.name}/findings", child, 1)
        self.accept_findings()
        self.validate("--cases 100 --known known.row", child, 0)
        self.validate(f"--cases 100 --before {shlex.quote(shlex.join(child))}", child, 0)
        self.assertFalse(any(map(is_empty, arguments(self.take_sent()))))

    def test_a_query_that_is_kept_back_does_not_pass(self) -> None:
        (self.folder / "suite.row").write_text("none -> int <= any; fn(int, none | none) -> int <= any")
        self.assertIn("nothing was checked", self.validate("--suite suite.row", declaring(INHABITED), 2))
        output = self.validate("--cases 20 --known suite.row", declaring(INHABITED), 0)
        self.assertIn("neither passes nor fails", output)
        self.assertFalse(any(map(is_empty, arguments(self.take_sent()))))

    def test_an_empty_result_is_undefined_only_by_convention(self) -> None:
        self.validate("--cases 200 --require 190", declaring(STRICT, "refuses-empty"), 0)
        self.validate("--cases 200", declaring(without_conventions(STRICT), "refuses-empty"), 1)
        self.validate("--cases 200", declaring(STRICT), 1)
        self.assertIn("expect none;", self.finding("unsound"))

        findings = f"{self.out.name}/findings"
        self.rowfuzz(f"shrink {findings}", declaring(STRICT), 1)
        self.validate(f"--suite {findings} --require 1", declaring(STRICT, "refuses-empty"), 0)
        other_build = shlex.quote(shlex.join(declaring(without_conventions(STRICT))))
        self.validate(f"--suite {findings} --before {other_build}", declaring(STRICT), 1)

    def test_a_feature_that_no_case_can_have_is_warned_of(self) -> None:
        def complaints(*scope: str) -> str:
            command = [str(BIN / "rowfuzz"), "generate", "--cases", "1", "--seed", "1", *scope]
            return subprocess.run(command, capture_output=True, text=True, check=True).stderr

        self.assertIn("`record-rests`, which needs", complaints("--queries", "subtype", "--features", "record-rests"))
        self.assertIn("are about: `fetch`, `lower`", complaints("--queries", "subtype,fetch,lower"))
        self.assertIn("`head`", complaints("--queries", "everything"))
        self.assertIn("no case has `dynamic`", complaints("--queries", "apply", "--features", "arrows,dynamic"))
        self.assertEqual(complaints("--features", "records"), "")
        self.assertEqual(complaints("--queries", "everything", "--features", "everything"), "")

    def test_a_campaign_keeps_to_the_defaults_until_more_is_asked_for(self) -> None:
        greeting = {"queries": ["subtype", "fetch"], "features": ["records", "tuples"]}
        child = declaring({**greeting, "campaign_defaults": ["subtype", "records"]})
        for scope in ["", "--features records", "--queries subtype"]:
            self.validate(f"--cases 60 {scope}", child, 0)
            self.assertEqual(beyond_the_core(self.take_sent()), set())
        (self.folder / "suite.row").write_text("fetch((int,), 0) expect int;")
        for scope in ["--cases 60 --features tuples", "--cases 60 --queries fetch", "--suite suite.row"]:
            self.validate(scope, child, 0)
            self.assertLessEqual({"tuple", "fetch"}, beyond_the_core(self.take_sent()))

    def test_a_known_failure_of_a_suite_outlasts_the_declaring_of_empty(self) -> None:
        (self.folder / "suite.row").write_text("empty (int -> int) | {a: 1}; empty (1 -> 2) | {b: int};")
        features = {"features": ["arrows", "records", "int-literals"]}
        self.validate("--suite suite.row", declaring({"queries": ["subtype"], **features}, "trusts-arrows"), 1)
        self.accept_findings()
        child = declaring({"queries": ["subtype", "empty"], **features}, "trusts-arrows")
        self.validate("--suite suite.row --known known.row", child, 0)

    def test_an_unknown_convention_is_an_error(self) -> None:
        child = declaring({"queries": ["subtype"], "conventions": ["strict"]})
        self.assertIn("none of the conventions", self.validate("--cases 5", child, 2))


if __name__ == "__main__":
    unittest.main()
