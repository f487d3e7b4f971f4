"""Prints docs/rules.md from the catalogue: rule_list.py PATH_TO_LIGHTCTS > docs/rules.md"""
import json
import subprocess
import sys
from collections import Counter
from typing import Any

HEAD = """\
# Rules

Generated from `suite/rules.def`; [adding-a-case.md](adding-a-case.md) has the command.

A rule is required unless it is marked. Breaking an *advisory* rule gives a warning. A *derived*
rule follows from the cited text, which does not spell it out. The counts are of the cases that name
the rule, for desktop GL and for ES 1.1. "4.6" is the compatibility profile.

| Rule | Statement | Holds for | Sections | Cases |
|---|---|---|---|---|
"""


def listing(program: str, api: str) -> Any:
    return json.loads(subprocess.check_output([program, "list", "--json", "--api", api]))


def short(document: str) -> str:
    if "reference pages" in document:
        return "reference page"
    return (document.removeprefix("OpenGL ").removesuffix(" compatibility")
            .replace("Shading Language", "GLSL"))


def row(rule: Any, counts: dict[str, Counter[str]]) -> str:
    marks = [f" *({mark})*" for mark in ("advisory", "derived") if rule[mark]]
    apis = {"gl": f"GL {rule['since']}+", "gles1": "ES 1.1"}
    sections = sorted(f"{short(cited['document'])}: {cited['section']}"
                      for cited in rule["citations"])
    cases = ", ".join(str(counts[api][rule["id"]]) for api in rule["apis"])
    cells = [f"`{rule['id']}`", rule["sentence"] + "".join(marks),
             ", ".join(apis[api] for api in rule["apis"]), "<br>".join(sections),
             f"Untested. {rule['untested']}" if rule.get("untested") else cases]
    return "| " + " | ".join(cells) + " |\n"


def rule_list(program: str) -> str:
    listings = {api: listing(program, api) for api in ("gl", "gles1")}
    counts = {api: Counter(rule for case in listed["cases"] for rule in case["rules"])
              for api, listed in listings.items()}
    return HEAD + "".join(row(rule, counts) for rule in listings["gl"]["rules"])


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print(rule_list(sys.argv[1]), end="")
