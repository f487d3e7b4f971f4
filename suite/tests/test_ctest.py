"""`ctest -L conformance`, from an installed tree that has been moved."""
import json
import os
import shutil

import pytest


class Ctest:
    def __init__(self, lightcts):
        self.lightcts = lightcts
        installed = lightcts.execute("cmake", "--install", lightcts.build, "--prefix", "installed")
        assert installed.code == 0, installed.err
        self.tree = (lightcts.folder / "installed").rename(lightcts.folder / "moved tree")
        self.folder = self.tree / "share/lightcts/ctest"

    def __call__(self, groups, *arguments, env=None):
        process = self.lightcts.start("ctest", "--test-dir", self.folder, "-L", "conformance",
                                      "-R", f"^({'|'.join(groups)})$", *arguments, env=env)
        return self.lightcts.finish(process, self.folder / "lightcts-out")


@pytest.fixture
def ctest(lightcts):
    return Ctest(lightcts)


@pytest.fixture
def groups(sample):
    """The victim's, and another."""
    return [sample.victim.split(".")[0], sample.names[-1].split(".")[0]]


def test_the_build_tree_has_one_entry_for_each_group(lightcts):
    (lightcts.folder / "CTestTestfile.cmake").write_text(f"subdirs([[{lightcts.build}]])\n")
    shown = lightcts.execute("ctest", "-L", "conformance", "--show-only=json-v1",
                             env=lightcts.layer("no-context"))
    entries = [test["name"] for test in json.loads(shown.out)["tests"]]
    assert entries == ["conformance.start", *lightcts.names("--groups"), "conformance.report"]


def test_groups_in_parallel_leave_the_results_of_a_plain_run(lightcts, sample, ctest, groups):
    wrong = sample.layer("wrong")
    outcome = ctest(groups, "-j2", env=wrong)
    plain = lightcts.run("--filter", ":".join(f"{group}.*" for group in groups), env=wrong)
    assert outcome.code != 0 and outcome.statuses == plain.statuses
    assert f"{groups[0]} (Failed)" in outcome.out and f"{groups[1]} (Failed)" not in outcome.out
    assert "Verdict:  not conformant" in outcome.out and (outcome.folder / "report.html").exists()

    fewer = ctest(groups[1:])
    assert fewer.code == 0
    assert set(fewer.cases) == set(lightcts.names("--filter", f"{groups[1]}.*"))


def test_the_quick_label_is_one_entry_with_a_report_of_its_own(lightcts, ctest):
    process = lightcts.start("ctest", "--test-dir", ctest.folder, "-L", "quick")
    outcome = lightcts.finish(process, ctest.folder / "lightcts-out-quick")
    assert outcome.code == 0 and "out of 1\n" in outcome.out
    assert set(outcome.cases) == set(lightcts.names("--quick"))


def test_running_the_failures_again_keeps_the_other_groups(lightcts, sample, ctest, groups):
    first = ctest(groups, env=sample.layer("wrong")).statuses
    for env, status in ((sample.layer("wrong"), "fail"), (None, "pass")):
        process = lightcts.start("ctest", "--test-dir", ctest.folder, "--rerun-failed", env=env)
        again = lightcts.finish(process, ctest.folder / "lightcts-out")
        assert f": {groups[1]} " not in again.out
        assert again.statuses.keys() == first.keys() and again.statuses[sample.victim] == status


def test_the_shipped_baseline_is_applied_and_that_is_said(lightcts, sample, ctest, groups):
    acme = sample.layer("wrong", "strings", renderer="Acme 1")
    lightcts.run("--filter", f"{groups[0]}.*", env=acme)
    lightcts("baseline", "lightcts-out", ctest.tree / "share/lightcts/baselines/acme.txt")
    excused = ctest(groups[:1], env=acme)
    assert excused.code == 0 and "Applying the shipped baseline acme.txt" in excused.out
    assert ctest(groups[:1], env=acme | {"LIGHTCTS_BASELINE": "none"}).code != 0


