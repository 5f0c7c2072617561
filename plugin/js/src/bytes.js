/** @typedef {import("./spanvg").Bytes} Bytes */

const encoder = new TextEncoder();

/**
 * Not `instanceof`, which fails for a buffer from another frame or a test runner's context.
 * @param {unknown} value
 * @returns {value is Bytes}
 */
export function isBytes(value) {
  return ArrayBuffer.isView(value) || /ArrayBuffer]$/.test(Object.prototype.toString.call(value));
}

/** @param {Bytes | string} value */
export function toBytes(value) {
  if (typeof value === "string") return encoder.encode(value);
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
}

/** @param {import("./spanvg").Source} source */
export async function readSource(source) {
  // A string has been decoded already, so the encoding that it declares no longer holds.
  if (typeof source === "string")
    return toBytes(source.replace(/^(\uFEFF?<\?xml[^>]*encoding\s*=\s*["'])[\w.:-]+/, "$1UTF-8"));
  if (isBytes(source)) return toBytes(source);
  if (typeof source?.arrayBuffer === "function") return toBytes(await source.arrayBuffer());
  throw new TypeError("the source must be SVG text, bytes or a Blob");
}

/** A file that is being written. */
export class Output {
  #buffer = new Uint8Array(0);
  #length = 0;
  #expected;

  /** @param {number} expected The file's length, or a guess at it. */
  constructor(expected) {
    this.#expected = expected;
  }

  /** @param {Uint8Array} bytes */
  append(bytes) {
    const end = this.#length + bytes.length;
    if (end > this.#buffer.length) {
      const larger = new Uint8Array(Math.max(end, this.#expected, 2 * this.#buffer.length));
      larger.set(this.#buffer);
      this.#buffer = larger;
    }
    this.#buffer.set(bytes, this.#length);
    this.#length = end;
  }

  /** @param {Uint8Array} bytes */
  rewriteHeader(bytes) {
    this.#buffer.set(bytes);
  }

  finish() {
    const buffer = this.#buffer;
    return this.#length === buffer.length ? buffer : buffer.slice(0, this.#length);
  }
}
