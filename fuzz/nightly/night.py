"""What the stages of a night share, and what each hands back."""

import signal
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from types import FrameType

# For a program to finish its reports, once it has been told to stop.
GRACE_SECONDS = 20


@dataclass
class Finding:
    # The same on each night that meets the same failure.
    key: str
    title: str
    text: str
    # Within the night's folder.
    file: str
    known: bool = False


@dataclass
class Stage:
    name: str
    seconds: float = 0
    cases: int = 0
    unknown: int = 0
    detail: str = ""
    # Why the stage could not do its work.
    problem: str = ""
    # A signal stopped it, or kept it from starting.
    interrupted: bool = False
    findings: list[Finding] = field(default_factory=list)


@dataclass
class Night:
    folder: Path
    programs: Path
    corpus: Path
    seed: int
    known: Path | None
    interrupted: bool = False
    _running: set[subprocess.Popen[bytes]] = field(default_factory=set)

    def earlier_nights(self) -> list[Path]:
        """Oldest first."""
        return sorted(path for path in self.folder.parent.glob("[0-9]*-*") if path.is_dir() and path != self.folder)

    def heed_signals(self) -> None:
        def stop(_number: int, _frame: FrameType | None) -> None:
            self.interrupted = True
            for process in list(self._running):
                process.terminate()

        signal.signal(signal.SIGINT, stop)
        signal.signal(signal.SIGTERM, stop)
        # Under nohup, a hang-up stays ignored.
        if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
            signal.signal(signal.SIGHUP, stop)

    def run(self, command: Sequence[str | Path], log: Path, seconds: float) -> int | None:
        """Adds the command's output to the log. Returns its exit status, or None if it had to be stopped."""
        with open(log, "ab") as output:
            process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=output, cwd=self.folder)
        self._running.add(process)
        try:
            if self.interrupted:
                process.terminate()
            return process.wait(seconds)
        except subprocess.TimeoutExpired:
            process.terminate()
            try:
                process.wait(GRACE_SECONDS)
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()
            return None
        finally:
            self._running.discard(process)


def last_lines(log: Path, count: int) -> str:
    return "\n".join(log.read_text(encoding="utf-8", errors="replace").splitlines()[-count:])
