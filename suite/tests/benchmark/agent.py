#!/usr/bin/env python3
"""Times a whole run through the agent, on an idle machine with a warm shader cache."""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]


def seconds_for(build: Path, folder: Path, *options: str) -> float:
    start = time.monotonic()
    run = subprocess.run([ROOT / ".ci/with-driver", "llvmpipe", build / "bin/lightcts", "run",
                          "--out", folder, *options], stdout=subprocess.DEVNULL, check=False)
    if run.returncode > 1:
        sys.exit("a run did not finish")
    return time.monotonic() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    build = parser.parse_args().build.resolve()
    agent = str(build / "bin/lightcts-agent")
    with tempfile.TemporaryDirectory() as scratch:
        out, log = Path(scratch) / "out", Path(scratch) / "log"
        seconds_for(build, out, "--platform", "egl")
        for jobs in ("1", "2"):
            local = seconds_for(build, out, "--jobs", jobs, "--platform", "egl")
            piped = seconds_for(build, out, "--jobs", jobs, "--agent", agent)
            print(f"--jobs {jobs}: {local:.1f} s local, {piped:.1f} s on a pipe", flush=True)
        relay = f"{sys.executable} {ROOT}/suite/tests/agent/relay.py --delay 0.005 --log {log}"
        slow = seconds_for(build, out, "--agent", f"{relay} {agent}")
        batches = [list(map(int, line.split())) for line in log.read_text().splitlines()]
        sent, received = (sum(column) / 1e6 for column in zip(*batches))
        print(f"5 ms round trips: {slow:.0f} s, {len(batches)} round trips, {sent:.0f} MB sent, "
              f"{received:.0f} MB received")


if __name__ == "__main__":
    main()
