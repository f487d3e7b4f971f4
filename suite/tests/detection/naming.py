#!/usr/bin/env python3
"""Measures diagnosis with faults whose truth is known: does a run name each once, and rightly?

Exit 0: every goal is met. 1: one is not. 2: it could not run.
"""

import argparse
import os
import random
import statistics
import sys
import tempfile
import time
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from drivers import CONFORMING, FAILURES, Behaviour, Bench, CannotRun, Run
from trials import Trials

PARTS = ("one", "many", "jobs")


@dataclass(frozen=True)
class Figure:
    measure: str
    result: str
    goal: str = ""
    is_met: bool = True


def share(measure: str, count: int, of: int, least: float = 0, below: float = 2) -> Figure:
    goal = f"at least {least:.0%}" if least else f"under {below:.0%}"
    return Figure(measure, f"{count} of {of}, {count / of:.1%}", goal, least <= count / of < below)


def at_most(measure: str, value: float, most: float) -> Figure:
    return Figure(measure, f"{value:.3g}", f"at most {most}", value <= most)


def has_own_rule(fault: Behaviour, run: Run) -> bool:
    return any(finding["rule"] == fault.rules[0] for finding in run.findings)


def each_alone(trials: Trials, pool: Executor, faults: list[Behaviour]) -> dict[Behaviour, Run]:
    """Prints those that are not named once and rightly, as they come."""
    runs = {}
    for fault, run in zip(faults, pool.map(trials.alone, faults)):
        runs[fault] = run
        rules = len(run.failed_rules)
        if len(run.findings) != 1 or not has_own_rule(fault, run) or rules > 1:
            print(f"{len(runs)} of {len(faults)}: {fault.name} ({fault.rules[0]}), {rules} rules")
            for finding in run.findings:
                print(f"  {finding['name']} ({finding['rule']})", flush=True)
    return runs


def one_at_a_time(runs: dict[Behaviour, Run]) -> list[Figure]:
    rightly = sum(has_own_rule(fault, run) for fault, run in runs.items())
    failures = [case for run in runs.values() for case in run.cases if case["status"] in FAILURES]
    calls = [len(finding["calls"]) for run in runs.values() for finding in run.findings]
    alone = sum(len(run.findings) == 1 for run in runs.values())
    most_rules = max(len(run.failed_rules) for run in runs.values())
    undiagnosed = sum("undiagnosed" in case for case in failures)
    return [
        share("Faults with exactly one finding", alone, len(runs), 0.6),
        share("Faults with a finding of their rule", rightly, len(runs), 0.9),
        at_most("Most rules failed by one fault", most_rules, 5),
        at_most("Calls in a finding, median", statistics.median(calls), 10),
        share("Failing cases undiagnosed", undiagnosed, len(failures), below=0.02),
    ]


def many_at_once(trials: Trials, pool: Executor, sets: list[list[Behaviour]]) -> list[Figure]:
    size = len(sets[0])
    counts = list(pool.map(trials.named_and_found, sets))
    named, found = (sum(column) for column in zip(*counts))
    return [
        share(f"{size} at once: faults with a finding", named, size * len(sets),
              0.9 if size <= 10 else 0.8),
        at_most(f"{size} at once: findings for each fault", found / (size * len(sets)), 1.5),
    ]


def measure(trials: Trials, pool: Executor, options: argparse.Namespace) -> list[Figure]:
    rng = random.Random(options.seed)
    chosen = [fault for fault in trials.faults if options.half in (None, fault.half)]
    plain = [fault for fault in chosen if (fault.apis, fault.base) == (("gl",), CONFORMING)]
    if options.sample:
        chosen = rng.sample(chosen, min(options.sample, len(chosen)))
    figures = []
    if "one" in options.parts:
        figures += one_at_a_time(each_alone(trials, pool, chosen))
    for size in (10, 40) if "many" in options.parts else ():
        sets = [random.Random(f"{options.seed} {size} {i}").sample(plain, size)
                for i in range(options.sets)]
        figures += many_at_once(trials, pool, sets)
    if "jobs" in options.parts:
        sets = [random.Random(f"{options.seed} split {i}").sample(plain, 10)
                for i in range(options.sets)]
        alike = sum(map(trials.is_the_same_with_any_jobs, sets))
        figures.append(share("The same findings with 1 job and 2", alike, len(sets), 1))
    return figures


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"), help="the build folder")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="runs at a time")
    parser.add_argument("--seed", type=int, default=1, help="chooses samples and sets")
    parser.add_argument("--sample", type=int, help="so many faults, one at a time (default: all)")
    parser.add_argument("--half", type=int, choices=(1, 2), help="only that half of the faults")
    parser.add_argument("--sets", type=int, default=5, help="sets of many faults, of each size")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS, help="what to measure")
    options = parser.parse_args()
    if min(options.jobs, options.sets, options.sample or 1) < 1:
        parser.error("a count must be at least 1")

    start = time.monotonic()
    pool = ThreadPoolExecutor(options.jobs)
    try:
        with tempfile.TemporaryDirectory(prefix="lightcts-naming-") as scratch:
            figures = measure(Trials(Bench(options.build), Path(scratch)), pool, options)
    except CannotRun as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    finally:
        pool.shutdown(cancel_futures=True)
    print()
    for figure in figures:
        mark = "" if figure.is_met else "MISSED"
        print(f"{figure.measure:54}{figure.result:26}{figure.goal:16}{mark}".rstrip())
    missed = sum(not figure.is_met for figure in figures)
    print(f"{missed} goals missed, in {time.monotonic() - start:.0f} s")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
