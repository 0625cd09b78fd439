"""Real messages fit the schemas. Needs rowfuzz and roworacle in PATH."""

import json
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

import jsonschema  # type: ignore[import]

FOLDER = Path(__file__).resolve().parents[3] / "schemas"
SCHEMAS = {p.name: json.loads(p.read_text()) for p in FOLDER.glob("*.json")}


def validator(reference: str) -> Any:
    resolver = jsonschema.RefResolver("", {}, store=SCHEMAS)
    schema = {"$ref": reference}
    return jsonschema.Draft202012Validator(schema, resolver=resolver)


def read_lines(text: bytes) -> list[Any]:
    return [json.loads(line) for line in text.splitlines()]


class Schemas(unittest.TestCase):
    def assert_fit(self, messages: list[Any], reference: str) -> None:
        self.assertTrue(messages)
        for message in messages:
            validator(reference).validate(message)

    def test_are_well_formed(self) -> None:
        for schema in SCHEMAS.values():
            jsonschema.Draft202012Validator.check_schema(schema)

    def test_fit_a_conversation(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            spy = "tee -a requests | roworacle serve | tee -a replies"
            command = "rowfuzz validate --cases 100 --seed 1 -- sh -c".split()
            subprocess.run([*command, spy], cwd=folder, check=True)
            requests = read_lines(Path(folder, "requests").read_bytes())
            replies = read_lines(Path(folder, "replies").read_bytes())
        for name, messages in {
            "start": [m for m in requests if "id" not in m],
            "greeting": [m for m in replies if "id" not in m],
            "run": [m for m in requests if "id" in m],
            "reply": [m for m in replies if "id" in m],
        }.items():
            self.assert_fit(messages, f"protocol.schema.json#/$defs/{name}")

    def test_fit_the_making_of_a_bug_report(self) -> None:
        here = Path(__file__).resolve().parent
        with tempfile.TemporaryDirectory() as folder:
            command = "rowfuzz validate --cases 50 --seed 1 -- sh -c".split()
            spy = 'python3 "$0/printing.py" well python3 "$0/buggy.py" missing | tee -a replies'
            subprocess.run([*command, spy, here], cwd=folder, capture_output=True)
            requests = read_lines(Path(folder, "requests").read_bytes())
            replies = read_lines(Path(folder, "replies").read_bytes())
        for name, messages in {
            "print": [m for m in requests if "witness" in m and "expected" in m],
            "printout": [m for m in replies if "script" in m],
            "reply": [m for m in replies if "native_answer" in m],
        }.items():
            self.assert_fit(messages, f"protocol.schema.json#/$defs/{name}")

    def test_fit_a_suite(self) -> None:
        command = "rowfuzz generate --cases 100 --seed 2 --format jsonl"
        entries = read_lines(subprocess.check_output(command.split()))
        self.assertTrue(any("witness" in entry for entry in entries))
        self.assert_fit(entries, "suite.schema.json")

    def test_fit_a_gradual_suite(self) -> None:
        command = "rowfuzz generate --cases 100 --seed 2 --format jsonl"
        command += " --features core,dynamic --queries everything"
        entries = read_lines(subprocess.check_output(command.split()))
        self.assertTrue(any("witness_is_about" in entry for entry in entries))
        self.assert_fit(entries, "suite.schema.json")

    def test_refuse_what_is_no_term(self) -> None:
        terms = validator("tree.schema.json#/$defs/term")
        for tree in [
            {"kind": "tuple"},
            {"kind": "int-literal", "value": "1.5"},
            {"kind": "union", "members": [{"kind": "arrow"}]},
            {"kind": "record", "fields": [], "tail": "ajar"},
        ]:
            self.assertFalse(terms.is_valid(tree), tree)

    def test_know_the_gradual_queries(self) -> None:
        queries = validator("tree.schema.json#/$defs/query")
        term = {"kind": "dynamic"}
        for kind in ["lower", "upper"]:
            queries.validate({"kind": kind, "term": term})
            self.assertFalse(queries.is_valid({"kind": kind}))
        for kind in ["disjoint", "assignable", "compatible"]:
            relation = {"kind": kind, "left": term, "right": term}
            queries.validate(relation)
            self.assertFalse(queries.is_valid({"kind": kind, "left": term}))
            tally = {"kind": "tally", "constraints": [relation], "fixed": []}
            self.assertFalse(queries.is_valid(tally))


if __name__ == "__main__":
    unittest.main()
