"""A `ty server`, asked for the diagnostics of one module over the Language Server Protocol."""

import contextlib
import json
import os
import subprocess
from pathlib import Path
from typing import Any

from protocol import Tree

PYTHON_VERSION = "3.14"

# A workspace must exist, but the module need not. So nothing is written, and nothing is left behind after a kill.
WORKSPACE = Path(__file__).resolve().parent
MODULE = {"uri": (WORKSPACE / "query.py").as_uri()}

# Naming a configuration file stops the search for one in the folders above.
OPTIONS = {
    "logLevel": "error",
    "configurationFile": os.devnull,
    "configuration": {"environment": {"python-version": PYTHON_VERSION}},
}


class ServerError(Exception):
    """The server ended, broke its protocol, or answered with an error."""


def neutral_environment() -> dict[str, str]:
    """Ours, without what leads ty to the user's settings, modules and cache."""
    dropped = ("TY_", "PYTHONPATH", "VIRTUAL_ENV", "CONDA_")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(dropped)}
    return kept | {"XDG_CONFIG_HOME": str(WORKSPACE), "XDG_CACHE_HOME": os.devnull}


class Server:
    def __init__(self, program: str) -> None:
        self.process = subprocess.Popen(
            [program, "server"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=neutral_environment()
        )
        assert self.process.stdin and self.process.stdout
        self.input, self.output = self.process.stdin, self.process.stdout
        self.serial = 0

    def initialize(self) -> Tree:
        """Opens the module, and gives the server's name and version."""
        result = self.request("initialize", {
            "processId": os.getpid(),
            "capabilities": {"textDocument": {"diagnostic": {}}},
            "workspaceFolders": [{"uri": WORKSPACE.as_uri(), "name": "queries"}],
            "initializationOptions": OPTIONS,
        })
        self.send("initialized", {})
        self.send("textDocument/didOpen", {"textDocument": MODULE | {"languageId": "python", "version": 0, "text": ""}})
        return dict(result.get("serverInfo", {}))

    def diagnostics(self, source: str) -> list[Tree]:
        change = {"textDocument": MODULE | {"version": self.serial}, "contentChanges": [{"text": source}]}
        self.send("textDocument/didChange", change)
        return list(self.request("textDocument/diagnostic", {"textDocument": MODULE})["items"])

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        self.output.close()
        with contextlib.suppress(BrokenPipeError):
            self.input.close()

    def request(self, method: str, parameters: Tree) -> Any:
        self.serial += 1
        self.send(method, parameters, id=self.serial)
        message = self.receive()
        while "method" in message:
            message = self.receive()
        if "error" in message:
            raise ServerError(message["error"]["message"])
        return message["result"]

    def send(self, method: str, parameters: Tree, **fields: int) -> None:
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": parameters, **fields}).encode()
        # If the server has ended, the next `receive` says how.
        with contextlib.suppress(BrokenPipeError):
            self.input.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
            self.input.flush()

    def receive(self) -> Tree:
        header = self.output.readline()
        if not header:
            raise ServerError(f"the server ended with status {self.process.wait()}")
        if not header.startswith(b"Content-Length:"):
            raise ServerError(f"the server wrote {header[:80]!r}, which is not the Language Server Protocol")
        while self.output.readline().strip():
            pass
        try:
            return dict(json.loads(self.output.read(int(header.partition(b":")[2]))))
        except ValueError as error:
            raise ServerError(f"the server wrote a broken message: {error}") from error
