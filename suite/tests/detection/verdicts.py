"""What counts as a caught fault, a false accusation and a repaired bug."""

from dataclasses import dataclass

from drivers import FAILURES, Behaviour, Bench, Run


@dataclass(frozen=True)
class Catch:
    fault: Behaviour
    case: str = ""  # the first that stopped passing; none for a survivor
    status: str = ""
    by_own_rule: bool = False


def first_catch(bench: Bench, fault: Behaviour, names: list[str], statuses: set[str]) -> Catch:
    while names:
        run = bench.run(fault.name, fault.apis[0], names, fail_fast=True)
        for case in run.cases:
            if case["status"] in statuses:
                return Catch(fault, case["name"], case["status"], fault.rules[0] in case["rules"])
        finished = {case["name"] for case in run.cases}
        names = [name for name in names if name not in finished]
    return Catch(fault)


def catching_statuses(fault: Behaviour, without_fault: Run) -> set[str]:
    """A flaky case owes its catch to the case before it. A warning leaves the verdict as it was."""
    is_advice = without_fault.is_advisory(fault.rules[0])
    return set(FAILURES - {"flaky"}) | ({"warn"} if is_advice else set())


def hunt(bench: Bench, fault: Behaviour, without_fault: Run) -> Catch:
    """Tries the cases of the rule that the fault breaks, and then all the others."""
    (rule,) = fault.rules
    statuses = catching_statuses(fault, without_fault)
    passing = [case for case in without_fault.cases if case["status"] == "pass"]
    own = [case["name"] for case in passing if rule in case["rules"]]
    others = [case["name"] for case in passing if rule not in case["rules"]]
    catch = first_catch(bench, fault, own, statuses)
    return catch if catch.case else first_catch(bench, fault, others, statuses)


def uncovered_rules(required: list[str], catches: list[Catch]) -> list[str]:
    covered = {catch.fault.rules[0] for catch in catches if catch.by_own_rule}
    return [rule for rule in required if rule not in covered]


def beyond_repair(plain: Run, conforming: Run) -> set[str]:
    """Failures in what the layer leaves to the real driver, such as rasterising and shaders."""
    return plain.names(FAILURES) & conforming.names(FAILURES)


def complaints_about_legal(run: Run, excused: set[str]) -> list[str]:
    complaints = [f"accused by {name}" for name in sorted(run.names(FAILURES) - excused)]
    untested = set(range(run.results["driver"]["max_lights"])) - run.lights_tested()
    return complaints + [f"light {light} was not tested" for light in sorted(untested)]


def try_repair(bench: Bench, repair: Behaviour, api: str, plain: Run) -> tuple[int, list[str]]:
    """How many of the real driver's failures the repair mends, and the cases that still fail."""
    names = {case["name"] for case in plain.cases if case["rules"][0] in repair.rules}
    if not names:
        return 0, []
    left = bench.run(repair.name, api, sorted(names)).names(FAILURES)
    mended = (names & plain.names(FAILURES)) - left
    return len(mended), [f"still fails {name}" for name in sorted(left)]
