"""A night's summary.json, junit.xml and report.html, compared with those of the earlier nights."""

import html
import json
import re
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any
from urllib.parse import quote
from xml.etree import ElementTree

from night import Finding, Night, Stage

FORMAT = 1
SHOWN_NIGHTS = 14
TABLE_STYLE = """
.rows { border-collapse: collapse; width: 100% }
.rows th, .rows td { text-align: left; padding: .3rem 1rem .3rem 0; border-bottom: 1px solid var(--line) }
.rows td { white-space: pre-wrap } .rows th { white-space: nowrap }
"""


@dataclass
class EarlierNight:
    name: str
    cases: int
    status: int
    # The stage of each, by key.
    findings: dict[str, str]


def read_earlier(night: Night) -> list[EarlierNight]:
    """A night that was killed has no summary, and is passed over."""
    nights = []
    for folder in night.earlier_nights():
        try:
            summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
            keys = {finding["key"]: stage["name"] for stage in summary["stages"] for finding in stage["findings"]}
            nights.append(EarlierNight(folder.name, summary["cases"], summary["status"], keys))
        except (OSError, ValueError, KeyError, TypeError):
            continue
    return nights


def gone_since(last: EarlierNight, stages: list[Stage]) -> list[str]:
    """Only a stage that has done all its work can say that a finding did not come again."""
    whole = {stage.name for stage in stages if not stage.problem and not stage.interrupted}
    found = {finding.key for stage in stages for finding in stage.findings}
    return sorted(key for key, stage in last.findings.items() if stage in whole and key not in found)


def replace_file(path: Path, text: str) -> None:
    draft = path.with_name(".draft")
    draft.write_text(text, encoding="utf-8", errors="replace")
    draft.replace(path)


def printable(text: str) -> str:
    """Without what XML cannot hold, or a terminal would obey."""
    return re.sub("[\x00-\x08\x0b-\x1f\x7f\ufffe\uffff]", "\ufffd", text)


def escape(text: str) -> str:
    return html.escape(printable(text))


def standing(finding: Finding) -> str:
    return "known" if finding.known else "new"


def render_junit(stages: list[Stage]) -> str:
    root = ElementTree.Element("testsuites", name="nightly")
    for stage in stages:
        errors, failures = int(bool(stage.problem)), len(stage.findings)
        skipped = int(stage.interrupted and not stage.problem)
        counts = {"tests": str(1 + failures), "failures": str(failures), "errors": str(errors), "skipped": str(skipped)}
        suite = ElementTree.SubElement(root, "testsuite", counts, name=stage.name, time=f"{stage.seconds:.1f}")
        whole = ElementTree.SubElement(suite, "testcase", name=stage.name, classname=stage.name)
        if stage.problem:
            ElementTree.SubElement(whole, "error", message=printable(stage.problem))
        if skipped:
            ElementTree.SubElement(whole, "skipped", message="the night was interrupted")
        for finding in stage.findings:
            case = ElementTree.SubElement(suite, "testcase", name=printable(finding.key), classname=stage.name)
            message = printable(f"{standing(finding)}: {finding.title}")
            ElementTree.SubElement(case, "failure", message=message).text = printable(finding.text)
    return ElementTree.tostring(root, encoding="unicode") + "\n"


def render_article(stage: Stage, finding: Finding) -> str:
    return (
        f'<article><h3><span class="bad">{standing(finding).title()}: {escape(finding.title)}</span> '
        f'<span class="dim">{escape(stage.name)} &middot; <a href="{quote(finding.file)}">{escape(finding.file)}</a>'
        f"</span></h3><pre>{escape(finding.text)}</pre></article>\n"
    )


def render_table(title: str, rows: list[list[str]]) -> str:
    lines = (f"<tr><th>{first}</th>{''.join(f'<td>{cell}</td>' for cell in rest)}</tr>\n" for first, *rest in rows)
    return f'<h2>{title}</h2><table class="rows">{"".join(lines)}</table>\n' if rows else ""


