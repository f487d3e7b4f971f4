// The report of one run.

const run = new RunData(jsonBlock("results"));
const { results } = run;

/** What the reader has narrowed the page to. `cell` is a cell of the grid of lights. */
const filter = { words: [], statuses: new Set(), cell: null };

function baselineLine() {
  const { file, unknown = [] } = results.baseline;
  const { known, new_failures: added, changed, fixed } = results.summary.baseline;
  const list = (label, names, item) => names.length > 0 &&
    disclosure("details", label, () => el("ul", names.map((name) => el("li", item(name)))));
  const caseLink = (name) => el("a", { href: linkTo({ case: name }) }, name);
  return el("div.baseline",
    el("p", "Baseline ", el("code", file), `: ${known.length} known, `,
      `${added.length + changed.length} new, ${fixed.length} fixed. It does not alter the verdict.`),
    list("New failures", [...added, ...changed], caseLink),
    list("Fixed", fixed, caseLink),
    list("Names that no case has", unknown, (name) => name));
}

function verdictBanner() {
  const { verdict, explanation } = results.summary;
  const status = verdictStatus(verdict);
  return el(`header.banner.${toneOf(status)}`,
    el("p.product", "lightcts: conformance of OpenGL's fixed-function lighting"),
    el("h1", { id: "verdict" }, mark(status), verdict[0].toUpperCase() + verdict.slice(1)),
    el("p.driver", el("bdi", results.driver.renderer), " · ", el("bdi", results.driver.version),
      softwareTag(results.driver)),
    el("p", explanation),
    results.baseline && baselineLine());
}

/** Maps a pname, then a light, to the cases that looked at it and those that found it wrong. */
function gridCells() {
  // A case lists its cells in the specification's order, so the one with the most sets the rows'.
  const fullest = results.cases.map((result) => result.cells ?? [])
    .reduce((most, cells) => (cells.length > most.length ? cells : most), []);
  const grid = new Map(fullest.map(({ pname }) => [pname, new Map()]));
  for (const result of results.cases) {
    for (const { light, pname, right } of result.cells ?? []) {
      const row = grid.get(pname) ?? grid.set(pname, new Map()).get(pname);
      if (!row.has(light)) row.set(light, { light, pname, all: new Set(), wrong: new Set() });
      row.get(light).all.add(result);
      if (!right) row.get(light).wrong.add(result);
    }
  }
  return grid;
}

function gridCell(cell) {
  if (!cell) return el("td", { title: "No case looked at it" }, mark("not run"));
  const { light, pname, all, wrong } = cell;
  const status = wrong.size ? "fail" : "pass";
  const title = `GL_LIGHT${light} ${pname}: wrong in ${wrong.size} of ${counted(all.size, "case")}`;
  const onclick = () => {
    resetFilter();
    filter.cell = { label: title, cases: wrong.size ? wrong : all };
    applyFilter();
    document.getElementById("cases").scrollIntoView();
  };
  return el("td", el(`button.cell.${toneOf(status)}`, { title, "aria-label": title, onclick },
    mark(status), wrong.size || ""));
}

function lightGrid() {
  const grid = gridCells();
  const lights = [...new Set([...grid.values()].flatMap((row) => [...row.keys()]))];
  lights.sort((a, b) => a - b);
  if (!lights.length) return el("p.muted", "No case of this run queried a light.");
  const table = el("table.grid",
    el("thead", el("tr", el("th", "GL_LIGHT"), lights.map((light) => el("th", light)))),
    el("tbody", [...grid].map(([pname, row]) => el("tr", el("th", { scope: "row" }, pname),
      lights.map((light) => gridCell(row.get(light)))))));
  const cases = counted(results.cases.filter((result) => result.cells).length, "case");
  return [el("div.scroll", table),
    el("p.muted", `How many of ${cases} found the value wrong. Click to list them.`)];
}

function ruleRow(rule) {
  const tally = ["failed", "warned", "passed", "skipped"].filter((outcome) => rule[outcome]);
  const row = disclosure("details.row.rule", [
    badge(rule.status),
    el("span.name", rule.id),
    el("span.text", ruleStatement(rule, rule.citations?.slice(0, 1)),
      rule.reason && el("div.reason", rule.reason)),
    el("span.tally", tally.map((outcome) => `${rule[outcome]} ${outcome}`).join(", ")),
  ], () => el("div.rule-body",
    el("p.muted", rule.citations?.map(citationText).join("; ")),
    run.casesOf(rule.id).map((result) =>
      caseRow(run, result, linkTo({ case: result.name }), rule.id))));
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
  const text = searchText(result.name, result.rules, result.message,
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
  { id: "cases", title: "Cases", items: run.cases.map((result) =>
    caseItem(result, caseRow(run, result, linkTo({ case: result.name })))) },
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
  for (const kind of ["case", "rule"]) {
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
    el("div.overview",
      el("section.card", { id: "driver" }, el("h2", "Driver and run"), runFacts(results)),
      el("section.card", { id: "lights" }, el("h2", "Lights by parameter"), lightGrid())),
    el("nav.toolbar", search, STATUS_ORDER.map(statusButton), clearButton,
      el("span.jumps", sections.map(({ id, title }) => el("a", { href: `#${id}` }, title)))),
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
