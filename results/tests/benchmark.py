"""Times the writing of a run's files, and the matrix report of 10 and of 100 runs.

usage: /usr/bin/python3 results/tests/benchmark.py [BUILD]
It needs a build with LIGHTCTS_BUILD_TESTS, Linux, and chromium.
"""
import os
import statistics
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


def seconds_to_open(page: Path) -> float:
    """From navigation until all is loaded and the table is laid out, by the page's own clock."""
    probe = page.with_name("probe.html")
    probe.write_bytes(page.read_bytes() + b"""<script>
        document.querySelector('.cell').getBoundingClientRect();
        document.documentElement.textContent = ` ${performance.now()} `;</script>""")
    command = ["chromium", "--headless", "--disable-gpu", "--disable-background-networking",
               "--disable-component-update", f"--user-data-dir={page.parent / 'profile'}",
               *(["--no-sandbox"] if os.geteuid() == 0 else []), "--dump-dom", probe.as_uri()]
    outputs = (subprocess.run(command, check=True, capture_output=True, text=True).stdout
               for _ in range(REPEATS))
    return statistics.median(float(output.split()[-2]) for output in outputs) / 1000


def main() -> None:
    tool = str(Path(sys.argv[1] if len(sys.argv) > 1 else "build") / "bin" / "results_tool")
    with tempfile.TemporaryDirectory() as scratch:
        subprocess.run([tool, "time", f"{scratch}/timed"], check=True)
        runs = [f"{scratch}/run-{seed}" for seed in range(100)]
        for seed, run in enumerate(runs):
            subprocess.run([tool, "large", run, str(seed)], check=True)
        print("| Runs | Wall | CPU | Peak memory | Page | Ready in Chromium |")
        for count in (10, 100):
            page = Path(scratch, "matrix.html")
            wall, cpu, megabytes = measure([tool, "matrix", str(page), *runs[:count]])
            print(f"| {count} | {wall:.2f} s | {cpu:.2f} s | {megabytes:.0f} MB "
                  f"| {page.stat().st_size / 1e6:.0f} MB | {seconds_to_open(page):.2f} s |")


if __name__ == "__main__":
    main()
