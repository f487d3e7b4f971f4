"""`--agent`, over a pipe and over links that misbehave. agent/ has other machines."""
import subprocess
from pathlib import Path

import pytest

THREADS = "needs a platform on which each thread has its own context"
# One of each way in which a call takes or gives memory.
VARIED = ("Count.*:BadEnum.Light/*:Command.Draw/*:Glsl.ReadsTheNormal*:VertexProgram.ReadsThe*:"
          "Feedback.*Spot*:Pattern.*Spot*:Contexts.*:Route.WithNormals/*:Model.RoundTrips/Amb*:"
          "Interleaved.*:CoreLacks.*:Size.*")


@pytest.fixture
def link(lightcts):
    def command(*options):
        words = ["/usr/bin/python3", lightcts.root / "suite/tests/agent/relay.py", *options,
                 "--starts", "starts", "--", lightcts.agent]
        return ["--agent", " ".join(map(str, words))]
    return command


@pytest.fixture
def small_gl(lightcts):
    def build(*flags, fault=0):
        subprocess.run(["cc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-O2",
                        f"-DFAULT={fault}", f"-I{lightcts.root}/harness/plugins", *flags,
                        lightcts.root / "suite/tests/agent/small_gl.c", "-lm", "-o",
                        lightcts.folder / "small"], check=True)
    return build


@pytest.mark.parametrize("api", ["gl", "gles1"])
def test_an_agent_gives_the_results_of_a_local_run(lightcts, api):
    cases = ["--api", api, "--filter", VARIED if api == "gl" else "Count.*:Fixed*:Pattern.*Spot*"]
    local = lightcts.run(*cases).statuses
    remote = lightcts.run(*cases, "--agent", lightcts.agent)
    ran = {name: case["status"] for name, case in remote.cases.items()
           if case.get("message") != THREADS}
    assert ran.items() <= local.items() and len(local) - len(ran) <= 1 and "pass" in ran.values()
    assert remote.code == 0 and remote.results["driver"]["platform"] == "agent"


def test_a_bug_is_shrunk_and_its_calls_replay(lightcts):
    wrong = lightcts.layer("light-ambient-uses-diffuse-material")
    case = ["--filter", "Offscreen.Lights/Ambient"]
    local = lightcts.run(*case, "--out", "local", env=wrong)
    remote = lightcts.run(*case, "--agent", lightcts.agent, env=wrong)
    ((name, finding),) = remote.findings.items()
    assert finding["calls"] == local.findings[name]["calls"]
    replay = ["check", remote.folder / finding["calls_file"], "--agent", lightcts.agent]
    assert (lightcts(*replay, env=wrong).code, lightcts(*replay).code) == (1, 0)


@pytest.mark.parametrize("behaviour, status", [
    ("crash", "crash"), ("exit", "crash"),
    pytest.param("hang", "timeout", marks=pytest.mark.long)])
def test_a_death_is_laid_at_its_call(lightcts, sample, behaviour, status):
    outcome = sample.run("--agent", lightcts.agent, "--timeout", 2 if behaviour == "hang" else 60,
                         env=sample.layer(behaviour))
    assert outcome.statuses == sample.statuses(status)
    assert outcome.cases[sample.victim]["last_calls"][-1].startswith(sample.trigger)
    (finding,) = outcome.findings.values()
    assert [call.split("(")[0] for call in finding["calls"]] == [sample.trigger]
    lightcts.wait_until(lambda: not any(
        each.exists() and each.resolve() == lightcts.folder for each in Path("/proc").glob("*/cwd")
        if each.parent.name.isdigit()))


def test_fuzz_and_info_take_it_from_the_environment(lightcts):
    env = lightcts.layer("light-ambient-uses-diffuse-material")
    local = lightcts("fuzz", "--sequences", 30, "--seed", 1, "--out", "local", env=env)
    env |= {"LIGHTCTS_AGENT": str(lightcts.agent)}
    remote = lightcts("fuzz", "--sequences", 30, "--seed", 1, env=env)
    assert remote.findings and remote.findings.keys() == local.findings.keys()
    assert "platform     agent" in lightcts("info", env=env).out
    assert lightcts("--gtest_filter=Ambient.*", env=env).code == 2


