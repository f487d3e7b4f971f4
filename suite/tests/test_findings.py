"""A run names each bug once, in a few calls, under the rule that the bug breaks."""
import subprocess

import pytest

LOUD = "cone-axis-not-normalised"
QUIET = "getlightiv-truncates"
SOME = ["--filter", "Spot.*:Pattern.*Spot*:IntegerQuery.Rounds*",
        "--filter", "Stale.ReadingEachDraw/Light*:Stale.ReadingEachDraw/Model*"]
VIEWER_AND_SWITCH = "Stale.ReadingEachDraw/ModelLocalViewer:Stale.ReadingEachDraw/Lighting"


def rules_with(outcome, status):
    return [rule["id"] for rule in outcome.results["summary"]["rules"] if rule["status"] == status]


def test_a_loud_bug_is_one_finding_and_fails_one_rule(lightcts):
    outcome = lightcts.run(*SOME, env=lightcts.layer(LOUD))
    (finding,) = outcome.findings.values()
    failed = {name for name, status in outcome.statuses.items() if status == "fail"}
    assert outcome.code == 1 and len(failed) > 10 and set(finding["cases"]) == failed
    assert len(finding["calls"]) <= 10 and "non-unit" in finding["summary"]
    assert any("GL_SPOT_DIRECTION" in neighbour for neighbour in finding["right"])
    assert rules_with(outcome, "fail") == [finding["rule"]] == ["equation.spot"]
    assert "state.takes_effect" in rules_with(outcome, "blocked")
    assert outcome.out.count(finding["summary"]) == 1 and len(outcome.out.splitlines()) < 50


@pytest.mark.long
def test_a_flag_brings_the_cases_back(lightcts):
    outcome = lightcts.run(*SOME, "--cases", env=lightcts.layer(LOUD))
    (finding,) = outcome.findings.values()
    assert all(f"fail: {name}\n" in outcome.out for name in finding["cases"])


@pytest.mark.long
@pytest.mark.parametrize("fault, cases, word", [
    ("stale-spot-cutoff", "Pattern.AmbientUnderConeAndAttenuation", "ManyVertices"),
    ("indices-not-tracked", "Pattern.TrackedColors:ArrayFormat.Lit/Color4_Float", "ManyVertices"),
    ("buffers-not-tracked", "ArrayFormat.Updated/Color*", "Offset"),
])
def test_what_a_case_merely_uses_is_not_blamed(lightcts, fault, cases, word):
    outcome = lightcts.run("--filter", cases, env=lightcts.layer(fault))
    assert outcome.findings and not any(word in name for name in outcome.findings)


def test_two_bugs_of_one_case_are_both_named(lightcts):
    outcome = lightcts.run("--filter", "Stale.ReadingEachDraw/ModelAmbient",
                           env=lightcts.layer(LOUD, "stale-scene-ambient"))
    assert sorted(rules_with(outcome, "fail")) == ["equation.spot", "state.takes_effect"]


@pytest.mark.long
@pytest.mark.parametrize("fault, cases, title", [
    ("specular-set-while-tracking-not-drawn", "Fuzz.*:Tracking.*:Bare.*", "GL_SPECULAR"),
    ("current-colour-is-ambient", "Ambient.*:Offscreen.*", "as if GL_COLOR_MATERIAL were on"),
    ("glsl-lacks-normal-scale", "*NormalScale*", "reads gl_NormalScale does not compile"),
    ("positional-light-as-direction", "Position.*:Spot.*:Atten*:Offscreen.*", "positional light"),
    ("list-drops-lightfv", "List.Change*", "has no effect in a display list"),
    ("flat-line-from-start-offscreen", "Shading.*", "in a framebuffer object"),
])
def test_one_wrong_line_is_one_finding_whose_title_says_what_it_needs(lightcts, fault, cases,
                                                                      title):
    (finding,) = lightcts.run("--filter", cases, env=lightcts.layer(fault)).findings.values()
    assert title in finding["summary"] and len(finding["calls"]) <= 18


