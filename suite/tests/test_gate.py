"""Exit 0 means that the intended driver did all that the baseline's run did, and no worse."""
import os
import re
import shutil
import signal
from xml.etree import ElementTree

import pytest

LOUD = "cone-axis-not-normalised"
OTHER = "separate-specular-ignored"
SPOT = ["--filter", "Spot.*:Specular.*"]
BASELINE = ["--baseline", "known.txt"]


def junit_failures(folder):
    """What Jenkins would count against the run."""
    root = ElementTree.parse(folder / "junit.xml").getroot()
    return len(root.findall(".//failure") + root.findall(".//error"))


@pytest.fixture
def gate(lightcts):
    """Writes a baseline of one driver, and gives a function that runs another against it."""
    def of(flags, *behaviours, **settings):
        lightcts.run(*flags, "--diagnose", "none", "--out", "before",
                     env=lightcts.layer("conforming", *behaviours, **settings))
        assert lightcts("baseline", "before", "known.txt").code == 0

        def run(*added, options=("--diagnose", "none"), **further):
            env = lightcts.layer("conforming", *behaviours, *added, **settings | further)
            outcome = lightcts.run(*flags, *BASELINE, *options, env=env)
            assert (junit_failures(outcome.folder) > 0) == (outcome.code != 0)
            return outcome
        return run
    return of


def test_a_second_bug_in_failing_cases_fails_run_merge_and_diff_alike(lightcts, gate):
    run = gate(["--filter", "Stale.ReadingEachDraw/ModelAmbient"], "scene-ambient-without-material")
    assert run().code == 0
    assert lightcts("diff", "before", "lightcts-out").code == 0
    worse = run("stale-scene-ambient")
    assert worse.code == 1 and set(worse.statuses.values()) == {"fail"}
    assert re.search(r"CHANGED  Stale.ReadingEachDraw/ModelAmbient .* was \(.*\), and is",
                     worse.out)
    assert lightcts("diff", "before", "lightcts-out").code == 1
    assert lightcts("merge", "lightcts-out", "--out", "merged").code == 1

    assert lightcts("baseline", "lightcts-out", "known.txt").code == 0
    assert run("stale-scene-ambient").code == 0


@pytest.mark.long
@pytest.mark.parametrize("added, code", [((), 0), ((OTHER,), 1)])
def test_the_exit_code_is_the_same_however_much_is_diagnosed(gate, added, code):
    run = gate(SPOT, LOUD, "local-viewer-query-refused")
    outcomes = {much: run(*added, options=["--diagnose", much]) for much in ["all", "new", "none"]}
    assert [outcome.code for outcome in outcomes.values()] == [code] * 3


def test_diagnose_new_leaves_known_failures_alone(gate):
    outcome = gate(SPOT, LOUD)(OTHER, options=["--diagnose", "new"])
    standing = outcome.results["summary"]["baseline"]
    diagnosed = {name for name, case in outcome.cases.items() if "causes" in case}
    assert standing["known"] and diagnosed == {*standing["new_failures"], *standing["changed"]}
    assert {outcome.cases[name]["tries"] for name in standing["known"]} == {1}


@pytest.mark.parametrize("behaviour, cases", [
    ("undefined-red", "Normal.*Rescal*"), ("undefined-exponent", "IntegerQuery.*/SpotExponent")])
def test_an_undefined_value_does_not_turn_an_unchanged_driver_red(gate, behaviour, cases):
    run = gate(["--filter", cases], behaviour)
    outcomes = [run() for _ in range(4)]
    assert [outcome.code for outcome in outcomes] == [0] * 4
    assert "fail" in outcomes[0].statuses.values()


@pytest.mark.long  # and a sanitiser has a heap of its own
def test_a_value_from_uninitialised_memory_is_not_pinned(lightcts, gate):
    gate(["--filter", "IntegerQuery.RoundsToNearest/SpotExponent"], "unset-exponent")
    assert "=* " in (lightcts.folder / "known.txt").read_text().partition("#= ")[2]


