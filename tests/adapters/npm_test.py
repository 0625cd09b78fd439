"""The adapters in fuzz/adapters/npm, against the pinned packages. Needs rowfuzz and node, and `npm install` there."""

import json
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ADAPTERS = Path(__file__).resolve().parents[2] / "fuzz/adapters/npm"
PINNED = json.loads((ADAPTERS / "package.json").read_text())["dependencies"]

# Queries that each peer gets right, so that a wrong answer is the adapter's.
SHARED = r"""
int | "s" == "s" | int expect true;
"s" | "t" <= "s" expect false;
empty int & string expect true;
empty 999999999999999999 & 999999999999999998 expect true;
disjoint({a: int, ..}, {b: int, ..}) expect false;
(int, string) <= (any, ..) expect true;
(int, ..: string) <= (int, string, ..) expect false;
(1, 2) <= (..: int) expect true;
(..) <= {..} expect false;
(int,) <= {length: any, ..} expect false;
{a: 1, ..: 1} <= {..: int} expect true;
{a: string, ..: int} <= {..: int} expect false;
{a: string, ..: 1} <= {a: string, ..: int} expect true;
nonempty_list(1, []) <= list(int) expect true;
[] <= nonempty_list(any, []) expect false;
[] <= () expect false;
list(int) <= (..) expect false;
simplify(999999999999999999 | -3 | "s\"" | float | {a: atom?, ..})
  expect 999999999999999999 | -3 | "s\"" | float | {a: atom?, ..};
simplify((int, ..: int) | {..: string}) expect (int, ..: int) | {..: string};
simplify(nonempty_list(int, [])) expect nonempty_list(int, []);
"""
OBJECTS = r"""
:x <= :"y z" expect false;
{toString: int, "a?": 1, "+": 2, "int:0": 3, ..} <= {"a?": int, toString: any, ..} expect true;
{"int:0": string, [int]: 1, ..} <= {[int]: int, ..} expect true;
{[int]: 1, [string]: 2, ..} <= {[string]: 1, ..} expect false;
{[atom]: 1, ..} <= {a: int?, ..} expect true;
select({"a?": :x | (), ..}, "a?") expect :x | ();
select({a: any?, ..}, a) expect undefined;
fetch(([], int) | ([], string), 1) expect int | string;
fetch((int,), 1) expect undefined;
simplify({a: [], [int]: (1,), ..: string}) expect {a: [], [int]: (1,), ..: string};
"""
CLOSED = """
{a: 1..3} <= {a: 0..*} expect true;
{a: int, ..} <= {a: int} expect false;
simplify({a: *..-999999999999999999}) expect {a: *..-999999999999999999};
"""
SUITES = {
    "arktype": SHARED + OBJECTS + CLOSED,
    "json-schema-diff": SHARED + CLOSED + r"""
        (..: int) <= () | (int, ..: int) expect true;
        (int, string) \ (int, "s") <= (int, ~"s") expect true;
        simplify(~(1..3 | "s")) expect ~(1..3 | "s");
        """,
    "typescript": SHARED + OBJECTS + """
        int -> 1 <= 1 -> int expect true;
        int -> 1 <= {..} expect false;
        ('a, 'b) <= ('a | int, any) expect true;
        'a <= 'b expect false;
        assignable((dynamic,), (int,)) expect true;
        assignable(string | dynamic, int) expect false;
        assignable((string,), (dynamic & int,)) expect false;
        assignable(dynamic & string, 1 | dynamic & atom) expect true;
        (dynamic,) <= (int,) expect false;
        any -> int <= dynamic -> int expect true;
        simplify(('a, dynamic -> int)) expect ('a, dynamic -> int);
        """,
}
WRONG = {
    "arktype": ("incomplete", "() <= (..: none) expect true;"),
    "json-schema-diff": ("unsound", "{b: any} | {a: any, b: any} <= {b: any} expect false;"),
    "typescript": ("unsound", "{..} <= {a: absent, ..} expect false;"),
}
KNOWN = """
# It stands for these queries of the suite:
# | {a: none, b: int} <= none
# Cause: incomplete by implementation with records
empty {a: none} expect true;
# It stands for these queries of the suite:
# | {..} == {a: any?, ..}
# Cause: incomplete by implementation with open optional records
{..} <= {a: any?, ..} expect true;
"""
RECORD = {"kind": "record", "fields": [{"label": "a", "optional": False, "type": {"kind": "int"}}], "tail": "open"}
START = {"cmd": "start", "version": 1}


