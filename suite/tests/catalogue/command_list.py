"""Prints docs/commands.md from gl.xml: command_list.py PATH_TO_LIGHTCTS > docs/commands.md"""
import re
import sys
from collections import defaultdict
from importlib import resources
from xml.etree import ElementTree

from rule_list import listing

HEAD = """\
# Commands

Generated from Khronos's `gl.xml` and the list of cases; [adding-a-case.md](adding-a-case.md) has
the command. These are the commands that set a normal, colour, vertex or matrix, or that draw, call
a list or evaluate: those of the compatibility profile up to 4.6, of ES 1.1, and of the extensions
that the [test drivers](ci.md) list. The `gl` is left off.

## Covered

Each has a lit case called `Command.KIND/NAME`, with its parameters away from their plain values.
Where it can be compiled, the case also gives it from a display list.

| Kind | Commands |
|---|---|
"""

# Those of the test drivers that have such a command.
EXTENSIONS = """
AMD_multi_draw_indirect ANGLE_instanced_arrays ARB_base_instance ARB_color_buffer_float
ARB_direct_state_access ARB_draw_buffers ARB_draw_elements_base_vertex ARB_draw_indirect
ARB_draw_instanced ARB_indirect_parameters ARB_instanced_arrays ARB_multi_bind
ARB_multi_draw_indirect ARB_provoking_vertex ARB_transform_feedback2 ARB_transform_feedback3
ARB_transform_feedback_instanced ARB_transpose_matrix ARB_vertex_array_object
ARB_vertex_attrib_64bit ARB_vertex_attrib_binding ARB_vertex_program ARB_vertex_shader
ARB_vertex_type_2_10_10_10_rev ARB_viewport_array ARB_window_pos ATI_draw_buffers
ATI_fragment_shader EXT_blend_color EXT_compiled_vertex_array EXT_direct_state_access
EXT_draw_buffers EXT_draw_buffers2 EXT_draw_elements_base_vertex EXT_draw_instanced
EXT_draw_range_elements EXT_gpu_shader4 EXT_instanced_arrays EXT_multi_draw_arrays
EXT_provoking_vertex EXT_secondary_color EXT_texture_integer EXT_vertex_array
EXT_vertex_attrib_64bit IBM_multimode_draw_arrays MESA_window_pos NV_half_float
NV_primitive_restart OES_byte_coordinates OES_draw_elements_base_vertex OES_draw_texture
OES_fixed_point OES_query_matrix OES_single_precision OES_vertex_array_object
""".split()

RELEVANT = re.compile(
    "Normal|Color|Matrix|Rotate|Scale|Translate|Frustum|Ortho|LoadIdentity|Draw|Vertex|Rect|List"
    "|Eval|^Map[12G]|RasterPos|WindowPos|Array|Bitmap|CopyPixels|^Begin$|^End$|Restart|ClientState")
IRRELEVANT = re.compile(
    "Uniform|^Get|^Is|^Query|DrawBuffer|ClearColor|ColorMask|BlendColor|ColorFragmentOp"
    "|^(Viewport|Scissor|DepthRange)Array")

