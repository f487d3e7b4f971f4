"""Findings in report.html and in the matrix, in a browser."""
import re

from selenium.webdriver.support.select import Select
from selenium.webdriver.support.wait import WebDriverWait

SPOT = "Bug.Color/Spot_AxisNotUnit"
SENTENCES = "#findings .finding > summary > .text"
BUG_NAMES = ".bug-line .name"


def opened(page, selector):
    """The name of the row that a link has opened."""
    return page.find(f"{selector}[open] .case-body, {selector}[open] .rule-body").find_element(
        "xpath", "ancestor::details[1]").get_attribute("data-name")


def copied_markdown(page):
    """By way of the text that is shown when the browser refuses the clipboard."""
    page.script("navigator.clipboard.writeText = () => Promise.reject(new Error())")
    page.click(".finding[open] .markdown button")
    return page.find(".markdown textarea").get_attribute("value")


def test_a_young_drivers_report_leads_from_bugs_to_cases_and_back(page, runs):
    report = runs.young() / "report.html"
    page.open(report)
    assert page.find("#findings h2").text.startswith("40 bugs, from 1,500 failing cases")
    assert page.shown(SENTENCES)[0] == "Crash in feedback with a specular colour."
    page.find(".finding[open] .calls")
    assert page.script("return document.querySelectorAll('.finding')[7]"
                       ".getBoundingClientRect().bottom < innerHeight")
    assert page.shown("#undiagnosed .tag.doubtful") == ["undiagnosed"]

    page.open(report, f"#finding={SPOT}")
    spot = f".finding[data-name='{SPOT}']"
    assert "Pixel" in page.find(f"{spot} .readout").text
    for part in ["equation.part-0", "OpenGL 2.1, 2.14.1", "GL_SPOT_DIRECTION, {0, 0, -0.5})",
                 "Expected\n(214, 214, 214, 255)", "Observed\n(10, 10, 10, 255)", SPOT,
                 "The driver is right without glEnable(GL_LIGHT0).", "Show it"]:
        assert part in page.find(spot).text
    page.click(f"{spot} .working summary")
    assert "<b>0.5</b>\nThe driver gave (10, 10, 10, 255)" in page.find(f"{spot} .working").text
    assert ".calls" in page.find(spot).text
    page.click(f"{spot} .explained summary")
    page.click(f"{spot} .explained a")
    assert opened(page, "#cases .case") == "Group0.TakesEffect/Variant0"
    assert page.find(".case[open] .finding-link a").get_attribute("hash") == f"#finding={SPOT}"


def test_the_grid_numbers_the_findings_of_each_cell(page, runs):
    page.open(runs.young() / "report.html")
    rows = dict(page.script("""
        return [...document.querySelectorAll(".grid tbody tr")].map(({cells}) =>
          [cells[0].textContent, [...cells].slice(1).map((cell) => cell.innerText)]);"""))
    assert rows["GL_LINEAR_ATTENUATION"][:7] == ["✓"] * 7
    assert rows["GL_LINEAR_ATTENUATION"][7].isdigit()
    assert "?" in rows["GL_AMBIENT"][2] and "?" not in rows["GL_AMBIENT"][3]
    assert page.shown(".grid .bad") == []
    link = page.find(".grid a[href*=Linear]")
    assert link.text == rows["GL_LINEAR_ATTENUATION"][7]
    assert link.text == page.find("[data-name='Bug.State_IntegerQuery/Linear'] .number").text


def test_a_blocked_rule_links_to_what_blocks_it(page, runs):
    def keep_two(results):
        results.update(cases=results["cases"][:2], selected=results["selected"][:2])

    page.open(runs.diagnosed("run", ["Bug.Color/Spot"], keep_two) / "report.html")
    assert page.shown(".rule > summary > .badge")[:2] == ["✗fail", "⊘blocked"]
    page.click(".rule .reason a")
    assert opened(page, ".rule") == "second"
    assert page.shown(".rule[open] > summary .finding-link") == ["1. Wrong with Spot."]


def test_a_new_bug_comes_before_the_known(page, runs):
    def know_batch(results):
        results["baseline"]["entries"] = [
            {"name": name, "status": "fail"} for name in ["Bug.Color/Batch", "Bug.Color/Gone"]]

    run = runs.diagnosed("run", ["Bug.Color/Batch", "Bug.Color/Spot"], know_batch)
    page.open(run / "report.html")
    assert page.shown(SENTENCES) == ["Wrong with Spot.new", "Wrong with Batch.known"]
    assert "Bugs: 1 known, 1 new, 0 fixed." in page.find("header").text


