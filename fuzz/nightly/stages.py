"""The stages that the project's own programs run: the corpus and the generated campaign."""

import json
from pathlib import Path
from xml.etree import ElementTree

from night import Finding, Night, Stage, last_lines

# However short the night, the corpus is replayed whole.
LEAST_CORPUS_SECONDS = 300
# A campaign that is this late has itself hung.
CAMPAIGN_SLACK_SECONDS = 120


def replay_corpus(night: Night, seconds: float, stage: Stage) -> None:
    log, junit = night.folder / "corpus.log", night.folder / "corpus.xml"
    command: list[str | Path] = [night.programs / "roworacle", "replay", "--junit", junit, night.corpus]
    status = night.run(command, log, max(seconds, LEAST_CORPUS_SECONDS))
    if night.interrupted:
        stage.detail = "interrupted"
        return
    if status not in (0, 1, 3):
        ending = "ran out of time" if status is None else f"ended with status {status}"
        stage.problem = f"roworacle replay {ending}:\n{last_lines(log, 10)}"
        return

    for case in ElementTree.parse(junit).iter("testcase"):
        stage.cases += 1
        for outcome in case:
            if outcome.tag == "failure":
                name = case.get("name", "")
                text = outcome.text or ""
                # A query stays the same failure when it moves to another line.
                stage.findings.append(Finding(f"corpus {name.partition(': ')[2]}", name, text, log.name))
            elif outcome.tag in ("skipped", "error"):
                stage.unknown += 1
    stage.detail = f"{stage.cases:,} queries, {stage.unknown:,} unknown"
    if status == 3:
        stage.problem = "a query of the corpus is unknown, so its expectation was not checked"
    if status == 1 and not stage.findings:
        stage.findings.append(Finding("corpus", "roworacle replay failed", last_lines(log, 10), log.name))


def run_campaign(night: Night, seconds: float, jobs: int, stage: Stage) -> None:
    log, folder = night.folder / "campaign.log", night.folder / "campaign"
    command: list[str | Path] = [night.programs / "rowfuzz", "run", "--out", folder, "--seed", str(night.seed)]
    command += ["--seconds", f"{seconds:.1f}", "--jobs", str(jobs)]
    if night.known:
        command += ["--known", night.known]
    for earlier in night.earlier_nights():
        if (earlier / "campaign/findings").is_dir():
            command += ["--compare", earlier / "campaign"]
    status = night.run(command, log, seconds + CAMPAIGN_SLACK_SECONDS)
    if status not in (0, 1) and not night.interrupted:
        stage.problem = f"rowfuzz run did not finish:\n{last_lines(log, 10)}"
    if not (folder / "summary.json").exists():
        return

    summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
    stage.cases, stage.unknown = summary["cases"], summary["unknown"]
    stage.detail = f"{stage.cases:,} cases, {stage.unknown:,} unknown"
    for group in summary["groups"]:
        if group["accepted"]:
            continue
        # A shrunk query differs from night to night, and its cause does not.
        key = " ".join(["campaign", group["fault"], group["culprit"], *group["traits"]])
        text = (folder / group["file"]).read_text(encoding="utf-8")
        known = group["status"] == "known"
        stage.findings.append(Finding(key, group["fault"], text, f"campaign/{group['file']}", known))
