"""`lightcts check` and `lightcts explain`, on snippets, findings and recordings."""
import json
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

LIT = "glEnable(GL_LIGHTING);\nglEnable(GL_LIGHT0);\n"
DOT = "glBegin(GL_POINTS);\nglVertex3f(0, 0, 0);\nglEnd();\n"
SNIPPET = (LIT + "GLfloat place[] = {0.0f, 0.0f, 2.0f, 1.0f};\n"
           "glLightfv(GL_LIGHT0, GL_POSITION, place);\n"
           "glLightf(GL_LIGHT0, GL_QUADRATIC_ATTENUATION, 0.25f);\n" + DOT)
FAULT = "quadratic-attenuation-linear"


@pytest.fixture
def write(lightcts):
    def write_file(text, name="report.c"):
        file = lightcts.folder / name
        file.parent.mkdir(exist_ok=True)
        file.write_bytes(text if isinstance(text, bytes) else text.encode())
        return name
    return write_file


@pytest.fixture
def explained(lightcts, write):
    return lambda text: json.loads(lightcts("explain", write(text), "--json").out)["entries"]


def test_a_file_is_a_case_with_a_finding_a_report_and_a_baseline(lightcts, write):
    assert lightcts("check", write(SNIPPET)).statuses == {"Calls.report": "pass"}
    failed = lightcts("check", "report.c", env=lightcts.layer(FAULT))
    (finding,) = failed.findings.values()
    assert failed.code == 1 and finding["rule"] == "equation.attenuation"
    assert any("attenuation" in line and "at distance" in line for line in finding["working"])
    assert "check report.c" in failed.cases["Calls.report"]["again"]
    assert ElementTree.parse(failed.folder / "junit.xml").find(".//failure") is not None

    assert lightcts("baseline", failed.folder, "known.txt").code == 0
    known = ["check", "report.c", "--baseline", "known.txt"]
    write("// a remark\n" + SNIPPET)
    assert lightcts(*known, env=lightcts.layer(FAULT)).code == 0
    assert lightcts(*known, env=lightcts.layer("constant-and-quadratic-swapped")).code == 1


def test_checking_a_finding_leaves_its_run_alone(lightcts, write):
    failed = lightcts("check", write(SNIPPET), env=lightcts.layer(FAULT))
    stored = (failed.folder / "results.json").read_bytes()
    calls = failed.folder / failed.results["findings"][0]["calls_file"]
    assert lightcts("check", calls, env=lightcts.layer(FAULT)).code == 1
    assert lightcts("check", calls).code == 0
    assert calls.exists() and (failed.folder / "results.json").read_bytes() == stored


@pytest.mark.parametrize("fault, text, line", [
    (FAULT, SNIPPET.replace("(0, 0, 0)", "(0, 0, 0);\nglVertex3f(0, 0, 0)").replace(
        "glEnable(GL_LIGHTING);", "glTranslatef(90, 0, 0); glEnable(GL_LIGHTING);"), 7),
    ("cutoff-90-refused", "glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 90);\nglGetError();", 2),
    ("initial-diffuse-alpha-zero", "\n\nglGetLightfv(GL_LIGHT1, GL_DIFFUSE, p);", 3),
], ids=["a vertex out of view", "an error", "a query"])
def test_everything_is_checked_with_no_further_words(lightcts, write, fault, text, line):
    assert lightcts("check", write(text)).code == 0
    failed = lightcts("check", "report.c", env=lightcts.layer(fault))
    assert failed.code == 1 and f"fail: Calls.report: line {line}: " in failed.out


def test_a_crash_in_a_later_part_is_shrunk(lightcts, write):
    write(SNIPPET + "start_again()\n" + LIT + "glMateriali(GL_FRONT, GL_SHININESS, 3)")
    crashed = lightcts("check", "report.c",
                       env=lightcts.layer("conforming", "crash", trigger="glMateriali"))
    assert crashed.code == 1 and crashed.statuses == {"Calls.report": "crash"}
    assert [len(finding["calls"]) for finding in crashed.findings.values()] == [1]


def test_a_folder_means_its_files_in_any_encoding_and_takes_the_options_of_run(lightcts, write):
    write(SNIPPET.replace("\n", "\r\n").encode("utf-16"), "mine/from windows.txt")
    write(SNIPPET.replace("\n", "\r").encode("utf-8-sig"), "mine/old.c")
    write("Notes.", "mine/README.md")
    assert lightcts("check", "mine").statuses == {"Calls.from_windows": "pass", "Calls.old": "pass"}
    assert list(lightcts("check", "mine", "--filter", "*.old").cases) == ["Calls.old"]
    for i in "12":
        assert lightcts("check", "mine", "--shard", f"{i}/2", "--out", i).code == 0
    merged = lightcts("merge", "1", "2")
    assert len(merged.cases) == 2 and merged.results["summary"]["verdict"] == "partial"


@pytest.mark.parametrize("command", ["check", "explain"])
@pytest.mark.parametrize("text, message", [
    (LIT + "  glLigthf(GL_LIGHT0, GL_SPOT_CUTOFF, 1);", "report.c:3:3: .*glLightf"),
    ("// nothing\n", "report.c: holds no calls"),
    (b"\x89PNG\r\n\x1a\n\0\0", "report.c:1:1: "),
    (LIT + "glUseProgram(7);\n" + DOT, "not modelled: line 3, glUseProgram"),
])
def test_what_cannot_be_answered_is_no_pass(lightcts, write, command, text, message):
    refused = lightcts(command, write(text))
    assert refused.code == 2 and re.search(message, refused.out + refused.err)


