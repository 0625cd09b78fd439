"""The adapter for ty, against the pinned ty. It needs `rowfuzz` and `ty` on the PATH."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ADAPTER = HERE.parents[1] / "fuzz/adapters/python/ty.py"
START = {"cmd": "start", "version": 1}
INT, DYNAMIC = {"kind": "int"}, {"kind": "dynamic"}


def record(label, field_type, optional=False):
    return {"kind": "record", "tail": "open", "fields": [{"label": label, "optional": optional, "type": field_type}]}


def request(kind, left, right, cmd="run", **fields):
    return {"cmd": cmd, "id": 1, "query": {"kind": kind, "left": left, "right": right}, **fields}


def converse(*requests, arguments=(), adapter=ADAPTER, **options):
    """The exit status and the replies, of which the first is the greeting."""
    lines = "".join(json.dumps(message) + "\n" for message in (START, *requests))
    done = subprocess.run([sys.executable, "-B", adapter, *arguments], input=lines, stdout=subprocess.PIPE, text=True,
                          timeout=60, **options)
    return done.returncode, [json.loads(line) for line in done.stdout.splitlines()]


class TyTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def validate(self, *options):
        command = ["rowfuzz", "validate", "--jobs", "1", "--smt-share", "0", "--out", self.folder / "out", *options]
        return subprocess.run([*command, "--", sys.executable, "-B", ADAPTER], capture_output=True, text=True)

    def program(self, script):
        path = self.folder / "program"
        path.write_text(f"#!/bin/sh\n{script}\n")
        path.chmod(0o755)
        return path

    def assert_refuses(self, reason, **options):
        status, replies = converse(**options)
        self.assertEqual((status, [list(reply) for reply in replies]), (2, [["error"]]))
        self.assertIn(reason, replies[0]["error"])

    def test_answers_each_query_and_feature(self):
        suite = HERE / "ty.row"
        done = self.validate("--suite", suite, "--require", str(suite.read_text().count(" expect ")))
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_finds_that_optional_items_are_called_disjoint(self):
        done = self.validate("--seed", "1", "--cases", "300", "--unsound-only", "--queries", "disjoint",
                             "--features", "open-records,optional-fields")
        self.assertEqual(done.returncode, 1, done.stdout + done.stderr)
        self.assertIn("disjoint({a: absent, ..}, {a: absent, ..})", done.stdout)

    def test_finds_that_a_bound_of_a_typed_dict_stays_gradual(self):
        (self.folder / "suite.row").write_text("upper({a: dynamic, ..}) expect {a: any, ..};")
        done = self.validate("--suite", self.folder / "suite.row")
        self.assertEqual(done.returncode, 1, done.stdout + done.stderr)
        self.assertIn("Top[R1]", done.stdout)

    def test_prints_a_script_that_shows_the_wrong_answer(self):
        witness = {"kind": "record", "fields": [
            {"label": "a", "value": {"kind": "absent"}},
            {"label": "b", "value": {"kind": "tuple", "components": [{"kind": "atom", "value": "x"}]}}]}
        sides = record("a", INT, optional=True), record("a", {"kind": "string"}, optional=True)
        _, (_, report, partial) = converse(
            request("disjoint", *sides, cmd="print", witness=witness, expected=False),
            request("disjoint", *sides, cmd="print", witness={"kind": "function", "pairs": []}))
        self.assertEqual((report["witness"], report["expected"]), ('{"b": (b"x",)}', "Literal[False]"))
        self.assertEqual(partial.keys(), {"id", "native", "script"})
        (self.folder / "query.py").write_text(report["script"])
        command = report["script"].splitlines()[0].removeprefix("# ").split()
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stdout)
        self.assertIn("`Literal[True]`", done.stdout)

    def test_prints_a_right_type_only_in_the_names_of_the_script(self):
        asked = {"cmd": "print", "id": 1, "query": {"kind": "simplify", "term": record("a", INT)}}
        _, (_, known, new) = converse(asked | {"expected": record("a", INT)}, asked | {"expected": record("b", INT)})
        self.assertEqual((known["expected"], new.get("expected")), ("R1", None))

    def test_declines_a_tuple_of_gradual_length(self):
        single = {"kind": "tuple", "components": [INT], "tail": "closed"}
        gradual = single | {"components": [], "tail": "rest", "rest": {"kind": "complement", "operand": DYNAMIC}}
        _, (_, reply) = converse(request("assignable", gradual, single))
        self.assertIn("tuple[Any, ...]", reply["unsupported"])

    def test_reports_a_panic_and_goes_on(self):
        meet = {"kind": "intersection", "members": [record("a", {"kind": "none"}), {"kind": "reference", "name": "X"}]}
        body = {"kind": "intersection", "members": [record("b", INT), {"kind": "reference", "name": "X"}]}
        cyclic = {"kind": "recursive", "body": body, "definitions": {"X": record("a", meet)}}
        _, (_, panic, after) = converse(request("subtype", cyclic, INT), request("subtype", INT, INT))
        self.assertIn("Panicked", panic["error"])
        self.assertEqual((after["answer"], after["native_answer"]), (True, "Literal[True]"))

    def test_ignores_the_users_settings_and_writes_nothing(self):
        shutil.copytree(ADAPTER.parent, self.folder / "adapters")
        for path in "ty.toml", ".config/ty/ty.toml", "named.toml":
            (self.folder / path).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / path).write_text('[environment]\nextra-paths = ["%s"]\n' % self.folder)
        (self.folder / "ty_extensions.py").write_text("")
        home = str(self.folder)
        settings = {"HOME": home, "TMPDIR": home, "PYTHONPATH": home, "VIRTUAL_ENV": home,
                    "XDG_CONFIG_HOME": f"{home}/.config", "TY_CONFIG_FILE": f"{home}/named.toml"}
        before = set(self.folder.rglob("*"))
        status, replies = converse(request("subtype", INT, INT), adapter=self.folder / "adapters/ty.py",
                                   cwd=home, env=os.environ | settings)
        self.assertEqual((status, replies[-1].get("answer")), (0, True), replies)
        self.assertEqual(set(self.folder.rglob("*")), before)

    def test_refuses_to_start_without_a_ty_that_it_knows(self):
        self.assert_refuses("no `ty` on the PATH", env={"PATH": str(self.folder)})
        self.assert_refuses("is no program", arguments=[self.folder])
        self.assert_refuses("at most one argument", arguments=["ty", "ty"])
        self.assert_refuses("ended with status 3", arguments=[self.program("exit 3")])
        self.assert_refuses("not the Language Server Protocol", arguments=[self.program("echo usage")])

    def test_refuses_a_ty_that_lacks_a_form(self):
        # With one letter changed on the way, ty is asked for a name that it does not have.
        self.assert_refuses("KustFloat", arguments=[self.program("stdbuf -o0 tr J K | ty server")])


if __name__ == "__main__":
    unittest.main()
