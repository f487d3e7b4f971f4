#!/usr/bin/env python3
"""Records real programs, and checks each recording on the conforming layer and on faulty ones.

Needs a build with the tests, an idle machine, and Debian's apitrace, mesa-utils, neverball,
xscreensaver-gl and xvfb.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[3]
ON_LLVMPIPE: list[str | Path] = [ROOT / ".ci" / "with-driver", "llvmpipe"]

SAVERS = "atlantis engine gears moebius morph3d pipes queens superquadrics".split()
PROGRAMS = {"glxgears": ["glxgears"], "neverball": ["/usr/games/neverball"]} | {
    name: [f"/usr/libexec/xscreensaver/{name}", "-window", "-geometry", "200x200"]
    for name in SAVERS}

# Any program that lights a curved surface should meet one of them.
FAULTS = ["diffuse-from-behind", "scene-ambient-without-material", "specular-by-reflection"]


def record(name: str, seconds: int, trace: Path) -> None:
    if not shutil.which(PROGRAMS[name][0]):
        raise SystemExit(f"{PROGRAMS[name][0]} is not installed; --help names the packages")
    subprocess.run([*ON_LLVMPIPE, "xvfb-run", "--auto-servernum", "timeout", str(seconds),
                    "apitrace", "trace", "--output", trace, *PROGRAMS[name]],
                   env=os.environ | {"HOME": str(trace.parent), "SDL_AUDIODRIVER": "dummy"},
                   capture_output=True, check=False)


def check(build: Path, trace: Path, driver: str) -> tuple[dict[str, Any], float, float]:
    """The results, the seconds, and the megabytes of the largest process."""
    out = trace.with_suffix("")
    start = time.perf_counter()
    process = subprocess.Popen(
        [*ON_LLVMPIPE, build / "bin/lightcts", "check", trace, "--platform=egl", "--out", out],
        env=os.environ | {"LD_LIBRARY_PATH": str(build / "layer"), "LIGHTCTS_LAYER": driver},
        stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    usage = os.wait4(process.pid, 0)[2]
    seconds = time.perf_counter() - start
    return json.loads((out / "results.json").read_bytes()), seconds, usage.ru_maxrss / 1024


def measure(build: Path, trace: Path) -> None:
    calls = subprocess.run(f"apitrace dump --multiline=false {trace.name} | wc -l", shell=True,
                           cwd=trace.parent, capture_output=True, text=True, check=True).stdout
    results, seconds, megabytes = check(build, trace, "conforming")
    (case,) = results["cases"]
    print(f"{trace.stem}: {int(calls):,} calls, {seconds:.1f} s, {megabytes:.0f} MB; "
          f"{case['status']}: {case['message']}")
    for fault in FAULTS:
        results = check(build, trace, fault)[0]
        place = re.match(r"call \d+", results["cases"][0]["message"])
        sizes = [len(finding["calls"]) for finding in results["findings"]]
        print(f"  {fault}: " + (f"at {place[0]}, shrunk to {sizes}" if place else "not seen"),
              flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", nargs="*", default=list(PROGRAMS), help="default: all")
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the build folder")
    parser.add_argument("--seconds", type=int, default=4, help="for which each is recorded")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for name in options.programs:
            trace = Path(scratch, f"{name}.trace")
            record(name, options.seconds, trace)
            measure(options.build.resolve(), trace)


if __name__ == "__main__":
    main()
