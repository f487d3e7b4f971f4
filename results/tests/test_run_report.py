"""report.html in a browser."""
import shutil
from pathlib import Path

from selenium.webdriver import ActionChains, Keys

CASE_NAMES = "#cases .case > summary > .name"


def awkward_channel(i):
    """Value, low and high of byte i of awkward_pixels() in samples.cpp."""
    offsets = [(0, 0), (-1, 1), (-14, 14), (-15, 0), (-255, 255), (0, 15), (-3, 0)]
    seen = 0 if i % 8 == 3 else i * 37 % 256
    low, high = (2, 9) if i % 61 == 60 else offsets[i % 7]
    return seen, *(min(max(seen + offset, 0), 255) for offset in (low, high))


def open_awkward(page, run):
    page.open(run / "report.html", "#case=Pattern.Awkward")
    page.find(".readout caption")


def test_verdict_driver_and_baseline_come_first(page, runs):
    page.open(runs.varied() / "report.html")
    banner = page.find("header").text
    for part in ["Not conformant", "samplepipe", "software renderer", "1 known, 4 new, 1 fixed"]:
        assert part in banner
    for part in ["Sample Vendor", "R8G8B8A8", "GALLIUM_DRIVER=samplepipe", "lightcts 1.0.0"]:
        assert part in page.find("#driver").text


def on_the_first_screen(page, selector):
    return page.script("""
        return [...document.querySelectorAll(arguments[0])].filter((element) => {
          const { left, bottom } = element.getBoundingClientRect();
          return element.contains(document.elementFromPoint(left + 4, bottom - 4));
        }).map((element) => element.textContent);""", selector)


def test_what_is_worse_is_on_a_laptops_first_screen(page, runs):
    def lose_one_and_change_one(results):
        results["baseline"]["entries"][0]["status"] = "crash"
        results["baseline"]["entries"].append({"name": "Program.State", "status": "fail"})

    def expect_nothing(results):
        results["baseline"] = {"file": "empty.txt", "entries": []}

    with page.sized(1366, 768):
        page.open(runs.varied(edit=lose_one_and_change_one) / "report.html")
        assert on_the_first_screen(page, "#worse li .tag") == ["new"] * 4 + ["changed", "lost"]
        assert "needs GL_ARB_vertex_program" in page.find("#worse").text
        page.open(runs.young(edit=expect_nothing) / "report.html")
        groups = on_the_first_screen(page, "#worse button")
        assert sum(int(group.split()[1]) for group in groups) == 1500
        assert len(page.shown("#worse li")) == 1500
    page.click("#worse button")
    assert len(page.shown(CASE_NAMES)) == 16


def test_a_partial_run_is_not_called_conformant(page, runs):
    def keep_one_pass(results):
        results.update(cases=results["cases"][:1], selected=results["selected"][:1])

    page.open(runs.varied(edit=keep_one_pass) / "report.html")
    assert page.find("#verdict").text.endswith("Partial")
    assert "conformant" not in page.find("body").text.lower()


def test_rules_have_status_in_words_citation_and_reason(page, runs):
    page.open(runs.varied() / "report.html")
    assert page.shown(".rule > summary > .badge") == [
        "✗fail", "!warn", "–skip", "?untested", "∅not applicable", "✓pass"]
    for part in ["OpenGL 2.1, 6.1.2", "no context", "ES only", "needs GL_ARB_vertex_program"]:
        assert part in page.find("#rules").text


def test_the_grid_has_every_light_and_leads_to_cases(page, runs):
    page.open(runs.varied() / "report.html")
    assert page.shown(".grid .cell") == ["✓"] * 19 + ["✗1"]
    page.click(".grid .cell.bad")
    assert page.shown(CASE_NAMES) == ["Query.Rounds/SpotCutoffknown"]


def test_search_and_status_filters(page, runs):
    page.open(runs.varied() / "report.html")
    page.find("#search").send_keys("PATTERN")
    assert len(page.shown(CASE_NAMES)) == 2
    page.click("[data-status=pass]")
    assert page.shown(CASE_NAMES) == ["Pattern.Sphere"]
    page.click("#clear")
    assert len(page.shown(CASE_NAMES)) == 9


def test_a_mailed_report_explains_a_failure_and_holds_its_reproducer(page, runs, tmp_path):
    mailed = Path(shutil.copy(runs.varied() / "report.html", tmp_path))
    page.open(mailed, "#case=Query.Rounds/SpotCutoff")
    text = page.find(".case[open]").text
    for part in ["glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 44.9)", "Expected\n45", "Observed\n44",
                 "lightcts run --filter Query.Rounds/SpotCutoff", "The driver truncates."]:
        assert part in text
    assert page.find(".reproducer[href^=blob]").get_attribute("download").endswith(".c")
    assert page.shown("a[href]:not([href^='#'], [href^=blob])") == []
    assert 'puts("</script>")' in page.find(".source").get_attribute("textContent")


def test_one_search_at_the_top_finds_bugs_rules_and_cases(page, runs):
    page.open(runs.diagnosed("run", ["Bug.Color/Spot"]) / "report.html")
    assert page.find("#search").rect["y"] < 20
    for words in ["wrong with spot", "glEnd"]:
        page.find("#search").send_keys(words)
        assert on_the_first_screen(page, ".finding > summary > .text") == ["Wrong with Spot.known"]
        assert page.shown(".rule > summary > .name") == ["second"]
        page.click("#clear")
    page.find("#search").send_keys("no-such-word")
    assert page.shown("#notice") == ["Nothing matches."]


