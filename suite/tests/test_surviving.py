"""A hostile driver costs one case; a killed run loses none."""
import os
import resource
import signal
import time
from pathlib import Path

import pytest

# Long enough for a sound case on a busy machine under a sanitiser.
TIMEOUT = 4


@pytest.mark.parametrize("behaviour, status, message, printed", [
    ("crash", "crash", "signal 11", "about to crash"),
    ("exit", "crash", "exited with code 0", ""),
    ("hang", "timeout", f"no answer in {TIMEOUT} s", "about to hang"),
    ("endless-flood", "timeout", f"no answer in {TIMEOUT} s", "xxxx"),
])
def test_a_death_costs_one_case_which_keeps_the_last_words(sample, behaviour, status, message,
                                                           printed):
    outcome = sample.run("--jobs", 1, "--timeout", TIMEOUT, env=sample.layer(behaviour))
    assert outcome.code == 1 and outcome.statuses == sample.statuses(status)
    case = outcome.cases[sample.victim]
    assert message in case["message"] and case["rules"][0] == sample.rule
    assert case["last_calls"][-1].startswith(sample.trigger + "(")
    output = case.get("driver_output", "")
    assert printed in output and len(output) <= 4096
    assert sample.trigger in (outcome.folder / case["reproducer"]).read_text()


@pytest.mark.parametrize("behaviour", ["lost-context", "endless-errors"])
def test_a_spoiled_context_costs_one_case(sample, behaviour):
    outcome = sample.run("--jobs", 1, env=sample.layer(behaviour))
    assert outcome.code == 1 and outcome.statuses == sample.statuses("fail")


def test_a_flood_stays_with_its_case_and_out_of_the_log(sample):
    outcome = sample.run("--jobs", 1, env=sample.layer("flood"))
    assert outcome.code == 0 and outcome.statuses == sample.statuses()
    outputs = {name: case.get("driver_output", "") for name, case in outcome.cases.items()}
    assert outputs.pop(sample.victim).endswith("end of the flood\n")
    assert "xxxx" not in "".join(outputs.values()) + outcome.out + outcome.err


@pytest.mark.parametrize("behaviour", ["crash-once", "wrong-once"])
def test_a_failure_that_does_not_repeat_is_flaky(sample, behaviour):
    outcome = sample.run(env=sample.layer(behaviour))
    assert outcome.code == 1 and outcome.statuses == sample.statuses("flaky")


def test_a_worker_that_gets_no_more_contexts_is_replaced(lightcts):
    cases = ["--filter", "Contexts.*:Direction.*:Initial.*"]
    outcome = lightcts.run(*cases, "--jobs", 1, env=lightcts.layer("conforming", "few-contexts"))
    assert list(outcome.cases) == lightcts.names(*cases)
    for name, case in outcome.cases.items():
        needs_more = name.startswith("Contexts.") and "gave no OpenGL context" in str(case)
        assert case["status"] == "pass" or needs_more, case


def test_a_crash_leaves_no_core_file(lightcts, sample):
    def allow_core_files():
        most = resource.getrlimit(resource.RLIMIT_CORE)[1]
        resource.setrlimit(resource.RLIMIT_CORE, (most, most))

    assert sample.run(env=sample.layer("crash"), preexec_fn=allow_core_files).code == 1
    assert os.listdir(lightcts.folder) == ["lightcts-out"]


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def workers_of(process):
    return Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()


def start_and_reach_the_hang(lightcts, sample, *arguments, env=None):
    """Returns the run's process once the cases before the victim are done, and their names."""
    process = lightcts.start(*lightcts.program, "run", *sample.flags, "--jobs", 1, *arguments,
                             env=env or sample.layer("hang"), start_new_session=True)
    finished = sample.names[:sample.names.index(sample.victim)]
    journal = lightcts.folder / "lightcts-out" / "journal.jsonl"
    lightcts.wait_until(
        lambda: journal.exists() and journal.read_bytes().count(b"\n") > len(finished))
    return process, finished


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_ctrl_c_keeps_what_is_done_and_resume_does_the_rest(lightcts, sample, stop):
    process, finished = start_and_reach_the_hang(lightcts, sample)
    workers = workers_of(process)
    os.killpg(process.pid, stop)  # as a terminal does
    stopped = lightcts.finish(process)
    assert stopped.code == 2 and "--resume" in stopped.err
    assert stopped.statuses == dict.fromkeys(finished, "pass")
    assert workers and not any(map(is_running, workers))

    before = stopped.cases
    resumed = sample.run("--resume")
    assert resumed.code == 0 and resumed.statuses == sample.statuses()
    assert all(resumed.cases[name] == before[name] for name in finished)


