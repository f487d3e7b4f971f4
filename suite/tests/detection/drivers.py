"""Runs lightcts on the drivers that the test layer makes out of Mesa's software renderers."""

import ctypes
import json
import os
import subprocess
import tempfile
import zlib
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

PLAIN = ""  # the real driver, with the layer passing every call through
CONFORMING = "conforming"
FAILURES = frozenset({"fail", "crash", "timeout", "flaky"})

# The layer draws unlit, so llvmpipe compiles next to nothing, and its contexts are the cheapest.
REAL_DRIVERS = {
    "llvmpipe": {"GALLIUM_DRIVER": "llvmpipe", "LP_NUM_THREADS": "0"},
    "softpipe": {"GALLIUM_DRIVER": "softpipe", "DRAW_USE_LLVM": "0"},
    "softpipe-llvm": {"GALLIUM_DRIVER": "softpipe", "DRAW_USE_LLVM": "1"},
}


class CannotRun(Exception):
    """The measurement could not be made. It says nothing about the cases."""


@dataclass(frozen=True)
class Behaviour:
    kind: str  # fault, legal or repair
    name: str
    apis: tuple[str, ...]
    rules: tuple[str, ...]  # what a fault breaks, or a repair mends
    base: str  # the legal driver that a fault is injected into

    @property
    def words(self) -> tuple[str, ...]:
        """What it can be chosen by."""
        return (self.kind, self.name, *self.rules)

    @property
    def half(self) -> int:
        """1 for the faults that may be tuned to, and 2 for those that are kept to measure with."""
        return zlib.crc32(self.name.encode()) % 2 + 1


@dataclass(frozen=True)
class Run:
    """A results.json."""

    results: dict[str, Any]

    @staticmethod
    def stored_in(folder: Path) -> "Run":
        return Run(json.loads((folder / "results.json").read_bytes()))

    @property
    def cases(self) -> list[dict[str, Any]]:
        return list(self.results["cases"])

    @property
    def findings(self) -> list[dict[str, Any]]:
        return list(self.results["findings"])

    @property
    def failed_rules(self) -> list[str]:
        return [rule["id"] for rule in self.results["summary"]["rules"] if rule["status"] == "fail"]

    def names(self, statuses: Iterable[str]) -> set[str]:
        return {case["name"] for case in self.cases if case["status"] in statuses}

    def is_advisory(self, rule_id: str) -> bool:
        return any(rule["id"] == rule_id and rule.get("advisory") for rule in self.results["rules"])

    def lights_tested(self) -> set[int]:
        return {cell["light"] for case in self.cases for cell in case.get("cells", [])}


class Bench:
    """A build folder that holds both the program and the layer."""

    def __init__(self, build: Path, real_driver: str = "llvmpipe", timeout: int = 60) -> None:
        self.timeout = timeout
        self.real_driver = {"LIBGL_ALWAYS_SOFTWARE": "1", **REAL_DRIVERS[real_driver]}
        self.build = build.resolve()
        self.program = build.resolve() / "bin" / "lightcts"
        self.library = build.resolve() / "layer" / "libEGL.so.1"
        for needed in (self.program, self.library):
            if not needed.exists():
                raise CannotRun(f"{needed} is missing; build with -DLIGHTCTS_BUILD_TESTS=ON")

    def behaviours(self) -> list[Behaviour]:
        listing = ctypes.CDLL(str(self.library)).lightcts_layer_behaviours
        listing.restype = ctypes.c_char_p
        rows = (line.split("\t") for line in listing().decode().splitlines())
        return [
            Behaviour(kind, name, tuple(apis.split(",")), tuple(rules.split()), base)
            for kind, name, apis, rules, base in rows
        ]

    def listing(self, api: str) -> dict[str, Any]:
        command = [str(self.program), "list", "--json", f"--api={api}"]
        return dict(json.loads(subprocess.run(command, capture_output=True, check=True).stdout))

    def cases_of(self, rule_id: str, api: str) -> list[str]:
        return [case["name"] for case in self.listing(api)["cases"] if rule_id in case["rules"]]

    def required_rules(self) -> list[str]:
        """Those that a driver must keep and a case can run."""
        rules = self.listing("gl")["rules"]
        return [rule["id"] for rule in rules if not rule["advisory"] and not rule["untested"]]

    def environment(self, driver: str) -> dict[str, str]:
        folders = [str(self.library.parent), *filter(None, [os.environ.get("LD_LIBRARY_PATH")])]
        layer = {"LD_LIBRARY_PATH": ":".join(folders), "LIGHTCTS_LAYER": driver}
        steering = ("GTEST_", "MESA_GL", "MESA_EXTENSION", "DISPLAY", "WAYLAND_DISPLAY")
        kept = {name: value for name, value in os.environ.items() if not name.startswith(steering)}
        return {**kept, **self.real_driver, **layer}

    def lightcts(self, driver: str, *words: str | Path, **variables: str) -> int:
        """The exit code of any command, which must be 0 or 1."""
        done = subprocess.run([self.program, *words], env=self.environment(driver) | variables,
                              capture_output=True, errors="replace")
        if done.returncode not in (0, 1):
            raise CannotRun(f"lightcts {words[0]} failed on '{driver}':\n"
                            f"{done.stderr or done.stdout[-1000:]}")
        return done.returncode

    def run(
        self,
        driver: str,
        api: str,
        cases: Iterable[str] | None = None,
        fail_fast: bool = False,
        out: Path | None = None,
        diagnoses: bool = False,
    ) -> Run:
        """The default run, or only some of its cases. Its files are kept only if `out` is given."""
        with tempfile.TemporaryDirectory(prefix="lightcts-detection-") as scratch:
            out = out or Path(scratch, "out")
            command = ["run", "--platform=egl", "--jobs=1"]
            command.append(f"--diagnose={'all' if diagnoses else 'none'}")
            command += [f"--api={api}", f"--out={out}", f"--timeout={self.timeout}"]
            command.append(f"--require-renderer={self.real_driver['GALLIUM_DRIVER']}")
            if fail_fast:
                command.append("--fail-fast")
            if cases is not None:
                Path(scratch, "cases.txt").write_text("\n".join(cases))
                command.append(f"--caselist={scratch}/cases.txt")
            self.lightcts(driver, *command)
            return Run.stored_in(out)
