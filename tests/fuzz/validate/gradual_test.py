"""gradual_test.py BIN: `dynamic` and the further relations, against checkers that are right and that are broken."""

import json
import sys
import unittest

from validation import HERE, Validation

RELATIONS = ["subtype", "equivalent", "empty", "disjoint", "assignable", "compatible"]
OPERATORS = ["lower", "upper", "simplify"]


def checker(queries: str, *bugs: str) -> list[str]:
    return [sys.executable, "-S", str(HERE / "bounds.py"), queries, *bugs]


class Gradual(Validation):
    def tearDown(self) -> None:
        self.assertFalse((self.folder / "undeclared").exists())

    def write(self, name: str, text: str) -> None:
        (self.folder / name).write_text(text)

    def faults_in_suite(self) -> list[str]:
        return [failure["fault"] for failure in self.summary()["suite_failures"]]

    def test_each_query_can_be_declared_alone(self) -> None:
        for name in RELATIONS + OPERATORS:
            with self.subTest(name):
                self.validate("--cases 60 --require 45", checker(name), 0)
                summary = self.summary()
                self.assertEqual(summary["unsupported"], 0)
                self.assertGreater(summary["gradual"]["cases"], 0)
                counted = {*summary["static_relations"], *summary["gradual_relations"]}
                self.assertEqual(counted, {f"{name}_true", f"{name}_false"} if name in RELATIONS else set())

    def test_a_suite_is_sent_as_declared_and_counted_by_relation(self) -> None:
        self.write(
            "suite.row",
            """int <= int | dynamic; any >= int; dynamic == int; empty {a: none}; disjoint(int, atom);
            assignable(dynamic, none); compatible(none, any); lower(dynamic)""",
        )
        self.validate("--suite suite.row --require 8", checker(",".join(RELATIONS + OPERATORS)), 0)
        summary = self.summary()
        self.assertEqual(summary["gradual"], {"cases": 4})
        self.assertEqual(summary["gradual_relations"], {"subtype_true": 1, "equivalent_false": 1, "assignable_true": 1})
        static = {"subtype_true": 1, "empty_true": 1, "disjoint_true": 1, "compatible_false": 1}
        self.assertEqual(summary["static_relations"], static)
        self.assertEqual((summary["relations"], summary["queries"]["subtype"]), ({"true": 3, "false": 1}, 4))
        for name, confirmed in {"subtype": 4, "equivalent": 1, "empty": 1, "disjoint": 1}.items():
            self.validate("--suite suite.row", checker(name), 0)
            self.assertEqual((self.summary()["confirmed"], self.summary()["unsupported"]), (confirmed, 8 - confirmed))

    def test_a_lost_lower_bound_is_found_and_needs_dynamic(self) -> None:
        self.validate("--cases 500", checker("subtype", "loses-lower"), 1)
        self.assertIn("incomplete", [group["fault"] for group in self.summary()["groups"]])

        child = checker("assignable", "loses-lower")
        self.validate("--cases 200 --features records,optional-fields", child, 0)
        output = self.validate("--cases 200", child, 1)
        self.finding("unsound")
        groups = self.summary()["groups"]
        for group in groups:
            self.assertIn("dynamic", group["traits"])
        smallest = groups[0]
        self.assertLessEqual(smallest["nodes"], 7)
        self.assertIn("lower", smallest["witness_is_about"])
        for text in (output, (self.out / smallest["file"]).read_text(), (self.out / "report.html").read_text()):
            self.assertIn(f"({smallest['witness_is_about']})", text)

        self.rowfuzz(f"merge --out again {self.out.name}", [], 1)
        again = json.loads((self.folder / "again/summary.json").read_text())
        self.assertEqual(again["gradual_relations"], self.summary()["gradual_relations"])
        self.assertIn(smallest["witness_is_about"], [group["witness_is_about"] for group in again["groups"]])
        self.accept_findings()
        self.validate("--cases 200 --known known.row", child, 0)

    def test_a_lost_lower_bound_is_classed_by_the_query_that_shows_it(self) -> None:
        suite = "type R = {a: int | dynamic}; R <= dynamic; {a: int} <= R; compatible(R, {a: atom})"
        self.write("suite.row", suite)
        self.validate("--suite suite.row", checker(",".join(RELATIONS), "loses-lower"), 1)
        self.assertEqual(self.faults_in_suite(), ["unsound", "incomplete", "unsound"])

    def test_records_that_share_the_empty_record_are_not_disjoint(self) -> None:
        self.validate("--cases 500", checker("disjoint", "requires-optional"), 1)
        self.finding("unsound")
        smallest = self.summary()["groups"][0]
        self.assertRegex(smallest["query"], r"^disjoint\(\{.*\?.*\)$")
        self.assertEqual(smallest["witness"], "{}")
        self.assertNotIn("dynamic", smallest["traits"])

    def test_a_known_failure_of_disjoint_accepts_its_mirror_image(self) -> None:
        child = checker("disjoint", "requires-optional")
        self.validate("--cases 300 --groups 100", child, 1)
        self.assertEqual(len({"disjoint({}, {a: any?})", "disjoint({a: any?}, {})"} & {*self.queries()}), 1)
        self.accept_findings()
        self.validate("--cases 300 --known known.row", child, 0)

    def test_a_bug_in_empty_is_not_taken_for_one_in_subtyping(self) -> None:
        child = checker("subtype,empty", "shallow-empty")
        self.validate("--cases 300 --queries subtype", child, 0)
        self.validate("--cases 300", child, 1)
        self.assertRegex(self.finding("incomplete"), r"(?m)^# Cause: incomplete by implementation with .*empty")
        self.assertIn("empty {a: none}", self.queries())
        self.write("known.row", "empty {b: none}")
        self.validate("--cases 300 --known known.row", child, 0)

    def test_a_known_failure_of_empty_accepts_none_of_subtype(self) -> None:
        self.write("known.row", "empty {a: none}")
        child = checker("subtype,empty", "shallow-empty", "shallow-subtype")
        for narrowing in ("", "--queries subtype"):
            with self.subTest(narrowing):
                self.validate(f"--cases 1500 --known known.row {narrowing}", child, 1)
                red = [group["query"] for group in self.summary()["groups"] if group["status"] == "new"]
                self.assertIn("{a: none} <= none", red)

    def test_an_earlier_failure_of_empty_does_not_make_one_of_subtype_known(self) -> None:
        child = checker("subtype,empty", "shallow-empty", "shallow-subtype")
        self.rowfuzz("validate --cases 200 --seed 1 --queries empty --out earlier", child, 1)
        self.validate("--cases 1500 --queries subtype --compare earlier", child, 1)
        self.assertEqual(self.summary()["known"], 0)

    def test_a_suite_has_dynamic_only_if_asked_and_says_what_a_witness_is_about(self) -> None:
        words = "generate --cases 100 --seed 1 --format jsonl"
        self.assertNotRegex(self.rowfuzz(words, [], 0), "dynamic|witness_is_about")
        self.assertNotIn("dynamic", self.rowfuzz(f"{words} --queries disjoint,lower,compatible", [], 0))
        lines = self.rowfuzz(f"{words} --queries assignable --features core,dynamic", [], 0).splitlines()
        refuted = [entry for entry in map(json.loads, lines) if not entry["answer"] and "dynamic" in entry["text"]]
        self.assertTrue(refuted)
        for entry in refuted:
            self.assertIn("witness", entry)
            self.assertRegex(entry["witness_is_about"], "lower.*upper")


if __name__ == "__main__":
    unittest.main()
