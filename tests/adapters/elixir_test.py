"""The Elixir adapter against the module of the Elixir on the PATH, which is 1.19.5."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ADAPTER = ["elixir", str(HERE.parents[1] / "fuzz/adapters/elixir/descr.exs")]
START = {"cmd": "start"}
INT, ANY, FLOAT = ({"kind": kind} for kind in ("int", "any", "float"))


def record(label, held, optional=False):
    return {"kind": "record", "fields": [{"label": label, "optional": optional, "type": held}], "tail": "closed"}


def delegate(renamed):
    """A descr.ex that hands every call to the host's module, with some functions under other names."""
    return """defmodule Module.Types.Descr do
      host = :"Elixir.Module.Types.Descr"
      for {name, arity} <- host.__info__(:functions), own <- Map.get(%%{%s}, name, [name]) do
        arguments = Macro.generate_arguments(arity, nil)
        def unquote(own)(unquote_splicing(arguments)), do: unquote(host).unquote(name)(unquote_splicing(arguments))
      end
    end""" % renamed


class ElixirTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.scratch = Path(scratch.name)
        cls.environment = os.environ | {"XDG_CACHE_HOME": str(cls.scratch / "cache")}

    def run_program(self, command, text=""):
        return subprocess.run(command, input=text, capture_output=True, encoding="utf-8", env=self.environment)

    def converse(self, requests, *arguments, status=0):
        lines = "".join(json.dumps(one, separators=(",", ":"), ensure_ascii=False) + "\n" for one in requests)
        done = self.run_program(ADAPTER + list(arguments), lines)
        self.assertEqual(done.returncode, status, done.stderr)
        return [json.loads(line) for line in done.stdout.splitlines()]

    def validate(self, name, *options):
        out = self.scratch / name
        command = ["rowfuzz", "validate", "--smt-share", "0", "--out", out, *options, "--", *ADAPTER]
        return out, self.run_program(command)

    def source(self, name, text):
        (self.scratch / name).write_text(text)
        return str(self.scratch / name)

    def test_answers_rightly_where_elixir_is_right(self):
        # This version lacks recursion, `lookup` and the bounds, which seven queries need.
        _, done = self.validate("right", "--suite", HERE / "elixir.row", "--require", "53")
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_finds_a_wrong_answer(self):
        out, done = self.validate(
            "wrong", "--seed", "1", "--cases", "2000", "--stop-at-first", "--queries", "subtype",
            "--features", "records,open-records,optional-fields,intersection,negation")
        self.assertEqual(done.returncode, 1, done.stdout + done.stderr)
        [finding] = (out / "findings").iterdir()
        self.assertRegex(finding.name, "^(unsound|incomplete)-")
        self.assertEqual(self.run_program(["roworacle", "replay", finding]).returncode, 0)

    def test_prints_a_script_that_runs_and_values_that_read_back(self):
        label = 'a"#{b}\n'
        cell = {"kind": "cons", "head": {"kind": "float", "value": 0.5}, "tail": {"kind": "string", "value": "#{é}"}}
        query = {"kind": "select", "record": record(label, {"kind": "list", "item": INT}), "label": label}
        fields = [{"label": label, "value": cell}, {"label": "c", "value": {"kind": "absent"}}]
        request = {"cmd": "print", "id": 1, "query": query, "witness": {"kind": "record", "fields": fields},
                   "expected": {"kind": "list", "item": INT}}
        unprintable = request | {"witness": {"kind": "function", "pairs": []},
                                 "expected": {"kind": "int-literal", "value": "1"}}
        _, whole, partial, answered = self.converse([START, request, unprintable, request | {"cmd": "run"}])
        self.assertEqual(whole["expected"], "list(integer())")
        self.assertEqual(partial.keys(), {"id", "native", "script"})
        self.assertEqual(answered["native_answer"], "{false, empty_list() or non_empty_list(integer(), empty_list())}")
        reading = f"[{{_, [0.5 | text]}}] = Map.to_list({whole['witness']})\nIO.puts(byte_size(text))"
        script = self.source("report.exs", f"{whole['script']}\n{reading}")
        self.assertEqual(self.run_program(["elixir", script]).stdout, "{false, list(integer())}\n5\n")

    def test_loads_a_named_file_and_uses_both_families_of_connectives(self):
        names = ("union", "intersection", "difference", "negation")
        file = self.source("families.ex", delegate(", ".join(f"{name}: [:opt_{name}, :bare_{name}]" for name in names)))
        terms = [{"kind": "complement", "operand": operand} for operand in (INT, FLOAT)]
        requests = [{"cmd": "run", "id": 1, "query": {"kind": "empty", "term": term}} for term in terms]
        greeting, first, second = self.converse([START, *requests], file, "next")
        self.assertEqual(greeting["version"], "next")
        self.assertEqual((first["native"], first["answer"]), ("empty?(opt_negation(integer()))", False))
        self.assertEqual((second["native"], second["answer"]), ("empty?(bare_negation(float()))", False))

    def test_a_lone_version_stays_the_version(self):
        [greeting] = self.converse([START], "1.19.5-mine")
        self.assertEqual(greeting["version"], "1.19.5-mine")

    def test_a_damaged_cache_is_rebuilt_and_the_working_directory_is_never_one(self):
        self.converse([START])
        home, work = self.scratch / "home", self.scratch / "work"
        shutil.copytree(self.scratch / "cache", home / ".cache")
        work.mkdir()
        files = list((home / ".cache/roworacle/elixir").iterdir())
        for file in files:
            os.truncate(file, 1000)
        done = subprocess.run(ADAPTER, input='{"cmd":"start"}\n', capture_output=True, encoding="utf-8", cwd=work,
                              env=os.environ | {"HOME": str(home), "XDG_CACHE_HOME": ""})
        self.assertEqual(json.loads(done.stdout)["name"], "elixir")
        self.assertEqual(list(work.iterdir()), [])
        self.assertGreater(max(file.stat().st_size for file in files), 1000)

    def test_refuses_to_start(self):
        for argument, reason in [
            (str(self.scratch / "missing.ex"), "no such file"),
            (self.source("other.ex", "defmodule Other do end"), "does not define Module.Types.Descr"),
            (self.source("changed.ex", delegate("subtype?: [:below?]")), re.escape("lacks subtype?/2")),
        ]:
            [reply] = self.converse([START], argument, status=2)
            self.assertRegex(reply["error"], reason)


if __name__ == "__main__":
    unittest.main()
