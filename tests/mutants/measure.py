#!/usr/bin/env python3
"""Measures how soon a campaign finds each seeded fault. docs/faults.md explains the table."""

import argparse
import fcntl
import json
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

PATCHES = Path(__file__).resolve().parent
ROOT = PATCHES.parent.parent
UNCHANGED = "unchanged"
ROW = "{:<29} {:<15} {:>7} {:>7} {:>7} {:>5} {:>8}  {}"


class Trouble(Exception):
    """The measurement itself failed, which says nothing of the fault."""


def call(*command: str | Path, statuses: tuple[int, ...] = (0,)) -> str:
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace")
    if done.returncode not in statuses:
        raise Trouble(f"{' '.join(map(str, command))} ended with status {done.returncode}\n{done.stdout}{done.stderr}")
    return done.stdout


def oracle_beside(rowfuzz: Path) -> Path:
    return rowfuzz.with_suffix(".roworacle")


@dataclass(frozen=True)
class Fault:
    name: str
    kind: str

    @staticmethod
    def named(name: str) -> "Fault":
        lines = (PATCHES / f"{name}.patch").read_text().splitlines()
        if len(lines) < 2 or not lines[0].startswith("Kind: ") or not lines[1].startswith("Imitates: "):
            raise Trouble(f"{name}.patch must begin with a line 'Kind: ...' and a line 'Imitates: ...'")
        return Fault(name, lines[0].removeprefix("Kind: "))

    def apply(self, tree: Path, *options: str) -> None:
        call("patch", "--strip=1", "--fuzz=0", "--forward", "--batch", "--no-backup-if-mismatch", "--reject-file=-",
             f"--directory={tree}", f"--input={PATCHES / self.name}.patch", *options)


class Workshop:
    """A copy of the sources with its build folder. Both are kept, so that only what differs is compiled again."""

    def __init__(self, tree: Path, cmake_options: list[str]) -> None:
        self.tree = tree
        mark = tree / ".mutants"
        if tree.exists() and any(tree.iterdir()) and not mark.exists():
            raise Trouble(f"{tree} holds other files, which the copy would overwrite")
        tree.mkdir(parents=True, exist_ok=True)
        # Held until the script ends: two builds in one copy would mix their faults.
        self.lock = mark.open("w")
        fcntl.flock(self.lock, fcntl.LOCK_EX)
        listed = call("git", "-C", ROOT, "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0")
        # Read once, so that all faults are measured on the same sources even if those are edited meanwhile.
        paths = [ROOT / name for name in listed if (ROOT / name).is_file() and tree not in (ROOT / name).parents]
        self.sources = {tree / path.relative_to(ROOT): path.read_bytes() for path in paths}
        self.restore()
        call("cmake", "-S", tree, "-B", tree / "build", "-G", "Ninja", "-DROWORACLE_TESTS=OFF",
             "-DCMAKE_CXX_COMPILER=clang++-19", "-DCMAKE_CXX_COMPILER_LAUNCHER=ccache",
             *(f"-D{option}" for option in cmake_options))

    def restore(self) -> None:
        for path, content in self.sources.items():
            if not path.exists() or path.read_bytes() != content:
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content)

    def build(self, fault: Fault | None, program: Path) -> None:
        try:
            if fault is not None:
                fault.apply(self.tree)
            call("cmake", "--build", self.tree / "build", "--target", "rowfuzz", "roworacle")
        finally:
            self.restore()
        program.parent.mkdir(parents=True, exist_ok=True)
        call("strip", "-o", program, self.tree / "build/bin/rowfuzz")
        call("strip", "-o", oracle_beside(program), self.tree / "build/bin/roworacle")


def campaign(program: Path, folder: Path, seed: int, *options: str) -> tuple[Any, float]:
    """Returns summary.json, and the CPU seconds that the campaign's processes took."""
    def cpu_so_far() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = cpu_so_far()
    call(program, "run", "--jobs", "1", "--seed", str(seed), "--out", folder, *options, statuses=(0, 1))
    return json.loads((folder / "summary.json").read_text()), cpu_so_far() - before


@dataclass(frozen=True)
class Catch:
    seconds: float
    cpu_seconds: float
    case: int
    nodes: int
    findings: int
    symptom: str


def hunt(program: Path, folder: Path, options: argparse.Namespace) -> Catch | None:
    shutil.rmtree(folder, ignore_errors=True)
    limit = ("--cases", str(options.cases)) if options.cases else ("--seconds", str(options.seconds))
    summary, cpu_seconds = campaign(program, folder, options.seed, *limit, "--stop-at-first")
    if not summary["groups"]:
        return None
    first = min(summary["groups"], key=lambda group: float(group["seconds"]))
    if options.further > 0:
        # A campaign of so many cases resumes with its time afresh. Any other counts the time that it has had.
        rest = (*limit, "--seconds", options.further) if options.cases else (
            "--seconds", summary["seconds"] + options.further)
        summary, _ = campaign(program, folder, options.seed, *map(str, rest))
    return Catch(first["seconds"], cpu_seconds, first["case"], first["nodes"], summary["findings"],
                 f"{first['fault']} by {first['culprit']}")


def check_control(program: Path, seed: int, cases: int) -> None:
    """A finding is the fault's only if the same cases give none without it."""
    with tempfile.TemporaryDirectory() as folder:
        summary, _ = campaign(program, Path(folder) / "campaign", seed, "--cases", str(cases), "--stop-at-first")
    if summary["groups"]:
        raise Trouble(f"the unchanged program has a finding too, with --seed {seed}: {summary['groups'][0]['query']}")
    print(f"The unchanged program has no finding in the same {cases} cases.")


