"""A finding's C program and its file of calls fail while the bug is there, and pass once it is
gone."""

import json
import subprocess

import pytest
import verdicts
from drivers import CONFORMING, FAILURES, PLAIN, Bench
from titles import untrue_claims


def compiled(folder, finding):
    assert finding.get("reproducer"), f"{finding['name']} has no reproducer"
    source = folder / finding["reproducer"]
    program = source.with_suffix("")
    subprocess.run(["cc", "-Wall", "-Werror", source, "-o", program, "-ldl", "-pthread"],
                   check=True)
    return program


def outcome(bench, program, driver):
    environment = bench.environment(driver)
    return subprocess.run([program], env=environment, capture_output=True, text=True, timeout=120)


def api_of(folder):
    return json.loads((folder / "results.json").read_bytes())["driver"]["api"]


def checked(bench, folder, finding, driver):
    return bench.lightcts(driver, "check", folder / finding["calls_file"], "--api", api_of(folder),
                          "--platform=egl", "--diagnose=none", "--timeout=15",
                          "--out", folder / "checked")


def assert_shows_bug(bench, folder, finding, buggy, repaired):
    assert not untrue_claims(finding, folder, bench.program, api_of(folder)), finding["summary"]
    assert checked(bench, folder, finding, buggy) == 1, finding["name"]
    assert checked(bench, folder, finding, repaired[0]) == 0, finding["name"]
    program = compiled(folder, finding)
    shown = outcome(bench, program, buggy)
    if finding["symptom"] == "crash":
        assert shown.returncode < 0, finding["name"]
    else:
        assert shown.returncode == 1, finding["name"]
        assert "expected" in shown.stdout and "observed" in shown.stdout, finding["name"]
    for driver in repaired:
        mended = outcome(bench, program, driver)
        assert mended.returncode == 0, f"{finding['name']} on {driver}:\n{mended.stdout}"


def assert_shows_real_bugs(bench, folder, api, names=None):
    plain = bench.run(PLAIN, api, names, out=folder, diagnoses=True)
    failed = plain.names(FAILURES)
    if not failed:
        pytest.skip("this version of Mesa fails none of these cases")
    mended = failed - verdicts.beyond_repair(plain, bench.run(CONFORMING, api, failed))
    assert mended
    repairs = [each for each in bench.behaviours() if each.kind == "repair"]
    for case in plain.cases:
        if case["name"] in mended:
            assert case.get("findings"), case["name"]
    for finding in plain.findings:
        if mended & set(finding["cases"]):
            own = [repair.name for repair in repairs if finding["rule"] in repair.rules]
            assert_shows_bug(bench, folder, finding, PLAIN, [CONFORMING, *own])


@pytest.mark.parametrize("api", ["gl", "gles1"])
def test_every_failure_of_mesa(bench, tmp_path, api):
    assert_shows_real_bugs(bench, tmp_path, api)


def test_softpipes_crash_on_lit_feedback(build_folder, tmp_path):
    bench = Bench(build_folder, "softpipe-llvm", timeout=15)  # it sometimes hangs instead
    assert_shows_real_bugs(bench, tmp_path, "gl", bench.cases_of("feedback.color", "gl")[:2])


@pytest.mark.parametrize(
    "name",
    [
        "initial-diffuse-alpha-zero",  # a fresh context
        "direction-as-normal",  # state
        "cutoff-just-over-90-accepted",  # an error that is missing
        "cutoff-90-refused",  # an error too many
        "spot-direction-writes-four",  # a write past the end
        "spot-direction-reads-four",  # a read past the end, which crashes
        "crash-on-nan",
        "small-specular",  # one pixel of a float target
        "lit-per-fragment",  # a pattern
        "rgb565-red-blue-swapped",
        "stale-spot-cutoff",
        "position-transformed-when-compiled",
        "list-keeps-light-pointer",
        "buffers-lacks-cones",
        "feedback-unlit",
        "raster-colour-doubles-shininess",
        "glsl-cosine-is-angle",
        "arb-no-spot-exponent",
        "contexts-share-lights",
        "threads-share-a-light",
        "sphere-map-makes-viewer-local",  # other state
        "instances-lose-normals",  # a rare command
        "core-profile-enables-lighting",
        "second-draw-differs",
        "lightx-unscaled",
        "es-two-side-ignored",
    ],
)
def test_injected_fault(bench, tmp_path, name):
    (fault,) = [each for each in bench.behaviours() if each.name == name]
    (rule,), (api,) = fault.rules, fault.apis
    passing = bench.run(fault.base, api, bench.cases_of(rule, api)).names({"pass"})
    run = bench.run(name, api, passing, fail_fast=True, out=tmp_path, diagnoses=True)
    assert run.findings
    for finding in run.findings:
        assert_shows_bug(bench, tmp_path, finding, name, [fault.base])
