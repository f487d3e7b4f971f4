#!/usr/bin/env python3
"""Prints which case catches each faulty driver, and checks the legal drivers and the repairs.

Exit 0: all is well. 1: a fault survived, a required rule has no fault that its own cases catch,
a legal driver was accused, or a repair left its cases failing. 2: it could not run.
"""

import argparse
import os
import sys
import time
from concurrent.futures import Executor, ThreadPoolExecutor
from fnmatch import fnmatchcase
from pathlib import Path

import verdicts
from drivers import CONFORMING, PLAIN, REAL_DRIVERS, Behaviour, Bench, CannotRun, Run
from verdicts import Catch

Runs = dict[tuple[str, str], Run]  # by driver and API


def whole_runs(bench: Bench, pool: Executor, chosen: list[Behaviour]) -> Runs:
    """The default run on every driver that is judged by one, or compared with one."""
    wanted: set[tuple[str, str]] = set()
    for each in chosen:
        drivers = {"fault": [each.base], "legal": [each.name, CONFORMING, PLAIN], "repair": [PLAIN]}
        wanted |= {(driver, api) for driver in drivers[each.kind] for api in each.apis}
    order = sorted(wanted)
    return dict(zip(order, pool.map(lambda key: bench.run(*key), order)))


def describe(catch: Catch) -> str:
    if not catch.case:
        return "SURVIVED"
    return f"{catch.status} in {catch.case}" + ("" if catch.by_own_rule else " (of another rule)")


def check_faults(bench: Bench, pool: Executor, faults: list[Behaviour], runs: Runs) -> list[Catch]:
    ordered = sorted(faults, key=lambda fault: fault.rules)
    catches: list[Catch] = []
    for catch in pool.map(lambda f: verdicts.hunt(bench, f, runs[f.base, f.apis[0]]), ordered):
        if not catches or catches[-1].fault.rules != catch.fault.rules:
            print(catch.fault.rules[0])
        print(f"  {catch.fault.name:46}{catch.fault.apis[0]:7}{describe(catch)}", flush=True)
        catches.append(catch)
    return catches


def check_legal(legal: Behaviour, api: str, runs: Runs) -> list[str]:
    run = runs[legal.name, api]
    excused = verdicts.beyond_repair(runs[PLAIN, api], runs[CONFORMING, api])
    complaints = verdicts.complaints_about_legal(run, excused)
    counts = ", ".join(f"{len(run.names({each}))} {each}" for each in ("pass", "warn", "skip"))
    lights = len(run.lights_tested())
    print(f"legal {legal.name:42}{api:7}{counts}, {len(complaints)} accused; {lights} lights")
    for name in sorted(excused) if legal.name == CONFORMING else []:
        print(f"  fails in the real driver's part too: {name}")
    return complaints


def check_repair(bench: Bench, repair: Behaviour, api: str, runs: Runs) -> list[str]:
    mended, complaints = verdicts.try_repair(bench, repair, api, runs[PLAIN, api])
    print(f"{repair.name:48}{api:7}{mended} failures mended, {len(complaints)} left")
    return complaints


def measure(bench: Bench, pool: Executor, patterns: list[str]) -> list[str]:
    """Prints the table, and returns what is wrong."""
    chosen = [
        each
        for each in bench.behaviours()
        if any(fnmatchcase(word, glob) for glob in patterns or "*" for word in each.words)
    ]
    if not chosen:
        raise CannotRun(f"no behaviour, kind or rule matches {' '.join(patterns)}")
    runs = whole_runs(bench, pool, chosen)
    catches = check_faults(bench, pool, [each for each in chosen if each.kind == "fault"], runs)
    problems = [f"{catch.fault.name}: survived" for catch in catches if not catch.case]

    for each in chosen:
        for api in each.apis if each.kind != "fault" else ():
            if each.kind == "legal":
                complaints = check_legal(each, api, runs)
            else:
                complaints = check_repair(bench, each, api, runs)
            problems += [f"{each.name} ({api}): {complaint}" for complaint in complaints]

    caught, own = sum(bool(c.case) for c in catches), sum(c.by_own_rule for c in catches)
    print(f"\n{caught} of {len(catches)} faults caught, {own} by a case of the rule they break")
    if not patterns:
        required = bench.required_rules()
        uncovered = verdicts.uncovered_rules(required, catches)
        print(f"{len(required) - len(uncovered)} of {len(required)} required rules catch a fault")
        problems += [f"{rule}: its cases catch none of its faults" for rule in uncovered]
    return problems


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"), help="the build folder")
    parser.add_argument("--on", choices=REAL_DRIVERS, default="llvmpipe", help="the real driver")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="runs at a time")
    parser.add_argument(
        "only", nargs="*", help="globs of names, rule ids or kinds (fault, legal, repair)"
    )
    options = parser.parse_args()
    if options.jobs < 1:
        parser.error("--jobs must be at least 1")
    start = time.monotonic()
    pool = ThreadPoolExecutor(options.jobs)
    try:
        problems = measure(Bench(options.build, options.on), pool, options.only)
    except CannotRun as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    finally:
        pool.shutdown(cancel_futures=True)
    print(*problems, f"{len(problems)} problems, in {time.monotonic() - start:.0f} s", sep="\n")
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