def test_a_run_of_release_one_shows_no_diagnosis(page, runs):
    page.open(runs.varied() / "report.html")
    assert page.shown("#findings, #undiagnosed, .numbers") == []


def test_a_finding_is_copied_as_markdown(page, runs):
    page.open(runs.diagnosed("run", ["Bug.Color/Spot"]) / "report.html")
    page.click(".markdown button")
    WebDriverWait(page.browser, 30).until(lambda _: page.shown(".outcome") == ["Copied."])
    text = copied_markdown(page)
    assert text.startswith("### Wrong with Spot.\n\n- Renderer: `samplepipe (256 bits)`\n"
                           "- Version: `2.1 Sample 22.3`\n")
    for part in ["`second`: ambient light is added (OpenGL 2.1, 2.14.1)", "```c\nglEnd()\n```",
                 "- Expected: `45`\n- Observed: `44`", "lightcts 1.0.0 as `Bug.Color/Spot`",
                 "```c\n#include <stdio.h>\n"]:
        assert part in text


def test_a_drivers_text_stays_text_in_the_page_and_in_markdown(page, runs):
    text = "``` <img src=x onerror=\"window.hacked=1\">\n# [a](b) @all`"

    def spoil(results):
        results["driver"]["renderer"] = text
        results["findings"][0].update(summary=text, observed=text, calls=[text], right=[text])

    run = runs.diagnosed("run", ["Bug.Color/Spot"], spoil)
    for file, link in [(run / "report.html", ""),
                       (runs.matrix(run), "#run=1&finding=Bug.Color/Spot")]:
        page.open(file, link)
        markdown = copied_markdown(page)
        assert page.script("return window.hacked || document.querySelector('img[src=x]')") is None
    one_line = text.replace("\n", r"\x0A")
    assert f"- Renderer: ```` {one_line} ````\n" in markdown
    assert f"- Observed: ```` {one_line} ````\n" in markdown
    assert f"\n````c\n{text}\n````\n" in markdown
    assert not re.search("[`<>\\[@#]", re.sub(r"\\.", "", markdown.splitlines()[0][4:]))


def test_the_matrix_has_findings_down_and_never_clears_a_run_that_cannot_tell(page, runs):
    def narrow(results):
        results.update(cases=results["cases"][1:], selected=results["selected"][1:])

    def also_in(name):
        def edit(results):
            for case in results["cases"]:
                if case["name"] == name:
                    case.update(status="fail", causes=[{"name": "Bug.Color/Batch"}])
            results["findings"].append(results["findings"][0] | {"name": "Bug.Color/Batch"})
        return edit

    page.open(runs.matrix(runs.diagnosed("a", ["Bug.Color/Spot"]),
                          runs.diagnosed("b", ["Bug.Color/Line_Spot"], also_in("Initial.Values")),
                          runs.diagnosed("part", ["Bug.Color/Spot"], narrow), runs.varied("old")))
    assert page.shown(BUG_NAMES) == ["Bug.Color/Spot", "Bug.Color/Batch"]
    assert page.shown(".bug-line .tag") == ["3 of 4 runs", "one run"]
    assert page.shown(".bug-line .cell") == [
        "✗ 1 case", "✗ 1 case", "✗ 1 case", "? not diagnosed",
        "✓ not found", "✗ 1 case", "· 0 of 1 ran", "? not diagnosed"]
    for mode in ["differences", "regressions"]:
        page.click(f"[data-mode={mode}]")
        assert page.shown(BUG_NAMES) == ["Bug.Color/Batch"]
    Select(page.find("#against")).select_by_value("3")
    assert page.shown(BUG_NAMES) == []

    page.click("[data-mode=all]")
    page.click(".bug-line td:nth-of-type(2)")
    assert opened(page, "dialog .finding") == "Bug.Color/Line_Spot"
    page.click("dialog .explained summary")
    page.click("dialog .explained a")
    assert opened(page, "dialog .case") == "Query.Rounds/SpotCutoff"


def test_a_bug_whose_cases_still_fail_is_not_cleared_by_another_name(page, runs):
    page.open(runs.matrix(runs.diagnosed("a", ["Bug.Color/Spot"]),
                          runs.diagnosed("b", ["Bug.Color/Batch"])))
    assert sorted(page.shown(".bug-line .cell")) == ["⊘ 1 of its 1 fail"] * 2 + ["✗ 1 case"] * 2
