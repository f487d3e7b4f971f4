// A finding as Markdown, for a tracker. Any text that a driver could have written goes into code,
// where a tracker sees no markup, link or mention.

const oneLine = (text) => visible(text).replaceAll("\n", "\\x0A");

/** Backticks enough to enclose the text. */
function fenceFor(text, least) {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return "`".repeat(Math.max(least, longest + 1));
}

function markdownCode(text) {
  const fence = fenceFor(text, 1);
  const gap = fence.length > 1 || !text ? " " : "";
  return fence + gap + oneLine(text) + gap + fence;
}

function markdownBlock(text) {
  const fence = fenceFor(text, 3);
  return `${fence}c\n${visible(text).trimEnd()}\n${fence}`;
}

const markdownProse = (text) => oneLine(text).replace(/[\\`*_[\]<>&~|#@!$]/g, "\\$&");

function markdownList(pairs) {
  const given = pairs.filter(([, value]) => value);
  return given.map(([term, value]) => `- ${term} ${value}`).join("\n");
}

/** "with glEnd()" has a word of prose and then a call. */
function markdownRight(text) {
  const [, word, call] = text.match(/^(with|without) (gl.*\))$/) ?? [];
  return word ? `${word} ${markdownCode(call)}` : markdownProse(text);
}

/** `program` is the text of its C program, if the page holds it. */
function findingMarkdown(run, finding, program) {
  const { driver, machine, suite_version: release } = run.results;
  const rule = run.rules.get(finding.rule);
  const citation = rule?.citations && ` (${citationText(rule.citations[0])})`;
  const code = (text) => text && markdownCode(text);
  return [
    `### ${markdownProse(finding.summary)}`,
    markdownList([
      ["Renderer:", code(driver.renderer)],
      ["Version:", code(driver.version)],
      ["Vendor:", code(driver.vendor)],
      ["System:", code(joined(apiName(driver.api), driver.platform, machine.os, machine.architecture))],
      ["Rule:", markdownCode(finding.rule) +
        (rule ? markdownProse(`: ${rule.sentence}${citation ?? ""}`) : "")],
    ]),
    markdownBlock(markedCalls(finding).join("\n")),
    finding.as_if && markdownProse(`That is what is right ${finding.as_if}.`),
    finding.unstable && "Unstable: a new process did not repeat it.",
    markdownList([
      ["Expected:", code(finding.expected)],
      ["Observed:", code(finding.observed)],
      ...finding.right.map((text) => ["The driver is right", `${markdownRight(text)}.`]),
    ]),
    markdownList(run.formsOf(finding).map((form) =>
      ["Probably the same bug:", markdownProse(form.summary)])),
    `Found by lightcts ${markdownProse(release)} as ${markdownCode(finding.name)}, ` +
      `in ${counted(finding.cases.length, "case")}.`,
    run.commandShowing(finding) && `To see it again: ${markdownCode(run.commandShowing(finding))}`,
    program && `<details><summary>C program</summary>\n\n${markdownBlock(program)}\n\n</details>`,
  ].filter(Boolean).join("\n\n") + "\n";
}
