#!/usr/bin/env python3
"""Writes files for `lightcts check`, each a lit scene with calls drawn at random from gl.xml.

An enum is any that the registry allows for its parameter, whether or not a case uses it.
"""

import argparse
import random
import re
from collections import defaultdict
from importlib import resources
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[3]

LIGHTS = """\
target(rgba8, 16)
glEnable(GL_LIGHTING) glEnable(GL_LIGHT0) glLightfv(GL_LIGHT0, GL_POSITION, {1, 2, 6, 1})
glMaterialfv(GL_FRONT, GL_DIFFUSE, {0.9, 0.6, 0.3, 0.7}) glColor4f(0.2, 0.5, 0.7, 0.4)
glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, {200, 90, 140, 170})
"""

# With these on, a setting of theirs changes the picture.
SWITCHES = """ALPHA_TEST BLEND CLIP_PLANE0 COLOR_MATERIAL CULL_FACE FOG NORMALIZE TEXTURE_2D
              TEXTURE_GEN_S COLOR_LOGIC_OP SCISSOR_TEST""".split()

PICTURE = """\
glBegin(GL_TRIANGLES)
glVertex3f(-6.1, -6.2, 0.3) glVertex3f(5.9, -5.7, 0.1) glVertex3f(-5.8, 3.3, -0.4)
glEnd()
glBegin(GL_LINES) glVertex3f(-3.2, 5.3, 0.2) glVertex3f(2.1, 4.9, 0.2) glEnd()
glBegin(GL_POINTS) glVertex3f(4.1, 2.1, 0.5) glEnd()
glReadPixels(0, 0, 16, 16, GL_RGBA, GL_UNSIGNED_BYTE)
glGetError()
"""


def is_for_our_apis(source: ElementTree.Element) -> bool:
    return bool({"gl", "gles1"} & set(source.get("api", source.get("supported", "")).split("|")))


class Registry:
    def __init__(self) -> None:
        root = ElementTree.fromstring(
            (resources.files("glad") / "files" / "gl.xml").read_bytes())
        sources = [*root.iterfind("feature"), *root.iter("extension")]
        required = {each.get("name") for source in sources if is_for_our_apis(source)
                    for block in source.iterfind("require") if block.get("api") != "gles2"
                    for each in block.iter("enum")}
        self.oldest = {each.get("name") for source in sources if source.get("number", "2") < "2"
                       for each in source.iter("enum")}
        self.groups: dict[str, list[str]] = defaultdict(list)
        for enum in root.iterfind("enums/enum"):
            for group in enum.get("group", "").split(","):
                if enum.get("name") in required and len(enum.attrib["value"]) <= 10:
                    self.groups[group].append(enum.attrib["name"])
        table = "".join((ROOT / "reference" / name).read_text()
                        for name in ["commands.def", "forms/forms.def"])
        known = {"gl" + name for name in re.findall(r"^COMMAND\((\w+)", table, re.MULTILINE)}
        self.commands = {
            name: command.findall("param") for command in root.iterfind("commands/command")
            if (name := command.findtext("proto/name", "")) in known}

    def enums_of(self, param: ElementTree.Element) -> list[str]:
        is_plain = "*" not in "".join(param.itertext())
        return self.groups.get(param.get("group") or "none", []) if is_plain else []

    def argument(self, param: ElementTree.Element, chance: random.Random) -> str:
        text = "".join(param.itertext())
        numbers = ["0", "1", "1", "2", "3", "4"]
        if "float" in text or "double" in text:
            numbers += ["-1", "0.25", "0.5", "0.75"]
            if chance.random() < 0.05:
                numbers += ["1e30", "-1e9", "1e-30", "NAN", "INFINITY"]
        if "*" in text:
            values = ", ".join(chance.choices(numbers, k=16))
            return "{" + values + "}" if "const" in text else "out"
        if param.findtext("name") == "param" and chance.random() < 0.5:
            modes = ["FogMode", "TextureEnvMode", "TextureGenMode", "LightModelColorControl"]
            return chance.choice(self.groups[chance.choice(modes)] or numbers)
        # Most enums are of late extensions, and those near what is modelled tell more.
        old = [name for name in self.enums_of(param) if name in self.oldest]
        return chance.choice(old if old and chance.random() < 0.7
                             else self.enums_of(param) or numbers)

    def call(self, name: str, chance: random.Random) -> str:
        arguments = (self.argument(param, chance) for param in self.commands[name])
        return f"{name}({', '.join(arguments)})\n"


def write_files(folder: Path, count: int, seed: int) -> None:
    registry = Registry()
    chance = random.Random(seed)
    weights = [0.3 + sum(len(registry.enums_of(param)) for param in params) ** 0.25
               for params in registry.commands.values()]
    folder.mkdir()
    for number in range(count):
        names = chance.choices(list(registry.commands), weights, k=chance.choice([1, 1, 2, 3]))
        text = LIGHTS + "".join(f"glEnable(GL_{name})\n" for name in chance.sample(SWITCHES, 3))
        text += "".join(registry.call(name, chance) for name in names)
        (folder / f"{number}.calls").write_text(text + PICTURE)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="a new one")
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    write_files(options.folder, options.count, options.seed)


if __name__ == "__main__":
    main()