@pytest.mark.parametrize("trouble", ["cut", "damage-request", "damage-answer", "lose-answer",
                                     pytest.param("stall", marks=pytest.mark.long)])
def test_a_link_that_fails_once_costs_nothing(lightcts, link, trouble):
    outcome = lightcts.run("--filter", "Spot.*:Light.RoundTrips/*", "--timeout", 5,
                           *link("--trouble", trouble, "--at", 200))
    assert outcome.code == 0 and set(outcome.statuses.values()) == {"pass"}
    assert "the agent is started again" in outcome.err


def test_a_link_that_stays_down_ends_the_run_and_it_resumes(lightcts, link):
    cases = ["--filter", "Spot.*:Light.RoundTrips/*"]
    once = " ".join(link("--trouble", "cut", "--at", 200)[1:])
    agent = ["--agent", f"test -e starts && ! test -e mended && exit 255; exec {once}"]
    cut = lightcts.run(*cases, *agent)
    assert cut.code == 2 and "--resume" in cut.err and "exited with code 255" in cut.err
    before = cut.statuses
    assert set(before.values()) == {"pass"}
    (lightcts.folder / "mended").touch()
    whole = lightcts.run(*cases, *agent, "--resume")
    assert whole.code == 0 and f"Resuming after {len(before)} cases" in whole.out


def test_a_case_that_never_gets_through_is_no_bug(lightcts, link):
    assert lightcts.run("--filter", "Ambient.*", *link("--log", "log")).code == 0
    batches = len((lightcts.folder / "log").read_text().splitlines())
    last = lightcts.names("--filter", "Ambient.*")
    outcome = lightcts.run("--filter", "Ambient.*", *link(
        "--trouble", "cut", "--at", batches - 2 * len(last) + 1, "--times", 99))
    assert outcome.code == 2 and "The link to the agent failed" in outcome.err
    assert not outcome.statuses


def test_the_devices_own_messages_are_the_drivers_output(lightcts, sample, link):
    outcome = sample.run(*link("--chatter"), env=sample.layer("wrong"))
    assert outcome.statuses == sample.statuses("fail")
    assert "eth0: link is up" in outcome.cases[sample.victim]["driver_output"]


@pytest.mark.parametrize("options, said", [
    (["--agent", "no-such-program"], "exited with code 127 before any agent spoke"),
    (["--agent", "true", "--platform", "egl"], "the agent chooses its own driver")])
def test_a_wrong_command_is_named(lightcts, options, said):
    outcome = lightcts.run(*options)
    assert outcome.code == 2 and said in outcome.err


@pytest.mark.parametrize("way", ["plug-in", "loaded", "linked"])
def test_a_small_gl_hands_over_its_framebuffer(lightcts, small_gl, way):
    linked = ["-DLIGHTCTS_AGENT_MAIN", "-DLIGHTCTS_HAS_READ_PIXELS",
              "-DLIGHTCTS_HAS_FRAMEBUFFER_SIZE", lightcts.agent_folder / "lightcts_agent.c"]
    flags = linked if way == "linked" else ["-shared", "-fPIC"]
    reach = {"plug-in": ["--platform", "./small"], "linked": ["--agent", "./small"],
             "loaded": ["--agent", f"{lightcts.agent} ./small"]}[way]
    small_gl(*flags)
    right = lightcts.run("--filter", f"{lightcts.small_cases}:Pattern.*Spot*", *reach)
    assert [each["rule"] for each in right.findings.values()] == ["version.commands"]
    assert right.results["driver"]["framebuffer"] == "R5G6B5A0"
    assert "needs a framebuffer of 256 by 256 pixels" in {
        case.get("message") for case in right.cases.values()}

    small_gl(*flags, fault=1)
    wrong = lightcts.run("--filter", "Window.Lights/Specular", *reach)
    assert [each["rule"] for each in wrong.findings.values()] == ["equation.specular"]
    if way == "plug-in":
        assert lightcts.execute(lightcts.compiled(wrong)).code == 1
