"""Holds each claim of a finding's title against its file of calls, apart from diagnosis."""

import json
import re
import subprocess
from pathlib import Path
from typing import Any

MOST_WORDS = 20
DRAW = r"gl(Begin|\w*Draw(Arrays|\w*Elements)|Rect|EvalMesh|EvalPoint|RasterPos)"
MATRIX = r"gl(Translate|Scale|Rotate|(Load|Mult)\w*Matrix|Matrix(Load|Mult|Trans|Scale|Rot))"
PLACING = r"GL_(POSITION|SPOT_DIRECTION)"
LIT = r"glEnable\(GL_LIGHTING\)"
LIGHT_ON = r"glEnable\(GL_LIGHT\d"
POLYGON = r"GL_(TRIANGLE|QUAD|POLYGON)|glRect|glEvalMesh2"
NOT_0_OR_1 = r"(?![01][})])[-\d.e]+[})]"

# What the calls must hold for each phrase. Where that takes the lighting equation to tell, it is
# only what is necessary. GL names are looked for themselves.
EVIDENCE = {
    "a boolean beyond 1": "glLightModel",
    "a clockwise polygon": POLYGON,
    "a colour beyond 0..1": r"(Color|AMBIENT|DIFFUSE|SPECULAR|EMISSION)[^\n]*[({ ](-|[1-9])",
    "a colour to clamp": "gl(Color|Light|Material|Normal|Scale)|" + LIT,
    "a directional light": LIGHT_ON,
    "a fraction": r"\d\.\d|x v?\(",
    "a highlight": "SPECULAR|specular",
    "a huge value": r"\d{5}|e\+?\d",
    "a later matrix": f"{PLACING}.*({MATRIX}|glPopMatrix|glLoadIdentity)",
    "a light on": LIGHT_ON,
    "a light that is off": r"glLight\w+\(GL_LIGHT",
    "a light's w not 1": rf"GL_POSITION, \{{([^,]+, ){{3}}{NOT_0_OR_1}|{MATRIX}",
    "a line": "GL_LINE|glEvalMesh",
    "a model-view matrix": MATRIX,
    "a non-unit light direction": "GL_POSITION",
    "a non-unit normal": "Normal",
    "a non-unit": "GL_SPOT_DIRECTION",
    "a polygon of no area": POLYGON,
    "a polygon": POLYGON,
    "a positional light": r"GL_POSITION, \{([^,]+, ){3}(?!0\})",
    "a value out of range": "gl(Light|Material)",
    "a value set twice": r"gl(Light|Material|Color|Normal|Enable|Disable|Shade|Provok|Clamp).*gl",
    "a vertex off the origin": rf"Vertex|RasterPos|Eval|Rect|{MATRIX}",
    "a vertex outside the cone": "GL_SPOT_CUTOFF",
    "a vertex's w not 1": r"Vertex\w*4|VertexPointer\w*\(4|MAP._VERTEX_4",
    "after a draw": f"{DRAW}.*({DRAW}|glCallList|glGet|glIs)",
    "after a program's use": "Program",
    "after a query": "gl(Get|Is|ReadPixels|RenderMode)",
    "after changing framebuffers": r"target\(.*target\(",
    "after dividing by zero": LIT,
    "after flushing": "glFlush|[sS]wap",
    "after many changes": r"(\n[^\n]*){200}",
    "after many draws": f"(({DRAW}|glCallList).*?){{8}}",
    "after popping": "glPopAttrib",
    "after selection": "GL_SELECT",
    "after two errors": "glGetError",
    "ambient light": "AMBIENT|ambient|GL_COLOR_MATERIAL",
    "an earlier matrix": f"{MATRIX}.*({PLACING}|glCallList)",
    "an illegal call": "gl",
    "an incomplete primitive": "glBegin",
    "an unknown face": "Material",
    "an unknown light": "gl(Get)?Light|gl(Is)?(En|Dis)able|glGet",
    "an unknown mode": "gl(ShadeModel|ColorMaterial|LightModel|ProvokingVertex|ClampColor)",
    "an unknown pname": "gl(Get)?(Light|Material)",
    "another matrix mode": "GL_(PROJECTION|TEXTURE)",
    "at a stride": "Pointer|Interleaved",
    "at an offset": "Pointer",
    "at the raster position": "gl(Raster|Window)Pos",
    "before a legal call": "glGetError",
    "beside a guard page": "guard",
    "clipping": DRAW,
    "diffuse light": f"{LIGHT_ON}|DIFFUSE|diffuse",
    "emission": "EMISSION|emission|[sS]ceneColor|scenecolor",
    "from a packed type": "2_10_10_10|HALF|BGRA",
    "from an evaluator": "glEval",
    "from arrays": "Pointer|Interleaved",
    "from buffer objects": "glBufferData",
    "from integer colours": r"glColor[34]u?[bsix]|ColorPointer",
    "from integer normals": r"glNormal3[bsix]|NormalPointer",
    "from three colour channels": r"glColor3|ColorPointer\w*\(3",
    "in a core profile": "[cC]ore",
    "in a display list": "glNewList",
    "in a float target": r"target\(float",
    "in a framebuffer object": r"target\(rgba8",
    "in a multisampled target": r"target\(multi",
    "in a new context": "gl",
    "in a shader": "glShaderSource",
    "in a target with depth": r"target\(\w*depth",
    "in an ARB program": "glProgramStringARB",
    "in an RGB565 target": r"target\(rgb565",
    "in an array object": "glGenVertexArrays",
    "in feedback": "GL_FEEDBACK",
    "in nested lists": r"glNewList((?!glEndList).)*glCallList",
    "in the window": r"target\(window",
    "indices": "Elements",
    "joined vertices": "STRIP|LOOP|FAN|QUAD|POLYGON|glRect|glEvalMesh",
    "light at an angle": LIGHT_ON,
    "light from behind": LIGHT_ON,
    "many display lists": "(glNewList.*?){8}",
    "many pushed matrices": "(glPushMatrix.*?){8}",
    "many pushes": "(glPushAttrib.*?){4}",
    "many vertices": r"(\n[^\n]*){200}|\d{3}",
    "NaN or infinity": "(?i:nan|inf)",
    "nested pushes": "glPushAttrib.*(glPushAttrib|glCallList)",
    "on a full stack": "glPush",
    "on an empty stack": "glPop",
    "on two threads": "[tT]hread",
    "one face alone": r"GL_(FRONT|BACK)\b",
    "one face, which ES lacks": r"GL_(FRONT|BACK)\b",
    "out of order": "gl(End|Begin|NewList|RenderMode)",
    "per-vertex": "glMaterial",
    "perspective": "GL_PROJECTION",
    "primitive restart": "Restart",
    "a fragment program": "GL_FRAGMENT_(SHADER|PROGRAM)",
    "a pixel operation": "gl(Bitmap|DrawPixels|Copy|GenerateMipmap)",
    "several lights": f"{LIGHT_ON}.*{LIGHT_ON}",
    "several primitives": DRAW,
    "shininess 0": "SPECULAR",
    "the scene's ambient": f"{LIT}|GL_LIGHT_MODEL_AMBIENT|[aA]mbient",
    "two contexts": "[cC]ontext",
    "unlike vertex colours": DRAW,
    "while a list is open": "glNewList",
    "when calls follow the draw": f"{DRAW}.*gl.*gl",
    "after the last vertex": r"glMaterial[^\n]*\n(gl(?!Vertex)[^\n]*\n)*glEnd\(",
    "given first": r"glMaterial.*glEnable\(GL_COLOR_MATERIAL",
    "disabled again": r"glDisable\(GL_COLOR_MATERIAL",
    "inside": "glBegin",
}
# The symptoms, the claims of an as-if, and what joins the parts.
OTHER_WORDS = re.compile(
    r"(?i)wrong (colour|alpha|value)|a colour is|[\d.e-]+% off|(crash|hang) at|no error|a false|"
    r"the wrong error|is wrong|writes the wrong number of values|in alpha|nothing is drawn|"
    r"has no effect|is not (transformed|restored)|is (normalised|truncated|negated)|as seen in|"
    r"is clamped to 0\.\.1|has its (w|alpha) taken as [01]|goes to (both faces|the other face)|"
    r"acts as( [01])?|a light's|the material's|that reads|a shader|does not compile and link|"
    r"gives what breaks \S+|\b0(x\w+)?\b|"
    r"\b(is|for|from|with|and|on|after|before|under|through)\b|[,.()]")
