"""The report of many runs in a browser."""
import re

import pytest
from selenium.webdriver.support.select import Select

RULE_NAMES = ".rule-line .name"


def with_statuses(statuses):
    def edit(results):
        for case in results["cases"]:
            case["status"] = statuses.get(case["name"], case["status"])
    return edit


@pytest.fixture
def matrix(runs):
    """In the second run one case of "second" breaks, and one of "first" is fixed."""
    changes = with_statuses({"Pattern.Sphere": "fail", "Feedback.Lit": "pass"})
    return runs.matrix(runs.varied("old"), runs.varied("new", changes))


def test_rules_go_down_and_runs_across(page, matrix):
    page.open(matrix)
    assert page.shown(".column strong") == ["old", "new"]
    assert page.shown(RULE_NAMES) == ["first", "second", "advice", "optional", "index", "fixed"]
    assert page.shown(".rule-line .cell")[:4] == [
        "✗ 5 of 6 fail", "✗ 4 of 6 fail", "✓ pass", "✗ 1 of 2 fail"]


def test_only_differences(page, matrix):
    page.open(matrix)
    page.click("[data-mode=differences]")
    assert page.shown(RULE_NAMES) == ["first", "second"]
    page.click(".toggle")
    assert page.shown(".case-line > *") == ["Feedback.Lit", "↯ crash", "✓ pass"]


def test_only_regressions_against_a_chosen_run(page, matrix):
    page.open(matrix)
    page.click("[data-mode=regressions]")
    assert page.shown(RULE_NAMES) == ["second"]
    assert page.shown(".regressed") == ["✗ 1 of 2 fail▼"]
    for against, rules in [("1", ["first"]), ("previous", ["second"]),
                           ("baseline", ["first", "second"])]:
        Select(page.find("#against")).select_by_value(against)
        assert page.shown(RULE_NAMES) == rules


def test_search_finds_a_rule_by_its_case(page, matrix):
    page.open(matrix)
    page.find("#search").send_keys("program.state")
    assert page.shown(RULE_NAMES) == ["optional"]


def test_a_cell_leads_to_cases_and_pixels(page, matrix):
    page.open(matrix)
    page.click("tbody:nth-of-type(2) td:nth-of-type(2)")
    assert page.find("dialog[open] h2").text.startswith("new")
    page.click("dialog [data-name='Pattern.Sphere'] .permalink")
    assert "Pixel (128, 127)" in page.find("dialog .readout").text
    assert page.browser.current_url.endswith("#run=2&case=Pattern.Sphere")


def test_pictures_that_did_not_fit_come_from_the_run_folder(page, matrix):
    matrix.write_bytes(re.sub(rb'(id="files">)[^<]*', rb"\1{}", matrix.read_bytes()))
    page.open(matrix, "#run=2&case=Pattern.Awkward")
    image = page.find("dialog .difference img")
    assert "/new/pictures/" in image.get_attribute("src")
    assert page.script("return arguments[0].decode().then(() => arguments[0].naturalWidth)",
                       image) == 16


def test_the_view_outlasts_a_reload(page, matrix):
    page.open(matrix)
    page.click("[data-mode=regressions]")
    Select(page.find("#against")).select_by_value("1")
    page.find("#search").send_keys("feedback")
    page.click(".toggle")
    page.browser.refresh()
    assert page.shown(RULE_NAMES) == ["first"] and page.shown(".case-line > th") == ["Feedback.Lit"]
    assert page.find("#search").get_attribute("value") == "feedback"
    assert page.find("#against").get_attribute("value") == "1"


def test_shared_bugs_and_one_drivers_own(page, runs):
    def rename(results):
        results["driver"]["renderer"] = "otherpipe"

    both = ["Bug.Color/Spot", "Bug.Color/Batch"]
    page.open(runs.matrix(runs.diagnosed("a", both), runs.diagnosed("again", both),
                          runs.diagnosed("b", both[:1], rename)))
    page.click("[data-mode=shared]")
    assert page.shown(".bug-line .name") == both[:1]
    page.click("[data-mode=own]")
    assert page.shown(".bug-line .name") == both[1:] and page.shown(RULE_NAMES) == ["second"]
    Select(page.find("#of")).select_by_value("2")
    assert page.shown(".bug-line .name") == []


def test_it_prints_every_row_for_every_run(page, runs):
    page.open(runs.matrix(*[runs.young()] * 30))
    pages, text = page.printed()
    assert 2 <= pages <= 8 and text.count("Crash in feedback with a specular colour.") == 2


def test_a_link_to_an_unknown_run_says_so(page, matrix):
    page.open(matrix, "#run=9")
    assert page.find("dialog[open] h2").text == "This page has no run 9."


def test_a_link_into_a_folder_with_an_awkward_name_is_escaped(page, runs):
    matrix = runs.matrix(runs.varied("<b>hostile #1"))
    matrix.write_bytes(re.sub(rb'(id="files">)[^<]*', rb"\1{}", matrix.read_bytes()))
    page.open(matrix, "#run=1&case=Query.Rounds/SpotCutoff")
    assert "%3Cb%3Ehostile%20%231/reproducers/" in page.find("dialog a.file").get_attribute("href")


def test_folders_of_one_name_are_told_apart(page, runs):
    page.open(runs.matrix(runs.varied("a/out"), runs.varied("b/out")))
    assert page.shown(".column strong") == ["a/out", "b/out"]


def test_runs_may_have_different_cases(page, runs):
    def keep_last(results):
        results.update(cases=results["cases"][-1:], selected=results["selected"][-1:])

    page.open(runs.matrix(runs.varied("one", keep_last), runs.varied("all")))
    assert page.shown(".column .badge") == ["!partial", "✗not conformant"]
    assert ["some cases only" in head for head in page.shown(".column")] == [True, False]
    page.click(".toggle")
    assert page.shown(".case-line > *")[:3] == ["Query.Rounds/SpotCutoff", "· not run", "✗ fail"]


def test_a_rule_of_a_shard_is_partial_and_what_it_lacks_is_no_regression(page, runs):
    def keep_first(results):
        results.update(cases=results["cases"][:1], selected=results["selected"][:1])
        results["rules"][0]["cases"] = 12

    shard = runs.varied("shard", keep_first)
    page.open(shard / "report.html")
    assert page.shown("[data-name=first] .badge, [data-name=first] .reason") == [
        "◐partial", "1 of 12 ran"]
    page.open(runs.matrix(shard, runs.varied("all"), shard))
    assert page.shown(".rule-line .cell")[0] == "◐ 1 of 12 ran"
    page.click("[data-mode=regressions]")
    for against in ["0", "previous"]:
        Select(page.find("#against")).select_by_value(against)
        assert page.shown(RULE_NAMES) == []


def test_hostile_text_stays_text(page, runs, hostile_run):
    run, shown = hostile_run
    page.open(runs.matrix(run), "#run=1")
    page.find("dialog .case")
    page.script("document.querySelectorAll('details').forEach(row => row.expand?.())")
    assert page.shown(".column strong, .column bdi")[:2] == [
        "<b>hostile #1", "samplepipe (256 bits)" + shown]
    assert page.find(".reproducer[href^=blob]").get_attribute("download").endswith(".c")
    assert page.script("return window.hacked || document.querySelector('img[src=x], b')") is None
