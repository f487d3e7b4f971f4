// The grid of lights by parameter, in the report of one run.

const MOST_NUMBERS_IN_A_CELL = 3;

/**
 * Maps a pname, then a light, to the cases that looked at it, those that found it wrong, the
 * findings that explain them, and those that no finding explains there.
 */
function gridCells(run) {
  const { cases } = run.results;
  const findingNames = new Map(Object.entries(jsonBlock("findings-by-cause")));
  // A case lists its cells in the specification's order, so the one with the most sets the rows'.
  const fullest = cases.map((result) => result.cells ?? [])
    .reduce((most, cells) => (cells.length > most.length ? cells : most), []);
  const grid = new Map(fullest.map(({ pname }) => [pname, new Map()]));
  const cellAt = ({ light, pname }) => {
    const row = grid.get(pname) ?? grid.set(pname, new Map()).get(pname);
    return row.get(light) ?? row.set(light, { light, pname,
      all: new Set(), wrong: new Set(), findings: new Set(), unexplained: new Set() }).get(light);
  };
  for (const result of cases) {
    for (const seen of result.cells ?? []) {
      const { all, wrong, unexplained } = cellAt(seen);
      for (const set of seen.right ? [all] : [all, wrong]) set.add(result);
      if (!seen.right && isUndiagnosed(result)) unexplained.add(result);
    }
    for (const cause of result.causes ?? []) {
      const finding = run.findings.get(findingNames.get(cause.name));
      for (const cell of (finding && cause.cells?.map(cellAt)) ?? []) {
        cell.findings.add(finding);
        cell.unexplained.delete(result);
      }
    }
  }
  return grid;
}

/** `listCases(label, cases)` narrows the page to these cases. */
function casesButton(selector, { light, pname }, what, cases, listCases, ...content) {
  const title = `GL_LIGHT${light} ${pname}: ${what}`;
  return el(selector, { title, "aria-label": title, onclick: () => listCases(title, cases) }, content);
}

const wrongShare = ({ all, wrong }) => `wrong in ${wrong.size} of ${counted(all.size, "case")}`;

function countingCell(cell, listCases) {
  const { all, wrong } = cell;
  const status = wrong.size ? "fail" : "pass";
  return casesButton(`button.cell.${toneOf(status)}`, cell, wrongShare(cell),
    wrong.size ? wrong : all, listCases, mark(status), wrong.size || "");
}

function findingsCell(run, cell, listCases) {
  const findings = [...cell.findings].sort((a, b) => a.number - b.number);
  const further = findings.splice(MOST_NUMBERS_IN_A_CELL);
  const { unexplained, wrong } = cell;
  const button = (...parts) => casesButton("button", cell, ...parts);
  return el("div.cell.neutral.numbers",
    findings.map(({ name, number, summary }) =>
      el("a", { href: run.link({ finding: name }), title: summary }, number)),
    further.length > 0 && button(`also findings ${further.map(({ number }) => number).join(", ")}`,
      wrong, listCases, `+${further.length}`),
    unexplained.size > 0 &&
      button(`undiagnosed in ${counted(unexplained.size, "case")}`, unexplained, listCases, "?"),
    !findings.length && !unexplained.size && button(wrongShare(cell), wrong, listCases, "✗"));
}

function lightGrid(run, listCases) {
  const grid = gridCells(run);
  const lights = [...new Set([...grid.values()].flatMap((row) => [...row.keys()]))];
  lights.sort((a, b) => a - b);
  if (!lights.length) return el("p.muted", "No case of this run queried a light.");
  const byFindings = run.findings.size > 0;
  const gridCell = (cell) => {
    if (!cell) return el("td", { title: "No case looked at it" }, mark("not run"));
    return el("td", byFindings && (cell.wrong.size || cell.findings.size)
      ? findingsCell(run, cell, listCases) : countingCell(cell, listCases));
  };
  const table = el("table.grid",
    el("thead", el("tr", el("th", "GL_LIGHT"), lights.map((light) => el("th", light)))),
    el("tbody", [...grid].map(([pname, row]) => el("tr", el("th", { scope: "row" }, pname),
      lights.map((light) => gridCell(row.get(light)))))));
  const cases = counted(run.results.cases.filter((result) => result.cells).length, "case");
  return [scroller("div.scroll", table), el("p.muted", byFindings
    ? "The numbers of the findings that make a query of the value wrong; ? is undiagnosed."
    : `How many of ${cases} found the value wrong. Click to list them.`)];
}
