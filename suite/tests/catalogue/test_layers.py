"""Each folder of harness/ uses only those that architecture.md lists before it."""
import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]


def test_no_dependency_points_backwards():
    order = re.findall(r"^\| `harness/(\w+)`", (ROOT / "docs/architecture.md").read_text(), re.M)
    backwards = []
    for source in (ROOT / "harness").rglob("*.?pp"):
        folder = source.relative_to(ROOT / "harness").parts[0]
        if folder == "tests":
            continue
        for used in re.findall(r'#include "harness/(\w+)/', source.read_text()):
            if order.index(used) > order.index(folder):
                backwards.append(f"{source.relative_to(ROOT)} uses {used}")
    assert len(order) > 10 and not backwards
