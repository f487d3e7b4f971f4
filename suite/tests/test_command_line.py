"""Help, mistakes, selecting cases, and what a run prints and leaves behind."""
import fcntl
import os
import pty
import shlex
import struct
import termios
from xml.etree import ElementTree

import pytest

COMMANDS = ["run", "list", "info", "fuzz", "report", "merge", "diff", "baseline"]


def test_help_names_every_command_and_each_has_its_own(lightcts):
    overview = lightcts("--help")
    assert overview.code == 0 and "worker" not in overview.out
    for command in COMMANDS:
        assert f"\n  {command} " in overview.out
        own = lightcts(command, "--help")
        assert own.code == 0 and f"lightcts {command} [" in own.out


def test_the_manual_names_every_flag_of_run_and_list(lightcts):
    manual = (lightcts.root / "docs" / "running.md").read_text()
    words = (lightcts("run", "--help").out + lightcts("list", "--help").out).replace(",", " ")
    flags = {word for word in words.split() if word.startswith("--")} - {"--help"}
    assert len(flags) > 10 and [flag for flag in flags if f"`{flag}" not in manual] == []


@pytest.mark.parametrize("arguments, named", [
    ("", "lightcts [OPTIONS]"),
    ("rnu", "rnu"),
    ("run --fliter x", "--fliter"),
    ("run --api gles2", "gles2"),
    ("run --platform wgl", "wgl"),
    ("run --jobs 0", "--jobs"),
    ("run --jobs 1.5", "--jobs"),
    ("run --timeout nan", "--timeout"),
    ("run --timeout 5s", "--timeout"),
    ("run --shard 0/2", "from 1 to N"),
    ("run --shard 3/2", "from 1 to N"),
    ("run --shard 2", "from 1 to N"),
    ("run --shard 99999/99999", "is empty"),
    ("run --filter NoSuch.*", "NoSuch.*"),
    ("run --filter ''", "empty"),
    ("run --rule no.such", "no.such"),
    ("run --caselist absent.txt", "absent.txt"),
    ("run --baseline absent.txt", "absent.txt"),
    ("run --require-renderer '('", "not a regular expression"),
    ("run --platform glfw --device 0", "--platform egl"),
    ("list --groups --json", "--json"),
    ("diff one", "AFTER"),
    ("merge absent", "absent"),
    ("report absent", "absent"),
    ("baseline absent", "absent"),
])
def test_a_mistake_gives_exit_2_and_is_named(lightcts, arguments, named):
    outcome = lightcts(*shlex.split(arguments))
    assert outcome.code == 2 and named in outcome.err
    assert not (outcome.folder / "results.json").exists()


def test_list_needs_no_driver(lightcts, listing):
    no_driver = lightcts.layer("no-context")
    cases = listing["cases"]
    assert lightcts.names(env=no_driver) == [case["name"] for case in cases]
    assert lightcts.names("--groups", env=no_driver) == list({c["group"]: 0 for c in cases})
    assert lightcts.names("--api", "gles1", env=no_driver) != lightcts.names()


def test_a_rule_selects_the_cases_that_name_it(lightcts, listing):
    rules = ["query.int.rounding", "error.light"]
    expected = [case["name"] for case in listing["cases"] if set(rules) & set(case["rules"])]
    assert expected and lightcts.names("--rule", rules[0], "--rule", rules[1]) == expected
    assert "query.int.rounding  " in lightcts("list", "--rules", "--rule", rules[0]).out


def test_a_list_that_cannot_be_written_is_an_error(lightcts):
    with open("/dev/full", "w") as full:
        assert lightcts("list", stdout=full).code == 2


def test_a_case_list_typed_on_windows_is_as_good_as_a_clean_one(lightcts, sample):
    typed = "# mine\r\n\r\n" + "".join(f"  {name} \r\n" for name in reversed(sample.names))
    (lightcts.folder / "cases.txt").write_bytes(typed.encode("utf-16"))
    assert lightcts.run("--caselist", "cases.txt").statuses == sample.statuses()


def test_a_wrong_name_in_a_case_list_gets_file_and_line(lightcts, sample):
    (lightcts.folder / "cases.txt").write_text(f"{sample.victim}\nNo.Such\n")
    outcome = lightcts.run("--caselist", "cases.txt")
    assert outcome.code == 2 and "cases.txt:2" in outcome.err and "No.Such" in outcome.err


def test_a_run_writes_its_files_and_nothing_outside_its_folder(lightcts, sample):
    outcome = sample.run("--out", "a b/résultats", env=sample.layer("wrong"))
    assert outcome.code == 1 and outcome.statuses == sample.statuses("fail")
    assert "Report: a b/résultats/report.html" in outcome.out
    assert "<html" in (outcome.folder / "report.html").read_text()
    junit = ElementTree.parse(outcome.folder / "junit.xml")
    assert len(junit.findall(".//testcase")) == len(sample.names)
    assert len(junit.findall(".//failure")) == 1
    assert os.listdir(lightcts.folder) == ["a b"]


def test_a_few_passing_cases_are_not_called_conformant(sample):
    outcome = sample.run()
    assert outcome.code == 0 and "Verdict:  partial" in outcome.out


def test_a_failure_prints_its_story_and_a_command_that_repeats_it(lightcts, sample):
    wrong = sample.layer("wrong")
    first = sample.run("--cases", "--device", "llvmpipe (", env=wrong)
    again = first.cases[sample.victim]["again"]
    for part in (f"{sample.rule}: ", "  glMateriali(", "  expected ", f"  again: {again}\n"):
        assert part in first.out
    repeated = lightcts.execute("sh", "-c", again, env=wrong)
    assert repeated.code == 1 and "Running 1 case " in repeated.out and "--device" in again
    assert first.statuses == sample.statuses("fail"), "the first run's results were replaced"


def test_the_number_of_workers_changes_no_result(sample):
    for jobs in (1, 3):
        outcome = sample.run("--jobs", jobs, env=sample.layer("wrong"))
        assert list(outcome.statuses.items()) == list(sample.statuses("fail").items())


def test_a_log_gets_plain_lines(lightcts, sample):
    with open(lightcts.folder / "log", "wb") as log:
        sample.run(stdout=log)
    text = (lightcts.folder / "log").read_bytes()
    count = len(sample.names)
    assert b"\n%d/%d cases, 0 failed\n" % (count, count) in text
    assert b"\r" not in text and b"\x1b" not in text


def test_a_terminal_gets_one_line_that_fits_and_is_wiped(sample):
    screen, terminal = pty.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 30, 0, 0))
    assert sample.run(stdout=terminal, env={"TERM": "xterm"}).code == 0
    os.close(terminal)
    text = b""
    while b"Report:" not in text:
        text += os.read(screen, 4096)
    os.close(screen)
    drawn = [part for part in text.decode().split("\r") if "cases, 0 failed" in part]
    assert drawn and all(len(line) == 29 and "\n" not in line for line in drawn)
    assert b"\r" + b" " * 29 + b"\r" in text


@pytest.mark.parametrize("closed, code", [("<&-", 0), ("2>&-", 0), (">&-", 2), ("<&- >&- 2>&-", 2)])
def test_a_closed_stream_loses_no_result(lightcts, sample, closed, code):
    command = shlex.join(map(str, [*lightcts.program, "run", *sample.flags]))
    outcome = lightcts.execute("sh", "-c", f"exec {command} {closed}")
    assert outcome.code == code and outcome.statuses == sample.statuses()
