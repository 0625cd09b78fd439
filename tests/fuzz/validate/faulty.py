"""faulty.py FAULT ROWORACLE: `roworacle serve`, with one fault on purpose."""

import json
import os
import re
import subprocess
import sys
import time
from typing import Any

Message = dict[str, Any]

FAULT, ROWORACLE = sys.argv[1:]
QUERIES = {"wide": ["select"], "narrow": ["select"]}
FEATURES = ["open-records", "atom-literals", "type-variables"]
if FAULT in ("idle", "rowless", "hopeless", "touchy", "forgetful", "thrifty"):
    QUERIES[FAULT] = ["tally"]
    FEATURES += ["records", "row-variables", "intersection"]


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
    if FAULT == "hopeless" or (FAULT == "rowless" and re.search(r"\.\.\w", text)):
        return {"answer": []}
    if FAULT in ("touchy", "forgetful") and "==" in text:
        return {"error": "no equations"} if FAULT == "touchy" else {"answer": []}
    if FAULT in ("touchy", "forgetful", "thrifty") and text == "tally 'first <= int | atom":
        # Only a follow-up shows that this covers the solution 'first := 'a & (int | atom).
        return {"answer": [{"'first": "'first & (int | atom)" if FAULT == "thrifty" else "'x & int | 'y & atom"}]}
    if FAULT == "shy" and count % 30 != 0:
        return {"unsupported": "not today"}
    if FAULT in ("unsupported", "unknown"):
        return {FAULT: "on purpose"}
    if FAULT == "error" and has_float:
        return {"error": "no floats </script>"}
    if FAULT in ("crash", "slow-crash") and has_float:
        time.sleep(1.2 if FAULT == "slow-crash" else 0)
        print("last words", file=sys.stderr, flush=True)
        os._exit(3)
    if FAULT == "dead":
        return {"error": "no such library"}
    if FAULT == "hang" or (FAULT.startswith("stuck") and has_float):
        time.sleep(1000)
    if FAULT == "stuck-twice" and "string" in text:
        time.sleep(1000)
    return reply


def main() -> None:
    command = [ROWORACLE, "serve", "--engine", "optimized"]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe) as oracle:
        assert oracle.stdin and oracle.stdout
        for count, line in enumerate(sys.stdin.buffer):
            request = json.loads(line)
            if request["cmd"] == "describe":
                print(json.dumps({"id": request["id"], "native": f"check({request['text']})"}), flush=True)
                continue
            oracle.stdin.write(line)
            oracle.stdin.flush()
            reply = json.loads(oracle.stdout.readline())
            if request["cmd"] == "start":
                reply["queries"] = QUERIES.get(FAULT, ["subtype"])
                reply["features"] = FEATURES
                reply["describes"] = FAULT == "stuck"
            else:
                reply = spoil(request["text"], reply, count)
                reply["id"] = request["id"]
            print(json.dumps(reply), flush=True)


main()
