"""A baseline decides the exit code, and nothing else."""
import shutil

import pytest


def test_a_baseline_from_a_run_excuses_that_run_but_keeps_the_verdict(lightcts, sample):
    wrong = sample.layer("wrong")
    sample.run(env=wrong)
    assert f"\n{sample.victim},Fail\n" in lightcts("baseline", "lightcts-out").out
    known = lightcts.folder / "known.txt"
    known.write_text("# our tracker has the details\n")
    assert lightcts("baseline", "lightcts-out", known).code == 0
    assert "# our tracker has the details\n" in known.read_text()

    excused = sample.run("--baseline", known, env=wrong)
    assert excused.code == 0 and excused.statuses == sample.statuses("fail")
    assert "not conformant" in excused.out
    assert sample.run("--baseline", known, env=sample.layer("crash")).code == 1


def test_new_fixed_and_unknown_names_are_listed(lightcts, sample):
    (lightcts.folder / "known.txt").write_text(f"{sample.names[0]},Fail\nNo.Such,Crash\n")
    outcome = sample.run("--baseline", "known.txt", env=sample.layer("wrong"))
    lines = [line.split()[:2] for line in outcome.out.splitlines()]
    assert outcome.code == 1
    (bug,) = outcome.findings
    for expected in (["NEW", bug], ["fixed", sample.names[0]], ["unknown", "No.Such"]):
        assert expected in lines


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_baseline_typed_on_any_system_is_as_good_as_a_clean_one(lightcts, sample, encoding):
    typed = f"# café\r\n\r\n  {sample.victim} , fAIL \r\n"
    (lightcts.folder / "known.txt").write_bytes(typed.encode(encoding))
    assert sample.run("--baseline", "known.txt", env=sample.layer("wrong")).code == 0


def test_an_ambiguous_baseline_is_refused_before_any_case_runs(lightcts, sample):
    (lightcts.folder / "known.txt").write_text(f"{sample.victim},Fail\n{sample.victim},Crash\n")
    outcome = sample.run("--baseline", "known.txt")
    assert outcome.code == 2 and "known.txt:2" in outcome.err and "Running" not in outcome.out


def test_auto_finds_the_drivers_baseline_beside_the_program(lightcts, sample):
    tree = lightcts.folder / "moved tree"
    (tree / "bin").mkdir(parents=True)
    (tree / "share/lightcts/baselines").mkdir(parents=True)
    (tree / "share/lightcts/baselines/acme.txt").write_text(
        f"# renderer: Acme *\n{sample.victim},Fail\n")
    (lightcts.folder / "link").symlink_to(shutil.copy(lightcts.program[0], tree / "bin"))
    lightcts.program = ["./link"]

    acme = sample.run("--baseline", "auto", env=sample.layer("wrong", "strings", renderer="Acme 1"))
    assert acme.code == 0 and "shipped baseline acme.txt" in acme.out
    other = sample.run("--baseline", "auto", env=sample.layer("wrong"))
    assert other.code == 1 and "No shipped baseline" in other.out


def test_fail_fast_stops_at_a_new_failure_only(lightcts, sample):
    wrong = sample.layer("wrong")
    stopped = sample.run("--fail-fast", "--jobs", 1, env=wrong)
    assert stopped.code == 1 and list(stopped.statuses)[-1] == sample.victim
    (lightcts.folder / "known.txt").write_text(f"{sample.victim},Fail\n")
    whole = sample.run("--fail-fast", "--baseline", "known.txt", env=wrong)
    assert whole.code == 0 and whole.statuses == sample.statuses("fail")


def test_diff_fails_on_a_regression_and_not_on_a_fix(lightcts, sample):
    sample.run("--out", "good")
    sample.run("--out", "bad", env=sample.layer("wrong"))
    worse, better = lightcts("diff", "good", "bad"), lightcts("diff", "bad", "good/results.json")
    assert (worse.code, better.code) == (1, 0)
    assert sample.victim in worse.out and sample.victim in better.out
    assert sample.names[0] not in worse.out