def run(*command, **options):
    return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300, **options)


def talk(script, requests, *arguments, cwd=None):
    result = run("node", script, *arguments, input="".join(json.dumps(r) + "\n" for r in requests), cwd=cwd)
    return result.returncode, [json.loads(line) for line in result.stdout.split("\n") if line]


def evaluate(source):
    result = run("node", "--input-type=module", input=source, cwd=ADAPTERS)
    assert result.returncode == 0, result.stderr
    return result.stdout


class AdapterTest(unittest.TestCase):
    def setUp(self):
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def validate(self, name, suite, *options):
        (self.scratch / "suite.row").write_text(suite)
        return run("rowfuzz", "validate", "--suite", self.scratch / "suite.row", "--jobs", "1", "--smt-share", "0",
                   "--timeout", "60", "--out", self.scratch / name, *options, "--", "node", ADAPTERS / f"{name}.js")

    def installed_copy(self):
        return shutil.copytree(ADAPTERS, self.scratch / "share", ignore=shutil.ignore_patterns("node_modules"))

    def project_with(self, name, version, source):
        package = self.scratch / "project/node_modules" / name
        package.mkdir(parents=True)
        (package / "package.json").write_text(json.dumps({"name": name, "version": version}))
        (package / "index.js").write_text(source)
        return self.scratch / "project"

    def assert_refuses(self, outcome, words):
        status, replies = outcome
        self.assertEqual((status, [list(reply) for reply in replies]), (2, [["error"]]))
        self.assertIn(words, replies[0]["error"])

    def printed_witnesses(self, name):
        """The bug reports of seeded inclusions that are false."""
        _, [greeting] = talk(ADAPTERS / f"{name}.js", [START])
        suite = run("rowfuzz", "generate", "--cases", "100", "--seed", "1", "--smt-share", "0", "--format", "jsonl",
                    "--queries", "subtype", "--features", ",".join(greeting["features"]))
        cases = [json.loads(line) for line in suite.stdout.split("\n") if line]
        requests = [{"cmd": "print", "id": 1, "query": case["query"], "witness": case["witness"]}
                    for case in cases if "witness" in case and case["query"]["kind"] == "subtype"]
        reports = [reply for reply in talk(ADAPTERS / f"{name}.js", requests)[1] if "witness" in reply]
        self.assertGreater(len(reports), 15)
        return reports

    def test_answers_rightly_where_the_peer_does(self):
        for name, suite in SUITES.items():
            with self.subTest(name):
                result = self.validate(name, suite, "--require", str(suite.count(";")))
                self.assertEqual(result.returncode, 0, result.stdout + result.stderr)

    def test_reports_a_wrong_answer_of_the_peer(self):
        for name, (sort, query) in WRONG.items():
            with self.subTest(name):
                self.assertEqual(self.validate(name, query).returncode, 1)
                self.assertTrue(list((self.scratch / name / "findings").glob(f"{sort}-*.row")))

    def test_known_failures_of_an_adapter_that_had_only_subtype_are_accepted(self):
        (self.scratch / "known.row").write_text(KNOWN)
        suite = "empty {a: none, b: int} expect true; {..} == {a: any?, ..} expect true; int <= int expect true;"
        result = self.validate("arktype", suite, "--known", self.scratch / "known.row")
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)

    def test_arktype_itself_finds_each_witness_on_the_left_only(self):
        lines = ['import { type } from "arktype";']
        for report in self.printed_witnesses("arktype"):
            declarations = " ".join(report["script"].split("\n")[1:-2])
            left, right = report["native"].split(".extends")
            lines.append(f"{{ {declarations} const witness = {report['witness']};"
                         f" console.log({left}.allows(witness), {right}.allows(witness)); }}")
        self.assertEqual(set(evaluate("\n".join(lines)).splitlines()), {"true false"})

    def test_a_validator_finds_each_witness_in_the_source_schema_only(self):
        # json-schema-diff depends on Ajv.
        verdicts = evaluate(f"""
            import {{ createRequire }} from "node:module";
            const Ajv = createRequire(import.meta.resolve("json-schema-diff"))("ajv");
            const ajv = new Ajv({{ strict: false, ownProperties: true }});
            for (const {{ native, witness }} of {json.dumps(self.printed_witnesses("json-schema-diff"))}) {{
              console.log(...Object.values(JSON.parse(native)).map((side) => ajv.validate(side, JSON.parse(witness))));
            }}""")
        self.assertEqual(set(verdicts.splitlines()), {"true false"})

    def test_a_script_shows_the_answer_without_the_adapter(self):
        query = {"kind": "subtype", "left": RECORD, "right": {"kind": "none"}}
        request = {"cmd": "print", "id": 1, "query": query, "expected": False,
                   "witness": {"kind": "record", "fields": [{"label": "a", "value": {"kind": "int", "value": "3"}}]}}
        reports = {name: talk(ADAPTERS / f"{name}.js", [request])[1][0] for name in PINNED}
        self.assertEqual({name: (report["witness"], report["expected"]) for name, report in reports.items()}, {
            "arktype": ('{"a": 3}', "false"),
            "json-schema-diff": ('{"a":3}', "removalsFound: true"),
            "typescript": ('{"a": 3n}', "an error"),
        })
        self.assertEqual(evaluate(reports["arktype"]["script"]), "false\n")
        self.assertTrue(json.loads(evaluate(reports["json-schema-diff"]["script"]))["removalsFound"])
        script = reports["typescript"]["script"]
        (self.scratch / "query.ts").write_text(script)
        flags = script.split("\n")[0].removeprefix("// Compile with tsc ").removesuffix(".").split()
        self.assertIn("TS2322", run(ADAPTERS / "node_modules/.bin/tsc", *flags, "query.ts", cwd=self.scratch).stdout)

    def test_a_script_keeps_labels_that_javascript_reads_otherwise(self):
        labels = ["__proto__", 'a,"__proto__']
        left = RECORD | {"fields": [RECORD["fields"][0] | {"label": label} for label in labels]}
        request = {"cmd": "print", "id": 1, "query": {"kind": "subtype", "left": left, "right": RECORD}}
        _, [report] = talk(ADAPTERS / "json-schema-diff.js", [request])
        echo = "const jsonSchemaDiff = { diffSchemas: (schemas) => schemas };\n" + report["script"].split("\n", 1)[1]
        self.assertEqual(list(json.loads(evaluate(echo))["sourceSchema"]["properties"]), labels)

    def test_typescript_is_not_blamed_for_a_result_that_any_cannot_say(self):
        suite = "simplify(int | dynamic); select({a: int, b: dynamic, ..}, a); fetch((int,) | (dynamic,), 0); 1 <= int;"
        result = self.validate("typescript", suite)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        self.assertIn("3 unsupported", result.stdout)

    def test_a_part_that_cannot_be_printed_loses_no_other(self):
        query = {"kind": "simplify", "term": RECORD}
        request = {"cmd": "print", "id": 1, "query": query, "expected": {"kind": "complement", "operand": RECORD}}
        _, [report] = talk(ADAPTERS / "arktype.js", [request])
        self.assertEqual(sorted(report), ["id", "native", "script"])

    def test_finds_the_package_from_its_argument_or_the_working_directory(self):
        script = self.installed_copy() / "arktype.js"
        self.assertEqual(talk(script, [START], ADAPTERS, cwd=self.scratch)[1][0]["version"], PINNED["arktype"])
        self.assertEqual(talk(script, [START], cwd=ADAPTERS)[1][0]["version"], PINNED["arktype"])

    def test_refuses_a_missing_package_and_wrong_arguments(self):
        script = self.installed_copy() / "arktype.js"
        self.assert_refuses(talk(script, [START], cwd=self.scratch), "arktype is not installed")
        self.assert_refuses(talk(script, [START], self.scratch / "nowhere"), "the only argument is a folder")
        self.assert_refuses(talk(script, [START], ADAPTERS, ADAPTERS), "the only argument is a folder")

    def test_refuses_another_interface_unless_a_known_one_is_beside_the_adapter(self):
        project = self.project_with("typescript", "5.9.3", "exports.createProgram = () => {};")
        self.assert_refuses(talk(ADAPTERS / "typescript.js", [START], project), "typescript 5.9.3")
        self.assertEqual(talk(ADAPTERS / "typescript.js", [START], cwd=project)[1][0]["version"], PINNED["typescript"])

    def test_runs_a_peer_that_is_merely_wrong(self):
        source = "exports.diffSchemas = async () => ({ removalsFound: true, removedJsonSchema: true });"
        project = self.project_with("json-schema-diff", "9.0.0", source)
        self.assertEqual(talk(ADAPTERS / "json-schema-diff.js", [START], cwd=project)[1][0]["version"], "9.0.0")


if __name__ == "__main__":
    unittest.main()
