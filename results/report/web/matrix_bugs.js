// The matrix's rows of findings. matrix.js, which follows, has the columns and the view.

const sightingsIn = (column, bug) => bug.sightings.filter(({ run }) => run === column.index);

/** A name may change with other bugs, so only the bug's cases can show that a run is without it. */
const seemsFreeOf = (column, bug) =>
  column.diagnosed && bug.passed[column.index] > 0 && !sightingsIn(column, bug).length;

function bugHasRegressed(column, bug) {
  const sightings = sightingsIn(column, bug);
  if (view.against === "baseline") {
    return sightings.some(({ name }) => column.unexpected?.has(name) ?? true);
  }
  const before = columnBefore(column);
  return sightings.length > 0 && Boolean(before) && seemsFreeOf(before, bug);
}

const driverOf = ({ driver }) => [driver.api, driver.renderer, driver.version].join("\n");
const driversWith = (bug) => new Set(bug.sightings.map(({ run }) => driverOf(columns[run])));

function bugIsInView(bug) {
  const inMode = {
    all: () => true,
    differences: () => columns.some((column) => seemsFreeOf(column, bug)),
    regressions: () => columns.some((column) => bugHasRegressed(column, bug)),
    shared: () => driversWith(bug).size > 1,
    own: () => driversWith(bug).size === 1 && driversWith(bug).has(driverOf(columns[view.of])),
  }[view.mode]();
  const names = bug.sightings.map(({ name }) => name);
  return inMode && hasAllWords(searchText(bug.summary, bug.rule, names), view.words);
}

function bugCell(column, bug) {
  const sightings = sightingsIn(column, bug);
  if (sightings.length) {
    const cases = Math.max(...sightings.map((sighting) => sighting.cases));
    const words = sightings.length > 1 ? counted(sightings.length, "finding") : counted(cases, "case");
    return statusCell("fail", words, view.mode === "regressions" && bugHasRegressed(column, bug));
  }
  if (!column.diagnosed) return statusCell("untested", "not diagnosed");
  const [passed, failed] = [bug.passed[column.index], bug.failed[column.index]];
  if (failed > 0) return statusCell("blocked", `${failed} of its ${bug.cases} fail`);
  if (passed < bug.cases) return statusCell(passed ? "partial" : "not run", `${passed} of ${bug.cases} ran`);
  return statusCell("pass", "not found");
}

function spreadTag(bug) {
  const having = columns.filter((column) => sightingsIn(column, bug).length);
  if (columns.length === 1) return null;
  if (having.length === columns.length) return tag("all runs");
  const isOwn = having.length === 1 && columns.some((column) => seemsFreeOf(column, bug));
  return isOwn ? tag("one run", "doubtful") : tag(`${having.length} of ${columns.length} runs`);
}

function bugLine(bug) {
  const head = el("th", { scope: "row" }, el("div.text", bug.summary), el("div.spread",
    el("span.name.note", { title: `${bug.name}, breaks ${bug.rule}` }, bug.name), spreadTag(bug)));
  const line = el("tr.bug-line", head, columns.map((column) => bugCell(column, bug)));
  line.target = { finding: bug.name };
  return line;
}

/** The run's findings in the row of that name, or else its own finding of that name. */
function findingsAt(run, name) {
  const row = bugs.find((bug) => bug.name === name);
  const names = row ? sightingsIn(columns[run.index], row).map((sighting) => sighting.name) : [name];
  return names.map((each) => run.findings.get(each)).filter(Boolean);
}
