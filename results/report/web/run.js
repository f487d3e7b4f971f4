// The report of one run.

const run = new RunData(jsonBlock("results"));
const { results } = run;

/** What the reader has narrowed the page to. `cell` is a cell of the grid of lights. */
const filter = { words: [], statuses: new Set(), cell: null };

function verdictBanner() {
  const { verdict, explanation } = results.summary;
  const status = verdictStatus(verdict);
  return el(`header.banner.${toneOf(status)}`,
    el("p.product", "lightcts: conformance of OpenGL's fixed-function lighting"),
    el("h1", { id: "verdict" }, mark(status), verdict[0].toUpperCase() + verdict.slice(1)),
    el("p.driver", el("bdi", results.driver.renderer), " · ", el("bdi", results.driver.version),
      softwareTag(results.driver)),
    el("p", explanation),
    results.baseline && baselineView(run, listCases));
}

/** The worst first, but what is new before what the baseline knows. */
function findingsSection() {
  const isKnown = ({ name }) => Number(run.baselineOutcomes.get(name) === "known_findings");
  const findings = [...run.findings.values()].sort((a, b) => isKnown(a) - isKnown(b));
  if (!findings.length) return null;
  // The first starts open, where its pictures would push the others off the screen.
  const rows = findings.map((finding, i) => findingRow(run, finding, i > 0 || findings.length === 1));
  rows[0].expand();
  const explained = results.cases.filter((result) => result.findings).length;
  const isMixed = isKnown(findings[0]) !== isKnown(findings.at(-1));
  return el("section", { id: "findings" },
    el("h2", `${counted(findings.length, "bug")}, from ${counted(explained, "failing case")} `,
      el("span.muted", isMixed ? "new ones first, then worst first" : "worst first")),
    el("div.list", rows));
}

function undiagnosedSection() {
  const cases = run.cases.filter((result) => undiagnosedTag(run, result));
  return cases.length > 0 && el("section", { id: "undiagnosed" },
    el("h2", `${counted(cases.length, "failing case")} undiagnosed `,
      el("span.muted", "each counts against its own rule")),
    el("div.list", cases.map((result) => caseRow(run, result))));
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

function ruleItem(rule) {
  const cases = run.casesOf(rule.id);
  const text = searchText(rule.id, rule.sentence, rule.citations?.map(citationText), rule.reason);
  const own = cases.filter((result) => result.rules[0] === rule.id && isFailure(result.status));
  const statuses = [rule.status, ...own.map((result) => result.status)];
  return { element: ruleRow(rule), text, statuses, cases };
}

const sections = [
  { id: "rules", title: "Rules", items: [...run.rules.values()].sort(worstFirst).map(ruleItem) },
  { id: "patterns", title: "Patterns", items: run.cases.flatMap((result) =>
    (result.pictures ?? []).map((picture) => caseItem(result, thumbnail(result, picture)))) },
  { id: "cases", title: "Cases", items: run.cases.map((result) => caseItem(result, caseRow(run, result))) },
].filter(({ items }) => items.length).map((section) => ({ ...section, count: el("span.muted") }));

const search = searchBox("Search rules, cases and messages", (words) => {
  filter.words = words;
  applyFilter();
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

function passesFilter({ text, statuses, cases }) {
  return hasAllWords(text, filter.words) &&
    (!filter.statuses.size || statuses.some((status) => filter.statuses.has(status))) &&
    (!filter.cell || cases.some((result) => filter.cell.cases.has(result)));
}

function applyFilter() {
  for (const { items, count } of sections) {
    for (const item of items) item.element.hidden = !passesFilter(item);
    const shown = items.filter((item) => !item.element.hidden).length;
    fill(count, shown === items.length ? shown : `${shown} of ${items.length}`);
  }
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

async function followLink() {
  for (const kind of ["finding", "case", "rule"]) {
    const name = currentLink().get(kind);
    const rows = [...document.querySelectorAll(`#${kind}s > div > .row`)];
    const row = rows.find((candidate) => candidate.dataset.name === name);
    if (!row) continue;
    if (row.hidden) resetFilter();
    row.expand();
    await pageLoaded; // the body is there after this
    row.scrollIntoView();
  }
}

document.body.append(
  verdictBanner(),
  el("main",
    findingsSection(),
    undiagnosedSection(),
    el("div.overview",
      el("section.card", { id: "driver" }, el("h2", "Driver and run"), runFacts(results)),
      el("section.card", { id: "lights" }, el("h2", "Lights by parameter"), lightGrid(run, listCases))),
    el("nav.toolbar", search, STATUS_ORDER.map(statusButton), clearButton,
      el("span.jumps", run.findings.size > 0 && el("a", { href: "#findings" }, "Findings"),
        sections.map(({ id, title }) => el("a", { href: `#${id}` }, title)))),
    sections.map(({ id, title, items, count }) => el("section", { id },
      el("h2", title, " ", count),
      el(id === "patterns" ? "div.gallery" : "div.list", items.map((item) => item.element))))));
applyFilter();
pageLoaded.then(followLink);
addEventListener("hashchange", followLink);
// A link to where the page already is raises no hashchange.
addEventListener("click", (event) => {
  if (event.target.closest("a")?.href === location.href) followLink();
});
