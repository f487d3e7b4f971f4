// The report of many runs: findings and rules down, drivers across.

/** In the order of lightcts::results::Status, whose numbers the index holds. */
const CASE_STATUSES = ["pass", "fail", "crash", "timeout", "skip", "warn", "flaky"];
const MOST_COLUMNS_WITH_WORDS = 8;

const columns = [...document.querySelectorAll("script[id^=column-]")].map(({ id }, index) => {
  const column = jsonBlock(id);
  const { new_failures: added, changed, lost, new_findings: addedBugs } = column.baseline ?? {};
  return { ...column, index,
    rules: new Map(column.rules.map((rule) => [rule.id, rule])),
    unexpected: added && new Set([...added, ...changed, ...lost, ...addedBugs]) };
});
// Folders that share a name, as many lightcts-out do, go by their paths.
const namesakes = columns.filter((a) => columns.some((b) => a !== b && a.name === b.name));
for (const column of namesakes) column.name = column.path.replace(/^(\.\.\/)+/, "");
const compact = columns.length > MOST_COLUMNS_WITH_WORDS;

/** Each rule with the cases that name it. `own` are those that have it as their first. */
function matrixRows({ rules, names, case_rules: caseRules }) {
  const rows = new Map(rules.map((rule) => [rule.id, { rule, cases: [], own: [] }]));
  names.forEach((name, index) => {
    const item = { name, index, about: caseRules[index][0], text: searchText(name, caseRules[index]) };
    for (const id of caseRules[index]) rows.get(id)?.cases.push(item);
    rows.get(item.about)?.own.push(item);
  });
  const failingRuns = ({ rule }) =>
    columns.filter((column) => column.rules.get(rule.id)?.status === "fail").length;
  return [...rows.values()].map((row) => ({ ...row, failing: failingRuns(row) }))
    .sort((a, b) => Math.sign(b.failing) - Math.sign(a.failing));
}

const { bugs, ...rulesAndCases } = jsonBlock("rows");
const rows = matrixRows(rulesAndCases);
/** `against` is a column's index, "previous" or "baseline". */
const view = { mode: "all", against: "0", words: [], open: new Set() };

const caseStatus = (column, item) => CASE_STATUSES[column.statuses[item.index]] ?? "not run";
const severity = (status) => (["crash", "timeout"].includes(status) ? 2 : Number(isFailure(status)));

const columnBefore = ({ index }) => columns[view.against === "previous" ? index - 1 : view.against];

function hasRegressed(column, item) {
  const now = severity(caseStatus(column, item));
  if (view.against === "baseline") return column.unexpected?.has(item.name) ?? now > 0;
  const before = columnBefore(column);
  const earlier = before ? caseStatus(before, item) : "not run";
  return earlier !== "not run" && now > severity(earlier);
}

/** A run that does not have the case, such as one of the other API, makes no difference. */
function differs(item) {
  const statuses = new Set(columns.map((column) => caseStatus(column, item)));
  statuses.delete("not run");
  return statuses.size > 1;
}

/** The row's cases that belong in the view; null if the rule itself does not. */
function casesInView({ rule, cases, own }) {
  const inMode = {
    all: () => cases,
    differences: () => own.filter(differs),
    regressions: () => own.filter((item) => columns.some((column) => hasRegressed(column, item))),
  }[view.mode]();
  const ruleFound = hasAllWords(searchText(rule.id, rule.sentence), view.words);
  const found = ruleFound ? inMode : inMode.filter((item) => hasAllWords(item.text, view.words));
  return found.length || (ruleFound && view.mode === "all") ? found : null;
}

// A bare cell with no button or listener of its own: there may be many thousands.
function statusCell(status, words, regressed) {
  return Object.assign(document.createElement("td"), {
    className: `cell ${toneOf(status)}${regressed ? " regressed" : ""}`,
    tabIndex: 0,
    title: regressed ? `${words}, regressed` : words,
    textContent: `${STATUS_MARKS.get(status)}${compact ? "" : ` ${words}`}${regressed ? "▼" : ""}`,
  });
}

