"""Shards, and joining or comparing their results."""
from xml.etree import ElementTree


def test_shards_split_the_cases_evenly_and_as_googletest_does(lightcts):
    everything = lightcts.names()
    for index in range(3):
        by_flag = lightcts.names("--shard", f"{index + 1}/3")
        variables = {"GTEST_SHARD_INDEX": str(index), "GTEST_TOTAL_SHARDS": "3"}
        assert by_flag == lightcts.names(env=variables) == everything[index::3]


def test_googletests_variables_shard_a_run_once_and_steer_no_worker(lightcts, sample):
    outcome = sample.run(env={"GTEST_SHARD_INDEX": "1", "GTEST_TOTAL_SHARDS": "2",
                              "GTEST_SHARD_STATUS_FILE": "understood", "GTEST_REPEAT": "2",
                              "GTEST_SHUFFLE": "1", "GTEST_OUTPUT": "xml:stray.xml"})
    assert outcome.statuses == dict.fromkeys(sample.names[1::2], "pass")
    assert {file.name for file in lightcts.folder.iterdir()} == {"lightcts-out", "understood"}


def test_half_of_googletests_variables_is_an_error(sample):
    outcome = sample.run(env={"GTEST_TOTAL_SHARDS": "2"})
    assert outcome.code == 2 and "GTEST_SHARD_INDEX" in outcome.err


def test_merged_shards_are_the_whole_run_and_a_missing_one_is_named(lightcts, sample):
    for index in (1, 2, 3):
        sample.run("--shard", f"{index}/3", "--out", index, env=sample.layer("wrong"))
    whole = lightcts("merge", 3, 1, 2, "--out", "whole")
    assert whole.code == 1 and whole.statuses == sample.statuses("fail")
    assert (whole.folder / whole.cases[sample.victim]["reproducer"]).exists()

    (lightcts.folder / "known.txt").write_text(f"{sample.victim},Fail\n")
    assert lightcts("merge", 1, 2, 3, "--baseline", "known.txt").code == 0
    holed = lightcts("merge", 1, 3, "--out", "holed")
    assert holed.code == 2 and "2/3" in holed.out


def test_unlike_drivers_do_not_merge_but_share_a_report_that_needs_no_driver(lightcts, sample):
    for index, renderer in ((1, "First GPU"), (2, "Second GPU")):
        sample.run("--shard", f"{index}/2", "--out", index,
                   env=sample.layer("strings", renderer=renderer))
    refused = lightcts("merge", 1, 2)
    assert refused.code == 2 and "Second GPU" in refused.err

    for out, page in (("pages/both.html", "pages/both.html"), ("pages", "pages/matrix.html")):
        assert lightcts("report", 1, 2, "--out", out, env=lightcts.layer("no-context")).code == 0
        html = (lightcts.folder / page).read_text()
        assert "First GPU" in html and "Second GPU" in html


def test_a_shard_that_was_refused_is_named_and_the_others_are_kept(lightcts, sample):
    sample.run("--shard", "1/3", "--out", 1)
    assert sample.run("--shard", "2/3", "--out", 2, "--require-renderer", "NVIDIA").code == 2
    merged = lightcts("merge", 2, 1, 3, "--out", "merged")
    assert merged.code == 2 and "Shards 2/3, 3/3 are missing" in merged.out
    assert set(merged.cases) == set(sample.names[::3])

    sample.run("--out", "whole")
    unsplit = lightcts("merge", "whole", 2)
    assert unsplit.code == 2 and "holds no results.json" in unsplit.err


def test_a_label_sets_one_gpus_junit_tests_apart(lightcts, sample):
    def tests_of(outcome):
        junit = ElementTree.parse(outcome.folder / "junit.xml")
        return {f"{test.get('classname')}.{test.get('name')}" for test in junit.iter("testcase")}

    assert tests_of(sample.run("--out", "plain")) == set(sample.names)
    sample.run("--out", "a", "--label", "<a>")
    for words, label in ((["a"], "<a>"), (["plain", "--label", "b"], "b")):
        assert tests_of(lightcts("merge", *words)) == {f"{label}.{name}" for name in sample.names}
