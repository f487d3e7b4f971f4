"""A driver that has only a part of GL is told so once, and accused of nothing else."""
import re

import pytest

CASES = ["--filter", "Claims.Has*:Spot.*:Offscreen.Lights/S*:Light.RoundTrips/Diffuse*:Range.*:"
         "Normal.*:EyeSpace.*:Attrib.RestoresItsOwn*:Tracking.Follows*:Pattern.*Spot*:"
         "Route.WithNormals*"]


def rules_of(outcome):
    return [finding["rule"] for finding in outcome.findings.values()]


def failures_of(outcome):
    return {name for name, status in outcome.statuses.items() if status not in ("pass", "skip")}


@pytest.mark.parametrize("lack", ["no-queries", "no-get-error", "reports-no-errors",
                                  "no-attribute-stack", "no-points",
                                  "no-queries,no-get-error,one-context-at-a-time"])
def test_what_it_lacks_is_one_finding_and_costs_no_colour(lightcts, lack):
    outcome = lightcts.run(*CASES, env=lightcts.layer("conforming", lack))
    assert failures_of(outcome) == {"Claims.HasEveryCommand"}
    assert rules_of(outcome) == ["version.commands"]
    assert outcome.code == 1 and "Verdict:  not conformant" in outcome.out
    colours = [status for name, status in outcome.statuses.items() if "Offscreen." in name]
    assert set(colours) == {"pass"}


@pytest.mark.parametrize("seed", range(6))
def test_a_third_of_the_functions_may_be_gone(lightcts, seed):
    outcome = lightcts.run(*CASES,
                           env=lightcts.layer("conforming", "a-third-missing", seed=str(seed)))
    assert failures_of(outcome) == {"Claims.HasEveryCommand"}


@pytest.mark.parametrize("lack", ["no-queries,no-get-error", "no-points"])
def test_a_wrong_colour_is_still_found(lightcts, lack):
    outcome = lightcts.run("--filter", "Offscreen.Lights/Ambient",
                           env=lightcts.layer("light-ambient-uses-diffuse-material", lack))
    assert rules_of(outcome) == ["equation.ambient"]


def test_a_case_about_a_missing_query_skips(lightcts):
    outcome = lightcts.run("--filter", "Initial.Light/*:Range.Accepts*",
                           env=lightcts.layer("conforming", "no-queries"))
    assert set(outcome.statuses.values()) == {"skip"} and outcome.code != 0


def test_a_pass_that_does_without_a_command_gives_0_only_by_a_baseline(lightcts):
    cases, lacking = ["--filter", "Spot.Shines*"], lightcts.layer("conforming", "no-points")
    assert lightcts.run(*cases).code == 0
    lightcts("baseline", "lightcts-out", "known.txt")
    for flags in ([], ["--baseline", "known.txt"]):
        outcome = lightcts.run(*cases, *flags, env=lacking)
        assert set(outcome.statuses.values()) == {"pass"} and outcome.code == 1
    lightcts("baseline", "lightcts-out", "known.txt")
    assert lightcts.run(*cases, "--baseline", "known.txt", env=lacking).code == 0


def test_no_stack_is_popped_by_a_depth_that_was_not_given(lightcts):
    outcome = lightcts.run("--filter", "EyeSpace.*:Spot.*", "--jobs", 1,
                           env=lightcts.layer("conforming", "no-stack-depths"))
    assert set(outcome.statuses.values()) == {"pass"}


def test_info_lists_all_that_is_lacking_with_its_cost(lightcts):
    shown = lightcts("info", env=lightcts.layer("conforming", "no-attribute-stack",
                                                "no-get-error")).out
    assert re.search(r"glPushAttrib \(\d+\)", shown) and "glPopClientAttrib" in shown
    assert "no case makes a wrong call" in shown and "each case gets a new one" in shown
    assert "not whole" not in lightcts("info").out
