// Decodes a pattern's two PNG files into exact values. A canvas cannot be trusted with that:
// browsers manage colour, and some add noise to what is read back.

/** Reads what lightcts writes: 8-bit grey or RGB, each row unfiltered or with the Up filter. */
async function decodePng(bytes, channels) {
  const view = new DataView(bytes.buffer);
  const [width, height] = [view.getUint32(16), view.getUint32(20)];
  const parts = [];
  for (let at = 8; at < bytes.length; at += 12 + view.getUint32(at)) {
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (type === "IDAT") parts.push(bytes.subarray(at + 8, at + 8 + view.getUint32(at)));
  }
  const stride = width * channels;
  const rows = new Uint8Array(await (await inflate(parts)).arrayBuffer());
  if (rows.length !== (stride + 1) * height) throw new Error("its size is not what it says");
  const values = new Uint8Array(stride * height);
  for (let y = 0; y < height; y++) {
    const filter = rows[y * (stride + 1)];
    if (filter !== 0 && filter !== 2) throw new Error("another program has rewritten it");
    values.set(rows.subarray(y * (stride + 1) + 1, (y + 1) * (stride + 1)), y * stride);
    if (filter === 0 || y === 0) continue;
    for (let i = y * stride; i < (y + 1) * stride; i++) values[i] += values[i - stride];
  }
  return { width, height, values };
}

/** `observed`, `low` and `high` are planes of R, G, B and A, with the top row first. */
class Pixels {
  static async decode(observedPng, rangePng) {
    return new Pixels(await decodePng(observedPng, 3), await decodePng(rangePng, 1));
  }

  constructor({ width, height, values: rgb }, { values: range }) {
    const count = width * height;
    if (range.length < 5 * count) throw new Error("its two files do not belong together");
    const planes = () => [0, 1, 2, 3].map(() => new Uint8Array(count));
    Object.assign(this, { width, height, observed: planes(), low: planes(), high: planes() });
    let spelledOut = 5 * count;
    for (let c = 0; c < 4; c++) {
      for (let i = 0; i < count; i++) {
        const seen = c < 3 ? rgb[3 * i + c] : range[4 * count + i];
        const code = range[c * count + i];
        this.observed[c][i] = seen;
        this.low[c][i] = code === 255 ? range[spelledOut++] : code === 254 ? 0 : seen - (code >> 4);
        this.high[c][i] = code === 255 ? range[spelledOut++] : code === 254 ? 255 : seen + (code & 15);
      }
    }
  }

  /** How far the channel lies outside its interval: negative below it, 0 inside. */
  excess(c, i) {
    const seen = this.observed[c][i];
    return seen < this.low[c][i] ? seen - this.low[c][i] : Math.max(seen - this.high[c][i], 0);
  }

  error(i) {
    let error = 0;
    for (let c = 0; c < 4; c++) error = Math.max(error, Math.abs(this.excess(c, i)));
    return error;
  }

  /** The pixel that is most wrong, or the middle one if none is. */
  worst() {
    let worst = (this.height >> 1) * this.width + (this.width >> 1);
    for (let row = this.height - 1; row >= 0; row--) { // in OpenGL's order, for ties
      for (let i = row * this.width; i < (row + 1) * this.width; i++) {
        if (this.error(i) > this.error(worst)) worst = i;
      }
    }
    return worst;
  }

  /** The colour of a pixel in one of the three pictures; `channels` picks what R, G and B show. */
  colour(role, channels, i) {
    if (role === "observed") return channels.map((c) => this.observed[c][i]);
    if (role === "reference") return channels.map((c) => (this.low[c][i] + this.high[c][i] + 1) >> 1);
    const error = this.error(i);
    if (error > 0) return [255, Math.min(40 + 4 * error, 255), 40];
    const grey = Math.floor((this.observed[0][i] + this.observed[1][i] + this.observed[2][i]) / 12);
    return [grey, grey, grey];
  }
}