def test_a_mistyped_bug_line_changes_nothing(lightcts, gate):
    run = gate(SPOT, LOUD)
    known = lightcts.folder / "known.txt"
    cases_alone = known.read_text().partition("#==")[0]
    for text in (known.read_text(), cases_alone):
        known.write_text("Bug.Color/Lit_Spoot,Fail\n" + text)
        outcome = run()
        assert outcome.code == 0 and "unknown  Bug.Color/Lit_Spoot" in outcome.out


def test_cases_that_a_missing_command_keeps_from_running_are_lost_and_stay_listed(lightcts, gate):
    run = gate(SPOT + ["--filter", "Initial.*"], LOUD)
    listed = [line for line in (lightcts.folder / "known.txt").read_text().splitlines()
              if line.endswith(",Fail")]
    outcome = run("missing-commands", missing="glBegin,glDrawArrays,glDrawElements")
    assert outcome.code == 1 and " 0 fixed" in outcome.out and "Specular 6, Spot 11" in outcome.out
    assert lightcts("baseline", "lightcts-out", "known.txt").code == 0
    assert listed and set(listed) <= set((lightcts.folder / "known.txt").read_text().splitlines())


@pytest.mark.parametrize("fault, rule", [("lightf-is-missing", "version.commands"),
                                         ("framebuffers-are-incomplete", "version.framebuffers")])
def test_what_the_version_promises_has_a_rule_of_its_own(lightcts, fault, rule):
    outcome = lightcts.run("--filter", "Claims.*", env=lightcts.layer(fault))
    assert outcome.code == 1 and {each["rule"] for each in outcome.findings.values()} == {rule}


@pytest.mark.parametrize("command", [
    "glLightfv", "glEnd", "glGetLightfv", "glCheckFramebufferStatus", "glGetError"])
def test_a_command_that_lightcts_itself_uses_is_named_if_it_is_missing(lightcts, command):
    outcome = lightcts.run("--filter", "Claims.*:Spot.*",
                           env=lightcts.layer("conforming", "missing-commands", missing=command))
    assert outcome.code == 1 and command in outcome.out + outcome.err
    assert "crash" not in outcome.out


@pytest.mark.parametrize("behaviour, settings", [("crash", {"trigger": "glEnable:0x0B60"}),
                                                 ("fog-is-white", {})])
def test_other_state_that_starts_to_go_wrong_is_not_passed_over(gate, behaviour, settings):
    run = gate(["--filter", "Transition.Flips/LinearFog:Transition.Flips/Normalize"])
    assert run(behaviour, options=[], **settings).code == 1


def test_a_listed_failure_that_crashes_once_is_new(lightcts, sample, gate):
    run = gate(sample.flags, "wrong", trigger=sample.trigger)
    assert run().code == 0
    assert run("crash-once", marker=str(lightcts.folder / "marker")).code == 1


def test_a_worker_that_something_else_kills_is_not_the_drivers_flake(sample):
    outcome = sample.run(env=sample.layer("killed-once"))
    assert outcome.code == 0 and outcome.statuses == sample.statuses()
    assert outcome.cases[sample.victim]["killed_from_outside"] == 1
    assert "Something else killed the worker of 1 case" in outcome.out
    assert sample.run(env=sample.layer("killed")).statuses == sample.statuses("crash")


def start_to_hang(lightcts, sample, *arguments):
    """Returns the run once it has a case or more behind it."""
    journal = lightcts.folder / "1" / "journal.jsonl"
    journal.unlink(missing_ok=True)
    process = lightcts.start(*lightcts.program, "run", *sample.flags, "--out", 1, "--jobs", 1,
                             *arguments, env=sample.layer("hang"), start_new_session=True)
    lightcts.wait_until(lambda: journal.exists() and journal.read_bytes().count(b"\n") > 1)
    return process


