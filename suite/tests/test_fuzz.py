"""lightcts fuzz, and the random sequences of the default run."""
import re
import signal
import subprocess

import pytest

REST = "Random.OtherChecks"
LOST_FROM_LISTS = "quadratic-lost-from-lists"
ENOUGH = 600  # about one sequence in 200 shows that fault
KNOWN = ["position-not-translated", "shininess-kept-whole", "no-copy-at-enable"]


@pytest.fixture
def fuzz(lightcts):
    """Fuzzes the driver that has no shaders to compile."""
    program = lightcts.program
    lightcts.program = [lightcts.root / ".ci" / "with-driver", "softpipe-no-llvm", *program]

    def run(*arguments, sequences=300, **options):
        count = ["--sequences", sequences] if sequences else []
        return lightcts("fuzz", *count, *arguments, **options)
    return run


@pytest.mark.parametrize("api, old", [
    ("gl", False), pytest.param("gl", True, marks=pytest.mark.long),
    pytest.param("gles1", False, marks=pytest.mark.long)])
def test_a_right_driver_has_no_findings_and_is_not_called_conformant(lightcts, fuzz, api, old):
    outcome = fuzz("--api", api, env=lightcts.opengl_1_1 if old else {})
    judged = {name: case["status"] for name, case in outcome.cases.items()
              if not case["message"].startswith("not a lighting bug")}  # those are softpipe's own
    assert (outcome.code, judged) == (0, {REST: "pass"}), outcome.out
    assert re.search(r"Verdict: +partial", outcome.out)
    assert (outcome.folder / "report.html").exists()
    rest = outcome.cases[REST]
    assert rest["rules"][0] in {rule["id"] for rule in outcome.results["rules"]}
    counts = re.findall(r"(\d+) of (\d+) (?:errors|queries|colours)", rest["message"])
    assert len(counts) == 3
    assert all(int(constrained) > 0.7 * int(made) > 300 for constrained, made in counts)


def test_a_finding_is_minimal_and_can_be_repeated(lightcts, fuzz):
    faulty = lightcts.layer(LOST_FROM_LISTS)
    outcome = fuzz(env=faulty)
    assert outcome.code == 1
    (finding,) = outcome.findings.values()
    assert [re.match(r"gl(\w+?)(f|fv)?\(", call)[1] for call in finding["calls"]] \
        == ["NewList", "Light", "EndList", "CallList", "GetLight"]

    program = lightcts.folder / "reproducer"
    subprocess.run(["cc", outcome.folder / finding["reproducer"], "-o", program, "-lEGL"],
                   check=True)
    assert lightcts.execute(program, env=faulty).code == 1
    assert lightcts.execute(program).code == 0

    again = lightcts(*outcome.cases[finding["cases"][0]]["again"].split()[1:], env=faulty)
    assert again.code == 1 and finding["name"] in again.out


@pytest.mark.parametrize("fault", ["linear-attenuation-ignored", "position-not-translated"])
@pytest.mark.long
def test_a_bug_has_the_name_and_the_rule_that_a_run_gives_it(lightcts, fuzz, fault):
    def named(outcome):
        return {name: finding["rule"] for name, finding in outcome.findings.items()}

    fuzzed = named(fuzz(env=lightcts.layer(fault)))
    assert len(fuzzed) == 1 and "sequence.any" not in fuzzed.values()
    assert fuzzed == named(lightcts.run("--rule", *fuzzed.values(), env=lightcts.layer(fault)))


def test_a_seed_gives_the_same_run_and_another_seed_another(fuzz):
    messages = [fuzz("--seed", seed, sequences=20).cases[REST]["message"] for seed in (7, 7, 8)]
    assert messages[0] == messages[1] != messages[2]


@pytest.mark.long
def test_known_bugs_do_not_hide_a_new_one(lightcts, fuzz):
    assert fuzz("--out", "first", env=lightcts.layer(*KNOWN), sequences=1000).code == 1
    assert lightcts("baseline", "first", "known.txt").code == 0

    unchanged = fuzz("--seed", 2, "--baseline", "known.txt", env=lightcts.layer(*KNOWN))
    assert unchanged.code == 0, unchanged.out
    assert re.search(r"Verdict: +not conformant", unchanged.out)

    worse = fuzz("--seed", 2, "--baseline", "known.txt", sequences=ENOUGH,
                 env=lightcts.layer(*KNOWN, LOST_FROM_LISTS))
    assert worse.code == 1
    new = re.findall(r"NEW +(Bug\S+)", worse.out)
    assert new and all("Attenuation" in name and "List" in name for name in new)