function ruleCell(column, { rule, own }) {
  const { status = "not run", failed, passed = 0, warned = 0, findings, reason } =
    column.rules.get(rule.id) ?? {};
  const regressed = view.mode === "regressions" && own.some((item) => hasRegressed(column, item));
  if (status !== "fail") return statusCell(status, status === "partial" ? reason : status, regressed);
  return statusCell(status, findings
    ? counted(findings.length, "bug") : `${failed} of ${failed + passed + warned} fail`, regressed);
}

/** The rule's own cases first, and among them those that fail somewhere. */
function inReadingOrder(cases, ruleId) {
  const fails = (item) => columns.some((column) => isFailure(caseStatus(column, item)));
  const rank = (item) => (item.about !== ruleId ? 2 : fails(item) ? 0 : 1);
  return [...cases].sort((a, b) => rank(a) - rank(b));
}

function caseLine(item, ruleId) {
  const head = el("th", { scope: "row" }, item.name, otherRuleTag(item.about, ruleId));
  const line = el("tr.case-line", head, columns.map((column) => {
    const status = caseStatus(column, item);
    return statusCell(status, status, view.mode === "regressions" && hasRegressed(column, item));
  }));
  line.target = { case: item.name };
  return line;
}

function ruleGroup(row, cases) {
  const { id, sentence } = row.rule;
  const toggle = el("button.toggle", { title: sentence,
    onclick: () => setOpen(!view.open.has(id)) }, el("span.name", id), el("span.note", sentence));
  const line = el("tr.rule-line", el("th", { scope: "row" }, toggle),
    columns.map((column) => ruleCell(column, row)));
  line.target = { rule: id };
  const group = el("tbody", line);
  function setOpen(open) {
    view.open[open ? "add" : "delete"](id);
    toggle.setAttribute("aria-expanded", open);
    while (line.nextSibling) line.nextSibling.remove();
    if (open) group.append(...inReadingOrder(cases, id).map((item) => caseLine(item, id)));
  }
  setOpen(view.open.has(id));
  return group;
}

function columnHead({ index, name, driver, verdict, explanation, whole }) {
  const status = verdictStatus(verdict);
  const title = `${name}: ${driver.renderer}, ${driver.version}: ${verdict}. ${explanation}`;
  return el("th", { scope: "col" }, el("a.column", { href: linkTo({ run: index + 1 }), title },
    el(`span.badge.${toneOf(status)}`, mark(status), !compact && verdict),
    el("strong", name),
    !whole && el("span.muted", "some cases only"),
    compact && driver.software && el("span.muted", "software"),
    el("bdi", driver.renderer),
    !compact && [el("bdi.muted", driver.version), softwareTag(driver)]));
}

function openCell({ target }) {
  const cell = target.closest(".cell");
  if (cell) location.hash = linkTo({ run: cell.cellIndex, ...cell.parentElement.target });
}

const table = el(compact ? "table.matrix.compact" : "table.matrix", { onclick: openCell,
  onkeydown: (event) => event.key === "Enter" && openCell(event) });
const shownCount = el("span.muted", { id: "shown", role: "status" });
const modeButtons = ["all", "differences", "regressions"].map((mode) =>
  el("button.chip", { "data-mode": mode, onclick: () => redraw({ mode }) },
    mode === "all" ? "All" : `Only ${mode}`));
const againstChoice = el("label", "against",
  el("select", { id: "against", onchange: (event) => redraw({ against: event.target.value }) },
    columns.map(({ index, name }) => el("option", { value: index }, `${index + 1}. ${name}`)),
    el("option", { value: "previous" }, "the run to the left"),
    el("option", { value: "baseline" }, "each run's own baseline")));

