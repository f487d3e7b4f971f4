"""Old and odd EGLs, the user's choice of libraries, and plug-ins."""
import re
import shutil

import pytest

FAULT = "cone-axis-not-normalised"
SPOT = ["--filter", "Spot.*"]
APIS = ["gl", "gles1"]


def layer_file(lightcts):
    return (lightcts.build / "layer/libEGL.so.1").resolve()


@pytest.mark.parametrize("egl, api",
                         [("egl-1.4", "gl"), ("egl-1.4", "gles1"), ("egl-1.3", "gles1")])
def test_an_egl_that_hands_out_no_core_function_is_reached(lightcts, egl, api):
    """The calls pass the layer by, so the bug is Mesa's own."""
    old = lightcts.layer(egl)
    assert lightcts.run(*SPOT, "--api", api, env=old).code == 0
    outcome = lightcts.run("--filter", "ScalarCall.*/Lightf_Ambient", "--api", api, env=old)
    assert re.match("lib(OpenGL|GL|GLESv1_CM).so", outcome.results["driver"]["gl_library"])
    assert lightcts.execute(lightcts.compiled(outcome), env=old).code == 1


@pytest.mark.parametrize("api", APIS)
def test_without_pbuffers_a_context_has_no_surface(lightcts, api):
    flags = ["--filter", "Spot.*:Feedback.*:Contexts.*:Interrupted.By/OtherFramebuffer",
             "--api", api]
    outcome = lightcts.run(*flags, env=lightcts.layer("conforming", "no-pbuffers"))
    statuses = outcome.statuses
    assert statuses.pop("Interrupted.By/OtherFramebuffer") == "skip"
    assert set(statuses.values()) == {"pass"} and outcome.results["driver"]["framebuffer"] == "none"

    faulty = lightcts.layer(FAULT, "no-pbuffers")
    program = lightcts.compiled(lightcts.run(*SPOT, "--api", api, env=faulty))
    assert lightcts.execute(program, env=faulty).code == 1
    assert lightcts.execute(program, env=lightcts.layer("conforming", "no-pbuffers")).code == 0


@pytest.mark.parametrize("also, lacking", [("egl-1.4", "EGL_KHR_surfaceless_context"),
                                           ("version-1.1", "framebuffer objects")])
def test_with_nothing_to_draw_to_that_is_said(lightcts, also, lacking):
    outcome = lightcts.run(env=lightcts.layer("no-pbuffers", also))
    assert outcome.code == 2 and "pbuffers" in outcome.err and lacking in outcome.err


def test_an_egl_without_a_version_on_the_library_path_is_taken_even_with_a_display(lightcts):
    copy = shutil.copy(layer_file(lightcts), lightcts.folder / "libEGL.so")
    outcome = lightcts.under_x("run", *SPOT, env={"LD_LIBRARY_PATH": str(lightcts.folder),
                                                  "LIGHTCTS_LAYER": FAULT})
    assert outcome.code == 1 and str(copy) in outcome.results["driver"]["libraries"]
    assert "EGL alone" in outcome.out


def test_a_named_library_is_recorded_and_its_reproducer_takes_it_and_the_device(lightcts):
    odd = shutil.copy(layer_file(lightcts), lightcts.folder / 'an "odd" é??\\.so')
    env = {"LD_LIBRARY_PATH": None, "LIGHTCTS_LAYER": FAULT}
    outcome = lightcts.run(*SPOT, "--egl-library", odd.name, "--gl-library", "libGL.so.1",
                           "--device", "software", env=env)
    assert outcome.code == 0, "with a library of its own, GL passes the layer by"
    assert any("libGL.so" in file for file in outcome.results["driver"]["libraries"])

    outcome = lightcts.run(*SPOT, "--egl-library", odd.name, "--device", "software", env=env)
    driver = outcome.results["driver"]
    assert str(odd) in driver["libraries"] and any("mesa" in file for file in driver["libraries"])
    program = lightcts.compiled(outcome)
    shown = lightcts.execute(program, env=env)
    assert (shown.code, shown.err) == (1, "") and driver["egl_display"][:2] == [0x313F, 0]
    assert lightcts.execute(program, env=env | {"LIGHTCTS_EGL_LIBRARY": "libEGL.so.1"}).code == 0


@pytest.mark.parametrize("arguments, named", [
    ("--egl-library absent.so", "absent.so"),
    ("--egl-library libm.so.6", "not an EGL library"),
    ("--gl-library libm.so.6", "lacks glLightf"),
    ("--platform glfw --gl-library libGL.so.1", "--platform egl"),
    ("--platform ./absent.so", "absent.so"),
    ("--platform libm.so.6", "lightcts_create_context"),
    ("--platform osmesa --gl-library libz.so.1", "is not OSMesa"),
    ("--platform osmesa --api gles1", "OSMesa has no OpenGL ES"),
])
def test_a_wrong_library_is_named(lightcts, arguments, named):
    outcome = lightcts.run(*arguments.split())
    assert outcome.code == 2 and named in outcome.err


def test_osmesa_has_its_own_baseline_and_reproducers(lightcts):
    outcome = lightcts.run("--platform", "osmesa", "--baseline", "auto",
                           "--filter", "ScalarCall.*/Lightf_Ambient:Contexts.*:CoreLacks.Enables")
    assert "skip" not in outcome.statuses.values()
    assert outcome.results["driver"]["platform"] == "osmesa"
    assert any("libOSMesa" in file for file in outcome.results["driver"]["libraries"])
    if "Mesa 22.3." in outcome.results["driver"]["version"]:
        assert outcome.code == 0 and re.search("shipped baseline .*osmesa", outcome.out)
    assert lightcts.execute(lightcts.compiled(outcome)).code == 1


def test_the_manuals_plug_in_builds_and_runs(lightcts):
    page = (lightcts.root / "docs/plugins.md").read_text()
    (lightcts.folder / "mine.c").write_text(re.search("```c\n(.*?)```", page, re.DOTALL)[1])
    assert lightcts.execute("cmake", "--install", lightcts.build, "--prefix", "here").code == 0
    commands = re.search("```sh\n(.*?)\n```", page, re.DOTALL)[1]
    outcome = lightcts.execute("sh", "-ec", "PREFIX=$PWD/here PATH=$PWD/here/bin:$PATH\n"
                               f"{commands} --filter 'Attenuation.*:Contexts.*'")
    assert outcome.code == 0, outcome.err
    for name, status in outcome.statuses.items():
        assert status == ("skip" if name.startswith("Contexts.") else "pass")
