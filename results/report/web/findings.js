// The view of a finding, which both reports use.

const SYMPTOM_WORDS = { color: "colour" };

/** Where the clipboard is out of reach, the text is shown selected, for the reader to copy. */
function markdownButton(run, finding) {
  // Read ahead, since a browser grants the clipboard only right after the click.
  const block = run.block(finding.reproducer);
  const program = block ? textBlock(block) : "";
  const outcome = el("span.outcome.muted", { role: "status" });
  const copy = async () => {
    const text = findingMarkdown(run, finding, await program);
    try {
      await navigator.clipboard.writeText(text);
      fill(outcome, "Copied.");
    } catch {
      const area = el("textarea", { readonly: "", rows: 8, "aria-label": "Markdown" }, text);
      fill(outcome, "Copy it from here:", area);
      area.select();
    }
  };
  return el("p.markdown", el("button", { onclick: copy }, "Copy as Markdown"), " ", outcome);
}

function explainedCases(run, { cases }) {
  return disclosure("details.explained", counted(cases.length, "case"), () =>
    el("ul", cases.map((name) => el("li", el("a", { href: run.link({ case: name }) }, name)))));
}

function findingPictures(run, finding, atOnce) {
  const result = run.illustrationOf(finding);
  if (!result) return null;
  const pictures = disclosure("details.pictures", "Pictures", () => el("div",
    el("p.muted", "As it shows in ", el("a", { href: run.link({ case: result.name }) }, result.name),
      result.findings.length > 1 && ", which has other bugs too"),
    result.pictures.filter(isWrongPicture).map((picture) => pictureView(run, picture))));
  if (atOnce) pictures.expand();
  return pictures;
}

function evidenceView(finding) {
  return el("div.evidence", callList(markedCalls(finding)), valueFacts(finding),
    finding.as_if && el("p.right", `That is what is right ${finding.as_if}.`),
    finding.unstable && el("p.bad", "Unstable: a new process did not repeat it."),
    finding.right.map((text) => el("p.right", `The driver is right ${text}.`)));
}

function workingView({ working, observed }) {
  return working && disclosure("details.working", "Why that is expected", () => el("div",
    el("pre", working.join("\n")),
    el("p", "The driver gave ", el("code.bad", observed))));
}

function formsView(run, finding) {
  const forms = run.formsOf(finding);
  const formView = (form) => disclosure("details.form", form.summary, () => el("div",
    el("div.finding-parts",
      evidenceView(form),
      facts([
        ["Name", el("code", form.name)],
        ["C program", form.reproducer && reproducerView(run, form.reproducer)],
        ["Calls", form.calls_file && reproducerView(run, form.calls_file)],
      ])),
    workingView(form)));
  return forms.length > 0 &&
    el("div.forms", el("p.muted", "Probably the same bug:"), forms.map(formView));
}

function findingView(run, finding, showPictures) {
  const rule = run.rules.get(finding.rule);
  const command = run.commandShowing(finding);
  return el("div.case-body",
    el("p.statement", el("a", { href: run.link({ rule: finding.rule }) }, el("code", finding.rule)),
      rule && [" ", ruleStatement(rule, rule.citations?.slice(0, 1))]),
    el("div.finding-parts",
      evidenceView(finding),
      el("div",
        facts([
          ["Name", el("code", finding.name)],
          ["Baseline", run.baselineEntries.get(finding.name)?.reason],
          ["Explains", explainedCases(run, finding)],
          ["Run again", command && copyableCommand(command)],
          ["C program", finding.reproducer && reproducerView(run, finding.reproducer)],
          ["Calls", finding.calls_file && reproducerView(run, finding.calls_file)],
        ]),
        markdownButton(run, finding))),
    workingView(finding),
    formsView(run, finding),
    findingPictures(run, finding, showPictures));
}

function findingRow(run, finding, showPictures = true) {
  const { name, number, symptom, summary, rule, cases } = finding;
  const row = disclosure("details.row.finding", [
    el("span.number", number),
    el(`span.badge.${symptom === "precision" ? "doubtful" : "bad"}`, SYMPTOM_WORDS[symptom] ?? symptom),
    el("span.text", summary, baselineTag(run, name)),
    el("span.name.muted", rule),
    el("span.tally", counted(cases.length, "case")),
    permalink(run, "finding", name),
  ], () => onceLoaded(() => findingView(run, finding, showPictures)));
  row.dataset.name = name;
  return row;
}
