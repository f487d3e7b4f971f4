// Views of a run, a rule and a case that both reports use.

const PRODUCT = "lightcts: conformance of OpenGL's fixed-function lighting";
const VERDICT_STATUS = { conformant: "pass", "not conformant": "fail" };
/** Of two that name a case, the later one holds. */
const BASELINE_TAGS = {
  known: ["known", "neutral"],
  unstable: ["known, unstable", "neutral"],
  better: ["known, better", "neutral"],
  new_failures: ["new", "bad"],
  changed: ["changed", "bad"],
  lost: ["lost", "bad"],
  fixed: ["fixed", "good"],
  known_findings: ["known", "neutral"],
  new_findings: ["new", "bad"],
};

const verdictStatus = (verdict) => VERDICT_STATUS[verdict] ?? "warn";
const softwareTag = (driver) => driver.software && tag("software renderer", "doubtful");
const apiName = (api) => (api === "gl" ? "OpenGL" : api === "gles1" ? "OpenGL ES 1.1" : api);
const citationText = ({ document, section }) => `${document}, ${section}`;
const joined = (...parts) => parts.filter(Boolean).join(", ");

function runFacts(results) {
  const { driver, machine, shard } = results;
  const variables = Object.entries(results.environment).map(([name, value]) => `${name}=${value}`);
  return facts([
    ["Vendor", driver.vendor],
    ["Renderer", driver.renderer],
    ["Version", driver.version],
    ["Context", joined(apiName(driver.api), driver.platform, driver.framebuffer,
      counted(driver.max_lights ?? 0, "light"))],
    ["Fall-back", driver.fallback],
    ["Device", driver.device],
    ["Libraries", (driver.libraries ?? []).map((file) => el("div", el("code", file)))],
    ["Features", driver.features?.join(", ")],
    ["Machine", joined(machine.name, machine.os, machine.architecture, machine.cpu)],
    ["Environment", variables.map((variable) => el("div", el("code", variable)))],
    ["Run", joined(results.started, `${(results.seconds ?? 0).toFixed(1)} s`,
      `lightcts ${results.suite_version}`)],
    ["Selection", joined(results.filter, shard && `shard ${shard.index}/${shard.count}`)],
    ["Command", results.command && el("code", results.command)],
  ]);
}

function ruleStatement(rule, citations = rule.citations ?? []) {
  return [
    rule.sentence, " ",
    el("span.citation", citations.map(citationText).join("; ")),
    rule.advisory && tag("advisory"),
    rule.derived && tag("derived"),
  ];
}

function copyableCommand(command) {
  const code = el("code", command);
  const copy = () => {
    getSelection().selectAllChildren(code);
    navigator.clipboard?.writeText(code.textContent).catch(() => {});
  };
  return el("div.command", code, el("button", { onclick: copy }, "Copy"));
}

/** A finding's, with a mark at the one that its title speaks of. */
function markedCalls({ calls, marked }) {
  return marked ? calls.map((call, i) => (i + 1 === marked ? "> " : "  ") + call) : calls;
}

/** Scrolled to its end, where the call that matters is. */
function callList(calls) {
  return el("div.from-end", { tabindex: 0 }, el("pre.calls", calls.join("\n")));
}

const valueFacts = ({ expected, observed }) => facts([
  ["Expected", expected && el("code.good", expected)],
  ["Observed", observed && el("code.bad", observed)]]);

function failureView({ summary, calls, expected, observed }) {
  return el("div.failure",
    summary && summary !== calls?.at(-1) && el("h4", summary),
    calls && callList(calls),
    valueFacts({ expected, observed }));
}

function reproducerView(run, path) {
  if (!run.has(path)) return `${path} is missing from the run's folder.`;
  const name = path.split("/").pop();
  if (!run.block(path))
    return ["Did not fit into this page. In the run's folder: ", el("a.file", { href: run.url(path) }, path)];
  // From the page's own copy, so that it works in a report that was mailed alone.
  const link = el("a.reproducer", { download: name, title: "Save it" }, name);
  const source = el("pre.source");
  textBlock(run.block(path)).then((text) => {
    fill(source, text);
    link.href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  });
  return [link, el("details", el("summary", "Show it"), source)];
}

