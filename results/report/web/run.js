// The report of one run.

const run = new RunData(jsonBlock("results"));
const { results } = run;

/** What the reader has narrowed the page to. `cell` is a cell of the grid of lights. */
const filter = { words: [], statuses: new Set(), cell: null };

function verdictBanner() {
  const { verdict, explanation } = results.summary;
  const status = verdictStatus(verdict);
  return el(`header.banner.${toneOf(status)}`,
    el("p.product", PRODUCT),
    el("h1", { id: "verdict" }, mark(status), verdict[0].toUpperCase() + verdict.slice(1)),
    el("p.driver", el("bdi", results.driver.renderer), " · ", el("bdi", results.driver.version),
      softwareTag(results.driver)),
    el("p", explanation),
    results.baseline && baselineView(run, listCases));
}

function findingText(finding) {
  return searchText([finding, ...run.formsOf(finding)].map(
    ({ name, summary, rule, calls, as_if: asIf }) => [name, summary, rule, calls, asIf]));
}

/** The worst first, but what is new before what the baseline knows. */
function findingsSection() {
  const isKnown = ({ name }) => Number(run.baselineOutcomes.get(name) === "known_findings");
  const findings = [...run.findings.values()].sort((a, b) => isKnown(a) - isKnown(b));
  const items = findings.map((finding, i) => {
    const cases = finding.cases.map((name) => run.casesByName.get(name)).filter(Boolean);
    // The first starts open, where its pictures would push the others off the screen.
    return { element: findingRow(run, finding, i > 0 || findings.length === 1), cases,
      text: searchText(findingText(finding), BASELINE_TAGS[run.baselineOutcomes.get(finding.name)]?.[0]),
      statuses: cases.map((result) => result.status) };
  });
  items[0]?.element.expand();
  const explained = results.cases.filter((result) => result.findings).length;
  const isMixed = findings.length > 0 && isKnown(findings[0]) !== isKnown(findings.at(-1));
  return { id: "findings", jump: "Bugs", items,
    title: `${counted(findings.length, "bug")}, from ${counted(explained, "failing case")}`,
    note: isMixed ? "new ones first, then worst first" : "worst first" };
}

function undiagnosedSection() {
  const cases = run.cases.filter((result) => undiagnosedTag(run, result));
  return { id: "undiagnosed", title: `${counted(cases.length, "failing case")} undiagnosed`,
    note: "each counts against its own rule", items: cases.map(caseRowItem) };
}

function listCases(label, cases) {
  resetFilter();
  filter.cell = { label, cases };
  applyFilter();
  document.getElementById("cases").scrollIntoView();
}

function ruleRow(rule) {
  const tally = ["failed", "warned", "passed", "skipped"].filter((outcome) => rule[outcome]);
  const row = disclosure("details.row.rule", [
    badge(rule.status),
    el("span.name", rule.id),
    el("span.text", ruleStatement(rule, rule.citations?.slice(0, 1)),
      ruleGrounds(run, rule),
      rule.undiagnosed && run.findings.size > 0 &&
        el("div.reason", `${counted(rule.undiagnosed, "failing case")} undiagnosed`)),
    el("span.tally", tally.map((outcome) => `${rule[outcome]} ${outcome}`).join(", ")),
    permalink(run, "rule", rule.id),
  ], () => el("div.rule-body",
    el("p.muted", rule.citations?.map(citationText).join("; ")),
    run.casesOf(rule.id).map((result) => caseRow(run, result, rule.id))));
  row.dataset.name = rule.id;
  return row;
}

function thumbnail(result, { files, width, height }) {
  const link = el("a.thumbnail", { href: linkTo({ case: result.name }), title: result.name },
    badge(result.status), el("span", breakable(result.name)));
  pageLoaded.then(() => {
    if (!run.has(files.observed)) return;
    link.prepend(el("img", { src: run.imageUrl(files.observed), width, height, alt: "" }));
  });
  return link;
}

function caseItem(result, element) {
  const text = searchText(result.name, result.rules, result.message, result.findings,
    undiagnosedTag(run, result) ? "undiagnosed" : "",
    result.failures?.map((failure) => [failure.summary, failure.calls?.slice(-4)]),
    BASELINE_TAGS[run.baselineOutcomes.get(result.name)]?.[0]);
  return { element, text, statuses: [result.status], cases: [result] };
}

const caseRowItem = (result) => caseItem(result, caseRow(run, result));

/** A rule is also found by its bugs, and by the names of the cases that are about it. */
function ruleItem(rule) {
  const cases = run.casesOf(rule.id);
  const own = cases.filter((result) => result.rules[0] === rule.id);
  const text = searchText(rule.id, rule.sentence, rule.citations?.map(citationText), rule.reason);
  const statuses = [rule.status, ...own.map((result) => result.status).filter(isFailure)];
  return { element: ruleRow(rule), text, statuses, cases, otherTexts:
    [...run.findingsNamed(rule.findings).map(findingText), ...own.map(({ name }) => searchText(name))] };
}

