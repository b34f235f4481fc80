"""The child process in which `--python module:object` runs, so that it can be timed and stopped."""

import json
import os
import sys

from convex_profit._io.extras import load_object
from convex_profit.conformance.wire.objects import answer_line, as_implementation, error_line
from convex_profit.errors import InputError


def main(name: str) -> None:
    # The implementation may print and read as it likes: the protocol has its own descriptors.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    try:
        implementation = as_implementation(load_object(name))
    except Exception as error:
        requests.readline()
        refusal = isinstance(error, InputError) and json.dumps({"refused": str(error)})
        print(refusal or error_line(error), file=replies, flush=True)
        return
    for line in requests:
        print(answer_line(implementation, line), file=replies, flush=True)


if __name__ == "__main__":
    main(sys.argv[1])
