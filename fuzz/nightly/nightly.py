#!/usr/bin/env python3
"""One night of testing: the corpus, a generated campaign and the libFuzzer targets, within one time budget.

The night gets a folder of its own, with one report and one exit status for all of it:
0 no finding, 1 a finding, 2 a stage could not do its work.
"""

import argparse
import fcntl
import os
import random
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from libfuzzer import find_targets, run_target
from night import Night, Stage
from report import print_outcome, write_report
from stages import replay_corpus, run_campaign

ROOT = Path(__file__).resolve().parents[2]
# Of the time that the corpus leaves. The rest is for winding up.
WORKING_SHARE = 0.97


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"{text!r} is not a positive whole number")
    return int(text)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="./run nightly",
        description=__doc__,
        epilog="Example:\n  ./run nightly --seconds 28800 --jobs 8 --out ~/nights",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("--seconds", type=positive, default=1800, metavar="N", help="the budget of the whole night (default: 1800)")
    add("--jobs", type=positive, default=len(os.sched_getaffinity(0)), metavar="N", help="default: one for each core")
    add("--out", type=Path, default=Path("rowfuzz-out/nightly"), metavar="DIR", help="holds all the nights")
    add("--seed", type=int, default=random.randrange(2**32), metavar="N", help="default: one is drawn and recorded")
    add("--known", type=Path, metavar="FILE", help="the campaign's file of accepted failures")
    add("--no-libfuzzer", action="store_true", help="give all the time to the campaign")
    add("--bin", type=Path, default=ROOT / "build/bin", metavar="DIR", help="holds roworacle and rowfuzz")
    add("--fuzzers", type=Path, default=ROOT / "build-fuzz/bin", metavar="DIR", help="holds the libFuzzer targets")
    add("--corpus", type=Path, default=ROOT / "corpus", metavar="DIR", help="the .row files, and libFuzzer's seeds/")
    return parser.parse_args()


def make_night_folder(parent: Path) -> Path:
    stamp = time.strftime("%Y-%m-%d-%H%M%S")
    folder = parent / stamp
    if folder.exists():
        folder = parent / f"{stamp}-{len(list(parent.glob(stamp + '*'))) + 1}"
    folder.mkdir()
    return folder


def attempt(night: Night, name: str, work: Callable[[Stage], None]) -> Stage:
    """A stage that breaks is reported, and the others go on."""
    if night.interrupted:
        return Stage(name, detail="not run: the night was interrupted", interrupted=True)
    stage = Stage(name)
    print(f"nightly: {name}", file=sys.stderr)
    started = time.monotonic()
    try:
        work(stage)
    except (OSError, ValueError) as error:
        stage.problem = str(error)
    stage.seconds = time.monotonic() - started
    stage.interrupted = night.interrupted
    return stage


def run_stages(night: Night, targets: dict[str, Path], seconds: int, jobs: int) -> list[Stage]:
    """The campaign and libFuzzer each get about half of the cores' time: side by side, or on one core in turn."""
    started = time.monotonic()
    corpus = attempt(night, "corpus", partial(replay_corpus, night, seconds / 2))
    left = max(1.0, (seconds - (time.monotonic() - started)) * WORKING_SHARE)

    fuzzing_jobs = min(jobs // 2, len(targets))
    each = left / 2 if jobs == 1 and targets else left
    turns = -(-len(targets) // max(1, fuzzing_jobs))

    def fuzz(name: str) -> Stage:
        return attempt(night, targets[name].name, partial(run_target, night, name, targets[name], each / turns))

    campaign_stage = partial(attempt, night, "campaign", partial(run_campaign, night, each, jobs - fuzzing_jobs))
    if fuzzing_jobs == 0:
        return [corpus, campaign_stage(), *map(fuzz, targets)]
    with ThreadPoolExecutor(fuzzing_jobs) as pool:
        fuzzing = pool.map(fuzz, targets)
        return [corpus, campaign_stage(), *fuzzing]


def run_night(options: argparse.Namespace) -> int:
    for program in ("roworacle", "rowfuzz"):
        if not os.access(options.bin / program, os.X_OK):
            raise ValueError(f"{options.bin / program} is not built")
    targets = {} if options.no_libfuzzer else find_targets(options.fuzzers)
    if not targets and not options.no_libfuzzer:
        raise ValueError(f"{options.fuzzers} has no libFuzzer target. Build them, or give --no-libfuzzer")

    home: Path = options.out.resolve()
    home.mkdir(parents=True, exist_ok=True)
    with open(home / ".lock", "w", encoding="utf-8") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise ValueError(f"another night is still running in {home}") from None
        known = options.known.resolve() if options.known else None
        night = Night(make_night_folder(home), options.bin.resolve(), options.corpus.resolve(), options.seed, known)
        night.heed_signals()
        started = time.monotonic()
        stages = run_stages(night, targets, options.seconds, options.jobs)
        status = write_report(night, stages, time.monotonic() - started)
    print_outcome(night, stages)
    return status


def main() -> int:
    try:
        return run_night(parse_options())
    except (OSError, ValueError) as error:
        print(f"nightly: error: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
