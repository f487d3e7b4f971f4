"""The Windows build, through WGL under Wine. `.ci/run windows` sets the scene and runs this."""
import os
import shutil
import subprocess
from pathlib import Path

import pytest


@pytest.fixture(scope="module", autouse=True)
def wine_server():
    """Made before the tests, so that none waits on the pipes that Wine's services inherit."""
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    os.makedirs(os.environ["WINEPREFIX"], exist_ok=True)
    subprocess.run(["wineserver", "--persistent"], check=True, **quiet)
    subprocess.run(["wine", "wineboot", "--init"], check=True, **quiet)
    yield
    subprocess.run(["wineserver", "--kill"], check=True)  # that of WINEPREFIX alone


def run_in_wine(lightcts, *arguments, variables=(), program=None):
    process = lightcts.start("env", *variables, "wine",
                             program or os.environ["LIGHTCTS_WINDOWS_PROGRAM"], "run",
                             *arguments, "--out", "résultats 光",
                             env=lightcts.without_layer() | {"DISPLAY": os.environ["DISPLAY"],
                                                             "LC_ALL": "C.UTF-8"})
    return lightcts.finish(process, "résultats 光")


def test_the_suite_finds_what_the_baseline_of_the_driver_below_says(lightcts):
    """Mesa overruns its heap on empty primitives in lists. Under Wine that hangs, by other ways
    than the baseline lists."""
    lighter = ["--filter", f"-{os.environ['heavy_cases']}:EmptyPrimitive.InAList*"]
    outcome = run_in_wine(lightcts, *lighter, "--baseline", "auto", "--timeout", 20)
    assert outcome.code == 0, outcome.out + outcome.err
    assert "Applying the shipped baseline" in outcome.out
    assert list(outcome.cases) == lightcts.names(*lighter)
    assert outcome.results["driver"]["platform"] == "glfw"
    assert "Windows" in outcome.results["machine"]["os"]


def test_a_crash_costs_one_case(lightcts, sample):
    """The driver also looks at stdin as it loads."""
    program = shutil.copy(os.environ["LIGHTCTS_WINDOWS_PROGRAM"], lightcts.folder)
    subprocess.run(["x86_64-w64-mingw32-gcc-posix", "-shared", "-o", "opengl32.dll",
                    Path(__file__).with_name("crashing_opengl32.c")],
                   cwd=lightcts.folder, check=True)
    outcome = run_in_wine(lightcts, *sample.flags, "--jobs", 1, program=program,
                          variables=["WINEDLLOVERRIDES=opengl32=n,b"])
    assert outcome.code == 1, outcome.err
    assert outcome.statuses == sample.statuses("crash")
    case = outcome.cases[sample.victim]
    assert "0xC0000005" in case["message"] and "about to crash" in case["driver_output"]
    assert case["last_calls"][-1].startswith(sample.trigger)


def test_softpipes_real_crash_costs_one_case(lightcts, sample):
    """Mesa 22.3 crashes on lit feedback. Wine catches the fault, and the driver then hangs."""
    outcome = run_in_wine(lightcts, *sample.flags, "--filter", "Feedback.LitPoint", "--jobs", 1,
                          "--timeout", 5, variables=["GALLIUM_DRIVER=softpipe"])
    statuses = outcome.statuses
    assert statuses.pop("Feedback.LitPoint") in ("crash", "timeout")
    assert outcome.code == 1 and statuses == sample.statuses()