def print_summary(title: str, figure: Callable[[Iterable[float]], float], catches: list[Catch]) -> None:
    columns = zip(*((c.seconds, c.cpu_seconds, c.case, c.nodes, c.findings) for c in catches))
    seconds, cpu_seconds, *counts = map(figure, columns)
    print(ROW.format(title, "of those found", f"{seconds:.2f}", f"{cpu_seconds:.2f}",
                     *(f"{count:g}" for count in counts), "").rstrip())


def build(faults: list[Fault], options: argparse.Namespace) -> None:
    workshop = Workshop(options.work.resolve(), options.define)
    workshop.build(None, options.programs / UNCHANGED)
    for number, fault in enumerate(faults, 1):
        print(f"[{number}/{len(faults)}] building {fault.name}", file=sys.stderr)
        workshop.build(fault, options.programs / fault.name)


def measure(faults: list[Fault], options: argparse.Namespace) -> int:
    programs: Path = options.programs
    print(ROW.format("fault", "kind", "seconds", "CPU", "case", "nodes", "findings", "first finding"), flush=True)
    catches: list[Catch] = []
    survivors: list[str] = []
    for fault in faults:
        catch = hunt(programs / fault.name, programs / "campaigns" / fault.name, options)
        if catch is None:
            survivors.append(fault.name)
            print(ROW.format(fault.name, fault.kind, "-", "-", "-", "-", 0, "SURVIVED"), flush=True)
            continue
        catches.append(catch)
        print(ROW.format(fault.name, fault.kind, f"{catch.seconds:.2f}", f"{catch.cpu_seconds:.2f}", catch.case,
                         catch.nodes, catch.findings, catch.symptom), flush=True)

    if catches:
        print_summary("median", statistics.median, catches)
        print_summary("largest", max, catches)
        check_control(programs / UNCHANGED, options.seed, 1 + max(catch.case for catch in catches))
    print(f"Found {len(catches)} of {len(faults)}." + (f" Survived: {', '.join(survivors)}." if survivors else ""))
    return 1 if survivors else 0


def false_claims_of(fault: Fault, rowproof: Path, programs: Path) -> int:
    """The faulty engine certifies its own findings and the corpus. Counts the accepted claims that do not hold up."""
    cases = [*(programs / "campaigns" / fault.name).glob("findings/*.row"), *(ROOT / "corpus").glob("**/*.row")]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # A fault may end the program in any way, and then the certificates so far count.
        for case in cases:
            subprocess.run([oracle_beside(programs / fault.name), "check", "--engine", "optimized", "--timeout", "1",
                            "--certificates", folder, case], stdin=subprocess.DEVNULL, capture_output=True)
        files = sorted(folder.glob("*.cert"))
        lines = call(rowproof, *files, statuses=(0, 1)).splitlines() if files else []
        accepted = sum(line.endswith(": accepted") for line in lines)
        if accepted == 0:
            raise Trouble(f"{fault.name} wrote no certificate that is accepted")
        claims = folder / "claims.row"
        claims.write_text("".join(f"{line}\n" for line in lines if line.startswith(" ")))
        verdicts = call(oracle_beside(programs / UNCHANGED), "check", "--json", claims, statuses=(0, 1, 3))
    false = sum(1 for verdict in verdicts.splitlines() if json.loads(verdict)["status"] != "ok")
    print(f"{fault.name}: {accepted} files accepted, {len(files) - accepted} rejected; {false} claims unconfirmed")
    return false


def check_patches(faults: list[Fault]) -> int:
    stale = 0
    for fault in faults:
        try:
            fault.apply(ROOT, "--dry-run")
        except Trouble as trouble:
            print(f"{fault.name} no longer applies: {trouble}", file=sys.stderr)
            stale += 1
    print(f"{len(faults) - stale} of {len(faults)} patches apply.")
    return 1 if stale else 0


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="./run mutants", description=__doc__,
        epilog="Exit status: 0 if every fault was found, 1 if one survived or got a false claim accepted, "
               "2 if the measurement failed.")
    add = parser.add_argument
    add("faults", nargs="*", metavar="FAULT", help="a patch in tests/mutants, without .patch (default: all)")
    add("--seconds", type=float, default=60, metavar="N", help="a fault survives after this long (default: 60)")
    add("--cases", type=int, metavar="N", help="a fault survives after so many cases instead, however long they take")
    add("--further", type=float, default=3, metavar="N", help="go on this long after the first finding (default: 3)")
    add("--seed", type=int, default=1, metavar="N", help="of every campaign (default: 1)")
    add("--work", type=Path, default=ROOT / "build-mutants", metavar="DIR",
        help="for the copy of the sources and its build (default: build-mutants)")
    add("--programs", type=Path, metavar="DIR", help="for each fault's rowfuzz and campaign (default: WORK/programs)")
    add("-D", dest="define", action="append", default=[], metavar="NAME=VALUE", help="goes to CMake")
    add("--rowproof", type=Path, metavar="PROGRAM", help="also check with it that no fault gets a false claim accepted")
    add("--only", choices=("check", "build", "run"),
        help="only check that the patches apply, build the programs, or run those that were built")
    options = parser.parse_args()
    options.programs = (options.programs or options.work / "programs").resolve()

    known = sorted(path.stem for path in PATCHES.glob("*.patch"))
    for name in options.faults:
        if name not in known:
            parser.error(f"there is no fault '{name}' in {PATCHES}")
    try:
        faults = [Fault.named(name) for name in options.faults or known]
        if options.only == "check":
            return check_patches(faults)
        if options.only != "run":
            build(faults, options)
        if options.only == "build":
            return 0
        status = measure(faults, options)
        if options.rowproof and sum(false_claims_of(fault, options.rowproof, options.programs) for fault in faults):
            return 1
        return status
    except (Trouble, OSError) as trouble:
        print(f"mutants: error: {trouble}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
