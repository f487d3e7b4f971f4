"""Times the writing of a run's files, and the matrix report of 10 and of 100 runs.

usage: /usr/bin/python3 results/tests/benchmark.py [BUILD]
It needs a build with LIGHTCTS_BUILD_TESTS, Linux, and chromium.
"""
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

REPEATS = 3


def measure(command: list[str]) -> tuple[float, float, float]:
    """Wall-clock seconds, CPU seconds and peak megabytes of the median run."""
    samples = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        _, status, usage = os.wait4(os.posix_spawn(command[0], command, os.environ), 0)
        if status != 0:
            sys.exit(f"{command[0]} failed")
        samples.append(
            (time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024))
    return sorted(samples)[REPEATS // 2]


def seconds_to_open(page: Path) -> tuple[float, float]:
    """From navigation until the table is laid out, and until all is loaded, by the page's clock."""
    bulk = b'<script type="text/plain"'
    drawn = b"<script>document.querySelector('.cell').offsetTop; drawn = performance.now()</script>"
    end = b"<script>document.documentElement.textContent = ` ${drawn} ${performance.now()} `"
    probe = page.with_name("probe.html")
    probe.write_bytes(page.read_bytes().replace(bulk, drawn + bulk, 1) + end + b"</script>")
    command = ["chromium", "--headless", "--disable-gpu", "--disable-background-networking",
               "--disable-component-update", f"--user-data-dir={page.parent / 'profile'}",
               *(["--no-sandbox"] if os.geteuid() == 0 else []), "--dump-dom", probe.as_uri()]
    outputs = (subprocess.run(command, check=True, capture_output=True, text=True).stdout
               for _ in range(REPEATS))
    times = sorted((float(words[-3]) / 1000, float(words[-2]) / 1000)
                   for words in map(str.split, outputs))
    return times[REPEATS // 2]


def main() -> None:
    tool = str(Path(sys.argv[1] if len(sys.argv) > 1 else "build") / "bin" / "results_tool")
    with tempfile.TemporaryDirectory() as scratch:
        subprocess.run([tool, "time", f"{scratch}/timed"], check=True)
        runs = [f"{scratch}/run-{seed}" for seed in range(100)]
        for seed, run in enumerate(runs):
            subprocess.run([tool, "large", run, str(seed)], check=True)
        print("| Runs | Wall | CPU | Peak memory | Page | Table drawn | All loaded |")
        for count in (10, 100):
            page = Path(scratch, "matrix.html")
            wall, cpu, megabytes = measure([tool, "matrix", str(page), *runs[:count]])
            drawn, loaded = seconds_to_open(page)
            print(f"| {count} | {wall:.2f} s | {cpu:.2f} s | {megabytes:.0f} MB "
                  f"| {page.stat().st_size / 1e6:.0f} MB | {drawn:.2f} s | {loaded:.2f} s |")


if __name__ == "__main__":
    main()