def test_kill_9_leaves_no_worker_and_loses_no_case(lightcts, sample):
    process, finished = start_and_reach_the_hang(lightcts, sample)
    (worker,) = workers_of(process)
    process.kill()
    lightcts.wait_until(lambda: not is_running(worker))

    other = sample.run("--resume", env=sample.layer("strings", renderer="Another GPU"))
    assert other.code == 2 and "Another GPU" in other.err
    resumed = sample.run("--resume")
    assert resumed.code == 0 and resumed.statuses == sample.statuses()
    assert f"Running {len(sample.names) - len(finished)} cases" in resumed.out


def test_time_spent_suspended_is_no_timeout(lightcts, sample):
    process, _ = start_and_reach_the_hang(lightcts, sample, "--timeout", TIMEOUT)
    workers = workers_of(process)
    os.killpg(process.pid, signal.SIGSTOP)
    time.sleep(TIMEOUT + 0.5)
    os.killpg(process.pid, signal.SIGCONT)
    time.sleep(0.3)
    assert workers_of(process) == workers


def test_a_driver_that_turns_into_another_ends_the_run(lightcts, sample):
    library = lightcts.folder / "libEGL.so.1"
    library.symlink_to(lightcts.build / "layer" / library.name)
    gpu = sample.layer("hang", "strings", renderer="A GPU")
    process, finished = start_and_reach_the_hang(
        lightcts, sample, "--timeout", TIMEOUT, env=gpu | {"LD_LIBRARY_PATH": str(library.parent)})
    library.unlink()
    outcome = lightcts.finish(process)
    assert outcome.code == 2 and "no longer the same driver" in outcome.err
    assert outcome.statuses == dict.fromkeys(finished, "pass") | {sample.victim: "timeout"}


@pytest.mark.parametrize("room", [0, 0.5, 0.99])
def test_a_full_disk_gives_exit_2_and_leaves_earlier_results_whole(sample, room):
    folder = sample.run().folder
    earlier = {name: (folder / name).read_bytes()
               for name in ("results.json", "report.html", "junit.xml")}
    limit = int(room * len(earlier["report.html"]))
    outcome = sample.run(
        env=sample.layer("wrong") | {"MESA_SHADER_CACHE_DISABLE": "true"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
    assert outcome.code == 2 and "File too large" in outcome.err
    kept = {name: next(folder.glob(f"earlier-{name}*")).read_bytes() for name in earlier}
    assert kept == earlier and not (folder / "results.json").exists()


def test_a_folder_that_cannot_be_made_stops_the_run_before_it_starts(lightcts, sample):
    (lightcts.folder / "file").write_text("mine")
    outcome = sample.run("--out", "file/out")
    assert outcome.code == 2 and "file/out" in outcome.err and "Running" not in outcome.out


def test_files_that_a_run_did_not_write_are_left_alone(lightcts, sample):
    first = sample.run(env=sample.layer("wrong"))
    reproducer = first.folder / first.cases[sample.victim]["reproducer"]
    mine = [first.folder / "notes.txt", reproducer.with_name("mine.c")]
    for file in mine:
        file.write_text("mine")
    assert sample.run().code == 0 and not reproducer.exists()
    assert [file.read_text() for file in mine] == ["mine", "mine"]


@pytest.mark.parametrize("behaviour, status", [("gpu-reset-aborts", "crash"),
                                               ("gpu-reset-is-told", "timeout")])
def test_a_reset_of_the_gpu_accuses_only_the_case_that_brings_it_about(sample, behaviour, status):
    gpu = sample.layer(behaviour, waiting=str(sample.lightcts.folder / "waiting"))
    outcome = sample.lightcts.run("--filter", f"Ambient.*:Offscreen.*:{sample.victim}", "--jobs", 2,
                                  "--diagnose", "none", env=gpu)
    statuses = outcome.statuses
    assert statuses.pop(sample.victim) == status and set(statuses.values()) == {"pass"}
    assert "which a reset of the GPU may have hit" in outcome.out
    assert (sample.lightcts.folder / "marker").read_text() == "xx"


def test_a_hang_of_a_gpu_is_repeated_once_and_shrunk_only_when_asked(sample):
    resets = sample.lightcts.folder / "marker"
    (finding,) = sample.run(env=sample.layer("gpu-reset-is-told")).findings.values()
    assert resets.read_text() == "xx" and "--shrink-hangs" in finding["summary"]
    (finding,) = sample.run("--shrink-hangs",
                            env=sample.layer("gpu-reset-is-told")).findings.values()
    assert [call.split("(")[0] for call in finding["calls"]] == [sample.trigger]
