"""The agent on other machines, for pytest. The steps .ci/steps/agent-* install what each needs."""
import getpass
import os
import re
import shutil
import socket
import subprocess

import pytest

THREADS = "needs a platform on which each thread has its own context"
C99 = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror"]


def differences(local, remote):
    statuses = local.statuses
    assert statuses.keys() == remote.statuses.keys()
    return {name: (statuses[name], case["status"]) for name, case in remote.cases.items()
            if case["status"] != statuses[name] and case.get("message") != THREADS}


@pytest.fixture
def ssh(lightcts):
    """The start of a command that runs its rest through a server of our own, on loopback."""
    folder = lightcts.folder
    for key in ("host", "user"):
        subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", folder / key],
                       check=True)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    (folder / "known").write_text(f"[127.0.0.1]:{port} {(folder / 'host.pub').read_text()}")
    (folder / "sshd_config").write_text(
        f"ListenAddress 127.0.0.1:{port}\nHostKey {folder}/host\nPidFile none\nStrictModes no\n"
        f"AuthorizedKeysFile {folder}/user.pub\nPasswordAuthentication no\n")
    lightcts.start("/usr/sbin/sshd", "-D", "-f", folder / "sshd_config")
    command = (f"ssh -F none -p {port} -i {folder}/user -o BatchMode=yes "
               f"-o UserKnownHostsFile={folder}/known {getpass.getuser()}@127.0.0.1")
    lightcts.wait_until(lambda: lightcts.execute(*command.split(), "true").code == 0)
    return command


@pytest.mark.parametrize("api", ["gl", "gles1"])
def test_a_pipe_and_ssh_give_every_status_of_a_local_run(lightcts, ssh, api):
    def run(out, *options):
        return lightcts.run("--api", api, "--out", out, *options, env=lightcts.without_layer())

    local = run("local")
    over_ssh = f"{ssh} {lightcts.root}/.ci/with-driver llvmpipe {lightcts.agent}"
    for agent in (lightcts.agent, over_ssh):
        remote = run("remote", "--agent", agent)
        assert not differences(local, remote) and remote.findings.keys() == local.findings.keys()


def test_s390x_gives_the_statuses_of_this_machine(lightcts):
    sysroot = os.environ["S390X_SYSROOT"]
    subprocess.run(["s390x-linux-gnu-gcc", *C99, "-O2", f"-I{lightcts.agent_folder}",
                    f"-I{lightcts.root}/harness/plugins", "-o", lightcts.folder / "agent",
                    lightcts.root / "harness/agent/posix_main.c"], check=True)
    # With no compiler, which would take hours to emulate.
    env = lightcts.without_layer() | {"DRAW_USE_LLVM": "0"}
    softpipe = ["env", "GALLIUM_DRIVER=softpipe"]
    options = ["run", "--diagnose", "none", "--jobs", os.cpu_count()]
    local = lightcts.finish(
        lightcts.start(*softpipe, *lightcts.program, *options, "--out", "local", env=env), "local")
    remote = lightcts.finish(lightcts.start(
        *softpipe, *lightcts.program, *options, "--agent", f"qemu-s390x -L {sysroot} ./agent",
        env=env), timeout=7200)
    # Mesa converts a float that is too large as the processor does, and this one saturates.
    differing = differences(local, remote)
    assert {name.split("/")[0] for name in differing} <= {"IntegerQuery.SaturatesHigh"}
    assert set(differing.values()) <= {("fail", "pass")}


@pytest.fixture
def board(lightcts):
    """Builds and runs as docs/agent.md says, with small_gl.c for the driver."""
    page = (lightcts.root / "docs/agent.md").read_text()
    build, run = re.search(r"```sh\n(arm-none-eabi-gcc .*?)\n(lightcts run .*?)\n```", page,
                           re.DOTALL).groups()
    for file in ("docs/examples/board.c", "docs/examples/board.ld",
                 "harness/plugins/lightcts_platform.h"):
        shutil.copy(lightcts.root / file, lightcts.folder)
    source = (lightcts.root / "suite/tests/agent/small_gl.c").read_text()

    def test(fault, cases):
        (lightcts.folder / "my_gl.c").write_text(f"#define FAULT {fault}\n{source}")
        env = {"PREFIX": str(lightcts.build), "PATH": f"{lightcts.build}/bin:{os.environ['PATH']}"}
        built = lightcts.execute("sh", "-c", f"{build} {' '.join(C99)}", env=env)
        assert built.code == 0, built.err
        return lightcts.execute("sh", "-c", f"{run} --filter '{cases}'", env=env)
    return test


def test_the_agent_fits_a_board(lightcts):
    subprocess.run(["arm-none-eabi-gcc", *C99, "-mcpu=cortex-m0", "-mthumb", "-Os", "-c",
                    lightcts.agent_folder / "lightcts_agent.c"], cwd=lightcts.folder, check=True)
    sizes = lightcts.execute("arm-none-eabi-size", "lightcts_agent.o").out
    print(sizes)
    assert int(sizes.splitlines()[1].split()[0]) < 64 * 1024


def test_a_board_is_accused_of_nothing(lightcts, board):
    outcome = board(0, lightcts.small_cases)
    assert [each["rule"] for each in outcome.findings.values()] == ["version.commands"]
    assert list(outcome.statuses.values()).count("pass") > 25


def test_a_fault_on_a_board_is_found_and_shrunk(board):
    (finding,) = board(1, "Window.Lights/Specular").findings.values()
    assert finding["rule"] == "equation.specular" and len(finding["calls"]) < 12


def test_a_crash_restarts_the_board(board):
    outcome = board(2, "Attenuation.*:Highlight.*")
    (finding,) = outcome.findings.values()
    assert finding["symptom"] == "crash" and len(finding["calls"]) == 1
    assert "a hard fault" in outcome.cases[finding["cases"][0]]["message"]
    assert "pass" in [status for name, status in outcome.statuses.items() if "Highlight." in name]
