"""`convex-profit serve`."""

import sys

from convex_profit.cli.options import Json


def serve(json: Json = False) -> None:
    """Answer the wire protocol on standard input and output, exactly, with the reference.

    Every reply is JSON, with or without --json.
    """
    from convex_profit import conformance

    conformance.serve(sys.stdin.buffer, sys.stdout.buffer)
