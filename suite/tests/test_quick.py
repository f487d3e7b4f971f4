"""--quick: what it holds, and how it fits with the whole run."""
import json
import re
from fnmatch import fnmatchcase

import pytest


@pytest.mark.parametrize("api", ["gl", "gles1"])
def test_it_has_every_rule_and_all_of_setting_and_getting_a_light(lightcts, api):
    whole, quick = (json.loads(lightcts("list", "--json", "--api", api, *flags).out)["cases"]
                    for flags in ([], ["--quick"]))
    assert len(quick) < len(whole) / 2
    assert ({rule for case in quick for rule in case["rules"]}
            == {rule for case in whole for rule in case["rules"]})
    groups = ("Light.", "Initial.", "BadEnum.", "Range.", "Integer")
    of_lights = {case["name"] for case in whole if case["name"].startswith(groups)}
    assert len(of_lights) > 100 and of_lights <= {case["name"] for case in quick}


def test_each_of_its_globs_selects_a_case(lightcts):
    names = lightcts.names() + lightcts.names("--api", "gles1")
    globs = re.findall(r'^"(.+)",$', (lightcts.root / "suite/quick.def").read_text(), re.M)
    assert globs
    assert [glob for glob in globs if not any(fnmatchcase(name, glob) for name in names)] == []


def test_it_is_partial_and_shares_the_baseline_of_a_whole_run(lightcts):
    cases = ["--filter", "Spot.*:Stale.AskedFor*/LightSpot*"]
    wrong = lightcts.layer("cone-points-backwards")
    whole = lightcts.run(*cases, "--diagnose", "none", "--out", "whole", env=wrong)
    lightcts("baseline", "whole", "known.txt")
    quick = lightcts.run("--quick", *cases, "--diagnose", "none", "--baseline", "known.txt",
                         env=wrong)
    assert "fail" in quick.statuses.values() and quick.cases.keys() < whole.cases.keys()
    assert quick.code == 0
    assert "Verdict:  partial" in lightcts.run("--quick", *cases).out


def test_a_whole_run_starts_with_it(lightcts):
    cases = ["--filter", "Spot.*:Stale.AskedFor*/LightSpot*:Offscreen.*"]
    quick = set(lightcts.names("--quick", *cases))
    wrong = lightcts.layer("cone-points-backwards")
    stopped = lightcts.run(*cases, "--fail-fast", "--jobs", 1, "--diagnose", "none", env=wrong)
    assert stopped.code == 1 and stopped.cases.keys() <= quick
