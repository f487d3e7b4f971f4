// Reads the blocks of data that lie in the page.

/** The bulky blocks follow the scripts, and are there once this resolves. */
const pageLoaded = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));

const jsonBlock = (id) => JSON.parse(document.getElementById(id).textContent);

function bytesBlock(id) {
  const text = atob(document.getElementById(id).textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

async function inflate(parts, limit = 1 << 27) {
  const reader = new Blob(parts).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks = [];
  for (let size = 0, next; !(next = await reader.read()).done; ) {
    size += next.value.length;
    if (size > limit) throw new Error("it holds more data than it should");
    chunks.push(next.value);
  }
  return new Blob(chunks);
}

const textBlock = async (id) => (await inflate([bytesBlock(id)])).text();

const isUndiagnosed = (result) =>
  isFailure(result.status) && (!result.causes || Boolean(result.undiagnosed));
const isWrongPicture = (picture) => picture.wrong_pixels > 0;

/** An element that gets its content once the bulky blocks are there. */
function onceLoaded(build) {
  const body = el("div");
  pageLoaded.then(() => fill(body, build()));
  return body;
}

/** One run's results.json with its look-up tables, and the way to its files. */
class RunData {
  /**
   * `folder` is the URL of the run's folder from the page: empty, or ending in a slash. `place` is
   * what a link within the page needs to name this run.
   */
  constructor(results, index = 0, folder = "", place = {}) {
    this.results = results;
    this.folder = folder;
    this.index = index;
    this.place = place;
    this.findings = new Map(
      results.findings.map((finding, i) => [finding.name, { ...finding, number: i + 1 }]));
    this.casesByName = new Map(results.cases.map((result) => [result.name, result]));
    this.rules = new Map(
      results.rules.map((rule, i) => [rule.id, { ...rule, ...results.summary.rules[i] }]));
    this.baselineEntries = new Map(results.baseline?.entries.map((entry) => [entry.name, entry]));
    this.baselineOutcomes = new Map(Object.keys(BASELINE_TAGS).flatMap(
      (outcome) => (results.summary.baseline?.[outcome] ?? []).map((name) => [name, outcome])));
    this.whyWorse = new Map(Object.entries(results.summary.baseline?.why ?? {}));

    const unfinished = results.selected.filter((name) => !this.casesByName.has(name)).map((name) => (
      { name, status: "not run", rules: [], message: "The run ended before this case finished." }));
    this.cases = [...results.cases, ...unfinished].sort(worstFirst);
  }

  /** The cases that are about the rule, then those that also rely on it. */
  casesOf(ruleId) {
    const further = (result) => Number(result.rules[0] !== ruleId);
    const cases = this.cases.filter((result) => result.rules.includes(ruleId));
    return cases.sort((a, b) => further(a) - further(b));
  }

  formsOf({ name }) {
    return (this.results.forms ?? []).filter((form) => form.form_of === name);
  }

  findingsNamed(names = []) {
    return names.map((name) => this.findings.get(name)).filter(Boolean)
      .sort((a, b) => a.number - b.number);
  }

  /** The finding's cases that `suits`, those with the fewest other findings first. */
  plainestCases(finding, suits, tieBreak = () => 0) {
    return finding.cases.map((name) => this.casesByName.get(name))
      .filter((result) => result?.findings && suits(result))
      .sort((a, b) => a.findings.length - b.findings.length || tieBreak(a) - tieBreak(b));
  }

  /** As findings_text.cpp chooses it. */
  commandShowing(finding) {
    return this.plainestCases(finding, ({ again }) => again, ({ checks }) => checks ?? 0)[0]?.again;
  }

  /** The case whose pictures page.cpp embeds for the finding. */
  illustrationOf(finding) {
    return this.plainestCases(finding, ({ pictures }) => pictures?.some(isWrongPicture))[0];
  }

  link(parameters) {
    return linkTo({ ...this.place, ...parameters });
  }

  /** From a file's path to the id of its block, or to "" if it is missing. Needs pageLoaded. */
  get blocks() {
    return (RunData.blocks ??= new Map(Object.entries(jsonBlock("files"))));
  }

  /** Whether the file was in the run's folder when the page was made. */
  has(path) {
    return this.blocks.get(path) !== "";
  }

  /** The id of the block that holds the file; falsy if it is not in the page. */
  block(path) {
    return this.blocks.get(path);
  }

  url(path) {
    return this.folder + path;
  }

  imageUrl(path) {
    const block = document.getElementById(this.block(path));
    return block ? `data:image/png;base64,${block.textContent}` : this.url(path);
  }
}