def test_a_refused_query_explains_no_colour(lightcts):
    faulty = lightcts.layer("local-viewer-ignored", "local-viewer-query-refused")
    outcome = lightcts.run("--filter", "*LocalViewer*GetIntegerv:Offscreen.*LocalViewer*",
                           env=faulty)
    colour, error = outcome.findings.values()
    assert colour["summary"].startswith("GL_LIGHT_MODEL_LOCAL_VIEWER has no effect")
    assert f"> {colour['calls'][colour['marked'] - 1]}\n" in outcome.out
    assert error["symptom"] == "error" and not set(error["cases"]) & set(colour["cases"])


@pytest.mark.long
def test_a_driver_that_crashes_at_random_has_that_finding_and_no_invented_one(lightcts):
    cases = "Offscreen.*:Window.*:Rgb565.*:FloatTarget.*:RasterColor.*:Feedback.*:Normal.*"
    outcome = lightcts.run("--filter", cases, env=lightcts.layer(LOUD, "crash-at-random"))
    *crashes, colour = outcome.findings.values()
    assert "Bug.Crash_AtTimes" in outcome.findings and "non-unit" in colour["summary"]
    assert {each["symptom"] for each in crashes} == {"crash"}
    assert "from which nothing was inferred" in outcome.out


@pytest.mark.long
def test_a_wrong_initial_value_does_not_hide_another_bug(lightcts):
    faulty = lightcts.layer("initial-flat-shading", "stale-vertex-clamp")
    clamp, initial = lightcts.run("--filter", "Clamp.*", env=faulty).findings
    assert "Clamping" in clamp and initial == "Bug.State_Initial/Flat"


def test_a_driver_that_runs_out_of_contexts_is_diagnosed_all_the_same(lightcts):
    faulty = lightcts.layer("shininess-zero-refused", "local-viewer-ignored", "twenty-contexts")
    outcome = lightcts.run("--filter", "Stale.ReadingEachDraw/ModelLocalViewer", env=faulty)
    assert list(outcome.findings) == ["Bug.Color/Lit_Specular_Oblique_LocalViewer"]


def test_a_new_broad_bug_is_the_one_new_finding(lightcts):
    lightcts.run(*SOME, env=lightcts.layer(LOUD))
    assert lightcts("baseline", "lightcts-out", "known.txt").code == 0
    outcome = lightcts.run(*SOME, "--baseline", "known.txt",
                           env=lightcts.layer(LOUD, "positional-light-as-direction"))
    judged = outcome.results["summary"]["baseline"]
    assert len(judged["new_findings"]) == 1 and not judged["fixed_findings"]


def without_pins(baseline):
    """Makes it a baseline of release 2."""
    baseline.write_text(baseline.read_text().partition("#==")[0])


@pytest.mark.long
def test_without_pins_a_listed_finding_excuses_no_other_case_and_no_other_bug(lightcts):
    with_baseline = [*SOME, "--baseline", "known.txt", "--diagnose", "none"]
    for cases, code in ((["--filter", "Spot.*"], 1), (SOME, 0)):
        lightcts.run(*cases, env=lightcts.layer(LOUD))
        assert lightcts("baseline", "lightcts-out", "known.txt").code == 0
        without_pins(lightcts.folder / "known.txt")
        known = lightcts.run(*with_baseline, env=lightcts.layer(LOUD))
        assert known.code == code and "upgrades it" in known.out
    statuses = known.statuses
    in_a_listed_case = lightcts.run(*with_baseline, env=lightcts.layer(LOUD, "stale-scene-ambient"))
    assert in_a_listed_case.statuses == statuses and in_a_listed_case.code == 1


@pytest.mark.long
def test_a_baseline_of_cases_alone_excuses_whatever_they_fail_for(lightcts):
    first = lightcts.run(*SOME, env=lightcts.layer(LOUD))
    (lightcts.folder / "known.txt").write_text(
        "".join(f"{name},Fail\n" for name, status in first.statuses.items() if status == "fail"))
    for added, code in (("stale-scene-ambient", 0), (QUIET, 1)):
        outcome = lightcts.run(*SOME, "--baseline", "known.txt", env=lightcts.layer(LOUD, added))
        assert outcome.code == code


