"""Sample runs, made by results_tool, and a headless Chromium to open their reports."""
import base64
import contextlib
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.common.exceptions import WebDriverException
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

BUILD = Path(os.environ.get("LIGHTCTS_BUILD", Path(__file__).parents[2] / "build"))
CHROMIUM_FLAGS = [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
    "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage",
    "--window-size=1400,1000",
]


class Runs:
    """Makes runs and reports in one folder."""

    def __init__(self, folder):
        self.folder = folder

    def tool(self, *words):
        subprocess.run([BUILD / "bin" / "results_tool", *map(str, words)], check=True)

    def varied(self, name="varied", edit=None):
        """A small run with every status. `edit` may change its results.json."""
        run = self.folder / name
        self.tool("varied", run)
        return self.edited(run, edit)

    def young(self, name="young", edit=None, first_bug=0):
        """A driver with 40 bugs and 1,500 failing cases."""
        run = self.folder / name
        self.tool("young", run, first_bug)
        return self.edited(run, edit)

    def diagnosed(self, name, causes, edit=None):
        """The small run, with one failing case that has these causes and a finding for each."""
        def diagnose(results):
            case = results["cases"][1]
            case["causes"] = [{"name": cause} for cause in causes]
            results["findings"] = [
                {"name": cause, "symptom": "color", "summary": f"Wrong with {cause[10:]}.",
                 "rule": "second", "calls": ["glEnd()"], "expected": "45", "observed": "44",
                 "reproducer": case["reproducer"]} for cause in causes]
            if edit:
                edit(results)

        return self.varied(name, diagnose)

    def edited(self, run, edit):
        if edit:
            results = json.loads((run / "results.json").read_bytes())
            edit(results)
            (run / "results.json").write_text(json.dumps(results))
            self.tool("rewrite", run)
        return run

    def matrix(self, *runs):
        self.tool("matrix", self.folder / "matrix.html", *runs)
        return self.folder / "matrix.html"


class Page:
    def __init__(self, browser):
        self.browser = browser

    def open(self, file, link=""):
        self.browser.get("about:blank")
        self.browser.get(file.as_uri() + link)

    @contextlib.contextmanager
    def sized(self, width, height):
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})
        try:
            yield
        finally:
            self.browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})

    def find(self, selector):
        """The first match, once there is one."""
        return WebDriverWait(self.browser, 30, poll_frequency=0.05).until(
            lambda browser: browser.find_element(By.CSS_SELECTOR, selector))

    def click(self, selector):
        element = self.find(selector)
        self.script("arguments[0].scrollIntoView({block: 'center'})", element)
        element.click()

    def shown(self, selector):
        """The text of every match that is displayed."""
        return self.script("return [...document.querySelectorAll(arguments[0])]"
                           ".filter(e => e.checkVisibility()).map(e => e.textContent)", selector)

    def printed(self):
        """The number of pages on paper, and their text."""
        self.script("addEventListener('beforeprint', () => "
                    "window.paper = document.querySelector('.printed').textContent)")
        pdf = base64.b64decode(self.browser.execute_cdp_cmd("Page.printToPDF", {})["data"])
        return len(re.findall(rb"/Type /Page\b", pdf)), self.script("return window.paper")

    def script(self, source, *arguments):
        return self.browser.execute_script(source, *arguments)


@pytest.fixture
def runs(tmp_path):
    return Runs(tmp_path)


def skip_without_browser(why):
    """CI sets the variable, so that it never passes without these tests."""
    give_up = pytest.fail if os.environ.get("LIGHTCTS_REQUIRE_ALL") else pytest.skip
    give_up(f"needs a working Chromium: {why}")


def first_that_runs(*names):
    """Ubuntu's packages hold stubs, which only say that a snap is missing."""
    for program in filter(None, map(shutil.which, names)):
        if subprocess.run([program, "--version"], capture_output=True).returncode == 0:
            return program
    skip_without_browser(f"{names[0]} is missing, or is a stub")


@pytest.fixture(scope="session")
def browser(tmp_path_factory):
    options = webdriver.ChromeOptions()
    chromium = first_that_runs("chromium", "chromium-browser")
    driver = first_that_runs("chromedriver", "chromium.chromedriver")
    options.binary_location = chromium
    for flag in CHROMIUM_FLAGS:
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # Chromium does not start as root without it
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    trial = tmp_path_factory.mktemp("trial") / "page.html"
    trial.write_text("<title>seen</title>")
    try:
        started = webdriver.Chrome(service=Service(driver), options=options)
    except WebDriverException as error:
        skip_without_browser(f"it did not start: {error.msg}")
    with started:
        with contextlib.suppress(WebDriverException):
            started.get(trial.as_uri())
        if started.title != "seen":
            skip_without_browser("it cannot see the temporary folder, as a snap cannot")
        yield started


@pytest.fixture
def page(browser):
    """Also fails the test if a script threw, or the page asked for something that is not there."""
    yield Page(browser)
    assert browser.get_log("browser") == []


@pytest.fixture
def hostile_run(runs):
    """A run with markup, control characters and a mark of bad UTF-8 in every free text."""
    text = ("</script></title></pre><!--<img src=x onerror=\"window.hacked=1\">&amp;{{data}}"
            "\x00\x1b\u202e\ufffd")
    fixed = {"suite", "status", "files", "reproducer", "summary"}

    def spoil(node):
        for key in list(node) if isinstance(node, dict) else range(len(node)):
            if isinstance(node[key], str) and key not in fixed:
                node[key] += text
            elif isinstance(node[key], (dict, list)) and key not in fixed:
                spoil(node[key])

    shown = text.replace("\x00\x1b\u202e", r"\x00\x1B\u202E")
    return runs.varied("<b>hostile #1", spoil), shown
