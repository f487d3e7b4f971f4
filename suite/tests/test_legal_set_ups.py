"""A legal window system is not taken for a lighting bug, nor a run that saw nothing for a pass."""
import pytest

DRAWN = ["--filter", "Spot.*:Pattern.*Spot*"]
NO_OBJECTS = ["version-1.1"]


def messages_of(outcome, status):
    return {case["message"] for case in outcome.cases.values() if case["status"] == status}


@pytest.mark.parametrize("window", ["window-overlapped", "window-covered-later"])
def test_a_covered_window_fails_nothing_and_leaves_the_run_incomplete(lightcts, window):
    outcome = lightcts.run(*DRAWN, "--filter", "Light.RoundTrips/Ambient*", "--baseline", "auto",
                           env=lightcts.layer(*NO_OBJECTS, window))
    assert set(outcome.statuses.values()) == {"pass", "skip"}
    assert outcome.code == 2 and "incomplete" in outcome.out and "could not look" in outcome.out


def test_with_framebuffer_objects_only_the_windows_own_cases_skip(lightcts):
    outcome = lightcts.run(*DRAWN, "--filter", "Interrupted.By/OtherFramebuffer",
                           env=lightcts.layer("conforming", "window-overlapped"))
    assert outcome.code == 0
    assert messages_of(outcome, "skip") == {
        "needs a window whose pixels can be read back; this one is hidden or covered"}


def test_windows_that_have_to_be_shown_never_share_a_place(lightcts):
    outcome = lightcts.under_x("run", "--filter", "Pattern.*:Contexts.Draw*State", "--jobs", 3,
                               env=lightcts.opengl_1_1 | lightcts.preloading("hidden"))
    assert outcome.code == 0 and outcome.statuses["Contexts.DrawWithTheirOwnState"] == "pass"
    events = [line.split() for line in (lightcts.folder / "windows.log").read_text().splitlines()]
    assert len({process for _, process, _, _ in events}) > 1
    taken = set()
    for event, _, x, y in events:
        assert int(x) % 256 == int(y) % 256 == 0 and ((x, y) in taken) == (event == "closed")
        taken ^= {(x, y)}


def test_forced_multisampling_is_turned_off_or_else_named(lightcts):
    flags = [*DRAWN, "--api", "gles1"]
    turned_off = lightcts.run(*flags, env=lightcts.layer("forced-multisampling"))
    assert set(turned_off.statuses.values()) == {"pass"}
    stuck = lightcts.run(*flags,
                         env=lightcts.layer("forced-multisampling", "multisampling-stays-on"))
    assert stuck.code == 2 and "antialiased" in stuck.out and not stuck.findings
    assert set(stuck.statuses.values()) <= {"pass", "skip"}


@pytest.mark.parametrize("api", ["gl", "gles1"])
def test_a_no_error_context_is_refused(lightcts, api):
    for env in (lightcts.layer("no-errors"), lightcts.without_layer() | {"MESA_NO_ERROR": "1"}):
        outcome = lightcts.run("--api", api, env=env)
        assert outcome.code == 2 and "no-error context" in outcome.err


def test_the_core_cases_skip_if_the_context_is_not_core(lightcts):
    outcome = lightcts.run("--filter", "CoreLacks.*",
                           env=lightcts.layer("conforming", "profile-ignored"))
    assert {case["message"] for case in outcome.cases.values()} == {"needs a core-profile context"}


@pytest.mark.parametrize("set_up", ["some-configs-not-conformant", "reads-stdin"])
def test_an_odd_set_up_changes_nothing(sample, set_up):
    assert sample.run(env=sample.layer(set_up)).statuses == sample.statuses()


def test_one_context_at_a_time_is_enough_for_a_diagnosis(lightcts):
    outcome = lightcts.run("--filter", "Spot.*",
                           env=lightcts.layer("cone-axis-not-normalised", "one-context-at-a-time"))
    assert [finding["rule"] for finding in outcome.findings.values()] == ["equation.spot"]
    assert set(outcome.statuses.values()) == {"pass", "fail"}


@pytest.mark.long
def test_a_slow_driver_is_not_called_hung_even_while_its_bug_is_shrunk(lightcts):
    """A sweep takes 2.6 s or more."""
    flags = ["--filter", "BadEnum.ShadeModel", "--timeout", 1.5]
    right = lightcts.run(*flags, env=lightcts.layer("conforming", "slow-round-trips"))
    assert set(right.statuses.values()) == {"pass"}
    wrong = lightcts.run(*flags, env=lightcts.layer("shade-model-unchecked", "slow-round-trips"))
    assert set(wrong.statuses.values()) == {"fail"}
    assert [finding["symptom"] for finding in wrong.findings.values()] == ["error"]


def test_a_context_is_asked_for_by_its_version(sample):
    assert sample.run(env=sample.layer("wants-a-version")).statuses == sample.statuses()


def test_a_refused_glx_context_leads_to_glfws_own(lightcts):
    outcome = lightcts.under_x("run", "--filter", "Ambient.*", env=lightcts.preloading("refuses"))
    assert outcome.code == 0 and outcome.results["driver"]["platform"] == "glfw"


def test_shaders_that_are_linked_have_one_version(lightcts):
    outcome = lightcts.run("--filter", "*Geometry*",
                           env=lightcts.layer("conforming", "refuses-mixed-versions"))
    assert set(outcome.statuses.values()) == {"pass"}


@pytest.mark.parametrize("listed, status", [([], "fail"), (["lists-nv-vertex-program"], "warn")])
def test_aliasing_only_warns_where_an_extension_requires_it(lightcts, listed, status):
    outcome = lightcts.run("--filter", "GenericAttribute.IsNoNormalOrColor",
                           env=lightcts.layer("conforming", "aliases-the-normal", *listed))
    assert set(outcome.statuses.values()) == {status}