# The first pattern that fits decides. Each group of cases that is named here must exist.
OTHER_CASES = {
    "InterleavedArrays": "Interleaved",
    "NewList|EndList": "List",
    "MatrixMode": "EyeSpace",
    "ColorMaterial": "Tracking",
    "ClampColor": "Clamp",
    "ProvokingVertex": "Shading",
    "DrawPixels|CopyPixels": "Interrupted",
}
REASONS = {
    "(Gen|Delete|Create)(Lists|VertexArrays).*": "They only give out names, or take them back.",
    "Vertex(ArrayVertex|Array)?Attrib[IL].*":
        "Integer and double attributes are defined for shaders alone.",
    "DrawTex.*OES": "Its fragments take the current colour, and are never lit.",
    ".*(EdgeFlag|Index|TexCoord|FogCoord)OffsetEXT|VertexWeight.*|.*ClientState(i|Indexed)EXT":
        "They give values that lighting never reads.",
    "DrawTransformFeedback.*":
        "They need a count from transform feedback, which the reference does not model.",
    ".*Divisor.*|.*Attrib(Format|Binding|Offset).*|.*VertexBuffers?(EXT)?|VertexArrayElementBuffer"
    "|(En|Dis)ableVertexArrayAttrib(EXT)?":
        "They lay out generic arrays, of which lighting sees only array 0, as the position. "
        "That is tested through `VertexAttribPointer` alone; the reference has no other bindings.",
    "VertexAttribs?[1-4]hv?NV":
        "Attribute 0 in half floats. The conversion is tested through `Vertex3hNV`, and the "
        "attribute through `VertexAttrib3f`.",
    "VertexArraySecondaryColorOffsetEXT":
        "Lighting replaces the secondary colour, which is tested through `SecondaryColorPointer`.",
    "WindowPos4.*MESA": "The window position is never lit; `WindowPos3f` shows that.",
    "PrimitiveRestart(Index)?NV":
        "One vendor's forerunner of `PrimitiveRestartIndex`, which the reference does not model.",
    ".*[xbf]v?OES":
        "Where ES 1.1 has the command at all it has it without the suffix, and that is tested. No "
        "desktop test driver lists these extensions.",
}
ALIAS = ("`gl.xml` makes them other names of commands that are covered. The suite calls a name "
         "with ARB, EXT or OES only where the driver's version lacks the plain one.")


def commands_with_aliases() -> dict[str, str]:
    """Each relevant command, and the one that it is another name of, if any."""
    registry = ElementTree.fromstring((resources.files("glad.files") / "gl.xml").read_bytes())
    aliases = {command.findtext("proto/name", ""): alias.get("name", "")
               for command in registry.findall("commands/command")
               for alias in command.findall("alias")}
    sources = [each for each in registry.findall("feature") if each.get("api") in ("gl", "gles1")]
    sources += [each for each in registry.findall("extensions/extension")
                if each.get("name", "").removeprefix("GL_") in EXTENSIONS]
    names = {command.get("name", "") for source in sources
             for command in source.findall("require/command")}
    return {name[2:]: aliases.get(name, "")[2:] for name in sorted(names)
            if RELEVANT.search(name[2:]) and not IRRELEVANT.search(name[2:])}


def first_that_fits(table: dict[str, str], name: str) -> str | None:
    return next((text for pattern, text in table.items() if re.fullmatch(pattern, name)), None)


def rows(groups: dict[str, list[str]]) -> str:
    return "".join(f"| {key} | {', '.join(names)} |\n" for key, names in sorted(groups.items()))


def command_list(program: str) -> str:
    cases = [case["name"] for api in ("gl", "gles1") for case in listing(program, api)["cases"]]
    kinds = {match[2]: match[1] for name in cases
             if (match := re.fullmatch(r"Command\.(\w+)/(\w+)", name))}
    covered, elsewhere, left_out = (defaultdict[str, list[str]](list) for _ in range(3))
    for name, alias in commands_with_aliases().items():
        if name in kinds:
            covered[kinds[name]].append(name)
        elif group := first_that_fits(OTHER_CASES, name):
            if not any(case.startswith(group + ".") for case in cases):
                raise LookupError(f"gl{name} is said to be in {group}.*, which has no case")
            elsewhere[f"`{group}.*`"].append(name)
        elif alias in kinds or first_that_fits(OTHER_CASES, alias):
            left_out[ALIAS].append(name)
        elif reason := first_that_fits(REASONS, name):
            left_out[reason].append(name)
        else:
            raise LookupError(f"gl{name} has neither a case nor a reason")
    return (HEAD + rows(covered)
            + "\n## Covered by other cases\n\n| Cases | Commands |\n|---|---|\n" + rows(elsewhere)
            + "\n## Not covered\n\n| Why | Commands |\n|---|---|\n" + rows(left_out))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print(command_list(sys.argv[1]), end="")
