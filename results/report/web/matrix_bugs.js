// The matrix's rows of findings. matrix.js, which follows, has the columns and the view.

const sightingsIn = (column, bug) => bug.sightings.filter(({ run }) => run === column.index);

/** Only a whole run that was diagnosed can be free of a bug. */
const isFreeOf = (column, bug) => column.diagnosed && column.whole && !sightingsIn(column, bug).length;

function bugHasRegressed(column, bug) {
  const sightings = sightingsIn(column, bug);
  if (view.against === "baseline") {
    return sightings.some(({ name }) => column.unexpected?.has(name) ?? true);
  }
  const before = columnBefore(column);
  return sightings.length > 0 && Boolean(before) && isFreeOf(before, bug);
}

function bugIsInView(bug) {
  const inMode = {
    all: () => true,
    differences: () => columns.some((column) => isFreeOf(column, bug)),
    regressions: () => columns.some((column) => bugHasRegressed(column, bug)),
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
  return column.whole ? statusCell("pass", "not found") : statusCell("not run", "partial run");
}

function spreadTag(bug) {
  const having = columns.filter((column) => sightingsIn(column, bug).length);
  if (columns.length === 1) return null;
  if (having.length === columns.length) return tag("all runs");
  const isOwn = having.length === 1 && columns.some((column) => isFreeOf(column, bug));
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
