"""declaring.py GREETING HABIT ROWORACLE: `roworacle serve` with another greeting. It logs each query to ./sent."""

import json
import subprocess
import sys

GREETING, HABIT, ROWORACLE = sys.argv[1:]


def by_habit(text, reply):
    if HABIT == "refuses-empty" and reply.get("answer") == "none":
        return {**reply, "answer": None}
    if HABIT == "trusts-arrows" and "->" in text:
        return {"id": reply["id"], "answer": True}
    return reply


def main() -> None:
    command = [ROWORACLE, "serve", "--engine", "optimized"]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe) as oracle, open("sent", "ab", buffering=0) as log:
        assert oracle.stdin and oracle.stdout
        for line in sys.stdin.buffer:
            request = json.loads(line)
            if request["cmd"] == "start":
                print(json.dumps({"name": "declaring", **json.loads(GREETING)}), flush=True)
                continue
            log.write(line)
            oracle.stdin.write(line)
            oracle.stdin.flush()
            print(json.dumps(by_habit(request["text"], json.loads(oracle.stdout.readline()))), flush=True)


main()
