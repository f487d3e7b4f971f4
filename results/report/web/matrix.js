// The report of many runs: rules down, drivers across.

/** In the order of lightcts::results::Status, whose numbers the index holds. */
const CASE_STATUSES = ["pass", "fail", "crash", "timeout", "skip", "warn", "flaky"];
const MOST_COLUMNS_WITH_WORDS = 8;

const columns = [...document.querySelectorAll("script[id^=column-]")].map(({ id }, index) => {
  const column = jsonBlock(id);
  const { new_failures: added, changed } = column.baseline ?? {};
  return { ...column, index,
    rules: new Map(column.rules.map((rule) => [rule.id, rule])),
    unexpected: added && new Set([...added, ...changed]) };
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

const rows = matrixRows(jsonBlock("rows"));
/** `against` is a column's index, "previous" or "baseline". */
const view = { mode: "all", against: "0", words: [], open: new Set() };

const caseStatus = (column, item) => CASE_STATUSES[column.statuses[item.index]] ?? "not run";
const severity = (status) => (["crash", "timeout"].includes(status) ? 2 : Number(isFailure(status)));

function hasRegressed(column, item) {
  const now = severity(caseStatus(column, item));
  if (!now) return false;
  if (view.against === "baseline") return column.unexpected?.has(item.name) ?? true;
  const before = columns[view.against === "previous" ? column.index - 1 : view.against];
  return Boolean(before) && now > severity(caseStatus(before, item));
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
  const { status = "not run", failed, passed = 0, warned = 0 } = column.rules.get(rule.id) ?? {};
  const regressed = view.mode === "regressions" && own.some((item) => hasRegressed(column, item));
  return statusCell(status, failed ? `${failed} of ${failed + passed + warned} fail` : status, regressed);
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
    mode === "all" ? "All rules" : `Only ${mode}`));
const againstChoice = el("label", "against",
  el("select", { id: "against", onchange: (event) => redraw({ against: event.target.value }) },
    columns.map(({ index, name }) => el("option", { value: index }, `${index + 1}. ${name}`)),
    el("option", { value: "previous" }, "the run to the left"),
    el("option", { value: "baseline" }, "each run's own baseline")));

function redraw(change) {
  Object.assign(view, change);
  const shown = rows.map((row) => [row, casesInView(row)]).filter(([, cases]) => cases);
  fill(table, el("thead", el("tr", el("th", "Rule"), columns.map(columnHead))),
    shown.map(([row, cases]) => ruleGroup(row, cases)));
  fill(shownCount, `${shown.length} of ${counted(rows.length, "rule")}`);
  for (const button of modeButtons) {
    button.setAttribute("aria-pressed", button.dataset.mode === view.mode);
  }
  againstChoice.hidden = view.mode !== "regressions";
}

async function loadRun({ index, path }) {
  await pageLoaded;
  const folder = `./${path.split("/").map(encodeURIComponent).join("/")}/`;
  return new RunData(JSON.parse(await textBlock(`results-${index}`)), index, folder);
}

/** What a link asks for: one case, a rule's cases, or the run with all that went wrong in it. */
function drillDown(run, link) {
  const row = (result) =>
    caseRow(run, result, linkTo({ run: link.get("run"), case: result.name }), link.get("rule"));
  const list = (cases) => {
    const lines = cases.map(row);
    if (cases.length === 1 || isFailure(cases[0]?.status)) lines[0].expand();
    return lines.length ? el("div.list", lines) : el("p.muted", "This run has no result here.");
  };
  if (link.has("case")) return list(run.cases.filter(({ name }) => name === link.get("case")));
  if (link.has("rule")) {
    const rule = run.rules.get(link.get("rule"));
    return [rule && el("p.statement", badge(rule.status), " ", el("code", rule.id), " ",
      ruleStatement(rule), el("span.reason", rule.reason)), list(run.casesOf(link.get("rule")))];
  }
  const wrong = run.cases.filter(({ status }) => toneOf(status) === "bad" || status === "warn");
  const { verdict, explanation } = run.results.summary;
  return [el("p", el("strong", verdict), ". ", explanation), runFacts(run.results),
    wrong.length > 0 && el("div.list", wrong.map(row))];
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
  el("nav.toolbar", searchBox("Search rules and cases", (words) => redraw({ words })),
    modeButtons, againstChoice, shownCount),
  el("main.scroll", table),
  dialog);
redraw();
followLink();
addEventListener("hashchange", followLink);
