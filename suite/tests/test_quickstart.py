"""What ./quickstart installs and says, on stand-ins for the system's tools."""
import os
import shutil
import sys

import pytest


@pytest.fixture
def quickstart(lightcts):
    """Runs a copy with only the given scripts, and a few harmless tools, on PATH."""
    tools = lightcts.folder / "tools"
    tools.mkdir()
    for name in ("bash", "cat", "dirname", "env", "grep", "nproc"):
        (tools / name).symlink_to(shutil.which(name))
    shutil.copy(lightcts.root / "quickstart", lightcts.folder)
    (lightcts.folder / "build/bin").mkdir(parents=True)

    def write_script(file, body):
        file.write_text(f"#!/bin/sh\n{body}\n")
        file.chmod(0o755)

    def run(*arguments, **scripts):
        program = scripts.pop("lightcts", 'echo "ran $*"')
        write_script(lightcts.folder / "build/bin/lightcts", program)
        usual = {"cmake": "true", "ctest": 'echo "ctest $*"', "glad": "echo --merge"}
        for name, body in (usual | scripts).items():
            write_script(tools / name.replace("_", "-"), body)
        return lightcts.execute("env", f"PATH={tools}", "./quickstart", *arguments)

    return run


def debian_lacking(package):
    return {"dpkg_query": f'[ "$4" != {package} ] && echo installed',
            "apt_get": 'echo "apt-get $*" >&2', "sudo": 'echo sudo >&2; "$@"'}


def test_only_missing_packages_are_installed_and_they_are_named(quickstart):
    outcome = quickstart("--api", "gles1", **debian_lacking("libglfw3-dev"))
    assert outcome.code == 0 and "Installing: libglfw3-dev\n" in outcome.out
    assert outcome.err.endswith(" install --no-install-recommends libglfw3-dev\n")
    assert ("sudo" in outcome.err) == (os.geteuid() != 0)
    assert outcome.out.endswith("ran run --baseline auto --api gles1\n")


def test_with_nothing_missing_apt_is_left_alone_and_every_package_is_still_named(quickstart):
    outcome = quickstart("test", **debian_lacking("nothing"))
    assert outcome.code == 0 and outcome.err == "" and "--label-regex project" in outcome.out
    assert set(quickstart("packages").out.split()) <= set(outcome.out.split())


def test_xvfb_steps_in_when_egl_gives_no_context(quickstart):
    outcome = quickstart(**debian_lacking("xvfb"), lightcts='[ "$1" != info ]',
                         xvfb_run='echo "under Xvfb: $*"')
    assert "Installing: xvfb\n" in outcome.out and "build/bin/lightcts run" in outcome.out


def test_another_system_is_told_what_to_install(quickstart):
    outcome = quickstart(cmake="false")
    assert outcome.code == 2 and "libglfw3-dev" in outcome.out and "ran" not in outcome.out.split()


@pytest.mark.parametrize("required, said", [(None, "skipped"), ("1", "error")])
def test_the_browser_tests_skip_by_name_where_chromium_is_a_stub(lightcts, required, said):
    stub = lightcts.folder / "chromium-browser"
    stub.write_text("#!/bin/sh\necho requires the chromium snap >&2\nexit 1\n")
    stub.chmod(0o755)
    outcome = lightcts.execute(
        "env", f"PATH={lightcts.folder}", sys.executable, "-B", "-m", "pytest", "-q", "-rs", "-p",
        "no:cacheprovider", lightcts.root / "results/tests/test_matrix_report.py",
        env={"LIGHTCTS_REQUIRE_ALL": required})
    assert (outcome.code == 0) == (required is None)
    assert "needs a working Chromium" in outcome.out and said in outcome.out.splitlines()[-1]
