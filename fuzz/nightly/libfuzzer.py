"""Runs a libFuzzer target on a corpus that is kept, and minimised, from night to night."""

import os
import re
import shutil
import subprocess
import time
from pathlib import Path

from night import Finding, Night, Stage, last_lines

LIMITS = ["-timeout=60", "-rss_limit_mb=2560"]
# Of a target's time. The rest is for minimising its corpus.
FUZZING_SHARE = 0.85
SLACK_SECONDS = 120
# libFuzzer stops at a crash, and is started again. A fault that it meets this often hides all others.
MOST_CRASHES = 3
ARTIFACT_KINDS = ("crash-", "leak-", "oom-", "timeout-")


def find_targets(folder: Path) -> dict[str, Path]:
    """By the name under which `rowfuzz decode` knows each."""
    programs = sorted(path for path in folder.glob("fuzz-*") if path.is_file() and os.access(path, os.X_OK))
    return {path.name.removeprefix("fuzz-"): path.resolve() for path in programs}


def failure_signature(log: str) -> str:
    """What went wrong and in which function, without the addresses, numbers and paths that differ between builds."""
    summaries = re.findall(r"^SUMMARY: (.*)", log, re.MULTILINE)
    summary = summaries[-1] if summaries else "the target died"
    # A target says why it aborts just before it shows its input.
    reasons = re.findall(r"^(\w+: \w+ is wrong)", log, re.MULTILINE)
    words = [word for word in " ".join([summary, *reasons[-1:]]).split() if not re.search(r"/|0x|^\d+$", word)]
    return " ".join(words)


def rowfuzz_output(night: Night, arguments: list[str | Path]) -> str:
    try:
        done = subprocess.run([night.programs / "rowfuzz", *arguments], capture_output=True, timeout=60, check=False)
    except subprocess.TimeoutExpired:
        return ""
    return done.stdout.decode(errors="replace") if done.returncode in (0, 1) else ""


def describe_artifact(night: Night, name: str, artifact: Path, log: Path) -> Finding:
    """Leaves the input's `.row` form beside it, shrunk if it fails without the sanitizers too."""
    query = artifact.with_suffix(".row")
    query.write_text(rowfuzz_output(night, ["decode", "--target", name, artifact]), encoding="utf-8")
    shrunk = rowfuzz_output(night, ["shrink", query])
    if shrunk:
        query.write_text(shrunk, encoding="utf-8")
    signature = failure_signature(last_lines(log, 500))
    text = f"{query.read_text(encoding='utf-8')[:4000]}\nThe whole report is in {log.relative_to(night.folder)}."
    return Finding(f"fuzz-{name} {signature}", signature, text, str(artifact.relative_to(night.folder)))


def minimise(night: Night, program: Path, corpus: Path, log: Path, seconds: float) -> None:
    """Only removes files, and only after a merge that succeeded, so the corpus is whole whenever this is killed."""
    needed = corpus.with_name(f".{corpus.name}-minimised")
    shutil.rmtree(needed, ignore_errors=True)
    needed.mkdir()
    status = night.run([program, "-merge=1", *LIMITS, f"-artifact_prefix={log.parent}/", needed, corpus], log, seconds)
    contents = {path.read_bytes() for path in needed.iterdir()}
    if status == 0 and contents:
        for path in corpus.iterdir():
            if path.read_bytes() not in contents:
                path.unlink()
    shutil.rmtree(needed)


def run_target(night: Night, name: str, program: Path, seconds: float, stage: Stage) -> None:
    end = time.monotonic() + seconds * FUZZING_SHARE
    folder, corpus = night.folder / stage.name, night.folder.parent / "libfuzzer-corpus" / name
    folder.mkdir()
    corpus.mkdir(parents=True, exist_ok=True)
    seeds, dictionary = night.corpus / "seeds" / name, night.corpus / "seeds" / f"{name}.dict"
    command: list[str | Path] = [program, *LIMITS, "-print_final_stats=1", f"-artifact_prefix={folder}/"]
    command += [f"-dict={dictionary}"] if dictionary.is_file() else []
    sources = [corpus, seeds] if seeds.is_dir() else [corpus]

    artifacts: set[Path] = set()
    for run in range(1, MOST_CRASHES + 1):
        log, left = folder / f"run-{run}.log", max(1, int(end - time.monotonic()))
        # To libFuzzer, the seed 0 means none.
        flags = [f"-max_total_time={left}", f"-seed={(night.seed + run) % (2**31 - 1) + 1}"]
        status = night.run([*command, *flags, *sources], log, left + SLACK_SECONDS)
        stage.cases += sum(map(int, re.findall(r"number_of_executed_units: (\d+)", last_lines(log, 50))))
        written = {path for path in folder.iterdir() if path.name.startswith(ARTIFACT_KINDS) and not path.suffix}
        for artifact in sorted(written - artifacts):
            finding = describe_artifact(night, name, artifact, log)
            if all(finding.key != other.key for other in stage.findings):
                stage.findings.append(finding)
        artifacts = written
        if status != 0 and not artifacts and not night.interrupted:
            stage.problem = f"it did not finish, and left no input:\n{last_lines(log, 10)}"
        if status == 0 or stage.problem or night.interrupted or time.monotonic() >= end:
            break

    grown = len(list(corpus.iterdir()))
    if not night.interrupted and not stage.problem:
        minimise(night, program, corpus, folder / "minimise.log", seconds * (1 - FUZZING_SHARE) + SLACK_SECONDS)
    stage.detail = f"{stage.cases:,} inputs; {len(list(corpus.iterdir())):,} of {grown:,} are kept in its corpus"
