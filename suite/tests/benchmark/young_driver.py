#!/usr/bin/env python3
"""Times the default run on drivers with so many bugs that about 150, 1,500 and 3,000 cases fail.

Needs a build with the tests, and an otherwise idle machine.
"""

import argparse
import json
import os
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]

# Drawn at random until they failed 1,500 cases between them.
RANDOM_FAULTS = """
    contexts-share-lights lightiv-position-taken-for-colour no-lights-is-no-lighting
    one-diffuse-for-each-listed-primitive small-spot-exponent getlightiv-in-primitive
    pop-forgets-scene-ambient auto-normal-ignored specular-from-behind quadratic-zero-refused
    pop-forgets-shade-model crash-on-zero-normal front-emission-lands-on-back-too
    integer-position-not-transformed refused-shininess-stored rgb565-red-blue-swapped
    second-draw-differs stale-spot-direction cutoff-in-radians
""".split()

# Each of these is the fault that fails the most cases that the ones before it leave passing.
LOUDEST_FAULTS = """
    positional-light-as-direction shininess-query-refused directional-light-as-point
    primitive-forgets-earlier-normal tracking-needs-lighting negative-light-colour-refused
    light-diffuse-clamped position-stored-divided scene-ambient-clamped crash-on-nan
    two-side-ignored getmaterialiv-reads-front
""".split()


def megabytes_of(pid: int) -> float:
    """With its workers. Memory that they share counts once."""
    try:
        memory = Path(f"/proc/{pid}/smaps_rollup").read_text()
        workers = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        own = int(memory.partition("Pss:")[2].split()[0]) / 1024
    except (OSError, IndexError):
        return 0  # it has just ended
    return own + sum(megabytes_of(int(worker)) for worker in workers)


def measure(title: str, faults: list[str], build: Path, out: Path, **variables: str) -> None:
    layer = {"LD_LIBRARY_PATH": str(build / "layer"), "LIGHTCTS_LAYER": ",".join(faults)}
    command: list[str | Path] = [ROOT / ".ci" / "with-driver", "llvmpipe", build / "bin/lightcts"]
    start, peak = time.perf_counter(), 0.0
    process = subprocess.Popen([*command, "run", "--platform=egl", "--jobs=2", "--out", out],
                               env=os.environ | layer | variables, stdout=subprocess.DEVNULL)
    while process.poll() is None:
        peak = max(peak, megabytes_of(process.pid))
        time.sleep(0.1)
    seconds = time.perf_counter() - start
    if process.returncode != 1:
        raise SystemExit(f"lightcts ended with {process.returncode}")
    results = json.loads((out / "results.json").read_bytes())
    failing = sum(case["status"] not in ("pass", "skip", "warn") for case in results["cases"])
    print(f"{title}: {len(faults)} faults, {failing} failing cases, {len(results['findings'])} "
          f"findings, {seconds:.1f} s, {peak:.0f} MB in all processes")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the build folder")
    parser.add_argument("--out", type=Path, help="where to keep the last run (default: nowhere)")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for title, faults in [("Empty shader cache", RANDOM_FAULTS), ("Warm", RANDOM_FAULTS),
                              ("Warm", RANDOM_FAULTS[:8]), ("Warm", LOUDEST_FAULTS)]:
            measure(title, faults, options.build.resolve(), options.out or Path(scratch, "out"),
                    MESA_SHADER_CACHE_DIR=scratch)


if __name__ == "__main__":
    main()