@pytest.mark.parametrize("added, code", [([], 0), ([LOST_FROM_LISTS], 1)])
@pytest.mark.long
def test_a_baseline_from_release_1s_fuzzer_gives_its_exit_codes(lightcts, fuzz, added, code):
    known = lightcts.root / "suite/tests/stored/release-1/fuzz-baseline.txt"
    outcome = fuzz("--seed", 2, "--baseline", known, sequences=ENOUGH if added else 200,
                   env=lightcts.layer(*KNOWN, *added))
    assert outcome.code == code, outcome.out


def test_run_takes_a_baseline_that_lists_findings(lightcts, sample):
    (lightcts.folder / "known.txt").write_text("Finding.Query/List,Fail\nFinding.Query/Lsit,Fail\n")
    outcome = sample.run("--baseline", "known.txt")
    assert re.findall(r"unknown +(\S+)", outcome.out) == ["Finding.Query/Lsit"]


@pytest.mark.parametrize("behaviour, symptom, status",
                         [("crash", "Crash", "crash"),
                          pytest.param("exit", "Crash", "crash", marks=pytest.mark.long),
                          pytest.param("hang", "Hang", "timeout", marks=pytest.mark.long)])
def test_a_death_is_shrunk_and_then_avoided(lightcts, fuzz, behaviour, symptom, status):
    deadly = lightcts.layer("conforming", behaviour, trigger="glScalef")
    outcome = fuzz("--timeout", 5 if behaviour == "hang" else 60, env=deadly, sequences=20)
    (finding,) = outcome.findings.values()
    assert finding["name"].startswith(f"Bug.{symptom}")
    assert (outcome.code, outcome.statuses[finding["cases"][0]]) == (1, status)
    assert [call.split("(")[0] for call in finding["calls"]] == ["glScalef"]
    assert (outcome.folder / finding["reproducer"]).exists()
    assert outcome.cases[REST]["message"].startswith("20 sequences")


def test_a_crash_that_does_not_repeat_is_flaky(lightcts, fuzz):
    once = lightcts.layer("conforming", "crash-once", trigger="glScalef",
                          marker=str(lightcts.folder / "marker"))
    outcome = fuzz(env=once, sequences=50)
    assert sorted(outcome.statuses.values()) == ["flaky", "pass"]
    assert list(outcome.findings) == ["Bug.Crash_AtTimes"]
    assert outcome.code == 1


def test_seconds_end_a_run(fuzz):
    assert fuzz("--seconds", 0.5, sequences=4_000_000_000).code == 0


def test_an_interrupt_keeps_the_findings(lightcts):
    process = lightcts.start(*lightcts.program, "fuzz", "--seconds", 800,
                             env=lightcts.layer("shininess-kept-whole"))
    assert any(": found Bug." in line for line in process.stdout)
    process.send_signal(signal.SIGINT)
    outcome = lightcts.finish(process)
    assert (outcome.code, "interrupted" in outcome.err) == (2, True)
    assert any("Shininess" in name for name in outcome.findings)


def test_no_context_gives_exit_2(lightcts, fuzz):
    outcome = fuzz(env=lightcts.layer("no-context"))
    assert outcome.code == 2
    assert "context" in outcome.err


@pytest.mark.parametrize("words", ["--seed -1", "--seed 1.5", "--seed 4294967296", "--seconds 0",
                                   "--sequences 0", "--replay 0", "--replay 1 --seconds 1"])
def test_bad_options_are_named(lightcts, words):
    outcome = lightcts("fuzz", *words.split())
    assert outcome.code == 2
    assert words.split()[0] in outcome.err


def test_a_fault_fails_only_its_themes_and_shows_a_shrunk_sequence(lightcts):
    outcome = lightcts.run("--filter", "Fuzz.*", env=lightcts.layer("lightf-not-compiled"))
    failed = {name: case for name, case in outcome.cases.items() if case["status"] != "pass"}
    assert failed and all("Lists" in name for name in failed)
    assert all(len(case["failures"][0]["calls"]) <= 5 for case in failed.values())
