"""What was written against release 1, or stored by it, still works. stored/release-1 holds its own
listings, baselines and one of its runs."""
import json
import re
from pathlib import Path

import pytest

STORED = Path(__file__).with_name("stored") / "release-1"


def words_of(name):
    return (STORED / name).read_text().split()


@pytest.mark.parametrize("api", ["gl", "gles1"])
def test_its_cases_are_still_there(lightcts, api):
    listed = lightcts.names("--api", api, "--caselist", STORED / f"cases-{api}.txt")
    assert sorted(listed) == sorted(words_of(f"cases-{api}.txt"))


def test_its_rules_are_still_there(listing):
    assert set(words_of("rules.txt")) <= {rule["id"] for rule in listing["rules"]}


def test_its_commands_still_take_their_flags(lightcts):
    for command, *flags in map(str.split, (STORED / "flags.txt").read_text().splitlines()):
        assert set(flags) <= set(re.split(r"[\s,]+", lightcts(command, "--help").out)), command


def test_its_run_opens_whole(lightcts):
    stored = json.loads((STORED / "run/results.json").read_bytes())
    merged = lightcts("merge", STORED / "run")
    assert merged.code == 1 and merged.findings == {}
    assert merged.cases == {case["name"]: case for case in stored["cases"]}
    assert merged.results["summary"]["verdict"] == stored["summary"]["verdict"]
    assert all((merged.folder / case["reproducer"]).exists()
               for case in stored["cases"] if "reproducer" in case)
    assert lightcts("diff", STORED / "run", merged.folder).code == 0
    assert lightcts("report", STORED / "run").code == 0


@pytest.mark.parametrize("baseline", sorted((STORED / "baselines").iterdir()), ids=lambda f: f.stem)
def test_its_baselines_open_whole(lightcts, baseline):
    opened = lightcts("merge", STORED / "run", "--baseline", baseline).results["baseline"]
    names = re.findall(r"^([^#\n,]+),", baseline.read_text(), re.MULTILINE)
    assert [entry["name"] for entry in opened["entries"]] == names


@pytest.mark.long
@pytest.mark.parametrize("api, baseline", [("gl", "llvmpipe"), ("gles1", "llvmpipe-es1")])
def test_its_cases_and_baselines_still_pass_on_its_mesa(lightcts, api, baseline):
    if "Mesa 22.3." not in lightcts("info", env=lightcts.without_layer()).out:
        pytest.skip("needs Mesa 22.3")
    outcome = lightcts.run("--api", api, "--caselist", STORED / f"cases-{api}.txt", "--baseline",
                           STORED / f"baselines/mesa-22.3-{baseline}.txt",
                           env=lightcts.without_layer())
    assert outcome.code == 0 and " 0 new, 0 fixed" in outcome.out
