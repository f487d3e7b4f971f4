// How a run compares with its baseline: the top of its report.

const WORSE_OUTCOMES = ["new_failures", "changed", "lost"];
/** More do not fit the first screen, so their groups come first. */
const MOST_WORSE_CASES_SHOWN = 12;

const caseLink = (name) => el("a", { href: linkTo({ case: name }) }, name);

function worseGroups(run, outcome, listCases) {
  const groups = new Map();
  for (const name of run.results.summary.baseline[outcome]) {
    const group = name.split(".")[0];
    groups.set(group, (groups.get(group) ?? new Set()).add(run.casesByName.get(name)));
  }
  const label = BASELINE_TAGS[outcome][0];
  return groups.size > 0 && el("p.groups", baselineOutcomeTag(outcome), [...groups].map(
    ([group, cases]) => el("button", { onclick: () => listCases(`${label} in ${group}`, cases) },
      `${group} ${cases.size}`)));
}

function worseView(run, listCases) {
  const outcomes = run.results.summary.baseline;
  const line = (name) => {
    const { status, message } = run.casesByName.get(name);
    const why = run.whyWorse.get(name) ?? [status, message].filter(Boolean).join(": ");
    return el("li", baselineTag(run, name), caseLink(name), el("span.note", { title: why }, why));
  };
  const names = WORSE_OUTCOMES.flatMap((outcome) => outcomes[outcome]);
  const counts = WORSE_OUTCOMES.map((kind) => `${outcomes[kind].length} ${BASELINE_TAGS[kind][0]}`);
  return names.length > 0 && el("section.card", { id: "worse" },
    el("h2", `Worse than the baseline: ${counts.join(", ")}`),
    names.length > MOST_WORSE_CASES_SHOWN &&
      WORSE_OUTCOMES.map((outcome) => worseGroups(run, outcome, listCases)),
    el("ul", { tabindex: 0 }, names.map(line)));
}

/** `listCases` narrows the page to a set of cases. */
function baselineView(run, listCases) {
  const { file, unknown = [] } = run.results.baseline;
  const outcome = run.results.summary.baseline;
  const bugs = [outcome.known_findings, outcome.new_findings, outcome.fixed_findings];
  const tally = (known, fresh, fixed) =>
    `${known.length} known, ${fresh.length} new, ${fixed.length} fixed`;
  const further = ["changed", "lost"].filter((kind) => outcome[kind].length)
    .map((kind) => `, ${outcome[kind].length} ${kind}`);
  const list = (label, names, item = (name) => name) => names.length > 0 &&
    disclosure("details", label, () => el("ul", names.map((name) => el("li", item(name)))));
  return el("div.baseline",
    el("p", "Baseline ", el("code", file), ". ", bugs.flat().length > 0 && `Bugs: ${tally(...bugs)}. `,
      `Cases: ${tally(outcome.known, outcome.new_failures, outcome.fixed)}`, further,
      ". It does not alter the verdict."),
    worseView(run, listCases),
    outcome.notes.map((note) => el("p", note)),
    list("Fixed bugs", outcome.fixed_findings),
    list("Fixed cases", outcome.fixed, caseLink),
    list("Better cases", outcome.better, caseLink),
    list("Unstable cases", outcome.unstable, caseLink),
    list("Names that no case or bug has", unknown));
}
