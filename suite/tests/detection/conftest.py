import os
from pathlib import Path

import pytest
from drivers import Bench, CannotRun


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item, call):
    report = (yield).get_result()
    error = call.excinfo and call.excinfo.value
    lacks_es = isinstance(error, CannotRun) and "gave no OpenGL ES 1.1 context" in str(error)
    if lacks_es and not os.environ.get("LIGHTCTS_REQUIRE_ALL"):
        report.outcome = "skipped"
        report.longrepr = (str(item.path), 0, "needs a Mesa with OpenGL ES 1.1")


@pytest.fixture(scope="session")
def build_folder() -> Path:
    return Path(os.environ.get("LIGHTCTS_BUILD", "build"))


@pytest.fixture(scope="session")
def bench(build_folder: Path) -> Bench:
    return Bench(build_folder)
