"""The runs that naming.py counts: of one fault, of many, and with more jobs."""

import subprocess
import tempfile
from pathlib import Path

from drivers import Behaviour, Bench, Run


def driver_with(faults: list[Behaviour]) -> str:
    return ",".join(fault.name for fault in faults)


class Trials:
    def __init__(self, bench: Bench, scratch: Path) -> None:
        self.bench = bench
        self.scratch = scratch
        # Breaking advice is a warning, which is not diagnosed.
        required = set(bench.required_rules()) | {"model.boolean"}
        self.faults = [
            each for each in bench.behaviours()
            if each.kind == "fault" and each.rules[0] in required
            and (each.rules[0] != "model.boolean" or each.apis == ("gl",))
        ]

    def folder(self) -> Path:
        return Path(tempfile.mkdtemp(dir=self.scratch))

    def alone(self, fault: Behaviour) -> Run:
        """The default run, without its passes."""
        results = self.bench.run(fault.name, fault.apis[0], diagnoses=True).results
        cases = [{key: case[key] for key in ("name", "status", "undiagnosed") if key in case}
                 for case in results["cases"] if case["status"] != "pass"]
        return Run({"findings": results["findings"], "summary": results["summary"], "cases": cases})

    def named_and_found(self, faults: list[Behaviour]) -> tuple[int, int]:
        """How many of the faults have a finding of their own, and how many findings there are.

        A finding is a fault's if its C program fails on a driver that has that fault alone. No
        finding counts for two faults.
        """
        out = self.folder()
        findings = self.bench.run(driver_with(faults), "gl", out=out, diagnoses=True).findings
        for finding in findings:
            source = out / finding["reproducer"]
            subprocess.run(["cc", source, "-o", source.with_suffix(""), "-lEGL"], check=True)
        shown: dict[tuple[Behaviour, int], bool] = {}
        owners: dict[int, Behaviour] = {}

        def shows(fault: Behaviour, place: int) -> bool:
            if (fault, place) not in shown:
                program = (out / findings[place]["reproducer"]).with_suffix("")
                done = subprocess.run([program], env=self.bench.environment(fault.name),
                                      capture_output=True, timeout=120)
                shown[fault, place] = done.returncode not in (0, 2)
            return shown[fault, place]

        def claims(fault: Behaviour, tried: set[int]) -> bool:
            def likeliest_first(place: int) -> tuple[bool, bool]:
                return findings[place]["rule"] != fault.rules[0], place in owners

            for place in sorted(range(len(findings)), key=likeliest_first):
                if place not in tried and shows(fault, place):
                    tried.add(place)
                    if place not in owners or claims(owners[place], tried):
                        owners[place] = fault
                        return True
            return False

        unnamed = [fault.name for fault in faults if not claims(fault, set())]
        print(f"{len(faults)} faults, {len(findings)} findings; none for:", *unnamed, flush=True)
        return len(faults) - len(unnamed), len(findings)

    def is_the_same_with_any_jobs(self, faults: list[Behaviour]) -> bool:
        """Every member of every finding, with 1 job and 2."""
        driver, out = driver_with(faults), self.folder()
        for jobs in "12":
            self.bench.lightcts(driver, "run", "--platform=egl", "--out", out / jobs, "-j", jobs)
        is_same = Run.stored_in(out / "1").findings == Run.stored_in(out / "2").findings
        if not is_same:
            print(f"{driver} gives other findings with 2 jobs")
        return is_same
