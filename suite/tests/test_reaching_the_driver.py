"""Platforms, devices, and what is recorded of them."""
import re
import shutil

import pytest


def test_without_a_display_egl_is_used_and_that_is_said(sample):
    for display in (None, "unix:none"):
        outcome = sample.run(env=sample.lightcts.without_layer() | {"DISPLAY": display})
        assert outcome.results["driver"]["platform"] == "egl"
        assert "no display" in outcome.out
    assert "no display" not in sample.run("--platform", "egl").out


@pytest.mark.parametrize("api, version", [("gl", "Mesa"), ("gles1", "OpenGL ES-CM 1.1")])
def test_with_a_display_glfw_is_used(lightcts, api, version):
    outcome = lightcts.under_x("run", "--api", api, "--rule", "limit.max_lights")
    driver = outcome.results["driver"]
    assert (driver["platform"], driver["api"]) == ("glfw", api) and version in driver["version"]
    assert "no display" not in outcome.out


@pytest.mark.parametrize("command", [
    "run --rule limit.max_lights", pytest.param("fuzz --sequences 1", marks=pytest.mark.long),
    "info"])
def test_when_glfw_gives_no_context_or_dies_egl_takes_over(lightcts, command):
    for options, why in (({"server": "-extension GLX"}, "GLX"),
                         ({"env": lightcts.preloading("dies")}, "signal 11")):
        outcome = lightcts.under_x(*command.split(), **options)
        assert outcome.code in (0, 1) and "llvmpipe" in outcome.out
        assert "contexts come from EGL" in outcome.out and why in outcome.out
    chosen = lightcts.under_x(*command.split(), "--platform", "glfw", server="-extension GLX")
    assert chosen.code == 2


def test_a_display_that_is_resetting_is_waited_for(lightcts):
    outcome = lightcts.under_x("run", "--rule", "limit.max_lights",
                               env=lightcts.preloading("resetting"))
    assert (outcome.code, outcome.results["driver"]["platform"]) == (0, "glfw")


@pytest.mark.parametrize("variable, value",
                         [("LIGHTCTS_API", "GLES1"), ("LIGHTCTS_PLATFORM", "wgl")])
def test_a_wrong_value_in_the_environment_is_named(sample, variable, value):
    outcome = sample.run(env={variable: value})
    assert outcome.code == 2 and variable in outcome.out + outcome.err


@pytest.mark.parametrize("api", ["gl", "gles1"])
def test_a_reproducers_first_command_reaches_the_driver_as_the_run_did(lightcts, api):
    outcome = lightcts.under_x("run", "--api", api, "--filter", "ScalarCall.*/Lightf_Ambient")
    if not outcome.findings:
        pytest.skip("this version of Mesa has mended the bug that the test relies on")
    (finding,) = outcome.findings.values()
    source = shutil.copy(outcome.folder / finding["reproducer"], lightcts.folder / "this.c")
    command = re.search(r"(cc .*?)  +to reach", source.read_text())[1]
    assert command.replace("this.c ", "") == "cc -ldl -pthread"  # as first-hour.md has it
    assert lightcts.execute(*command.split(), "-Wall", "-Werror").code == 0
    assert lightcts.execute("xvfb-run", "--auto-servernum", "-s", "-screen 0 640x480x24 -noreset",
                            "./a.out", env=lightcts.without_layer()).code == 1
    assert "glfwInit" in lightcts.execute("./a.out").err  # EGL would need no display


def test_glfw_without_a_display_says_what_to_do(sample):
    outcome = sample.run("--platform", "glfw")
    assert outcome.code == 2 and "xvfb-run" in outcome.err and "--platform egl" in outcome.err


def test_a_flag_overrides_the_environment(lightcts):
    es = {"LIGHTCTS_API": "gles1"}
    assert "OpenGL ES" not in lightcts("info", "--api", "gl", env=es).out
    assert "OpenGL ES" in lightcts("info", env=es).out


def test_a_device_that_info_lists_can_be_chosen_by_number_or_name(lightcts, sample):
    info = lightcts("info")
    number = next(line for line in info.out.splitlines() if ": software" in line).split(":")[0]
    assert info.code == 0 and "llvmpipe" in info.out
    for device in (number.strip(), "SOFTWARE"):
        chosen = sample.run("--device", device).results["driver"]["device"]
        assert chosen == f"{number.strip()}: software"


@pytest.mark.parametrize("device", ["99", "no such GPU"])
def test_an_unknown_device_is_an_error_that_lists_the_devices(sample, device):
    outcome = sample.run("--device", device)
    assert outcome.code == 2 and device in outcome.err and ": software" in outcome.err


def test_a_software_renderer_is_marked_and_can_be_refused(sample):
    refused = sample.run("--require-renderer", "NVIDIA|AMD")
    assert refused.code == 2 and "llvmpipe" in refused.err
    assert not (refused.folder / "results.json").exists()
    accepted = sample.run("--require-renderer", "^llvm.*pipe")
    assert accepted.code == 0 and "software renderer" in accepted.out
    assert accepted.results["driver"]["software"] is True


@pytest.mark.parametrize("behaviour, advice", [("no-context", "--platform"),
                                               ("core-only", "only a core profile")])
def test_no_usable_context_gives_exit_2_and_advice(lightcts, sample, behaviour, advice):
    env = lightcts.layer(behaviour)
    for outcome in (sample.run(env=env), lightcts("info", env=env)):
        assert outcome.code == 2 and advice in outcome.err


def test_a_broken_egl_library_is_named(lightcts, sample):
    (lightcts.folder / "libEGL.so.1").write_text("not a library")
    outcome = sample.run(env={"LD_LIBRARY_PATH": str(lightcts.folder)})
    assert outcome.code == 2 and "libEGL.so.1" in outcome.err and "Install" in outcome.err


@pytest.mark.parametrize("command", ["info", "run"])
def test_a_driver_that_crashes_at_the_start_is_survived(lightcts, command):
    outcome = lightcts(command, env=lightcts.layer("crash", trigger="glGetIntegerv"))
    assert outcome.code == 2
    assert "signal 11" in outcome.err and "about to crash" in outcome.err


def test_only_variables_that_steer_drivers_are_recorded(lightcts, sample):
    outcome = sample.run(env={"LP_NUM_THREADS": "1", "MESA_CI_TOKEN": "not-for-reports"})
    results = outcome.results
    assert results["environment"]["LP_NUM_THREADS"] == "1" and "PATH" not in results["environment"]
    assert results["suite_version"] == lightcts("--version").out.split()[1]
    assert results["driver"]["framebuffer"] == "R8G8B8A8"
    for file in outcome.folder.iterdir():
        assert file.is_dir() or b"not-for-reports" not in file.read_bytes()


def test_odd_driver_strings_reach_the_terminal_as_text(lightcts, sample):
    odd = sample.layer("strings", renderer="<b>\x1b[2J\udcff{}%s\nGPU")
    for outcome in (lightcts("info", env=odd), sample.run(env=odd)):
        assert outcome.code == 0 and "\x1b" not in outcome.out and r"<b>\x1B[2J" in outcome.out
    assert sample.run("--resume", env=odd).code == 0