GL_NAME = re.compile(r"\b(GL_\w+|gl[A-Z_]\w+|state\.\w+)(?:\[n\]|\.\w+)*")


def untrue_claims(finding: dict[str, Any], folder: Path, lightcts: Path, api: str) -> list[str]:
    title: str = finding["summary"]
    if "calls_file" not in finding:
        return []
    lines = (folder / finding["calls_file"]).read_text().splitlines()
    calls = "\n".join(line for line in lines if not line.startswith("#"))
    untrue = [] if len(title.split()) <= MOST_WORDS else ["it is too long"]

    # What only the driver seems to have set is in no call.
    rest = re.sub(r"The colour is as if .* were (on|black|white)|acts as GL_\w+", "", title)
    for phrase in sorted(EVIDENCE, key=len, reverse=True):
        if phrase in rest and not re.search(EVIDENCE[phrase], calls, re.DOTALL):
            untrue.append(phrase)
        rest = rest.replace(phrase, "")
    known = calls + finding["observed"]
    untrue += [name for name in GL_NAME.findall(rest) if name not in known]
    if unchecked := OTHER_WORDS.sub("", GL_NAME.sub("", rest)).strip():
        untrue.append(f"nothing checks '{unchecked}'")
    if "as_if" in finding and not is_right_for_other_calls(finding, calls, lightcts, api, folder):
        untrue.append(finding["as_if"])
    return untrue


def is_right_for_other_calls(finding: dict[str, Any], calls: str, lightcts: Path, api: str,
                             folder: Path) -> bool:
    """Whether `explain` gives the driver's answer for the calls that the finding describes."""
    lines = calls.splitlines()
    meaning: str = finding["as_if"]
    if meaning.startswith("after "):
        lines.insert(1, meaning.removeprefix("after "))
    else:
        place = [i for i, line in enumerate(lines)
                 if not line.startswith("target(")][finding["marked"] - 1]
        lines[place] = {
            "without the marked call": "",
            "with no matrix at the marked call":
                f"glPushMatrix()\nglLoadIdentity()\n{lines[place]}\nglPopMatrix()",
        }.get(meaning, meaning.removeprefix("with ").removesuffix(" for the marked call"))
    file = folder / "as-if.calls"
    file.write_text("\n".join(lines))
    done = subprocess.run([lightcts, "explain", "--json", f"--api={api}", file],
                          capture_output=True, check=False)
    explained = json.loads(done.stdout)
    if explained["not_modelled"] or explained["omitted"]:
        return True  # `explain` takes no programs of a user's
    last = explained["entries"][-1]
    observed = [float(word) for word in re.findall(r"-?[\d.]+(?:e[-+]?\d+)?", finding["observed"])]
    return all(low is None or low - 1e-5 <= value <= high + 1e-5
               for low, high, value in zip(last.get("low", []), last.get("high", []), observed))
