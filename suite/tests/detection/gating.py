#!/usr/bin/env python3
"""Measures the exit code on young drivers: is it 1 with one more fault, and 0 with none?

Exit 0: always. 1: not always. 2: it could not run.
"""

import argparse
import itertools
import os
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from drivers import CONFORMING, FAILURES, Bench, CannotRun, Run

# What real young drivers have, and the layer's faults do not.
HABITS = ["local-viewer-query-refused", "undefined-red", "undefined-exponent"]


@contextmanager
def loaded_machine() -> Iterator[None]:
    spinners = [subprocess.Popen([sys.executable, "-c", "while True: pass"])
                for _ in range(os.cpu_count() or 1)]
    try:
        yield
    finally:
        for spinner in spinners:
            spinner.kill()
            spinner.wait()


def is_worse(before: dict[str, Any], after: dict[str, Any]) -> bool:
    """From members that the gate does not read. A margin counts half widths of the range."""
    if after["status"] not in FAILURES:
        return bool(after["status"] == "skip" != before["status"])
    if before["status"] not in FAILURES:
        return True
    more = after.get("failed_checks", 0) - before.get("failed_checks", 0)
    return bool(more > 0 or more == 0 and abs(after.get("margin", 0) - before.get("margin", 0)) > 2)


class YoungDriver:
    """A driver with some faults, and the baseline of one run of it."""

    def __init__(self, bench: Bench, behaviours: list[str], folder: Path) -> None:
        self.bench = bench
        self.behaviours = behaviours
        self.folder = folder
        self.baseline = folder / "known.txt"
        self.baseline.write_text("")
        self.run()
        self.first = Run.stored_in(folder / "out")
        self.lightcts("baseline", folder / "out", self.baseline)

    def lightcts(self, *words: str | Path, added: str = "", **variables: str) -> int:
        driver = ",".join(filter(None, [*self.behaviours, added]))
        return self.bench.lightcts(driver, *words, **variables)

    def run(self, *options: str, out: str = "out", **variables: str) -> int:
        return self.lightcts("run", "--platform=egl", "--diagnose=none", "--baseline",
                             self.baseline, "--out", self.folder / out, *options, **variables)

    def in_shards(self, count: int) -> int:
        codes = [self.run(f"--shard={i + 1}/{count}", out=str(i)) for i in range(count)]
        shards = (self.folder / str(i) for i in range(count))
        return max(*codes, self.lightcts("merge", *shards, "--out", self.folder / "out"))

    def under_load(self) -> int:
        with loaded_machine():
            return self.run()

    def ways(self) -> dict[str, Callable[[], int]]:
        return {
            "3 shards": lambda: self.in_shards(3),
            "5 jobs": lambda: self.run("--jobs=5"),
            "no shader cache": lambda: self.run(MESA_SHADER_CACHE_DISABLE="true"),
            "a loaded machine": self.under_load,
            "1 job": lambda: self.run("--jobs=1"),
        }

    def count_green_runs(self, runs: int) -> int:
        green = 0
        for name, way in itertools.islice(itertools.cycle(self.ways().items()), runs):
            if way() == 0:
                green += 1
                continue
            outcome = Run.stored_in(self.folder / "out").results["summary"]["baseline"]
            print(f"  red with {name}:", *outcome["new_failures"], outcome["why"], flush=True)
        return green

    def fate_of(self, fault: str) -> str:
        if self.run("--fail-fast", added=fault) == 1:
            return "caught"
        run = Run.stored_in(self.folder / "out")
        unstable = run.results["summary"]["baseline"]["unstable"]
        worse = [after["name"] for before, after in zip(self.first.cases, run.cases)
                 if after["name"] not in unstable and is_worse(before, after)]
        print(f"  exit 0 with {fault}:", *worse or ["no steady answer is worse"], flush=True)
        return "missed" if worse else "masked"


def measure(bench: Bench, options: argparse.Namespace, size: int) -> bool:
    """Prints a row of the table, and says whether all was well."""
    required = set(bench.required_rules())
    faults = [each.name for each in bench.behaviours() if each.kind == "fault"
              and (each.apis, each.base) == (("gl",), CONFORMING) and each.rules[0] in required]
    chosen = random.Random(f"{options.seed} {size}").sample(faults, size + options.added)
    with tempfile.TemporaryDirectory(prefix="lightcts-gating-") as scratch:
        driver = YoungDriver(bench, chosen[:size] + (HABITS if size > 1 else []), Path(scratch))
        fates = Counter(map(driver.fate_of, chosen[size:]))
        green = driver.count_green_runs(options.runs)
    print(f"{size} faults, {len(driver.first.names(FAILURES))} failing cases: "
          f"one more gave exit 1 in {fates['caught']} of {fates['caught'] + fates['missed']}, "
          f"and {fates['masked']} changed no answer; "
          f"unchanged, exit 0 in {green} of {options.runs}", flush=True)
    return bool(fates["missed"] == 0 and green == options.runs)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"), help="the build folder")
    parser.add_argument("--seed", type=int, default=1, help="chooses the faults")
    parser.add_argument("--sizes", type=int, nargs="+", default=[1, 10, 40],
                        help="a driver for each, with so many faults")
    parser.add_argument("--added", type=int, default=20, help="further faults, one at a time")
    parser.add_argument("--runs", type=int, default=20, help="runs with nothing added")
    options = parser.parse_args()
    if min(*options.sizes, options.added, options.runs) < 1:
        parser.error("a count must be at least 1")
    start = time.monotonic()
    try:
        missed = sum(not measure(Bench(options.build), options, size) for size in options.sizes)
    except CannotRun as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    print(f"{missed} drivers missed a goal, in {time.monotonic() - start:.0f} s")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
