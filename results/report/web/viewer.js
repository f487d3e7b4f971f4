// A pattern's observed, reference and difference pictures, zoomed and scrolled together, with the
// exact values of one pixel.

const PICTURE_CAPTIONS = new Map([
  ["observed", "Observed"],
  ["reference", "Reference: the middle of each interval"],
  ["difference", "Difference: wrong pixels, red to yellow"],
]);
const MAX_ZOOM = 32;

const pictureFigure = (role, content) =>
  el(`figure.${role}`, el("figcaption", PICTURE_CAPTIONS.get(role)), content);

class PatternViewer {
  constructor(pixels) {
    this.pixels = pixels;
    this.zoom = 1;
    this.panes = [...PICTURE_CAPTIONS.keys()].map((role) => this.buildPane(role));
    this.zoomLabel = el("output.zoom");
    this.inputs = ["x", "y"].map((name) => el("input", { type: "number", name, min: 0,
      oninput: () => this.goTo(...this.inputs.map((input) => Number(input.value))) }));
    this.readout = el("table.readout");
    this.element = el("div.viewer",
      this.buildControls(),
      el("div.panes", this.panes.map(({ role, frame }) => pictureFigure(role, frame)), this.readout));
    this.paint([0, 1, 2]);
    this.select(pixels.worst());
    this.setZoom(1);
  }

  buildControls() {
    const button = (label, text, onclick) => el("button", { "aria-label": label, onclick }, text);
    const showAlpha = (event) => this.paint(event.target.checked ? [3, 3, 3] : [0, 1, 2]);
    return el("div.controls",
      button("Zoom out", "−", () => this.setZoom(this.zoom / 2)),
      this.zoomLabel,
      button("Zoom in", "+", () => this.setZoom(this.zoom * 2)),
      this.inputs.map((input) => el("label", input.name, input)),
      el("label", el("input", { type: "checkbox", name: "alpha", onchange: showAlpha }), "Show alpha"),
      el("span.muted", "Point to read a pixel, click to keep it. The origin is at the bottom left."));
  }

  buildPane(role) {
    const { width, height } = this.pixels;
    const canvas = el("canvas", { width, height, role: "img", "aria-label": role,
      onmousemove: (event) => this.showValues(this.pixelAt(event)),
      onmouseleave: () => this.showValues(this.selected),
      onclick: (event) => this.select(this.pixelAt(event)) });
    const marker = el("div.marker");
    const sheet = el("div.sheet", canvas, marker);
    const frame = el("div.frame", { tabindex: 0,
      onscroll: () => this.scrollTo(frame.scrollLeft, frame.scrollTop),
      onkeydown: (event) => this.step(event) }, sheet);
    frame.style.aspectRatio = `${width} / ${height}`;
    Object.assign(marker.style, { width: `${100 / width}%`, height: `${100 / height}%` });
    return { role, canvas, marker, sheet, frame };
  }

  paint(channels) {
    const { width, height } = this.pixels;
    for (const { role, canvas } of this.panes) {
      const image = new ImageData(width, height);
      image.data.fill(255);
      for (let i = 0; i < width * height; i++) {
        image.data.set(this.pixels.colour(role, channels, i), 4 * i);
      }
      canvas.getContext("2d").putImageData(image, 0, 0);
    }
  }

  /** OpenGL's window coordinates of a pixel, and the other way round. */
  coordinates(i) {
    const { width, height } = this.pixels;
    return [i % width, height - 1 - Math.floor(i / width)];
  }

  index(x, y) {
    const { width, height } = this.pixels;
    const within = (value, size) => Math.min(Math.max(Math.floor(value), 0), size - 1);
    return (height - 1 - within(y, height)) * width + within(x, width);
  }

  pixelAt({ target, clientX, clientY }) {
    const box = target.getBoundingClientRect();
    const row = Math.floor(((clientY - box.top) / box.height) * target.height);
    return this.index(((clientX - box.left) / box.width) * target.width, target.height - 1 - row);
  }

