"""What the etylizer adapter does without etylizer: it refuses, translates, reads answers and prints.

The peer here is a mock with etylizer's interface. It keeps a type as it is given, so `simplify` gives back the
translation, and it answers from a file when there is one.
"""

import json
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ADAPTER = ["escript", str(Path(__file__).resolve().parents[2] / "fuzz/adapters/erlang/etylizer.escript")]

MOCK = {
    "global_state": "with_new_state(Ask) -> erase(parsed), Ask().",
    "ty_parser": """parse({singleton, raises}) -> error(on_purpose);
                    parse({singleton, prints} = T) -> io:format(user, "noise~n", []), io:format("noise~n"), T;
                    parse({singleton, counts}) -> case put(parsed, 1) of undefined -> {singleton, fresh} end;
                    parse(T) -> utils:same(T).
                    unparse(T) -> T.""",
    "ty_node": """leq(S, T) -> S =:= T. is_empty(_) -> false. intersect(S, _) -> S.
                  unparse({singleton, canned}, C) -> {ok, [T]} = file:consult("canned"), {ast_lib:same(T), C};
                  unparse(T, C) -> {T, C}.""",
    "ty": "is_equivalent(S, T) -> S =:= T.",
    "ty_variable": "new_with_name(Name) -> Name. unparse(Name, C) -> {{var, Name}, C}.",
    "etally": """is_tally_satisfiable(_, _) -> true.
                 tally([{{var, V}, T} | _], Fixed) when not is_map_key(V, Fixed) -> [#{V => T}];
                 tally(_, _) -> {error, []}.""",
    "utils": "same(T) -> T.",
    "ast_lib": "same(T) -> T.",
}

INT = {"kind": "int"}
VARIABLE = {"kind": "variable", "name": "'a"}


def atom(text):
    return {"kind": "atom-literal", "value": text}


def simplify(term):
    return {"kind": "simplify", "term": term}


def tally(relation, left, right, fixed=()):
    return {"kind": "tally", "constraints": [{"kind": relation, "left": left, "right": right}], "fixed": list(fixed)}


def oracle(**question):
    request = json.dumps({"cmd": "run", "id": 1} | question)
    return json.loads(subprocess.check_output(["roworacle", "serve"], input=request, text=True))["answer"]


def compile_modules(folder, modules):
    for name, body in modules.items():
        (folder / f"{name}.erl").write_text(f"-module({name}).\n-compile([export_all, nowarn_export_all]).\n{body}\n")
    subprocess.run(["erlc", *(f"{name}.erl" for name in modules)], cwd=folder, check=True)


class EtylizerTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.scratch = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.scratch)
        cls.mock = cls.scratch / "mock"
        cls.mock.mkdir()
        compile_modules(cls.mock, MOCK)

    def converse(self, requests, *folders, status=0):
        lines = "".join(json.dumps(request) + "\n" for request in [{"cmd": "start", "version": 1}, *requests])
        done = subprocess.run([*ADAPTER, *folders], input=lines.encode(), capture_output=True, cwd=self.scratch)
        self.assertEqual(done.returncode, status, done.stderr)
        return [json.loads(line) for line in done.stdout.splitlines()]

    def refusal(self, *folders):
        [reply] = self.converse([], *folders, status=2)
        return reply["error"]

    def mock_without(self, place, *modules):
        shutil.copytree(self.mock, self.scratch / place, ignore=lambda *_: [f"{name}.beam" for name in modules])
        return self.scratch / place

    def validate(self, *options):
        out = tempfile.mkdtemp(dir=self.scratch)
        command = ["rowfuzz", "validate", "--smt-share", "0", "--out", out, *options, "--", *ADAPTER, self.mock]
        done = subprocess.run(command, capture_output=True, text=True, cwd=self.scratch)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_refuses_to_start(self):
        self.assertIn("name the folders", self.refusal())
        self.assertIn("nowhere is no folder", self.refusal("nowhere"))
        self.assertIn("missing: [utils]", self.refusal(self.mock_without("core", "utils")))
        debug = self.mock_without("debug")
        compile_modules(debug, {"ty": "is_equivalent(S, T) -> log:allow(trace), S =:= T."})
        self.assertRegex(self.refusal(debug), r"missing: \[log\].*src/log\.erl")
        other = self.mock_without("other")
        compile_modules(other, {"ty_parser": "parse({cons, _, _}) -> error(no_cells); parse(T) -> T."})
        self.assertRegex(self.refusal(other), "fails on .*cons.* with no_cells")

    def test_finds_a_build_of_rebar3_and_says_what_it_cannot_ask(self):
        self.mock_without("checkout/_build/default/lib/etylizer/ebin", "ast_lib")
        [greeting] = self.converse([], "checkout")
        self.assertIn("ast_lib", greeting["version"])
        self.assertEqual(greeting["queries"], ["subtype", "equivalent", "empty", "disjoint", "solvable"])

    def test_a_translation_reads_back_as_the_same_type(self):
        self.validate("--queries", "simplify", "--seed", "1", "--cases", "300", "--require", "280")

    def test_reads_the_forms_that_only_answers_have(self):
        # Pids, ports, references and functions are all that the named types leave.
        rest = """{union, [{predef, pid}, {predef, port}, {predef, reference}, {fun_simple}]}"""
        keys = """{map, [{map_field_req, {singleton, a}, {predef_alias, pos_integer}},
                         {map_field_opt, {negation, {union, [{singleton, b}, {predef, integer}]}}, %s}]}""" % rest
        (self.scratch / "canned").write_text(keys + ".")
        [_, reply] = self.converse([{"cmd": "run", "id": 1, "query": simplify(atom("canned"))}], self.mock)
        named = "int | float | string | atom | [] | cons(any, any) | (..) | {..}"
        text = oracle(query=simplify(reply["answer"]))
        self.assertIs(oracle(text=text + " == {a: 1..*, b: absent, [int]: none, ..: ~(%s)}" % named), True)

    def test_replies(self):
        names = ["it's \"\n\u00e9\U0001f600", "$name0", "x" * 300, ""]
        odd = {"kind": "union", "members": [atom(name) for name in names]}
        odd_variable = {"kind": "variable", "name": "'$ety_1_a"}
        (self.scratch / "canned").write_text("{mu_var, loose}.")
        queries = [
            simplify(odd),
            tally("subtype", odd_variable, INT),
            tally("supertype", INT, VARIABLE),
            tally("equivalent", VARIABLE, INT, fixed=["'a"]),
            simplify(atom("prints")),
            simplify(atom("counts")),
            simplify(atom("counts")),
            simplify(atom("raises")),
            simplify(atom("canned")),
        ]
        requests = [{"cmd": "run", "id": index, "query": query} for index, query in enumerate(queries)]
        _, *answered, raised, loose = self.converse(requests, self.mock)
        self.assertEqual(
            [reply["answer"] for reply in answered],
            [odd, [{"'$ety_1_a": INT}], [{"'a": INT}], [], atom("prints"), atom("fresh"), atom("fresh")],
        )
        self.assertEqual(
            answered[3]["native"],
            "etally:tally([{ty_parser:parse({var,a}), ty_parser:parse({predef,integer})}, "
            "{ty_parser:parse({predef,integer}), ty_parser:parse({var,a})}], "
            "maps:from_keys([ty_variable:new_with_name(a)], []))",
        )
        self.assertEqual(answered[2]["native_answer"], "[[{{var,a},{predef,integer}}]]")
        self.assertIn("on_purpose in ty_parser:parse", raised["error"])
        self.assertIn("loose outside any mu", loose["error"])

    def test_prints_a_report_without_running_the_query(self):
        string = {"kind": "string", "value": 'x"'}
        fields = [{"label": "A b", "value": string}, {"label": "c", "value": {"kind": "absent"}}]
        nested = {"kind": "tuple", "components": [{"kind": "empty-list"}]}
        entry = {"key": {"kind": "float", "value": 1}, "value": nested}
        witness = {"kind": "map", "fields": fields, "entries": [entry]}
        tagged = {"kind": "int", "value": "0", "tags": ["'a"]}
        requests = [
            {"query": {"kind": "empty", "term": atom("raises")}, "witness": witness, "expected": False},
            {"query": tally("subtype", VARIABLE, INT), "witness": tagged, "expected": [{"'a": {"kind": "none"}}]},
        ]
        _, first, second = self.converse([{"cmd": "print", "id": 1} | request for request in requests], self.mock)
        self.assertEqual(first["witness"], '#{\'A b\' => <<"x\\""/utf8>>, 1.0 => {[]}}')
        self.assertEqual(first["expected"], "false")
        self.assertNotIn("witness", second)
        self.assertEqual(second["expected"], "[[{{var,a},{predef,none}}]]")
        (self.scratch / "script").write_text(second["script"] + "\n")
        run = 'io:format("~w", [file:script("script")]), halt().'
        shown = subprocess.check_output(["erl", "-noshell", "-pa", self.mock, "-eval", run], cwd=self.scratch)
        self.assertEqual(shown, b"{ok,[[{{var,a},{predef,integer}}]]}")


if __name__ == "__main__":
    unittest.main()