def test_a_rule_has_a_link_and_an_unknown_name_is_said_to_be_so(page, runs):
    report = runs.varied() / "report.html"
    page.open(report)
    page.click("[data-name=second] .permalink")
    assert page.find(".rule[open]").get_attribute("data-name") == "second"
    for kind, word in [("case", "case"), ("rule", "rule"), ("finding", "bug")]:
        page.open(report, f"#{kind}=Gone")
        assert page.find("#notice:not([hidden])").text == f"This run has no {word} called Gone."


def test_a_phone_is_told_that_the_grid_scrolls(page, runs):
    report = runs.young() / "report.html"
    with page.sized(360, 740):
        page.open(report)
        assert page.find(".scroll-hint:not([hidden])").text.startswith("Scroll sideways")
    page.open(report)
    assert page.shown(".scroll-hint") == []


def test_it_prints_as_a_few_pages_with_every_bug_and_rule(page, runs):
    page.open(runs.young() / "report.html")
    pages, text = page.printed()
    assert pages <= 4 and "Not conformant" in text and "40 bugs" in text
    assert "equation.part-0" in text and "OpenGL 2.1, 2.14.1" in text


def test_a_crash_shows_last_calls_and_output(page, runs):
    page.open(runs.varied() / "report.html")
    page.click("[data-name='Feedback.Lit'] .permalink")
    text = page.find(".case[open]").text
    assert "glRenderMode(GL_FEEDBACK)" in text and "in draw_feedback" in text


def test_every_pixel_reads_out_exactly(page, runs):
    stored = shutil.copytree(Path(__file__).parent / "format-1", runs.folder / "stored")
    runs.tool("rewrite", stored)
    expected = [[str(seen), f"[{low}, {high}]", low <= seen <= high]
                for seen, low, high in map(awkward_channel, range(16 * 8 * 4))]
    for run in [runs.varied(), stored]:
        open_awkward(page, run)
        assert page.script("""
            const [x, y] = document.querySelectorAll(".controls input");
            return [...Array(16 * 8).keys()].flatMap((i) => {
              [x.value, y.value] = [i % 16, i >> 4];
              x.dispatchEvent(new Event("input"));
              return [...document.querySelectorAll(".readout tbody tr")].map(({cells}) =>
                [cells[1].textContent, cells[2].textContent, cells[3].textContent === "✓inside"]);
            });""") == expected


def test_pointer_keys_and_zoom(page, runs):
    open_awkward(page, runs.varied())
    canvas = page.find(".reference canvas")
    pixel = canvas.size["width"] / 16
    pointer = ActionChains(page.browser)
    pointer.move_to_element_with_offset(canvas, -5.5 * pixel, 2.5 * pixel).click().perform()
    assert page.find(".readout caption").text == "Pixel (2, 1)"
    page.find(".reference .frame").send_keys(Keys.ARROW_UP)
    assert page.find(".readout caption").text == "Pixel (2, 2)"
    page.click("[aria-label='Zoom in']")
    assert page.find(".observed canvas").size["width"] > 1.9 * 16 * pixel


def test_the_page_and_the_png_files_show_the_same_pictures(page, runs):
    run = runs.varied()
    open_awkward(page, run)
    for role in ["observed", "reference", "difference"]:
        png = next(run.glob(f"pictures/Pattern_Awkward-{role}-*")).read_bytes()
        from_file, from_page = page.script("""
            const [png, canvas] = arguments;
            return createImageBitmap(new Blob([new Uint8Array(png)])).then((image) => {
              const copy = new OffscreenCanvas(16, 8).getContext("2d");
              copy.drawImage(image, 0, 0);
              return [copy, canvas.getContext("2d")].map(
                (context) => [...context.getImageData(0, 0, 16, 8).data]);
            });""", list(png), page.find(f".{role} canvas"))
        assert from_file == from_page and len(set(from_file)) > 8


def test_a_passing_pattern_has_read_out_share_and_margin(page, runs):
    page.open(runs.varied() / "report.html")
    page.click(".thumbnail[title='Pattern.Sphere']")
    assert page.find(".readout").text.count("inside") == 4
    text = page.find(".case[open]").text
    assert "0.40% unconstrained" in text and "worst margin 0.5" in text


def test_a_missing_picture_is_said_to_be_missing(page, runs):
    run = runs.varied()
    shutil.rmtree(run / "pictures")
    runs.tool("rewrite", run)
    page.open(run / "report.html", "#case=Pattern.Awkward")
    assert "missing" in page.find("details .notice").text


def test_hostile_text_stays_text(page, hostile_run):
    run, shown = hostile_run
    page.open(run / "report.html")
    page.script("document.querySelectorAll('details').forEach(row => row.expand?.())")
    page.find(".readout")
    assert page.shown(".driver bdi")[0] == "samplepipe (256 bits)" + shown
    assert shown in page.browser.title
    assert page.script("return window.hacked || document.querySelector('img[src=x]')") is None


def test_a_full_size_run_fits_in_a_mail_with_every_pattern(page, runs):
    runs.tool("large", runs.folder, 1)
    assert (runs.folder / "report.html").stat().st_size < 10_000_000
    page.open(runs.folder / "report.html")
    assert len(page.shown(CASE_NAMES)) == 2000
    assert len(page.shown(".thumbnail img[src^=data]")) == 60
