#!/usr/bin/python3
"""Times lightcts beside piglit's lighting tests, on llvmpipe under Xvfb.

Needs a build with the tests, the Debian packages piglit, xvfb, xauth and linux-perf, and an
otherwise idle machine.
"""

import argparse
import os
import platform
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]

PIGLIT_PROGRAMS = """
    arb_vertex_program-property-bindings dlist-color-material draw-arrays-colormaterial
    draw-elements-vs-inputs gl-1.0-beginend-coverage gl-1.0-dlist-materials gl-1.0-long-dlist
    gl-1.0-spot-light gl-1.1-color-material-array gl-1.1-color-material-unused-normal-array
    gl-1.2-rescale-normal gl-2.0-shader-materials glsl-1.10-built-in-uniform-state
    glsl-light-model infinite-spot-light two-sided-lighting two-sided-lighting-separate-specular
""".split()
PIGLIT_NORMAL_TYPES = ["GL_BYTE", "GL_SHORT"]
PIGLIT_SHADER_TESTS = ["gl_lightsource_indirect", "glsl-fs-statevar-call"]

# Samples in these are ours wherever they occur; the C and C++ runtimes and the kernel serve both.
OUR_LIBRARIES = ("lightcts", "libfmt", "libdeflate", "libz.", "libpugixml", "libuv")
SHARED_LIBRARIES = ("libc.", "libm.", "libstdc++", "libgcc", "ld-linux", "[kernel", "[vdso")

Command = list[str]


@dataclass
class Measurement:
    seconds: float
    peak_megabytes: float  # of the largest single process


def measure(commands: list[Command], **variables: str) -> Measurement:
    """Runs the commands one after another. A failing test is timed like any other."""
    peak_kilobytes = 0
    start = time.perf_counter()
    for command in commands:
        process = subprocess.Popen(command, env=os.environ | variables,
                                   stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in (0, 1):
            sys.exit(f"{' '.join(command)} ended with {process.returncode}")
        peak_kilobytes = max(peak_kilobytes, usage.ru_maxrss)
    return Measurement(time.perf_counter() - start, peak_kilobytes / 1024)


def piglit_commands() -> list[Command]:
    folder = next(Path("/usr/lib").glob("*/piglit"), None)
    if folder is None:
        sys.exit("piglit is not installed: apt-get install piglit")
    os.environ["PIGLIT_SOURCE_DIR"] = str(folder)
    tests = [[name] for name in PIGLIT_PROGRAMS]
    tests += [["gl-1.5-normal3b3s-invariance", kind] for kind in PIGLIT_NORMAL_TYPES]
    tests += [["shader_runner", str(next(folder.rglob(f"{name}.shader_test")))]
              for name in PIGLIT_SHADER_TESTS]
    return [[str(folder / "bin" / name), *rest, "-auto"] for name, *rest in tests]


def compare_with_piglit(run: Command, rounds: int, is_cold: bool) -> None:
    contenders = {"piglit": piglit_commands()}
    for size in ("quick", "whole"):
        flags = ["--quick"] if size == "quick" else []
        for api in ("glfw", "egl"):
            contenders[f"{size}, {api}"] = [[*run, *flags, "--platform", api]]
        contenders[f"{size}, egl, new"] = [[*run, *flags, "--platform", "egl", "--diagnose", "new"]]
    taken: dict[str, list[Measurement]] = {name: [] for name in contenders}
    for _ in range(rounds):
        for name, commands in contenders.items():
            # A new build of a driver finds nothing in the cache, and fills it as it goes.
            cache = {"MESA_SHADER_CACHE_DIR": tempfile.mkdtemp(dir=".")} if is_cold else {}
            taken[name].append(measure(commands, **cache))
    title = "Empty shader cache" if is_cold else "Warm shader cache"
    print(f"{title}, medians of {rounds}:")
    peer = statistics.median(each.seconds for each in taken["piglit"])
    for name, measurements in taken.items():
        times = [each.seconds for each in measurements]
        median = statistics.median(times)
        print(f"  {name:16}{median:7.2f} s ({min(times):.2f} to {max(times):.2f})"
              f"{median / peer:7.2f} x piglit"
              f"{max(each.peak_megabytes for each in measurements):6.0f} MB at most")


def owners_of(samples: list[tuple[str, str, str]]) -> Counter[str]:
    """Samples are (process, thread, library), in order. The runtimes and the kernel work for both
    sides, so their samples go to whichever side that thread was last seen in."""
    owners: Counter[str] = Counter()
    last_seen: dict[str, str] = {}
    for process, thread, library in samples:
        name = library.rsplit("/", 1)[-1]
        if not name.startswith(SHARED_LIBRARIES):
            last_seen[thread] = "ours" if name.startswith(OUR_LIBRARIES) else "driver"
        owners[last_seen.get(thread, "ours" if thread == process else "driver")] += 1
    return owners


def print_cpu_shares(title: str, run: Command) -> None:
    if not shutil.which("perf"):
        print("CPU shares: not measured, since perf is not installed")
        return
    measure([["perf", "record", "-e", "cpu-clock", "-F", "4000", "-o", "perf.data", *run]])
    script = subprocess.run(["perf", "script", "-i", "perf.data", "-F", "pid,tid,ip,dso"],
                            capture_output=True, text=True, check=True).stdout
    samples = re.findall(r"^ *(\d+)/(\d+) .*?\((.*)\)$", script, re.MULTILINE)
    print(f"Our share of CPU time on {title} with a warm cache, from {len(samples)} samples: "
          f"{owners_of(samples)['ours'] / len(samples):.1%}")


def print_median(title: str, command: Command, rounds: int) -> None:
    median = statistics.median(measure([command]).seconds for _ in range(rounds))
    print(f"{title}: {median:.3f} s")


def benchmark(build: Path, rounds: int) -> None:
    lightcts = str(build / "bin" / "lightcts")
    run = [lightcts, "run", "--baseline", "auto"]
    names = subprocess.run([lightcts, "list"], capture_output=True, text=True,
                           check=True).stdout.split()
    print(f"{len(names)} cases, {os.cpu_count()} cores, {platform.machine()}")

    measure([run, [*run, "--platform", "egl"], *piglit_commands()])  # fills the shader cache
    compare_with_piglit(run, rounds, is_cold=False)
    compare_with_piglit(run, rounds, is_cold=True)
    print_cpu_shares("GLFW", run)
    print_cpu_shares("EGL", [*run, "--platform", "egl"])
    subprocess.run([build / "bin" / "reference_benchmark"], check=True)
    print(f"report.html: {Path('lightcts-out/report.html').stat().st_size / 1e6:.1f} MB")
    print_median("One case", [lightcts, "run", "--filter", names[0]], rounds)
    print_median("list", [lightcts, "list"], rounds)
    print_median("ctest -L conformance -j2",
                 ["ctest", "--test-dir", str(build), "-L", "conformance", "-j2"], rounds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the build folder")
    parser.add_argument("--rounds", type=int, default=5, help="runs of each command (default: 5)")
    parser.add_argument("--on-test-display", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if not options.on_test_display:
        wrapper = ["xvfb-run", "--auto-servernum", str(ROOT / ".ci" / "with-driver"), "llvmpipe"]
        os.execvp(wrapper[0], [*wrapper, sys.executable, "-u", *sys.argv, "--on-test-display"])

    build = options.build.resolve()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        os.environ["MESA_SHADER_CACHE_DIR"] = scratch
        os.environ["LIGHTCTS_OUT"] = str(Path(scratch) / "ctest")
        benchmark(build, options.rounds)


if __name__ == "__main__":
    main()
