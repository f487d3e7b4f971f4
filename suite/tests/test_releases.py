"""What was written against a release, or stored by it, still works. Each folder of stored/ holds a
release's baselines, one of its runs, its flags, and the cases and rules that it added."""
import json
import re
from pathlib import Path

import pytest

RELEASES = sorted(Path(__file__).with_name("stored").iterdir())


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


def words_up_to(release, file):
    return [word for each in RELEASES if each <= release
            for word in (each / file).read_text().split()]


def case_list(lightcts, release, api):
    (lightcts.folder / "cases.txt").write_text("\n".join(words_up_to(release, f"cases-{api}.txt")))
    return ["--api", api, "--caselist", "cases.txt"]


def with_programs(cases, folder):
    """Merging may give a program's file another name."""
    return {case["name"]: case | {"reproducer": (folder / case["reproducer"]).read_bytes()}
            if "reproducer" in case else case for case in cases}


def on_its_mesa(lightcts):
    if "Mesa 22.3." not in lightcts("info", env=lightcts.without_layer()).out:
        pytest.skip("needs Mesa 22.3")
    return lightcts.without_layer()


@pytest.mark.parametrize("api", ["gl", "gles1"])
def test_its_cases_are_still_there(lightcts, release, api):
    listed = lightcts.names(*case_list(lightcts, release, api))
    assert sorted(listed) == sorted(words_up_to(release, f"cases-{api}.txt"))


def test_its_rules_are_still_there(listing, release):
    assert set(words_up_to(release, "rules.txt")) <= {rule["id"] for rule in listing["rules"]}


def test_its_commands_still_take_their_flags(lightcts, release):
    for command, *flags in map(str.split, (release / "flags.txt").read_text().splitlines()):
        assert set(flags) <= set(re.split(r"[\s,]+", lightcts(command, "--help").out)), command


def test_its_run_opens_whole(lightcts, release):
    stored = json.loads((release / "run/results.json").read_bytes())
    merged = lightcts("merge", release / "run")
    assert merged.code == 1 and merged.results["findings"] == stored.get("findings", [])
    assert (with_programs(merged.results["cases"], merged.folder)
            == with_programs(stored["cases"], release / "run"))
    assert merged.results["summary"]["verdict"] == stored["summary"]["verdict"]
    assert all((merged.folder / each["reproducer"]).exists()
               for each in stored["cases"] + stored.get("findings", []) if "reproducer" in each)
    assert lightcts("diff", release / "run", merged.folder).code == 0
    assert lightcts("report", release / "run").code == 0
    assert lightcts("baseline", release / "run", "known.txt").code == 0
    assert lightcts("merge", release / "run", "--baseline", "known.txt").code == 0


def test_its_run_is_no_better_than_todays_of_its_mesa(lightcts, release):
    names = json.loads((release / "run/results.json").read_bytes())["selected"]
    today = lightcts.run("--filter", ":".join(names), env=on_its_mesa(lightcts))
    assert lightcts("diff", release / "run", today.folder).code == 0


def test_its_baselines_open_whole(lightcts, release):
    for baseline in (release / "baselines").iterdir():
        opened = lightcts("merge", release / "run", "--baseline", baseline).results["baseline"]
        names = re.findall(r"^([^#\n,]+),", baseline.read_text(), re.MULTILINE)
        assert [entry["name"] for entry in opened["entries"]] == names
        assert not [name for name in opened.get("unknown", []) if name.startswith("Bug.")]


@pytest.mark.long
@pytest.mark.parametrize("api, driver", [("gl", "llvmpipe"), ("gles1", "llvmpipe-es1")])
def test_its_baselines_pass_its_mesa_and_fail_a_new_bug(lightcts, release, api, driver):
    baseline = release / f"baselines/mesa-22.3-{driver}.txt"
    flags = [*case_list(lightcts, release, api), "--diagnose", "none", "--baseline"]
    outcome = lightcts.run(*flags, baseline, env=on_its_mesa(lightcts))
    assert outcome.code == 0 and " 0 new, 0 fixed" in outcome.out

    upgraded = lightcts.folder / "upgraded.txt"
    upgraded.write_text(baseline.read_text())
    assert lightcts("baseline", outcome.folder, upgraded).code == 0
    assert set(baseline.read_text().splitlines()) <= set(upgraded.read_text().splitlines())
    assert lightcts("merge", outcome.folder, "-o", "again", "--baseline", upgraded).code == 0

    buggy = lightcts.layer("wrong", trigger="glMaterialf")
    assert lightcts.run(*flags, baseline, "--fail-fast", env=buggy).code == 1


def test_the_plug_in_header_still_declares_what_release_2s_did(lightcts):
    def declarations(header):
        code = re.sub(r"/\*.*?\*/", "", header.read_text(), flags=re.DOTALL)
        return {line.strip() for line in code.splitlines()}

    name = "lightcts_platform.h"
    today = declarations(lightcts.root / "harness/plugins" / name)
    assert declarations(RELEASES[1] / name) <= today
