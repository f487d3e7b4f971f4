// The report of one run on paper: a few pages with the driver, the verdict, the rules and the bugs.

const sectionOf = (rule) => rule?.citations?.slice(0, 1).map(citationText);

function printedBugs(run) {
  const row = ({ number, summary, rule, cases, expected, observed }) => [
    number,
    [summary, expected && el("div.muted", `Expected ${expected}, got ${observed}`)],
    [el("code", rule), el("div.muted", sectionOf(run.rules.get(rule)))],
    cases.length];
  const undiagnosed = run.cases.filter(isUndiagnosed).length;
  return [
    run.findings.size > 0 && [el("h2", counted(run.findings.size, "bug")),
      printedTable(["", "Bug", "Rule", "Cases"], [...run.findings.values()].map(row))],
    undiagnosed > 0 && el("p", `No bug is named for ${counted(undiagnosed, "failing case")}.`)];
}

function printedRules(run) {
  const row = (rule) => [
    badge(rule.status), [el("code", rule.id), el("div.muted", sectionOf(rule))],
    [rule.sentence, " ", el("span.reason",
      joined(...run.findingsNamed(rule.findings).map(({ number }) => `bug ${number}`), rule.reason))]];
  return [el("h2", counted(run.rules.size, "rule")),
    printedTable(["", "Rule and section", "Requires"], [...run.rules.values()].sort(worstFirst).map(row))];
}

function printedRun(run) {
  const { summary, driver } = run.results;
  const counts = Object.entries(summary.counts).map(([status, count]) => `${count} ${status}`);
  return [
    el("p.product", PRODUCT),
    el("h1", summary.verdict[0].toUpperCase() + summary.verdict.slice(1), softwareTag(driver)),
    el("p", summary.explanation, ` Cases: ${counts.join(", ")}.`),
    runFacts(run.results), printedBugs(run), printedRules(run)];
}
