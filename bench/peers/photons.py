"""pvtrace's compiled engine: photons.py SCENE PHOTONS EMISSION RECORDER. Its answer is that recorder's share."""

import sys

from peer import NOT_INSTALLED, importing, serve

with importing():
    from pvtrace.cli.parse import parse
    from pvtrace.engine import is_available, simulate

if not is_available():
    sys.exit(NOT_INSTALLED)

path, count, emission, recorder = sys.argv[1:]
scene, photons = parse(path), int(count)
serve(
    lambda: simulate(scene, photons, seed=1, workers=1, record_every=0, emit_method=emission),
    lambda result: result.recorders[recorder].rays / photons,
)
