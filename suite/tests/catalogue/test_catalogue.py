"""The rules, the cases, the shipped baselines and the docs that list them agree."""
import json
import re

import pytest

from command_list import command_list
from rule_list import rule_list


@pytest.fixture(params=["gl", "gles1"])
def listed(request, lightcts):
    return json.loads(lightcts("list", "--json", "--api", request.param).out)


def test_every_rule_has_a_case_or_a_reason(listed):
    named = {rule for case in listed["cases"] for rule in case["rules"]}
    for rule in listed["rules"]:
        if listed["api"] in rule["apis"]:
            assert (rule["id"] in named) != bool(rule.get("untested")), rule["id"]
        assert rule["citations"], rule["id"]


def test_names_and_ids_are_unique(listed):
    for names in ([case["name"].lower() for case in listed["cases"]],
                  [rule["id"] for rule in listed["rules"]]):
        assert len(set(names)) == len(names)


def test_the_rule_list_is_current(lightcts):
    assert (lightcts.root / "docs" / "rules.md").read_text() == rule_list(lightcts.program[0])


def test_the_command_list_is_current(lightcts):
    pytest.importorskip("glad", reason="gl.xml is read from glad, which this Python lacks")
    assert (lightcts.root / "docs" / "commands.md").read_text() == command_list(lightcts.program[0])


def test_baselines_give_a_documented_reason_for_cases_that_exist(lightcts):
    bugs = re.findall(r"^### (.+)$", (lightcts.root / "docs" / "driver-bugs.md").read_text(), re.M)
    baselines = sorted((lightcts.root / "results" / "baselines").glob("*.txt"))
    assert baselines
    for baseline in baselines:
        head, *blocks = baseline.read_text().partition("#==")[0].strip().split("\n\n")
        names = set(lightcts.names("--api", re.search(r"^# api: (.+)$", head, re.M)[1]))
        for block in blocks:
            reason, *lines = block.splitlines()
            assert reason.removeprefix("# ").removesuffix(".") in bugs, (baseline.name, reason)
            entries = {line.split(",")[0] for line in lines if not line.startswith("#")}
            cases = {name for name in entries if not name.startswith("Bug.")}
            assert cases and cases <= names, (baseline.name, cases - names)
            assert entries - cases, (baseline.name, reason)


@pytest.mark.parametrize("flags, env", [
    ([], {}),
    pytest.param(["--api", "gles1"], {}, marks=pytest.mark.long),
    pytest.param([], {"MESA_GL_VERSION_OVERRIDE": "1.1", "MESA_EXTENSION_MAX_YEAR": "1"},
                 marks=pytest.mark.long),
], ids=["gl", "gles1", "gl11"])
def test_a_conforming_driver_meets_no_defect_and_every_pattern_is_constrained(lightcts, flags, env):
    run = lightcts.run(*flags, env=env)
    assert run.code == 0, run.out[-3000:]
    skips = [case for case in run.cases.values() if case["status"] == "skip"]
    reasons = ("needs ", "not a lighting bug: ")  # what the layer leaves to Mesa has such bugs
    assert [case["name"] for case in skips if not case["message"].startswith(reasons)] == []
    pictures = [picture for case in run.cases.values() for picture in case.get("pictures", [])]
    assert len(pictures) > 25
    assert max(picture["unconstrained_share"] for picture in pictures) < 0.02


@pytest.mark.parametrize("depth, framebuffer", [(16, "R5G6B5A0"), (30, "R10G10B10")])
def test_a_shallow_or_deep_window_meets_no_defect(lightcts, depth, framebuffer):
    run = lightcts.execute(
        "xvfb-run", "--auto-servernum", "-s",
        f"-screen 0 640x480x{depth} -noreset -extension Composite",
        *lightcts.program, "run", "--platform", "glfw",
        "--filter", "Specular.*:Normal.*:Stale.ReadingEachDraw/*:Pattern.Sep*:Pattern.Cones*",
        env=lightcts.without_layer() | {
            "MESA_GL_VERSION_OVERRIDE": "1.5",
            "MESA_EXTENSION_OVERRIDE": "-GL_ARB_framebuffer_object -GL_EXT_framebuffer_object"})
    assert run.results["driver"]["framebuffer"].startswith(framebuffer)
    assert [name for name, case in run.cases.items() if "defect" in case.get("message", "")] == []
    assert run.statuses["Normal.KeepsItsLength"] == "pass"
