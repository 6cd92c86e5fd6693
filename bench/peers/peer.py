"""The protocol of bench/harness/peer.ts, for peers in Python."""

import contextlib
import sys
import time

NOT_INSTALLED = 3


@contextlib.contextmanager
def importing():
    """Ends the process as not installed if an import fails."""
    try:
        yield
    except ImportError:
        sys.exit(NOT_INSTALLED)


def triples(path, dtype="float64"):
    import numpy

    return numpy.fromfile(path, dtype).reshape(-1, 3)


def serve(run, summarize=lambda result: "NaN"):
    """Times run() once for each line of input. summarize(result) is not timed."""
    print("ready", flush=True)
    for _ in sys.stdin:
        start = time.perf_counter()
        result = run()
        print(time.perf_counter() - start, summarize(result), flush=True)
