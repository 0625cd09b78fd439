"""What the adapter for SSTT does without SSTT: its refusals, its translation, and its reading of printed answers.

`roworacle` judges what is read back, so it must be on the PATH.
"""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from contextlib import closing
from pathlib import Path

ADAPTERS = Path(__file__).resolve().parents[2] / "fuzz/adapters/python"
sys.dont_write_bytecode = True
sys.path.insert(0, str(ADAPTERS))

from protocol import Unsupported, respond  # noqa: E402
from sstt import FEATURES, Sstt, version_of  # noqa: E402
from sstt_parser import Unreadable  # noqa: E402
from sstt_queries import question_for  # noqa: E402
from sstt_repl import Failure, Repl  # noqa: E402
from sstt_trees import ABSENT, ANY, NONE, function_type, record_type, tuple_type  # noqa: E402

INT, ATOM = {"kind": "int"}, {"kind": "atom"}
# Prints each command back over two lines, as the REPL prints a long type.
ECHO = r'''
import sys
print("Simple Set-Theoretic Types (SSTT) - REPL\nVersion 9 (commit N/A, compiler 9)")
for line in sys.stdin:
    if "die" in line:
        break
    if line.strip():
        echo = line.split(";;")[0].replace("_", "-").replace(" ", "\n  ", 1)
        print(">", "[Error] Stack_overflow" if "fail" in line else echo, "\n> End: 0", flush=True)
'''


def variable(name):
    return {"kind": "variable", "name": name}


def atom(name):
    return {"kind": "atom-literal", "value": name}


def record(tail="closed", **fields):
    return record_type(fields, {}, NONE) | {"kind": "record", "tail": tail}


def subtype(left, right):
    return {"kind": "subtype", "left": left, "right": right}


def tally(*constraints, fixed=(), kind="tally"):
    return {"kind": kind, "constraints": [subtype(*sides) for sides in constraints], "fixed": list(fixed)}


def simplify(term):
    return {"kind": "simplify", "term": term}


def oracle(queries):
    requests = "".join(json.dumps({"cmd": "run", "id": 1, "query": query}) + "\n" for query in queries)
    done = subprocess.run(["roworacle", "serve", "--engine", "optimized"], input=requests, capture_output=True,
                          text=True, check=True)
    return [json.loads(line) for line in done.stdout.splitlines()]


