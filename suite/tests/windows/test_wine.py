"""The Windows build, through WGL under Wine. `.ci/run windows` sets the scene and runs this."""
import os
import subprocess

import pytest

REAL_CRASH = ["env", "GALLIUM_DRIVER=softpipe"]  # in Mesa 22.3, on lit feedback


@pytest.fixture(scope="module", autouse=True)
def wine_server():
    """Made before the tests, so that none waits on the pipes that Wine's services inherit."""
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    os.makedirs(os.environ["WINEPREFIX"], exist_ok=True)
    subprocess.run(["wineserver", "--persistent"], check=True, **quiet)
    subprocess.run(["wine", "wineboot", "--init"], check=True, **quiet)
    yield
    subprocess.run(["wineserver", "--kill"], check=True)  # that of WINEPREFIX alone


def run_in_wine(lightcts, *arguments, driver=()):
    process = lightcts.start(*driver, "wine", os.environ["LIGHTCTS_WINDOWS_PROGRAM"], "run",
                             *arguments, "--out", "résultats 光",
                             env=lightcts.without_layer() | {"DISPLAY": os.environ["DISPLAY"],
                                                             "LC_ALL": "C.UTF-8"})
    return lightcts.finish(process, "résultats 光")


def test_the_whole_suite_finds_what_the_baseline_of_the_driver_below_says(lightcts):
    outcome = run_in_wine(lightcts, "--baseline", "auto")
    assert outcome.code == 0, outcome.out + outcome.err
    assert "Applying the shipped baseline" in outcome.out
    assert list(outcome.cases) == lightcts.names()
    assert outcome.results["driver"]["platform"] == "glfw"
    assert "Windows" in outcome.results["machine"]["os"]


def test_a_real_crash_costs_one_case(lightcts, sample):
    crashing = "Feedback.LitPoint"
    outcome = run_in_wine(lightcts, *sample.flags, "--filter", crashing, "--jobs", 1,
                          driver=REAL_CRASH)
    assert outcome.code == 1 and outcome.statuses == sample.statuses() | {crashing: "crash"}
    assert outcome.cases[crashing]["last_calls"]