def stage_row(stage: Stage) -> list[str]:
    outcome = stage.problem or (f"{len(stage.findings)} found" if stage.findings else "clean" if stage.cases else "")
    colour = "good" if outcome == "clean" else "bad"
    cells = [f'<span class="{colour}">{escape(outcome)}</span>', f"{stage.seconds:.0f} s", escape(stage.detail)]
    return [escape(stage.name), *cells]


def night_row(night: EarlierNight) -> list[str]:
    link = f'<a href="../{quote(night.name)}/report.html">{escape(night.name)}</a>'
    return [link, f"{len(night.findings)} found", f"{night.cases:,} cases", "not whole" if night.status == 2 else ""]


def render_page(night: Night, stages: list[Stage], summary: dict[str, Any], earlier: list[EarlierNight]) -> str:
    """Takes the style and the plots from the campaign's own page."""
    campaign = night.folder / "campaign/report.html"
    page = campaign.read_text(encoding="utf-8") if campaign.exists() else ""
    style = page.partition("<style>")[2].partition("</style>")[0]
    plots = page.partition("<h2>Over time</h2>")[2].partition("</main>")[0]

    headline = ["No finding", f"{summary['findings']} found, {summary['new']} new", "The night is not whole"]
    body = f'<h1 class="{"bad" if summary["status"] else "good"}">{headline[summary["status"]]}</h1>'
    body += f'<p class="dim">{escape(night.folder.name)} &middot; seed {night.seed} &middot; {summary["seconds"]:.0f} s'
    body += " &middot; <b>interrupted</b></p>\n" if night.interrupted else "</p>\n"
    findings = sorted(((stage, each) for stage in stages for each in stage.findings), key=lambda pair: pair[1].known)
    body += "".join(render_article(stage, finding) for stage, finding in findings)
    body += render_table("Stages", [stage_row(stage) for stage in stages])
    body += render_table("Found last night, and not tonight", [[escape(key)] for key in summary["gone"]])
    body += render_table("Earlier nights", [night_row(each) for each in reversed(earlier[-SHOWN_NIGHTS:])])
    body += f"<h2>The campaign over time</h2>{plots}" if plots else ""
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>Night of {escape(night.folder.name)}</title><style>{style}{TABLE_STYLE}</style></head>\n"
        f"<body><main>{body}</main></body></html>\n"
    )


def write_report(night: Night, stages: list[Stage], seconds: float) -> int:
    """Marks the findings that an earlier night had as known, and returns the night's exit status."""
    earlier = read_earlier(night)
    findings = [finding for stage in stages for finding in stage.findings]
    for finding in findings:
        finding.known |= any(finding.key in each.findings for each in earlier)
    cases = sum(stage.cases for stage in stages)
    is_broken = any(stage.problem for stage in stages) or (cases == 0 and not findings)
    status = 2 if is_broken else 1 if findings else 0
    summary = {
        "format": FORMAT,
        "status": status,
        "finished": not night.interrupted,
        "seed": night.seed,
        "cases": cases,
        "findings": len(findings),
        "new": sum(not finding.known for finding in findings),
        "unknown": sum(stage.unknown for stage in stages),
        "seconds": round(seconds, 1),
        "gone": gone_since(earlier[-1], stages) if earlier else [],
        "stages": [asdict(stage) for stage in stages],
    }
    replace_file(night.folder / "summary.json", json.dumps(summary, indent=2) + "\n")
    replace_file(night.folder / "junit.xml", render_junit(stages))
    replace_file(night.folder / "report.html", render_page(night, stages, summary, earlier))
    latest = night.folder.with_name("latest")
    latest.unlink(missing_ok=True)
    latest.symlink_to(night.folder.name)
    return status


def print_outcome(night: Night, stages: list[Stage]) -> None:
    for stage in stages:
        print(printable(f"{stage.name}: {stage.problem or stage.detail}"))
        for finding in stage.findings:
            print(printable(f"  {standing(finding)}: {finding.title} ({finding.file})"))
    print(f"Report: {night.folder / 'report.html'}", flush=True)
