"""Runs the built program as a user would.

Unless a test says otherwise the driver is the test layer's conforming one, on Mesa's software
renderer and EGL, so no test depends on this machine's GPU or on its driver's bugs.
"""
import json
import os
import re
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("LIGHTCTS_BUILD", ROOT / "build")).resolve()


def pytest_configure(config):
    config.addinivalue_line("markers", "long: too slow to run under a sanitiser")


@dataclass
class Outcome:
    code: int
    out: str
    err: str
    folder: Path

    @property
    def results(self):
        return json.loads((self.folder / "results.json").read_bytes())

    @property
    def cases(self):
        return {case["name"]: case for case in self.results["cases"]}

    @property
    def findings(self):
        return {finding["name"]: finding for finding in self.results["findings"]}

    @property
    def statuses(self):
        return {name: case["status"] for name, case in self.cases.items()}


class Lightcts:
    """The program, in a folder of its own. In `env`, None removes a variable."""

    root = ROOT
    build = BUILD
    agent = BUILD / "bin" / "lightcts-agent"
    agent_folder = BUILD / "share" / "lightcts" / "agent"
    # What agent/small_gl.c has all that it takes for.
    small_cases = ("Claims.Has*:Initial.Light/*:Light.RoundTrips/*_Lightfv_GetLightfv:Ambient.*:"
                   "Attenuation.*:Highlight.*:Spot.*")
    opengl_1_1 = {"MESA_GL_VERSION_OVERRIDE": "1.1", "MESA_EXTENSION_MAX_YEAR": "1"}

    def __init__(self, folder):
        self.folder = folder
        self.program = [BUILD / "bin" / "lightcts"]
        self.started = []

    def environment(self, env=None):
        theirs = ("LIGHTCTS_", "GTEST_", "CTEST_", "MESA_GL", "DISPLAY", "WAYLAND_DISPLAY")
        variables = {name: value for name, value in os.environ.items()
                     if not name.startswith(theirs)}
        variables |= self.layer("conforming") | (env or {})
        return {name: value for name, value in variables.items() if value is not None}

    def layer(self, *behaviours, **settings):
        """Variables for a driver with these behaviours, as in layer("crash", trigger="glEnd")."""
        return {"LD_LIBRARY_PATH": str(BUILD / "layer"), "LIGHTCTS_LAYER": ",".join(behaviours),
                **{f"LIGHTCTS_LAYER_{name.upper()}": value for name, value in settings.items()}}

    def preloading(self, stand_in):
        """Variables for one of the window systems of stand_ins/glfw.c."""
        library = self.folder / "stand-in.so"
        subprocess.run(["cc", "-shared", "-fPIC", ROOT / "suite/tests/stand_ins/glfw.c", "-o",
                        library, "-lglfw"], check=True)
        asan = os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"
        return {"LD_PRELOAD": str(library), "STAND_IN": stand_in, "ASAN_OPTIONS": asan}

    def without_layer(self):
        return {"LD_LIBRARY_PATH": None, "LIGHTCTS_LAYER": None}

    def start(self, *command, env=None, **options):
        """Starts any command. The fixture kills it if the test leaves it running."""
        process = subprocess.Popen(
            [ROOT / ".ci" / "with-driver", "llvmpipe", *map(str, command)], cwd=self.folder,
            env=self.environment(env), text=True, errors="replace",
            **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options})
        self.started.append(process)
        return process

    def finish(self, process, folder="lightcts-out", timeout=900):
        out, err = process.communicate(timeout=timeout)
        lacks_es = re.search("gave no OpenGL ES 1.1 context through (egl|glfw)", f"{out}{err}")
        if lacks_es and not os.environ.get("LIGHTCTS_REQUIRE_ALL"):
            pytest.skip("needs a Mesa with OpenGL ES 1.1, which Debian 13's lacks")
        return Outcome(process.returncode, out, err, self.folder / folder)

    def execute(self, *command, **options):
        return self.finish(self.start(*command, **options))

    def __call__(self, *arguments, **options):
        words = list(map(str, arguments))
        folder = words[words.index("--out") + 1] if "--out" in words[:-1] else "lightcts-out"
        return self.finish(self.start(*self.program, *words, **options), folder)

    def run(self, *arguments, **options):
        return self("run", *arguments, **options)

    def names(self, *arguments, **options):
        listed = self("list", *arguments, **options)
        assert listed.code == 0, listed.err
        return listed.out.split()

    def compiled(self, outcome):
        """The C program of the run's one finding."""
        (finding,) = outcome.findings.values()
        program = self.folder / "program"
        subprocess.run(["cc", "-Wall", "-Werror", outcome.folder / finding["reproducer"], "-o",
                        program, "-ldl"], check=True)
        return program

    def under_x(self, *arguments, server="", **options):
        """On the system's Mesa, with a display."""
        env = self.without_layer() | options.pop("env", {})
        # A server that resets signals xvfb-run, which may be cleaning up by then.
        return self.execute("xvfb-run", "--auto-servernum",
                            f"--server-args=-screen 0 1280x1024x24 -noreset {server}",
                            *self.program, *arguments, env=env, **options)

    @staticmethod
    def wait_until(condition):
        deadline = time.monotonic() + 120
        while not condition():
            assert time.monotonic() < deadline, "the wait was in vain"
            time.sleep(0.02)


@dataclass
class Sample:
    """A few quick cases of several groups. One, neither first nor last, sets off the layer."""

    lightcts: Lightcts
    names: list
    victim: str
    trigger = "glMateriali"
    rule = "set.int.direct"

    @property
    def flags(self):
        return ["--filter", ":".join(self.names)]

    def layer(self, *behaviours, **settings):
        return self.lightcts.layer("conforming", *behaviours, trigger=self.trigger,
                                   marker=str(self.lightcts.folder / "marker"), **settings)

    def run(self, *arguments, **options):
        return self.lightcts.run(*self.flags, *arguments, **options)

    def statuses(self, of_victim="pass"):
        return dict.fromkeys(self.names, "pass") | {self.victim: of_victim}


@pytest.fixture
def lightcts(tmp_path):
    program = Lightcts(tmp_path)
    yield program
    for process in program.started:
        process.kill()
        process.wait()


@pytest.fixture(scope="session")
def listing(tmp_path_factory):
    """What `list --json` prints."""
    return json.loads(Lightcts(tmp_path_factory.mktemp("listing"))("list", "--json").out)


@pytest.fixture
def sample(lightcts, listing):
    def about(rule):
        return [case["name"] for case in listing["cases"] if case["rules"][0] == rule]

    victim = "Material.RoundTrips/Shininess_Materiali_GetMaterialfv"
    chosen = {victim, *about("light.set")[:3], *about("transform.position")[-2:]}
    names = [case["name"] for case in listing["cases"] if case["name"] in chosen]
    assert victim in names[1:-1]
    return Sample(lightcts, names, victim)