const listing = (id, title, items) => ({ id, title, jump: title, note: items.length, items });

function withElements(section) {
  const count = el("span.muted");
  const element = el("section", { id: section.id }, el("h2", section.title, " ", count),
    el(section.id === "patterns" ? "div.gallery" : "div.list", section.items.map((item) => item.element)));
  return { ...section, count, element };
}

const [bugSections, otherSections] = [[findingsSection(), undiagnosedSection()], [
  listing("rules", "Rules", [...run.rules.values()].sort(worstFirst).map(ruleItem)),
  listing("patterns", "Patterns", run.cases.flatMap((result) =>
    (result.pictures ?? []).map((picture) => caseItem(result, thumbnail(result, picture))))),
  listing("cases", "Cases", run.cases.map(caseRowItem)),
]].map((some) => some.filter(({ items }) => items.length).map(withElements));
const sections = [...bugSections, ...otherSections];

const overview = el("div.overview",
  el("section.card", { id: "driver" }, el("h2", "Driver and run"), runFacts(results)),
  el("section.card", { id: "lights" }, el("h2", "Lights by parameter"), lightGrid(run, listCases)));
const banner = verdictBanner();
const notice = el("p.notice", { id: "notice", role: "status", hidden: "" });

function tell(text) {
  notice.hidden = !text;
  fill(notice, text);
}

const search = searchBox("Search bugs, rules, cases and calls", (typed) => {
  filter.words = searchWords(typed);
  applyFilter();
  scrollTo(0, 0);
});
const clearButton = el("button", { id: "clear", onclick: resetFilter });

function statusButton(status) {
  const count = run.cases.filter((result) => result.status === status).length;
  const onclick = () => {
    if (!filter.statuses.delete(status)) filter.statuses.add(status);
    applyFilter();
  };
  return count > 0 && el(`button.chip.${toneOf(status)}`, { "data-status": status, onclick },
    mark(status), `${count} ${status}`);
}

function passesFilter({ text, otherTexts = [], statuses, cases }) {
  return [text, ...otherTexts].some((each) => hasAllWords(each, filter.words)) &&
    (!filter.statuses.size || statuses.some((status) => filter.statuses.has(status))) &&
    (!filter.cell || cases.some((result) => filter.cell.cases.has(result)));
}

function applyFilter() {
  for (const { items, count, note, element } of sections) {
    for (const item of items) item.element.hidden = !passesFilter(item);
    const shown = items.filter((item) => !item.element.hidden).length;
    fill(count, shown === items.length ? note : `${shown} of ${items.length}`);
    element.hidden = shown === 0;
  }
  // What is found comes right under the box.
  banner.hidden = overview.hidden = filter.words.length > 0;
  tell(sections.every(({ element }) => element.hidden) && sections.length > 0 && "Nothing matches.");
  for (const chip of document.querySelectorAll(".chip")) {
    chip.setAttribute("aria-pressed", filter.statuses.has(chip.dataset.status));
  }
  clearButton.hidden = !search.value && !filter.statuses.size && !filter.cell;
  fill(clearButton, filter.cell ? `Clear: ${filter.cell.label}` : "Clear");
}

function resetFilter() {
  Object.assign(filter, { words: [], statuses: new Set(), cell: null });
  search.value = "";
  applyFilter();
}

/** A bug that has been folded into another is shown under that one. */
function nameInLink(kind) {
  const name = currentLink().get(kind);
  return (kind === "finding" && results.forms?.find((form) => form.name === name)?.form_of) || name;
}

async function followLink() {
  for (const kind of ["finding", "case", "rule"].filter((each) => currentLink().has(each))) {
    const name = nameInLink(kind);
    const rows = [...document.querySelectorAll(`#${kind}s > div > .row`)];
    const row = rows.find((candidate) => candidate.dataset.name === name);
    if (row?.hidden) resetFilter();
    tell(!row && `This run has no ${kind === "finding" ? "bug" : kind} called ${name}.`);
    row?.expand();
    await pageLoaded; // the body is there after this
    row?.scrollIntoView();
  }
}

document.body.append(
  el("nav.toolbar", search, STATUS_ORDER.map(statusButton), clearButton,
    el("span.jumps", sections.map(({ id, jump }) => jump && el("a", { href: `#${id}` }, jump))), notice),
  banner,
  el("main", bugSections.map(({ element }) => element), overview,
    otherSections.map(({ element }) => element)));
whenPrinted(() => printedRun(run));
applyFilter();
pageLoaded.then(followLink);
addEventListener("hashchange", followLink);
// A link to where the page already is raises no hashchange.
addEventListener("click", (event) => {
  if (event.target.closest("a")?.href === location.href) followLink();
});