const permalink = (run, kind, name) =>
  el("a.permalink", { href: run.link({ [kind]: name }), "aria-label": `Link to ${name}` }, "link");

const baselineOutcomeTag = (outcome) => outcome && tag(...BASELINE_TAGS[outcome]);
const baselineTag = (run, name) => baselineOutcomeTag(run.baselineOutcomes.get(name));

function checksText({ checks, failed_checks: failed, margin }) {
  if (!checks && !margin) return "";
  return joined(failed ? `${failed} of ${checks} wrong` : checks && `${checks}, all right`,
    `worst margin ${Number((margin ?? 0).toPrecision(3))} (error seen over error allowed)`);
}

const triesText = ({ tries, killed_from_outside: kills }) => joined(tries > 1 && `${tries}`,
  kills && `something else killed ${counted(kills, "worker")}, and the case ran again`);

const findingLinks = (run, names) => run.findingsNamed(names).map(({ name, number, summary }) =>
  el("div.finding-link", el("a", { href: run.link({ finding: name }) }, `${number}. ${summary}`)));

/** What keeps a rule from passing: its own findings, other rules' bugs, or some other reason. */
function ruleGrounds(run, rule) {
  const ruleLink = (id, i) => [i > 0 && ", ", el("a", { href: run.link({ rule: id }) }, id)];
  const reason = rule.blocked_by
    ? ["its cases failed for bugs in ", rule.blocked_by.map(ruleLink)] : rule.reason;
  return [findingLinks(run, rule.findings), reason && el("div.reason", reason)];
}

/** In a run that was not diagnosed, every failure would bear it. */
const undiagnosedTag = (run, result) => (result.undiagnosed || run.findings.size > 0) &&
  isUndiagnosed(result) && tag("undiagnosed", "doubtful");

function caseView(run, result) {
  const rules = result.rules.map((id) => run.rules.get(id) ?? { id });
  const entry = run.baselineEntries.get(result.name);
  const [first, ...further] = result.failures ?? [];
  const repeatsFirst = first?.summary && result.message?.startsWith(first.summary);
  return el("div.case-body",
    rules.map((rule) => el("p.statement",
      el("a", { href: run.link({ rule: rule.id }) }, el("code", rule.id)), " ", ruleStatement(rule))),
    (result.findings || result.undiagnosed) &&
      facts([["Findings", findingLinks(run, result.findings)], ["Undiagnosed", result.undiagnosed]]),
    result.message && !repeatsFirst && el("p.message", result.message),
    result.pictures?.map((picture) => pictureView(run, picture)),
    first && failureView(first),
    further.length > 0 && disclosure("details.further", counted(further.length, "more failure"),
      () => el("div", further.map(failureView))),
    result.last_calls && [el("h4", "Last calls"), callList(result.last_calls)],
    result.driver_output && [el("h4", "Driver output"), callList([result.driver_output])],
    facts([
      ["Baseline", entry && `Listed as ${entry.status}. ${entry.reason ?? ""}`],
      ["Worse", run.whyWorse.get(result.name)],
      ["Tries", triesText(result)],
      ["Checks", checksText(result)],
      ["Time", result.seconds && `${(1000 * result.seconds).toFixed(1)} ms`],
      ["Run again", result.again && copyableCommand(result.again)],
      ["Reproducer", result.reproducer && reproducerView(run, result.reproducer)],
    ]));
}

/** Under a rule, marks a case whose failure counts against another one. */
const otherRuleTag = (firstRule, shownRule) =>
  shownRule && firstRule !== shownRule && tag(`about ${firstRule}`);

function caseRow(run, result, shownRule) {
  const row = disclosure("details.row.case", [
    badge(result.status),
    el("span.name", result.name, baselineTag(run, result.name),
      run.findingsNamed(result.findings).map(({ number }) => tag(`bug ${number}`)),
      undiagnosedTag(run, result),
      otherRuleTag(result.rules[0], shownRule)),
    el("span.note", result.message),
    permalink(run, "case", result.name),
  ], () => onceLoaded(() => caseView(run, result)));
  row.dataset.name = result.name;
  return row;
}