def test_two_files_of_one_name_are_refused(lightcts, write):
    refused = lightcts("check", write(SNIPPET, "a/x.c"), write(SNIPPET, "b/x.txt"))
    assert refused.code == 2 and "a/x.c" in refused.err and "b/x.txt" in refused.err


def test_the_working_of_a_vertex_is_what_one_gets_on_paper(explained):
    (vertex,) = explained(SNIPPET)
    terms = {term["name"]: term for term in vertex["terms"]}
    light = {term["name"]: term for term in terms["GL_LIGHT0"]["terms"]}
    assert vertex["number"] == 7 and vertex["remarks"] == []
    assert vertex["value"] == pytest.approx([0.44, 0.44, 0.44, 1], abs=1e-3)
    assert light["attenuation"]["value"] == pytest.approx([1 / (1 + 0.25 * 2 ** 2)], abs=1e-3)
    assert light["diffuse"]["value"] == pytest.approx([0.8] * 3, abs=1e-3)
    assert all(term["section"] for term in [*terms.values(), *light.values()])


@pytest.mark.parametrize("calls, cause", [
    ("glNormal3f(0, 0, -1)", "faces away from GL_LIGHT0"),
    ("glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 20) glTranslatef(2, 0, 0)", "outside the cone.* 45 deg"),
    ("glScalef(4, 4, 4)", "A scale .* length 0.25"),
    ("glDisable(GL_LIGHT0)", "No light is on"),
    ("glEnable(GL_LIGHT1)", "GL_LIGHT1 is black"),
    ("glLightfv(GL_LIGHT2, GL_DIFFUSE, {1, 1, 1, 1})", "GL_LIGHT2 has been set up, but is off"),
    ("glTranslatef(0, 0, -18)", "attenuation leaves 0.0099"),
    ("glColor3f(1, 0, 0)", "unless GL_COLOR_MATERIAL"),
    ("glDisable(GL_LIGHTING)", "GL_LIGHTING is off"),
    ("glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1)", "Back: The normal faces away"),
])
def test_a_dark_vertex_is_given_its_cause(explained, calls, cause):
    (vertex,) = explained(SNIPPET.replace(DOT, f"{calls}\n{DOT}"))
    (remark,) = vertex["remarks"]
    assert re.search(cause, remark)


def test_queries_and_errors_are_explained_with_no_driver(lightcts, write):
    write("glLightf(GL_LIGHT1, GL_SPOT_CUTOFF, 44.9)\nglLightf(GL_LIGHT1, GL_SPOT_CUTOFF, 91)\n"
          "glGetLightiv(GL_LIGHT1, GL_SPOT_CUTOFF, p)\n")
    env = {"LIGHTCTS_EGL_LIBRARY": "absent"}
    text = lightcts("explain", "report.c", env=env).out
    assert re.search(r"line 2: .* raises GL_INVALID_VALUE.*\n.*0 to 90, or 180", text)
    assert re.search(r"line 3: .* must give 45\n.*44.9.* on line 1 .*\n.*rounded", text)
    assert "line 2" not in lightcts("explain", "report.c", "--at", 3).out


def test_every_rule_that_explain_cites_exists(lightcts, listing):
    sources = "".join(map(lambda file: file.read_text(),
                          (lightcts.root / "harness/explain").glob("*.cpp")))
    cited = set(re.findall(r'"([a-z]+(?:\.[a-z_]+)+)"', sources))
    assert len(cited) > 30 and cited <= {rule["id"] for rule in listing["rules"]}


@pytest.fixture
def recording(lightcts):
    if not (shutil.which("apitrace") and shutil.which("glxgears")):
        pytest.skip("needs apitrace and glxgears")
    for seconds in ("2", "10", "50"):  # a busy machine is slow to draw the first frames
        (lightcts.folder / "gears.trace").unlink(missing_ok=True)
        lightcts.execute("xvfb-run", "--auto-servernum", "timeout", seconds, "apitrace", "trace",
                         "--output", "gears.trace", "glxgears", env=lightcts.without_layer())
        if lightcts.execute("apitrace", "dump", "gears.trace").out.count("glCallList") >= 18:
            break
    return "gears.trace"


def test_a_recording_of_glxgears(lightcts, recording, write):
    passed = lightcts("check", recording)
    checked, drawn = map(int, re.search(r"(\d+) of (\d+) lit draws checked", passed.out).groups())
    assert passed.code == 0 and checked == drawn >= 18

    failed = lightcts("check", recording, env=lightcts.layer("light-ambient-uses-diffuse-material",
                                                             "scene-ambient-without-material"))
    assert failed.code == 1 and all(len(each["calls"]) < 15 for each in failed.findings.values())
    number = re.search(r"fail: Calls.gears: call (\d+): ", failed.out)[1]
    dump = subprocess.run(["apitrace", "dump", lightcts.folder / recording], check=True,
                          capture_output=True, text=True).stdout
    assert failed.findings and re.search(rf"^{number} glCallList", dump, re.MULTILINE)
    assert "has the colour" in lightcts("explain", recording, "--at", number).out
    assert f"{checked} of {drawn} lit" in lightcts("check", write(dump, "gears.txt")).out


def test_a_recording_needs_apitrace_and_must_be_one(lightcts, write):
    write(b"at\x05\0\0\0junk", "game.trace")
    refused = lightcts.execute("env", "PATH=/absent", *lightcts.program, "check", "game.trace")
    assert refused.code == 2 and "apt install apitrace" in refused.err
    assert lightcts("check", "game.trace").code == 2
