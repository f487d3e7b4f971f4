"""The reference knows its limits: whatever gl.xml allows, a legal driver is not accused."""
from collections import Counter

import pytest

from random_calls import write_files


def test_no_random_call_accuses_a_conforming_driver(lightcts):
    pytest.importorskip("glad", reason="gl.xml is read from glad, which this Python lacks")
    write_files(lightcts.folder / "random", 600, seed=1)
    outcome = lightcts("check", "random", "--diagnose", "none")
    counts = Counter(outcome.statuses.values())
    assert set(counts) == {"pass", "skip"} and counts["pass"] > 100, outcome.out[-3000:]
    assert all(case["message"].startswith(("not modelled: line", "needs "))
               for case in outcome.cases.values() if case["status"] == "skip")
