#!/usr/bin/env python3
"""Times `lightcts fuzz`: how soon it finds each test driver's bugs, and what more sequences cost.

Needs a build with the tests, and an otherwise idle machine.
"""

import argparse
import json
import os
import re
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
DRIVERS = ["llvmpipe", "softpipe", "zink", "mesa-backports", "gl15", "gl11", "mesa-es1",
           "angle-es1"]


def fuzz(build: Path, driver: str, *flags: str, **variables: str) -> tuple[str, float, list[str]]:
    """What it printed, how long it took, and its findings. It starts with no shader cache."""
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch, "out")
        start = time.perf_counter()
        done = subprocess.run(
            [ROOT / ".ci" / "with-driver", driver, build / "bin" / "lightcts", "fuzz",
             "--platform=egl", "--out", out, *flags],
            env=os.environ | variables | {"MESA_SHADER_CACHE_DIR": scratch},
            capture_output=True, errors="replace")
        seconds = time.perf_counter() - start
        if done.returncode not in (0, 1):
            raise SystemExit(f"lightcts ended with {done.returncode} on {driver}:\n{done.stderr}")
        findings = json.loads((out / "results.json").read_bytes())["findings"]
    return done.stdout, seconds, [finding["name"] for finding in findings]


def print_time_to_findings(build: Path, driver: str, limit: int) -> None:
    text, seconds, findings = fuzz(build, driver, f"--seconds={limit}", "--timeout=5")
    sequences = int(re.findall(r"^(\d+) sequences? of", text, re.MULTILINE)[0])
    times = [int(when) for when, name in re.findall(r"^(\d+) s: found (.*)$", text, re.MULTILINE)
             if name in findings]
    found = (f"the first after {times[0]} s, half after {times[(len(times) - 1) // 2]} s, the last "
             f"after {times[-1]} s" if times else "none")
    print(f"{driver}: {sequences} sequences in {seconds:.0f} s, {sequences / seconds:.1f} a "
          f"second; {len(findings)} findings, {found}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the build folder")
    parser.add_argument("--seconds", type=int, default=30, help="for each driver (default: 30)")
    options = parser.parse_args()
    build = options.build.resolve()
    for driver in DRIVERS:
        print_time_to_findings(build, driver, options.seconds)
    for count in (1000, 10000):
        text, seconds, _ = fuzz(build, "llvmpipe", f"--sequences={count}",
                                LD_LIBRARY_PATH=str(build / "layer"), LIGHTCTS_LAYER="conforming")
        print(f"conforming: {count} sequences in {seconds:.1f} s, {count / seconds:.0f} a second")
        print(*re.findall(r"Constrained checks.*", text))


if __name__ == "__main__":
    main()
