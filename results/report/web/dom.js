// Builds elements. Text only ever enters the page as text nodes, never as markup.

const STATUS_MARKS = new Map([
  ["fail", "✗"], ["crash", "↯"], ["timeout", "◷"], ["flaky", "≈"], ["blocked", "⊘"], ["warn", "!"],
  ["skip", "–"], ["not run", "·"], ["untested", "?"], ["not applicable", "∅"], ["partial", "◐"],
  ["pass", "✓"],
]);
/** Worst first. */
const STATUS_ORDER = [...STATUS_MARKS.keys()];

const isFailure = (status) => ["fail", "crash", "timeout", "flaky"].includes(status);
const worstFirst = (a, b) => STATUS_ORDER.indexOf(a.status) - STATUS_ORDER.indexOf(b.status);
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
const toneOf = (status) =>
  isFailure(status) ? "bad" : { pass: "good", warn: "doubtful", blocked: "doubtful" }[status] ?? "neutral";

/** Spells out control characters, and those that would reorder the text around them. */
function visible(text) {
  return String(text).replace(/[\0-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, (c) => {
    const code = c.charCodeAt(0).toString(16).toUpperCase();
    return c < "\x80" ? `\\x${code.padStart(2, "0")}` : `\\u${code.padStart(4, "0")}`;
  });
}

/** Replaces the children. Arrays are flattened; null, false and "" are left out. */
function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (child instanceof Node) element.append(child);
    else if (child || child === 0) element.append(visible(child));
  }
  return element;
}

/** el("a.link", {href: "#"}, "text"). The attributes may be left out; `onclick` is a listener. */
function el(selector, ...rest) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(" ");
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else element.setAttribute(name, visible(value));
  }
  return fill(element, rest);
}

const mark = (status) => el("span.mark", { "aria-hidden": true }, STATUS_MARKS.get(status));
const badge = (status) => el(`span.badge.${toneOf(status)}`, mark(status), status);
const tag = (text, tone = "neutral") => el(`span.tag.${tone}`, text);

/** A long name that may wrap between its words. */
const breakable = (name) => name.split(/(?=[A-Z][a-z])/).map((word) => [word, el("wbr")]);

/** A description list of the [term, value] pairs that have a value. */
function facts(pairs) {
  const given = pairs.filter(([, value]) => value && value.length !== 0);
  return el("dl.facts", given.map(([term, value]) => [el("dt", term), el("dd", value)]));
}

/** A row that builds its body when first opened. `expand()` opens it at once. */
function disclosure(selector, summary, buildBody) {
  const row = el(selector, el("summary", summary));
  const build = () => row.childElementCount === 1 && row.append(buildBody());
  row.addEventListener("toggle", () => row.open && build());
  row.expand = () => {
    build();
    row.open = true;
  };
  return row;
}

function searchBox(label, onChange) {
  return el("input", { type: "search", id: "search", placeholder: label, "aria-label": label,
    oninput: (event) => onChange(event.target.value) });
}

/** The names of cases spell a command without its "gl". */
const searchWords = (typed) =>
  typed.toLowerCase().split(/\s+/).filter(Boolean).map((word) => word.replace(/^gl(?=[a-z]{4})/, ""));

/** A box that scrolls sideways, and says so while there is more: a phone shows no scroll bar. */
function scroller(selector, content) {
  const box = el(selector, content);
  const hint = el("p.muted.scroll-hint", { hidden: "" }, "Scroll sideways for more →");
  const watcher = new ResizeObserver(() => (hint.hidden = box.scrollWidth <= box.clientWidth));
  for (const element of [box, content]) watcher.observe(element);
  return [hint, box];
}

const hasAllWords = (text, words) => words.every((word) => text.includes(word));
const searchText = (...parts) => parts.flat(Infinity).join(" ").toLowerCase();

/** Links within the page look like #case=Name. */
const linkTo = (parameters) => `#${new URLSearchParams(parameters)}`.replaceAll("%2F", "/");
const currentLink = () => new URLSearchParams(location.hash.slice(1));

/** On paper the page is replaced by what `build` returns. */
function whenPrinted(build) {
  const sheet = document.body.appendChild(el("div.printed"));
  addEventListener("beforeprint", () => fill(sheet, build()));
  addEventListener("afterprint", () => fill(sheet));
}

const printedTable = (heads, rows) => el("table",
  el("thead", el("tr", heads.map((head) => el("th", head)))),
  el("tbody", rows.map((cells) => el("tr", cells.map((cell) => el("td", cell))))));
