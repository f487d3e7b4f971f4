// The report of many runs: findings and rules down, drivers across.

/** In the order of lightcts::results::Status, whose numbers the index holds. */
const CASE_STATUSES = ["pass", "fail", "crash", "timeout", "skip", "warn", "flaky"];
const MOST_COLUMNS_WITH_WORDS = 8;

const columns = [...document.querySelectorAll("script[id^=column-]")].map(({ id }, index) => {
  const column = jsonBlock(id);
  return { ...column, index,
    statuses: jsonBlock(`statuses-${index}`),
    rules: new Map(column.rules.map((rule) => [rule.id, rule])),
    unexpected: column.worse && new Set(column.worse.flat()) };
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
const MODES = { all: "All", differences: "Only differences", regressions: "Only regressions",
  shared: "Shared bugs", own: "One driver's own bugs" };
/** `against` is a column's index, "previous" or "baseline"; `of` is a column's index. */
const FIRST_VIEW = { mode: "all", against: "0", of: "0", search: "" };

/** The view is kept in the address, so that it outlasts a reload and can be sent to others. */
function viewInAddress() {
  const given = new URLSearchParams(location.search);
  const choice = (name, allowed) => (allowed.includes(given.get(name)) ? given.get(name) : FIRST_VIEW[name]);
  const indexes = columns.map(({ index }) => `${index}`);
  return { mode: choice("mode", Object.keys(MODES)), of: choice("of", indexes),
    against: choice("against", [...indexes, "previous", "baseline"]),
    search: given.get("search") ?? "", open: new Set(given.getAll("open")) };
}

const view = viewInAddress();

function keepViewInAddress() {
  const changed = Object.keys(FIRST_VIEW).filter((name) => view[name] !== FIRST_VIEW[name]);
  const address = new URL(location);
  address.search = new URLSearchParams(
    [...changed.map((name) => [name, view[name]]), ...[...view.open].map((id) => ["open", id])]);
  if (address.href !== location.href) history.replaceState(null, "", address);
}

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
function casesInView({ rule, cases, own }, shownBugs) {
  const hasShownBug = shownBugs.some((bug) => bug.rule === rule.id);
  if (view.mode === "shared" || view.mode === "own") return hasShownBug ? cases : null;
  const inMode = {
    all: () => cases,
    differences: () => own.filter(differs),
    regressions: () => own.filter((item) => columns.some((column) => hasRegressed(column, item))),
  }[view.mode]();
  const ruleFound = hasShownBug || hasAllWords(searchText(rule.id, rule.sentence), view.words);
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
  const { status = "not run", failed, judged, bugs: bugCount, reason } = column.rules.get(rule.id) ?? {};
  const regressed = view.mode === "regressions" && own.some((item) => hasRegressed(column, item));
  if (status !== "fail") return statusCell(status, status === "partial" ? reason : status, regressed);
  return statusCell(status, bugCount ? counted(bugCount, "bug") : `${failed} of ${judged} fail`, regressed);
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
    onclick: () => (setOpen(!view.open.has(id)), keepViewInAddress()) }, el("span.name", id), el("span.note", sentence));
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
const modeButtons = Object.entries(MODES).map(([mode, label]) =>
  el("button.chip", { "data-mode": mode, onclick: () => redraw({ mode }) }, label));

function choiceOfRun(name, ...furtherOptions) {
  const select = el("select", { id: name, onchange: () => redraw({ [name]: select.value }) },
    columns.map((column) => el("option", { value: column.index }, `${column.index + 1}. ${column.name}`)),
    furtherOptions);
  select.value = view[name];
  return el("label", name, select);
}

const againstChoice = choiceOfRun("against",
  el("option", { value: "previous" }, "the run to the left"),
  el("option", { value: "baseline" }, "each run's own baseline"));
const driverChoice = choiceOfRun("of");
const search = searchBox("Search bugs, rules and cases", (typed) => redraw({ search: typed }));
search.value = view.search;

function bugsAndRowsInView() {
  const shownBugs = bugs.filter(bugIsInView);
  return [shownBugs, rows.map((row) => [row, casesInView(row, shownBugs)]).filter(([, cases]) => cases)];
}

function redraw(change) {
  Object.assign(view, change);
  view.words = searchWords(view.search);
  keepViewInAddress();
  const [shownBugs, shown] = bugsAndRowsInView();
  const heading = (text) => el("tr.heading", el("th", text), el("td", { colspan: columns.length }));
  fill(table, el("thead", el("tr", el("th", bugs.length ? "" : "Rule"), columns.map(columnHead))),
    bugs.length > 0 && el("tbody", heading("Bugs"), shownBugs.map(bugLine), heading("Rules")),
    shown.map(([row, cases]) => ruleGroup(row, cases)));
  fill(shownCount, bugs.length > 0 && `${shownBugs.length} of ${counted(bugs.length, "bug")}, `,
    `${shown.length} of ${counted(rows.length, "rule")}`);
  for (const button of modeButtons) {
    button.setAttribute("aria-pressed", button.dataset.mode === view.mode);
  }
  againstChoice.hidden = view.mode !== "regressions";
  driverChoice.hidden = view.mode !== "own";
}

/** The lines of all runs' results, each once; matrix.cpp's LinePool has written them. */
let pooledLines;

async function loadRun({ index, path }) {
  await pageLoaded;
  const folder = `./${path.split("/").map(encodeURIComponent).join("/")}/`;
  const lines = await (pooledLines ??= textBlock("lines").then((text) => text.split("\n")));
  let place = 0;
  const own = JSON.parse(await textBlock(`lines-${index}`)).map((step) => lines[(place += step)]);
  return new RunData(JSON.parse(own.join("")), index, folder, { run: index + 1 });
}

/** What a link asks for: a finding, a case, a rule's cases, or all that went wrong in the run. */
function drillDown(run, link) {
  const row = (result) => caseRow(run, result, link.get("rule"));
  const list = (cases) => {
    const lines = cases.map(row);
    if (cases.length === 1 || isFailure(cases[0]?.status)) lines[0].expand();
    return lines.length ? el("div.list", lines) : el("p.muted", `This run has no result for ${link.get("case") ?? link.get("rule")}.`);
  };
  if (link.has("finding")) {
    const lines = findingsAt(run, link.get("finding")).map((finding) => findingRow(run, finding));
    lines[0]?.expand();
    return lines.length ? el("div.list", lines) : el("p.muted", `This run has no bug called ${link.get("finding")}.`);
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

function showInDialog(heading, body) {
  fill(dialog, el("div.dialog-body",
    el("header", heading, el("button", { onclick: () => dialog.close() }, "Close")), body));
  if (!dialog.open) dialog.showModal();
  dialog.scrollTop = 0;
}

async function followLink() {
  const link = currentLink();
  const column = columns[link.get("run") - 1];
  if (!link.has("run")) return dialog.close();
  if (!column) return showInDialog(el("h2", `This page has no run ${link.get("run")}.`));
  const run = await loadRun(column);
  showInDialog(
    el("h2", column.name, " ", el("span.muted", column.driver.renderer), softwareTag(column.driver)),
    drillDown(run, link));
}

function matrixTitle() {
  const verdicts = columns.map((column) => column.verdict);
  const tally = [...new Set(verdicts)].map((verdict) =>
    `${verdicts.filter((other) => other === verdict).length} ${verdict}`);
  return `${counted(columns.length, "run")}: ${tally.join(", ")}`;
}

document.body.classList.add("matrix-page");
document.body.append(
  el("header.banner.neutral",
    el("p.product", PRODUCT),
    el("h1", matrixTitle()),
    el("p.legend", STATUS_ORDER.map(badge))),
  el("nav.toolbar", search, modeButtons, againstChoice, driverChoice, shownCount),
  ...scroller("main.scroll", table),
  dialog);
whenPrinted(() => printedMatrix(...bugsAndRowsInView()));
redraw();
followLink();
addEventListener("hashchange", followLink);