class WithPrograms(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def program(self, source):
        path = self.folder / "program"
        path.write_text(f"#!{sys.executable}\n{source}")
        path.chmod(0o755)
        return path


class Refusal(WithPrograms):
    def assert_refused(self, arguments, reason):
        done = subprocess.run([sys.executable, "-B", ADAPTERS / "sstt.py", *arguments], input='{"cmd":"start"}\n',
                              capture_output=True, text=True, check=False)
        self.assertEqual((done.returncode, done.stderr), (2, ""))
        self.assertIn(reason, json.loads(done.stdout)["error"])

    def test_wrong_arguments(self):
        self.assert_refused([], "give one argument")

    def test_checkout_that_is_not_built(self):
        self.assert_refused([self.folder], "native.exe")

    def test_file_that_is_no_program(self):
        (self.folder / "text").touch()
        self.assert_refused([self.folder / "text"], "cannot run")

    def test_another_program(self):
        self.assert_refused([self.program("print('hello')")], "banner")

    def test_repl_that_rejects_the_syntax(self):
        self.assert_refused([self.program(ECHO.replace('"fail" in line', "True"))], "[Error]")

    def test_repl_in_which_the_syntax_means_something_else(self):
        def printing(row, negation):
            text = f"SSTT\nVersion 9 (commit N/A, compiler 9)\n> 1\n> 1\n> [ `R: {row} ]\n> {negation}\n> End: 0"
            return self.program(f"print({text!r})")
        self.assertEqual(version_of(printing("{ ;; 1? | `R }", "true")), "9")
        self.assert_refused([printing("{ ;; 1? | `R }", "false")], "another syntax")
        self.assert_refused([printing("1? | `R", "true")], "another syntax")

    def test_installed_repl_is_found_by_its_name(self):
        text = "SSTT\nVersion 9 dev (commit c, compiler 9)\n> 1\n> 1\n> [ ]\n> true\n> End: 0"
        command = [sys.executable, "-B", ADAPTERS / "sstt.py", self.program(f"print({text!r})").name]
        greeting = subprocess.check_output(command, input=b'{"cmd":"start"}\n', env=os.environ | {"PATH": self.folder})
        self.assertEqual(json.loads(greeting)["version"], "9 dev (c)")


class Conversation(WithPrograms):
    def test_each_query_has_names_of_its_own(self):
        with closing(Repl(self.program(ECHO))) as repl:
            self.assertEqual(repl.ask("{ a: 'A | int } ;;"), "{ a-1: 'A-1 | int }")
            self.assertEqual(repl.ask("tuple0 | a ;;"), "tuple0 | a-2")

    def test_answers_have_the_names_of_the_query(self):
        with closing(Repl(self.program(ECHO.replace('.replace("_", "-")', "")))) as repl:
            self.assertEqual(repl.ask("a_1 | a ;;"), "a_1 | a")

    def test_it_goes_on_after_a_failure(self):
        with closing(Repl(self.program(ECHO))) as repl:
            for command, reason in [("fail ;;", "Stack_overflow"), ("die ;;", "without an answer")]:
                self.assertRaisesRegex(Failure, reason, repl.ask, command)
                self.assertEqual(repl.ask("int ;;"), "int")


class Translation(unittest.TestCase):
    def assert_command(self, query, command):
        self.assertEqual(question_for(query).command, command)

    def test_names_stay_data(self):
        atoms = [atom(name) for name in ("ok", "int", "a ;; b\n", "c2", "x1", "é")]
        self.assert_command(simplify(tuple_type(atoms)), "(ok, c2, c3, c4, c5, c6) ;;")

    def test_only_flexible_variables_have_a_capital(self):
        self.assert_command(tally((record("..r", a=variable("^r")), record(a=variable("'B"))), fixed=["..r"]),
                            "[ { a: `R ;; `v2 } <= { a: 'V3 } ] ;;")

    def test_open_tuple(self):
        self.assert_command(subtype(tuple_type([INT, INT]), tuple_type([INT], ATOM)),
                            "(int, int) <= (one(int) | (int, enum) | long(int, enum, enum, { ;; enum? })) ;;")

    def test_key_domain(self):
        self.assert_command(subtype(record(), record_type({}, {"int": ATOM}, ANY)),
                            "{ Int_keys: { } } <= { Int_keys: { ;; enum? } .. } ;;")

    def test_field_variable_at_two_labels_is_one_variable(self):
        command = question_for(tally((record(a=variable("^f"), b=variable("^f")), NONE))).command
        self.assertEqual(command, "[ { a: { Field: `F } ; b: { Field: `F } ;; { Field: empty? } } <= empty ] ;;")

    def test_projection(self):
        self.assert_command({"kind": "select", "record": record(a=variable("'result")), "label": "a"},
                            "'Result_ [ { a: 'result } <= { a: 'Result_ .. } ] [ 'Result_: empty ] ;;")

    def test_report_keeps_the_parts_that_can_be_said(self):
        request = {"cmd": "print", "id": 1, "query": subtype(ANY, INT), "expected": False}
        peer = Sstt(Repl(Path("never-run")), "9")
        witness = {"kind": "record", "fields": [{"label": "a", "value": {"kind": "string", "value": "s"}}]}
        self.assertEqual(respond(peer, request | {"witness": witness})["witness"], "{ a: string(s) }")
        self.assertEqual(respond(peer, request | {"witness": {"kind": "other"}}),
                         {"id": 1, "native": "any <= int ;;", "script": "any <= int ;;", "expected": "false"})

    def test_report_on_field_types_has_fields_throughout(self):
        query = simplify({"kind": "intersection", "members": [{"kind": "union", "members": [INT, ABSENT]}, ANY]})
        request = {"cmd": "print", "id": 1, "query": query, "expected": INT, "witness": {"kind": "int", "value": "0"}}
        reply = respond(Sstt(Repl(Path("never-run")), "9"), request)
        self.assertEqual((reply["witness"], reply["expected"]), ("{ Field: 0 }", "{ Field: int }"))


class Reading(unittest.TestCase):
    def assert_equivalent(self, *pairs):
        replies = oracle({"kind": "equivalent", "left": left, "right": right} for left, right in pairs)
        self.assertEqual([reply.get("answer", reply) for reply in replies], [True] * len(pairs))

    def test_each_translation_reads_back_as_its_term(self):
        suite = subprocess.run(["rowfuzz", "generate", "--cases", "300", "--seed", "1", "--format", "jsonl",
                                "--smt-share", "0", "--queries", "simplify", "--features", ",".join(FEATURES)],
                               capture_output=True, text=True, check=True).stdout
        queries = [json.loads(line)["query"] for line in suite.splitlines()]
        self.assertGreater(len(queries), 250)
        pairs = []
        for query in queries:
            question = question_for(query)
            text = question.command.removesuffix(" ;;")
            # The printer puts no parentheses around a `where`.
            pairs.append((query["term"], question.read(text[1:-1] if " where " in text else text)))
        self.assert_equivalent(*pairs)

    def test_what_is_under_a_tag_is_read_within_it(self):
        question = question_for(simplify({"kind": "string-literal", "value": "s"}))
        strings = {"kind": "difference", "members": [{"kind": "string"}, {"kind": "string-literal", "value": "s"}]}
        overloads = {"kind": "intersection", "members": [function_type([t, t], INT) for t in (INT, ATOM)]}
        self.assert_equivalent((question.read("string(~s)"), strings),
                               (question.read("fn2((int, int) | (enum, enum) -> int)"), overloads),
                               (question.read("nil() | cons(x1) where x1 = int, nil() | cons(x1)"),
                                {"kind": "list", "item": INT}))

    def test_application_outside_the_domain(self):
        question = question_for({"kind": "apply", "function": function_type([INT], INT), "argument": ATOM})
        self.assertIsNone(question.read("false\nany"))
        self.assertEqual(question.read("true\nint"), INT)

    def test_field_variable_has_the_field_at_its_label(self):
        question = question_for(tally((record(a=ABSENT), record(a=variable("^f")))))
        [solution] = question.read("[ `F: { a : empty? | `F ;; `F } ]")
        self.assert_equivalent((solution["^f"], {"kind": "union", "members": [ABSENT, variable("^f")]}))

    def test_solution_for_a_row_variable_is_one_of_ours(self):
        smaller = record(a=INT, b=INT)
        question = question_for(tally((smaller, record("..r", a=ANY))))
        [solution] = question.read("[ `R: { a : `R ; b : int | `R ;; empty? | `R } ]")
        rows = [record_type({"b": field}, {}, NONE, ["a"]) for field in (INT, ATOM)]
        self.assertEqual([reply["answer"] for reply in oracle(subtype(row, solution["..r"]) for row in rows)],
                         [True, False])

    def test_solvable_counts_solutions_that_it_does_not_print(self):
        question = question_for(tally((variable("'a"), INT), kind="solvable"))
        self.assertEqual(question.command, "Solved [ 'A <= int ] ;;")
        self.assertEqual([question.read(output) for output in ("Solved Solved", "")], [True, False])

    def test_no_solution_counts_unless_a_row_may_have_to_be_a_union(self):
        row, loop = record("..r"), {"kind": "reference", "name": "X"}

        def recursive(body):
            return {"kind": "recursive", "body": loop, "definitions": {"X": body}}
        covariant = [row, record(a=row), function_type([INT], row), recursive(tuple_type([loop, row])),
                     {"kind": "difference", "members": [row, INT]}]
        contravariant = [function_type([row], INT), function_type([INT, row], INT),
                         {"kind": "complement", "operand": row}, {"kind": "difference", "members": [ANY, row]}]
        for terms, counts in [(covariant, True), (contravariant, False)]:
            for term in terms:
                below, above = tally((INT, row), (term, INT)), tally((INT, row), (INT, term))
                self.assertEqual(question_for(above if counts else below).read(""), [])
                self.assertRaises(Unsupported, question_for(below if counts else above).read, "")
        self.assertRaises(Unsupported, question_for(tally((INT, recursive(function_type([loop], row))))).read, "")
        equation = tally() | {"constraints": [subtype(row, INT) | {"kind": "equivalent"}]}
        self.assertRaises(Unsupported, question_for(equation).read, "")
        self.assertEqual(question_for(equation | {"fixed": ["..r"]}).read(""), [])

    def test_solution_that_we_lack_is_not_counted(self):
        query = tally((record("..r"), record("open", a=variable("^f"))), fixed=["..r"], kind="solvable")
        self.assertRaises(Unsupported, question_for(query).read, "[ `F: { a : `r | `F ;; `F } ]")

    def test_text_that_is_no_answer(self):
        for text in ("", "int |", "stranger", "{ a : int }", "`r", "'stranger", "int int"):
            self.assertRaises(Unreadable, question_for(simplify(INT)).read, text)


if __name__ == "__main__":
    unittest.main()
