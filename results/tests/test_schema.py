"""results.schema.json against what the library writes."""
import json
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

HERE = Path(__file__).parent


def closed(node):
    """The schema with unknown members forbidden, so that an undocumented one shows."""
    if not isinstance(node, dict):
        return node
    extra = {"additionalProperties": False} if "properties" in node else {}
    return {key: closed(value) for key, value in node.items()} | extra


SCHEMA = json.loads((HERE.parent / "results.schema.json").read_bytes())
VALIDATOR = Draft202012Validator(closed(SCHEMA))


def results_of(run):
    return json.loads((run / "results.json").read_bytes())


def test_written_and_stored_runs_are_valid(runs, hostile_run):
    def as_shard(results):
        results.update(shard={"index": 1, "count": 2}, filter="A.*",
                       missing_shards=[{"index": 2, "count": 2}])

    Draft202012Validator.check_schema(SCHEMA)
    for run in [runs.varied(), runs.varied("shard", as_shard), hostile_run[0], HERE / "format-1",
                runs.young(), runs.diagnosed("diagnosed", ["Bug.Color/Spot"])]:
        VALIDATOR.validate(results_of(run))


@pytest.mark.parametrize("change", [
    {"status": "fine"}, {"rules": "first"}, {"reproducer": "a/../../b.c"}, {"reproducer": "/b.c"},
    {"undocumented": 1}])
def test_a_spoilt_case_is_invalid(change):
    results = results_of(HERE / "format-1")
    results["cases"][0].update(change)
    assert not VALIDATOR.is_valid(results)
