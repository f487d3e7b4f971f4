"""The program as a plain GoogleTest one, read as Mesa's gtest-runner reads it."""
import os
import re

import pytest

STATUS = re.compile(r"\[\s*(\S+)\s*\] (.*)")
KNOWN_WORDS = {"RUN", "OK", "FAILED", "SKIPPED", "PASSED", "=" * 10, "-" * 10}


@pytest.fixture(autouse=True)
def no_leak_check(monkeypatch):
    """Here the driver lives in the process that a sanitiser checks at exit, and Mesa leaks."""
    monkeypatch.setenv("ASAN_OPTIONS", os.environ.get("ASAN_OPTIONS", "") + ":detect_leaks=0")


def listed_names(text):
    names, suite = [], None
    for line in text.splitlines():
        if "." in line:
            suite = line.strip()
        else:
            names.append(suite + line.strip())
    return names


def reported_statuses(text):
    """By name. Fails on any line that gtest-runner would mistake for a status."""
    statuses = {}
    for word, rest in (found.groups() for found in map(STATUS.search, text.splitlines()) if found):
        assert word in KNOWN_WORDS, f"[{word}] {rest}"
        if word in ("OK", "FAILED", "SKIPPED") and rest.endswith(" ms)"):
            statuses[rest.split()[0]] = word
    return statuses


@pytest.mark.parametrize("api", ["gl", "gles1"])
def test_the_listed_tests_are_the_cases_with_names_that_every_tool_takes(lightcts, api):
    listed = lightcts("--api", api, "--gtest_list_tests", env=lightcts.layer("no-context"))
    names = listed_names(listed.out)
    assert listed.code == 0 and names == lightcts.names("--api", api)
    assert len(set(names)) == len(names)
    plain = re.compile(r"[A-Za-z]\w*\.\w+(/\w+)*", re.ASCII)
    assert [name for name in names if not plain.fullmatch(name)] == []
    assert [name for name in names if re.search(r"DISABLED_|DeathTest\.", name)] == []


def test_a_shuffled_batch_reports_each_case_and_a_failure_at_its_source(lightcts, sample, listing):
    batch = [f"--gtest_filter={':'.join(sample.names)}", "--gtest_shuffle"]
    assert lightcts(*batch).code == 0
    outcome = lightcts(*batch, env=sample.layer("wrong"))
    assert outcome.code == 1
    expected = dict.fromkeys(sample.names, "OK") | {sample.victim: "FAILED"}
    assert reported_statuses(outcome.out) == expected
    case = next(case for case in listing["cases"] if case["name"] == sample.victim)
    assert f"{case['file']}:{case['line']}: Failure" in outcome.out
    assert (lightcts.root / case["file"]).is_file()
    assert list(lightcts.folder.iterdir()) == []


@pytest.mark.long
def test_no_message_of_a_very_wrong_driver_looks_like_a_status(lightcts):
    names = lightcts.names("--shard", "1/40")
    outcome = lightcts(f"--gtest_filter={':'.join(names)}",
                       env=lightcts.layer("lost-context", trigger="glEnable:0x0B50"))
    statuses = reported_statuses(outcome.out)
    assert list(statuses) == names and "FAILED" in statuses.values()


def test_a_missing_feature_is_a_skip(lightcts):
    name = lightcts.names("--rule", "shader.glsl_state")[0]
    outcome = lightcts(f"--gtest_filter={name}", env=lightcts.opengl_1_1)
    assert outcome.code == 0 and reported_statuses(outcome.out) == {name: "SKIPPED"}


def test_no_context_is_not_taken_for_a_failed_test(lightcts, sample):
    outcome = lightcts(f"--gtest_filter={sample.victim}", env=lightcts.layer("no-context"))
    assert outcome.code == 2 and "no OpenGL context" in outcome.err


def test_it_does_not_exit_with_0_where_run_does_not(lightcts):
    group = lightcts.names("--rule", "shader.glsl_state")[0].split(".")[0]
    for cases, env in ((f"{group}.*", lightcts.opengl_1_1), ("Spot.*:Sopt.*", {}),
                       ("Spot.*", lightcts.layer("conforming", "missing-commands",
                                                 missing="glLightf"))):
        plain = lightcts.run("--filter", cases, env=env)
        assert lightcts(f"--gtest_filter={cases}", env=env).code == plain.code != 0