def test_the_cmake_option_turns_the_baseline_off(lightcts):
    configured = lightcts.execute("cmake", "-S", lightcts.root, "-B", "build",
                                  f"-DGLAD_PROGRAM={glad_of(lightcts.build)}",
                                  "-DLIGHTCTS_CTEST_BASELINE=OFF")
    assert configured.code == 0, configured.err
    shutil.copy(lightcts.program[0], lightcts.folder / "build/bin")
    shown = lightcts.execute("ctest", "--test-dir", "build", "-L", "conformance", "-N", "-V")
    assert '"--filter"' in shown.out and "--baseline" not in shown.out


def test_a_glad_1_in_the_cache_and_on_the_path_gives_way_to_glad_2(lightcts):
    old = lightcts.folder / "glad"
    old.write_text("#!/bin/sh\necho usage: glad --generator\n")
    old.chmod(0o755)
    path = f"{old.parent}:{os.path.dirname(glad_of(lightcts.build))}:{os.environ['PATH']}"
    configured = lightcts.execute("cmake", "-S", lightcts.root, "-B", "build",
                                  f"-DGLAD_PROGRAM={old}", env={"PATH": path})
    assert configured.code == 0 and glad_of(lightcts.folder / "build") == glad_of(lightcts.build)


def glad_of(build):
    lines = (build / "CMakeCache.txt").read_text().splitlines()
    return next(line for line in lines if line.startswith("GLAD_PROGRAM:")).partition("=")[2]


def test_a_group_that_the_driver_lacks_is_skipped(lightcts, listing, ctest):
    group = next(case["group"] for case in listing["cases"]
                 if case["rules"][0] == "shader.glsl_state")
    outcome = ctest([group], env=lightcts.opengl_1_1)
    assert outcome.code == 0 and f"{group} (Skipped)" in outcome.out


def test_no_context_fails_and_is_not_a_skip(lightcts, ctest, groups):
    assert ctest(groups).code == 0
    outcome = ctest(groups, env=lightcts.layer("no-context"))
    assert outcome.code != 0 and "Skipped" not in outcome.out
    assert 'errors="1"' in (outcome.folder / "junit.xml").read_text()


def test_a_group_that_used_to_run_is_lost_and_not_skipped(lightcts, listing, ctest):
    group = next(case["group"] for case in listing["cases"]
                 if case["rules"][0] == "shader.glsl_state")
    known = lightcts.folder / "known.txt"
    assert lightcts("baseline", ctest([group]).folder, known).code == 0
    outcome = ctest([group], env=lightcts.opengl_1_1 | {"LIGHTCTS_BASELINE": str(known)})
    assert outcome.code != 0 and f"{group} (Failed)" in outcome.out and "LOST" in outcome.out


def test_resource_allocation_chooses_the_device(lightcts, ctest, groups):
    def with_gpu(gpu):
        spec = {"version": {"major": 1, "minor": 0}, "local": [{"gpus": [{"id": gpu}]}]}
        file = lightcts.folder / "gpus.json"
        file.write_text(json.dumps(spec))
        return ctest(groups[1:], "--resource-spec-file", file, "--output-on-failure")

    assert with_gpu("software").results["driver"]["device"].endswith(": software")
    assert '--device "77"' in with_gpu("77").out


def test_a_copy_of_the_ctest_folder_finds_the_program_on_the_path(lightcts, ctest, groups):
    ctest.folder = shutil.copytree(ctest.folder, lightcts.folder / "copy")
    outcome = ctest(groups[1:], env={"PATH": f"{ctest.tree / 'bin'}:{os.environ['PATH']}"})
    assert outcome.code == 0 and set(outcome.statuses.values()) == {"pass"}


def test_the_installed_agent_serves_every_group(sample, ctest, groups):
    agent = {"LIGHTCTS_AGENT": f"'{ctest.tree}/bin/lightcts-agent'"}
    outcome = ctest(groups, "-j2", env=sample.layer("wrong") | agent)
    assert outcome.results["driver"]["platform"] == "agent"
    assert outcome.statuses[sample.victim] == "fail" and f"{groups[1]} (Failed)" not in outcome.out
    assert (ctest.tree / "share/lightcts/agent/lightcts_agent.c").exists()
