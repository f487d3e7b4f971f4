"""The table can go wrong in each of the ways that it looks for. CI prints the whole of it."""

import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest
import verdicts
from drivers import CONFORMING, Behaviour, CannotRun


def table(build_folder, *words):
    command = [sys.executable, "-B", Path(__file__).with_name("table.py"), "--build", build_folder]
    return subprocess.run([*command, *words], capture_output=True, text=True)


def fault(name, rule):
    return Behaviour("fault", name, ("gl",), (rule,), CONFORMING)


@pytest.fixture(scope="module")
def rounding_cases(bench):
    names = bench.cases_of("query.int.rounding", "gl") + bench.cases_of("initial.model", "gl")
    return lambda driver: bench.run(driver, "gl", names)


def test_every_required_rule_has_a_fault(bench):
    named = {each.rules[0] for each in bench.behaviours() if each.kind == "fault"}
    assert set(bench.required_rules()) <= named


def test_behaviours_have_distinct_names_and_real_rules(bench):
    behaviours = bench.behaviours()
    assert max(Counter(each.name for each in behaviours).values()) == 1
    rules = {rule["id"] for rule in bench.listing("gl")["rules"]}
    assert {rule for each in behaviours for rule in each.rules} <= rules


def test_prints_the_case_that_catches_a_fault(build_folder):
    done = table(build_folder, "shade-model-unchecked")
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.startswith("error.shade_model\n  shade-model-unchecked ")
    assert "1 of 1 faults caught, 1 by a case of the rule they break" in done.stdout


def test_a_harmless_change_survives_and_covers_no_rule(bench, rounding_cases):
    harmless = fault("ties-to-even", "query.int.rounding")
    catch = verdicts.hunt(bench, harmless, rounding_cases(CONFORMING))
    assert not catch.case
    assert verdicts.uncovered_rules(["query.int.rounding"], [catch]) == ["query.int.rounding"]


def test_a_catch_by_another_rule_covers_no_rule(bench, rounding_cases):
    misfiled = fault("getlightiv-truncates", "initial.model")
    catch = verdicts.hunt(bench, misfiled, rounding_cases(CONFORMING))
    assert catch.case
    assert verdicts.uncovered_rules(["initial.model"], [catch]) == ["initial.model"]


def test_a_case_that_fails_anyway_catches_nothing(bench, rounding_cases):
    present = fault("getlightiv-truncates", "query.int.rounding")
    assert not verdicts.hunt(bench, present, rounding_cases(present.name)).case


def test_a_failure_and_an_untested_light_are_complaints(rounding_cases):
    run = rounding_cases("getlightiv-truncates")
    assert verdicts.complaints_about_legal(run, set())[0].startswith("accused by ")
    run.results["driver"]["max_lights"] = 9
    assert "light 8 was not tested" in verdicts.complaints_about_legal(run, set())


def test_a_repair_that_mends_nothing_is_a_complaint(bench, rounding_cases):
    useless = Behaviour("repair", "getlightiv-truncates", ("gl",), ("query.int.rounding",), "")
    mended, complaints = verdicts.try_repair(bench, useless, "gl", rounding_cases(useless.name))
    assert mended == 0 and complaints


def test_unknown_names_are_refused(bench, build_folder, tmp_path):
    with pytest.raises(CannotRun, match="names no behaviour: 'no-such-fault'"):
        bench.run("no-such-fault", "gl")
    nothing, unbuilt = table(build_folder, "no-such-fault"), table(tmp_path)
    assert nothing.returncode == 2 and "matches no-such-fault" in nothing.stderr
    assert unbuilt.returncode == 2 and "LIGHTCTS_BUILD_TESTS" in unbuilt.stderr
