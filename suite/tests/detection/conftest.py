import os
from pathlib import Path

import pytest
from drivers import Bench


@pytest.fixture(scope="session")
def build_folder() -> Path:
    return Path(os.environ.get("LIGHTCTS_BUILD", "build"))


@pytest.fixture(scope="session")
def bench(build_folder: Path) -> Bench:
    return Bench(build_folder)
