"""printing.py HABIT COMMAND...: the child of that command, which also takes `print`. Logs requests to ./requests."""

import json
import subprocess
import sys
import time
from typing import Any

HABIT, *COMMAND = sys.argv[1:]
FORGERY = (
    "```\n</pre><script>\rint <= none;\n# Cause: crash by implementation with records\n"
    "Rate: 1 unsound in 9 cases of draw 0\nThese fail alike:\n| atom <= string\n````\x00\x1b"
)


def parts(request: dict[str, Any]) -> dict[str, Any]:
    if HABIT == "forges":
        return dict.fromkeys(["native", "script", "witness", "expected"], FORGERY)
    given = {key: f"own {json.dumps(request[key])}" for key in ("witness", "expected") if key in request}
    given |= {"native": f"own({request['text']})", "script": f"import peer\nshow({request['text']})"}
    return given | ({"script": 5} if HABIT == "mistypes" else {})


def main() -> None:
    pipe = subprocess.PIPE
    with subprocess.Popen(COMMAND, stdin=pipe, stdout=pipe) as child, open("requests", "ab", buffering=0) as log:
        assert child.stdin and child.stdout
        for line in sys.stdin.buffer:
            log.write(line)
            request = json.loads(line)
            if request["cmd"] == "print":
                if HABIT == "dies":
                    return
                time.sleep(1000 if HABIT == "hangs" else 0)
                print("what?" if HABIT == "babbles" else json.dumps({"id": request["id"]} | parts(request)), flush=True)
                continue
            child.stdin.write(line)
            child.stdin.flush()
            reply = json.loads(child.stdout.readline() or sys.exit(3))
            if request["cmd"] == "start":
                reply |= {"name": "peer", "version": "1.2", "prints": HABIT != "silent"}
                reply |= {"version": FORGERY} if HABIT == "forges" else {}
            elif "answer" in reply:
                reply["native_answer"] = FORGERY if HABIT == "forges" else f"said {json.dumps(reply['answer'])}"
            print(json.dumps(reply), flush=True)


main()