@pytest.mark.long
def test_jobs_change_no_finding_and_shards_lose_none(lightcts):
    faulty = lightcts.layer(LOUD, QUIET, "stale-light-diffuse")
    one = lightcts.run(*SOME, "--jobs", 1, "--out", "one", env=faulty).findings
    assert len(one) == 3
    assert lightcts.run(*SOME, "--jobs", 2, env=faulty).findings == one
    for shard in "123":
        lightcts.run(*SOME, "--shard", f"{shard}/3", "--out", shard, env=faulty)
    merged = lightcts("merge", "3", "1", "2", "--out", "merged")
    assert [each["rule"] for each in merged.findings.values()] == [
        each["rule"] for each in one.values()]
    assert all((merged.folder / each["reproducer"]).exists() for each in merged.findings.values())


@pytest.mark.parametrize("bug, cases", [
    ("short-cache-key", "Normal.*"),
    pytest.param("ring-overrun", "Normal.*:Spot.*-*Cutoff0*", marks=pytest.mark.long)])
def test_a_bug_that_needs_earlier_cases_is_a_finding_and_not_flaky(lightcts, bug, cases):
    buggy = lightcts.layer("conforming", bug)
    outcome = lightcts.run("--filter", cases, "--jobs", 1, env=buggy)
    assert set(outcome.statuses.values()) == {"pass", "fail"}
    late = [case for case in outcome.cases.values() if "earlier calls" in case.get("message", "")]
    assert late and not any("undiagnosed" in case for case in late)
    assert rules_with(outcome, "fail") == ["state.takes_effect"]

    program = lightcts.folder / "program"
    source = outcome.folder / outcome.findings[late[0]["findings"][0]]["reproducer"]
    subprocess.run(["cc", source, "-o", program, "-lEGL"], check=True)
    assert (lightcts.execute(program, env=buggy).code, lightcts.execute(program).code) == (1, 0)


def test_a_crash_is_shrunk_to_its_call(sample):
    outcome = sample.run(env=sample.layer("crash"))
    (finding,) = outcome.findings.values()
    assert finding["symptom"] == "crash" and finding["cases"] == [sample.victim]
    assert [call.split("(")[0] for call in finding["calls"]] == [sample.trigger]


def test_what_does_not_repeat_is_undiagnosed_and_fails_its_cases_rule(sample):
    outcome = sample.run(env=sample.layer("wrong-once"))
    assert not outcome.findings and "does not repeat" in outcome.cases[sample.victim]["undiagnosed"]
    assert rules_with(outcome, "fail") == [sample.rule]


@pytest.mark.long
def test_diff_names_new_and_fixed_bugs(lightcts):
    (old,) = lightcts.run(*SOME, "--out", "before", env=lightcts.layer(LOUD)).findings
    (new,) = lightcts.run(*SOME, "--out", "after", env=lightcts.layer(QUIET)).findings
    outcome = lightcts("diff", "before", "after")
    assert outcome.code == 1 and old in outcome.out and new in outcome.out


def test_a_form_is_listed_in_a_baseline_and_decides_nothing(lightcts):
    flags = ["--filter", "Spot.*Length*:Offscreen.Lights/Directional*Cone"]
    env = lightcts.layer(LOUD)
    run = lightcts.run(*flags, env=env)
    (form,) = run.results["forms"]
    assert list(run.findings) == [form["form_of"]]
    assert f"Probably the same bug: {form['summary']}" in run.out
    assert (run.folder / form["reproducer"]).exists()

    known = lightcts.folder / "known.txt"
    assert lightcts("baseline", run.folder, known).code == 0
    line = f"{form['name']},Fail\n"
    assert line in known.read_text()
    known.write_text(known.read_text().replace(line, ""))
    assert lightcts.run(*flags, "--baseline", known, env=env).code == 0


def test_what_is_as_wrong_with_lighting_off_fails_no_rule(lightcts):
    run = lightcts.run("--filter", "Transition.Flips/LinearFog:Transition.Flips/Normalize",
                       env=lightcts.layer("conforming", "fog-is-white"))
    assert (run.code, run.findings) == (0, {})
    assert run.statuses["Transition.Flips/Normalize"] == "pass"
    fogged = run.cases["Transition.Flips/LinearFog"]
    assert fogged["status"] == "skip"
    assert fogged["message"].startswith("not a lighting bug: with lighting off")
