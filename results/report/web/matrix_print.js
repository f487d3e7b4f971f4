// The matrix on paper: the runs by number, then the rows that are in view, a page's width at a time.

const MOST_COLUMNS_ON_PAPER = 24;

function printedMarks(title, heads, lines) {
  const tables = [];
  for (let first = 0; lines.length && first < columns.length; first += MOST_COLUMNS_ON_PAPER) {
    const some = columns.slice(first, first + MOST_COLUMNS_ON_PAPER);
    tables.push(el("h2", title), el("div.marks", printedTable(
      [...heads, ...some.map(({ index }) => index + 1)],
      lines.map(([cells, cellOf]) => [...cells, ...some.map((column) => cellOf(column).textContent[0])]))));
  }
  return tables;
}

function printedMatrix(shownBugs, shownRows) {
  const runRow = ({ index, name, driver, verdict }) =>
    [index + 1, name, [driver.renderer, el("div.muted", driver.version)], verdict];
  const ruleHead = ({ id, citations }) =>
    [[el("code", id), " ", el("span.muted", citations?.slice(0, 1).map(citationText))]];
  return [
    el("p.product", PRODUCT), el("h1", matrixTitle()),
    printedTable(["", "Run", "Driver", "Verdict"], columns.map(runRow)),
    el("p.legend", STATUS_ORDER.map(badge)), el("p", `Shown: ${shownCount.textContent}.`),
    printedMarks("Bugs", ["Bug"], shownBugs.map((bug) =>
      [[[bug.summary, " ", el("code.muted", bug.rule)]], (column) => bugCell(column, bug)])),
    printedMarks("Rules", ["Rule and section"], shownRows.map(([row]) =>
      [ruleHead(row.rule), (column) => ruleCell(column, row)]))];
}
