#!/usr/bin/env python3
"""Measures the share of the layer's faults that --quick catches, or chooses its cases anew.

The cases are chosen on the first half of the faults alone, so the second half is the measure.
Exit 0: each half is caught well enough. 1: one is not. 2: it could not run.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from fnmatch import fnmatchcase
from pathlib import Path

import verdicts
from drivers import PLAIN, Behaviour, Bench, CannotRun, Run

QUICK_FILE = Path(__file__).resolve().parents[2] / "quick.def"
HEAD = """\
// The cases of --quick, as globs. suite/tests/detection/quick.py --choose writes this file.
"""
APIS = ("gl", "gles1")
LEAST_SHARE = 0.9
# Setting and querying, which compile next to nothing: every pname, default, error and mapping.
ALWAYS_FROM = ("suite/state/", "suite/errors/")
BUT_NOT_FROM = ("counts.cpp", "survival.cpp", "profiles.cpp")
# Each of these takes seconds by itself on a driver that compiles.
NEVER = ("Transition.Flips/*", "Transition.Back*", "Combination.*", "Interrupted.*",
         "Feedback.Lights/*")
# A table of cases is taken whole, since its rows share their shaders and a fault's siblings are in
# other rows. One that catches fewer faults than this for a second of cold time is left out.
LEAST_FAULTS_A_SECOND = 0.5
# One that costs no more than this compiles nothing new, and is taken for the faults of tomorrow.
NEXT_TO_NOTHING = 0.04


def table_of(name: str) -> str:
    return name.split("/")[0] + "/*" if "/" in name else name


def matches(name: str, globs: list[str] | tuple[str, ...]) -> bool:
    return any(fnmatchcase(name, glob) for glob in globs)


class Hunts:
    def __init__(self, bench: Bench) -> None:
        self.bench = bench
        self.pool = ThreadPoolExecutor(os.cpu_count())
        self.faults = [each for each in bench.behaviours() if each.kind == "fault"]
        self.cases = {api: bench.listing(api)["cases"] for api in APIS}

    def runs_without(self, faults: list[Behaviour], globs: list[str]) -> dict[tuple[str, str], Run]:
        def run(key: tuple[str, str]) -> Run:
            names = [case["name"] for case in self.cases[key[1]] if matches(case["name"], globs)]
            return self.bench.run(*key, names)

        keys = sorted({(fault.base, fault.apis[0]) for fault in faults})
        return dict(zip(keys, self.pool.map(run, keys)))

    def survivors(self, faults: list[Behaviour], globs: list[str]) -> list[Behaviour]:
        runs = self.runs_without(faults, globs)
        catches = self.pool.map(
            lambda fault: verdicts.hunt(self.bench, fault, runs[fault.base, fault.apis[0]]), faults)
        return [catch.fault for catch in catches if not catch.case]

    def catchers(self, faults: list[Behaviour], globs: list[str]) -> list[set[str]]:
        """For each fault, the tables that catch it, of those that name its rule."""
        runs = self.runs_without(faults, globs)

        def tables(fault: Behaviour) -> set[str]:
            without = runs[fault.base, fault.apis[0]]
            names = [case["name"] for case in without.cases
                     if case["status"] == "pass" and fault.rules[0] in case["rules"]]
            if not names:
                return set()
            run = self.bench.run(fault.name, fault.apis[0], names)
            return set(map(table_of, run.names(verdicts.catching_statuses(fault, without))))

        return list(self.pool.map(tables, faults))

    def cold_seconds(self, chosen: list[str], tables: list[str]) -> dict[str, float]:
        """What each table adds to a run on llvmpipe, its diagnosis included, with a shader cache
        that holds only what `chosen` needs."""
        with tempfile.TemporaryDirectory() as scratch:
            def seconds(globs: list[str], folder: Path) -> float:
                has_it = any(matches(case["name"], globs) for case in self.cases["gl"])
                subprocess.run(
                    [self.bench.program, "run", "--platform=egl", f"--api={APIS[not has_it]}",
                     "--jobs=1", "--filter", ":".join(globs), "--out", folder / "out"],
                    env=self.bench.environment(PLAIN) | {"MESA_SHADER_CACHE_DIR": str(folder)},
                    stdout=subprocess.DEVNULL)
                return float(Run.stored_in(folder / "out").results["seconds"])

            def after_the_chosen(table: str) -> float:
                folder = Path(tempfile.mkdtemp(dir=scratch), "cache")
                shutil.copytree(first, folder, ignore=shutil.ignore_patterns("out"))
                return max(seconds([table], folder) - start, NEXT_TO_NOTHING / 2)

            first = Path(scratch, "first")
            seconds(chosen, first)
            start = min(seconds(["Initial.Light/*"], first) for _ in range(3))
            return dict(zip(tables, self.pool.map(after_the_chosen, tables)))


def choose(hunts: Hunts) -> str:
    cases = [case for api in APIS for case in hunts.cases[api]]
    always = sorted({table_of(case["name"]) for case in cases
                     if case["file"].startswith(ALWAYS_FROM)
                     and not case["file"].endswith(BUT_NOT_FROM)})
    others = sorted({table_of(case["name"]) for case in cases if not matches(case["name"], NEVER)}
                    - set(always))
    cost = hunts.cold_seconds(always, others)
    left = hunts.catchers(
        hunts.survivors([fault for fault in hunts.faults if fault.half == 1], always), others)
    by_faults = [table for table in others if cost[table] <= NEXT_TO_NOTHING]
    left = [each for each in left if not each & set(by_faults)]
    while True:
        merits = {table: sum(table in each for each in left) / cost[table] for table in others}
        best = max(others, key=merits.__getitem__)
        if merits[best] < LEAST_FAULTS_A_SECOND:
            break
        by_faults.append(best)
        left = [each for each in left if best not in each]

    by_rules: list[str] = []
    for api in APIS:
        chosen = always + by_faults + by_rules
        subjects = {case["rules"][0] for case in hunts.cases[api] if matches(case["name"], chosen)}
        for case in sorted(hunts.cases[api], key=lambda each: cost.get(table_of(each["name"]), 60)):
            if case["rules"][0] not in subjects:
                subjects.add(case["rules"][0])
                table = table_of(case["name"])
                is_cheap = cost.get(table, 60) <= 1 / LEAST_FAULTS_A_SECOND
                by_rules.append(table if is_cheap else case["name"])
    parts = {"Setting and querying": always, "By faults caught for their cold time": by_faults,
             "For each rule that none of those is about": by_rules}
    return HEAD + "".join(f"\n// {title}\n" + "".join(f'"{glob}",\n' for glob in sorted(set(globs)))
                          for title, globs in parts.items())


def measure(hunts: Hunts, halves: list[int]) -> bool:
    globs = re.findall(r'^"(.*)",$', QUICK_FILE.read_text(), re.MULTILINE)
    is_enough = True
    for half in halves:
        faults = [fault for fault in hunts.faults if fault.half == half]
        missed = hunts.survivors(faults, globs)
        share = 1 - len(missed) / len(faults)
        print(f"Half {half}: {len(faults) - len(missed)} of {len(faults)} caught, {share:.1%}.",
              "Missed:", *(fault.name for fault in missed))
        is_enough &= share >= LEAST_SHARE
    return is_enough


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"), help="the build folder")
    parser.add_argument("--choose", action="store_true", help="write suite/quick.def; then build")
    parser.add_argument("--half", type=int, choices=(1, 2), help="measure only that half")
    options = parser.parse_args()
    try:
        hunts = Hunts(Bench(options.build))
        if options.choose:
            QUICK_FILE.write_text(choose(hunts))
            return 0
        return 0 if measure(hunts, [options.half] if options.half else [1, 2]) else 1
    except CannotRun as error:
        print(f"error: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