@pytest.mark.parametrize("fate", ["killed", "no context", "wrong option"])
def test_older_results_do_not_stand_for_a_run_that_did_not_end(lightcts, sample, fate):
    green = sample.run("--out", 1)
    earlier = (green.folder / "results.json").read_bytes()
    if fate == "killed":
        process = start_to_hang(lightcts, sample)
        os.killpg(process.pid, signal.SIGKILL)
        process.wait()
    elif fate == "no context":
        assert sample.run("--out", 1, env=lightcts.layer("no-context")).code == 2
    else:
        assert sample.run("--out", 1, "--jobs", "many").code == 2
    for command in (["merge", 1], ["diff", 1, 1], ["baseline", 1]):
        refused = lightcts(*command)
        assert refused.code == 2 and "did not start or did not finish" in refused.err
    assert junit_failures(green.folder) == 1
    assert (green.folder / "earlier-results.json").read_bytes() == earlier


def test_a_folder_takes_one_run_at_a_time(lightcts, sample):
    first = start_to_hang(lightcts, sample)
    second = sample.run("--out", 1)
    assert second.code == 2 and "another lightcts is writing here" in second.err
    assert first.poll() is None


def test_resuming_a_finished_run_tests_the_driver_anew(sample):
    assert sample.run().code == 0
    assert sample.run("--resume", env=sample.layer("wrong")).code == 1


def test_a_rebuilt_driver_is_not_resumed(lightcts, sample):
    library = shutil.copy(lightcts.build / "layer/libEGL.so.1", lightcts.folder)
    env = sample.layer("wrong") | {"LD_LIBRARY_PATH": str(lightcts.folder)}
    assert sample.run("--fail-fast", "--jobs", 1, env=env).code == 1
    os.utime(library, (1, 1))
    outcome = sample.run("--resume", env=env)
    assert outcome.code == 2 and "another build of the driver" in outcome.err


@pytest.mark.parametrize("filters", [["Spot.*", "Sopt.*"], ["Spot.*:Sopt.*"]])
def test_each_part_of_a_selection_must_name_something(lightcts, filters):
    outcome = lightcts.run(*(f"--filter={each}" for each in filters))
    assert outcome.code == 2 and "Sopt.*" in outcome.err


def test_shards_of_unlike_selections_do_not_merge(lightcts, sample):
    cases = lightcts.folder / "cases.txt"
    for shard, names in ((1, sample.names[:2]), (2, sample.names[2:])):
        cases.write_text("\n".join(names))
        lightcts.run("--caselist", cases, "--shard", f"{shard}/2", "--out", shard)
    outcome = lightcts("merge", 1, 2)
    assert outcome.code == 2 and "unlike selections" in outcome.err


@pytest.mark.parametrize("library", ["libGL.so.1", "libGLX.so.0"])
def test_a_library_path_driver_that_does_not_start_is_not_replaced(lightcts, sample, library):
    lightcts.execute("cc", "-shared", "-x", "c", "/dev/null", "-o", library)
    env = {"LD_LIBRARY_PATH": str(lightcts.folder), "LIGHTCTS_LAYER": None}
    for outcome in (sample.run(env=env), sample.run("--platform", "egl", env=env)):
        assert outcome.code == 2 and "Another driver answered" in outcome.err
        assert library in outcome.err


def test_a_variable_that_the_loader_passes_over_ends_the_run(lightcts, sample):
    outcome = sample.run(env=lightcts.without_layer() | {"LIBGL_DRIVERS_PATH": "/absent"})
    assert outcome.code == 2


def test_a_fall_back_is_recorded(lightcts):
    outcome = lightcts.under_x("run", "--rule", "limit.max_lights", server="-extension GLX")
    assert outcome.code == 0 and "GLFW did not start" in outcome.results["driver"]["fallback"]
    assert "Through egl, since GLFW did not start" in outcome.out
    assert 'name="fallback"' in (outcome.folder / "junit.xml").read_text()


def test_a_death_that_needs_filled_memory_is_not_held_against_the_driver(lightcts):
    """With MALLOC_PERTURB_, Mesa 22.3 hangs as it frees a context that shares objects."""
    outcome = lightcts.run("--filter", "Interrupted.By/OtherContext", "--diagnose", "none",
                           "--timeout", 20, env=lightcts.layer("scene-ambient-without-material"))
    (case,) = outcome.cases.values()
    assert (case["status"], case["tries"]) == ("fail", 2) and "died_once" not in case
