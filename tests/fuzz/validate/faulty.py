"""faulty.py FAULT ROWORACLE: `roworacle serve`, with one fault on purpose."""

import json
import os
import subprocess
import sys
import time
from typing import Any

Message = dict[str, Any]

FAULT, ROWORACLE = sys.argv[1:]
QUERIES = {"wide": ["select"], "narrow": ["select"], "idle": ["tally"]}
FEATURES = ["open-records", "atom-literals", "type-variables"]


def spoil(text: str, reply: Message, count: int) -> Message:
    has_float = "float" in text
    if FAULT == "credulous" and has_float:
        return {"answer": True, "native": f"check({text})"}
    if FAULT == "wary" and has_float:
        return {"answer": False}
    if FAULT == "tired" and count > 3:
        return {"answer": False}
    if FAULT in ("wide", "narrow") and reply.get("answer"):
        return {"answer": {"kind": "any" if FAULT == "wide" else "none"}}
    if FAULT == "idle":
        return {"answer": [{}]}
    if FAULT in ("unsupported", "unknown"):
        return {FAULT: "on purpose"}
    if FAULT == "error" and has_float:
        return {"error": "no floats </script>"}
    if FAULT == "crash" and has_float:
        print("last words", file=sys.stderr, flush=True)
        os._exit(3)
    if FAULT == "hang":
        time.sleep(1000)
    return reply


def main() -> None:
    command = [ROWORACLE, "serve", "--engine", "optimized"]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe) as oracle:
        assert oracle.stdin and oracle.stdout
        for count, line in enumerate(sys.stdin.buffer):
            oracle.stdin.write(line)
            oracle.stdin.flush()
            request = json.loads(line)
            reply = json.loads(oracle.stdout.readline())
            if request["cmd"] == "start":
                reply["queries"] = QUERIES.get(FAULT, ["subtype"])
                reply["features"] = FEATURES
            else:
                reply = spoil(request["text"], reply, count)
                reply["id"] = request["id"]
            print(json.dumps(reply), flush=True)


main()