  step(event) {
    const moves = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
    const move = moves[event.key];
    if (!move) return;
    event.preventDefault();
    const [x, y] = this.coordinates(this.selected);
    this.goTo(x + move[0], y + move[1]);
  }

  goTo(x, y) {
    this.select(this.index(x, y));
    this.centreOnSelected();
  }

  select(i) {
    const { width, height } = this.pixels;
    this.selected = i;
    const position = this.coordinates(i);
    this.inputs.forEach((input, axis) => {
      if (input !== document.activeElement) input.value = position[axis];
    });
    for (const { marker } of this.panes) {
      marker.style.left = `${(100 * position[0]) / width}%`;
      marker.style.bottom = `${(100 * position[1]) / height}%`;
    }
    this.showValues(i);
  }

  setZoom(zoom) {
    this.zoom = Math.min(Math.max(zoom, 1), MAX_ZOOM);
    fill(this.zoomLabel, `${this.zoom}×`);
    for (const { sheet } of this.panes) sheet.style.width = `${100 * this.zoom}%`;
    this.centreOnSelected();
  }

  centreOnSelected() {
    const { marker, frame } = this.panes[0];
    this.scrollTo(marker.offsetLeft + (marker.offsetWidth - frame.clientWidth) / 2,
      marker.offsetTop + (marker.offsetHeight - frame.clientHeight) / 2);
  }

  scrollTo(left, top) {
    for (const { frame } of this.panes) {
      const apart = Math.max(Math.abs(frame.scrollLeft - left), Math.abs(frame.scrollTop - top));
      if (apart > 1) frame.scrollTo(left, top);
    }
  }

  showValues(i) {
    const { observed, low, high } = this.pixels;
    const row = (name, c) => {
      const excess = this.pixels.excess(c, i);
      const status = excess ? "fail" : "pass";
      return el("tr", el("th", name), el("td", observed[c][i]),
        el("td", `[${low[c][i]}, ${high[c][i]}]`),
        el(`td.${toneOf(status)}`, mark(status),
          excess ? `${Math.abs(excess)} ${excess < 0 ? "under" : "over"}` : "inside"));
    };
    fill(this.readout,
      el("caption", `Pixel (${this.coordinates(i).join(", ")})`),
      el("thead", el("tr", ["", "Value", "Accepted", ""].map((text) => el("th", text)))),
      el("tbody", [..."RGBA"].map(row)));
  }
}

/** For a pattern that did not fit into the page: whatever plain pictures its folder has. */
function linkedPictures(run, files) {
  const roles = [...PICTURE_CAPTIONS.keys()].filter((role) => files[role]);
  return [
    el("p.muted", "These pictures did not fit into this page, and come from the run's folder. ",
      run.folder && el("a", { href: run.url("report.html") }, "Its own report reads out pixels.")),
    el("div.panes", roles.map((role) => pictureFigure(role,
      el("a", { href: run.url(files[role]) }, el("img", { src: run.url(files[role]), alt: role }))))),
  ];
}

function pictureView(run, picture) {
  const { width, height, files, wrong_pixels: wrong, unconstrained_share: share } = picture;
  const body = el("div");
  const needed = [files.observed, files.range];
  if (needed.every((path) => run.block(path))) {
    Pixels.decode(...needed.map((path) => bytesBlock(run.block(path))))
      .then((pixels) => fill(body, new PatternViewer(pixels).element))
      .catch((error) => fill(body, el("p.notice", `The picture cannot be read: ${error.message}.`)));
  } else if (run.has(files.observed)) {
    fill(body, linkedPictures(run, files));
  } else {
    fill(body, el("p.notice", "The picture is missing from the run's folder."));
  }
  return el("div.picture",
    el("h4", `${width} × ${height}: ${counted(wrong, "wrong pixel")}, `,
      `${(100 * share).toFixed(2)}% unconstrained`),
    body);
}
