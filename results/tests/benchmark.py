"""Times the matrix of 200 runs, which are copies of the given ones in turn.

usage: /usr/bin/python3 results/tests/benchmark.py LIGHTCTS RUN...
It needs Linux and chromium.
"""
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

REPEATS = 3
RUN_COUNT = 200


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
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    lightcts, *sources = sys.argv[1:]
    with tempfile.TemporaryDirectory() as scratch:
        runs = [f"{scratch}/run-{number}" for number in range(RUN_COUNT)]
        for number, run in enumerate(runs):
            if number < len(sources):
                shutil.copytree(sources[number], run)
            else:
                shutil.copytree(runs[number % len(sources)], run, copy_function=os.link)
        page = Path(scratch, "matrix.html")
        wall, cpu, megabytes = measure([lightcts, "report", *runs, "--out", str(page)])
        drawn, loaded = seconds_to_open(page)
        print(f"{wall:.1f} s, {cpu:.1f} s of CPU, {megabytes:.0f} MB of memory; a page of "
              f"{page.stat().st_size / 1e6:.1f} MB, drawn after {drawn:.1f} s "
              f"and loaded after {loaded:.1f} s")


if __name__ == "__main__":
    main()