function redraw(change) {
  Object.assign(view, change);
  const shown = rows.map((row) => [row, casesInView(row)]).filter(([, cases]) => cases);
  const shownBugs = bugs.filter(bugIsInView);
  const heading = (text) => el("tr.heading", el("th", text), el("td", { colspan: columns.length }));
  fill(table, el("thead", el("tr", el("th", bugs.length ? "" : "Rule"), columns.map(columnHead))),
    bugs.length > 0 && el("tbody", heading("Findings"), shownBugs.map(bugLine), heading("Rules")),
    shown.map(([row, cases]) => ruleGroup(row, cases)));
  fill(shownCount, bugs.length > 0 && `${shownBugs.length} of ${counted(bugs.length, "finding")}, `,
    `${shown.length} of ${counted(rows.length, "rule")}`);
  for (const button of modeButtons) {
    button.setAttribute("aria-pressed", button.dataset.mode === view.mode);
  }
  againstChoice.hidden = view.mode !== "regressions";
}

async function loadRun({ index, path }) {
  await pageLoaded;
  const folder = `./${path.split("/").map(encodeURIComponent).join("/")}/`;
  const results = JSON.parse(await textBlock(`results-${index}`));
  return new RunData(results, index, folder, { run: index + 1 });
}

/** What a link asks for: a finding, a case, a rule's cases, or all that went wrong in the run. */
function drillDown(run, link) {
  const row = (result) => caseRow(run, result, link.get("rule"));
  const list = (cases) => {
    const lines = cases.map(row);
    if (cases.length === 1 || isFailure(cases[0]?.status)) lines[0].expand();
    return lines.length ? el("div.list", lines) : el("p.muted", "This run has no result here.");
  };
  if (link.has("finding")) {
    const lines = findingsAt(run, link.get("finding")).map((finding) => findingRow(run, finding));
    lines[0]?.expand();
    return lines.length ? el("div.list", lines) : el("p.muted", "This run has no such finding.");
  }
  if (link.has("case")) return list(run.cases.filter(({ name }) => name === link.get("case")));
  if (link.has("rule")) {
    const rule = run.rules.get(link.get("rule"));
    return [rule && el("div.statement", badge(rule.status), " ", el("code", rule.id), " ",
      ruleStatement(rule), ruleGrounds(run, rule)), list(run.casesOf(link.get("rule")))];
  }
  const wrong = run.cases.filter((result) => isUndiagnosed(result) || result.status === "warn");
  const lines = [...run.findings.values()].map((finding) => findingRow(run, finding))
    .concat(wrong.map(row));
  const { verdict, explanation } = run.results.summary;
  return [el("p", el("strong", verdict), ". ", explanation), runFacts(run.results),
    lines.length > 0 && el("div.list", lines)];
}

const dialog = el("dialog", { onclose: () => history.replaceState(null, "", "#"),
  onclick: (event) => event.target === dialog && dialog.close() });

async function followLink() {
  const link = currentLink();
  const column = columns[link.get("run") - 1];
  if (!column) return dialog.close();
  const run = await loadRun(column);
  fill(dialog, el("div.dialog-body",
    el("header",
      el("h2", column.name, " ", el("span.muted", column.driver.renderer), softwareTag(column.driver)),
      el("button", { onclick: () => dialog.close() }, "Close")),
    drillDown(run, link)));
  if (!dialog.open) dialog.showModal();
  dialog.scrollTop = 0;
}

function verdictTally() {
  const verdicts = columns.map((column) => column.verdict);
  return [...new Set(verdicts)].map((verdict) =>
    `${verdicts.filter((other) => other === verdict).length} ${verdict}`).join(", ");
}

document.body.classList.add("matrix-page");
document.body.append(
  el("header.banner.neutral",
    el("p.product", "lightcts: conformance of OpenGL's fixed-function lighting"),
    el("h1", `${counted(columns.length, "run")}: ${verdictTally()}`),
    el("p.legend", STATUS_ORDER.map(badge))),
  el("nav.toolbar", searchBox("Search findings, rules and cases", (words) => redraw({ words })),
    modeButtons, againstChoice, shownCount),
  el("main.scroll", table),
  dialog);
redraw();
followLink();
addEventListener("hashchange", followLink);
