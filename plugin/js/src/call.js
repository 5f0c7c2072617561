// One call into binding.c, and the functions that it calls back through host.js.
//
// An exception that passed through the C code would leave its memory unfreed. So what a callback
// throws is kept, and warnings are held back, until the C code has returned.
import {isBytes, toBytes} from "./bytes.js";
import {SpanvgError} from "./error.js";
import {LIMITS} from "./options.js";

/** @typedef {Record<string, number | boolean | string | Uint8Array | undefined>} Arguments */
/**
 * @typedef {object} Callbacks
 * @property {import("./spanvg").LoadOptions["readFile"]} [readFile]
 * @property {import("./bytes.js").Output} [output]
 */

/**
 * By spanvg_status.
 * @type {Record<number, SpanvgError["code"]>}
 */
const CODES = {
  1: "argument",
  2: "memory",
  3: "io",
  4: "format",
  5: "limit",
  6: "not-found",
  8: "timeout",
};
/** SPANVG_LIMIT_INPUT_BYTES, from which spanvg_limit goes on in the order of LIMITS. */
const FIRST_LIMIT = 2;

const decoder = new TextDecoder();

export class Call {
  /** @type {Record<string, number>} */
  results = {};
  /** @type {string[]} */
  ids = [];
  /** @type {import("./spanvg").Warning[]} */
  warnings = [];
  /**
   * What went wrong. Only the first is reported, because it causes any others.
   * @type {unknown[]}
   */
  failures = [];

  #module;
  #callbacks;
  /** @type {Record<string, number>} */
  #arguments = {};
  /** @type {number[]} */
  #copies = [];
  /** @type {SpanvgError["limit"]} */
  #exceeded = null;

  /**
   * @param {import("./module.js").Module} module
   * @param {Callbacks} callbacks
   */
  constructor(module, callbacks) {
    this.#module = module;
    this.#callbacks = callbacks;
  }

  /**
   * Strings and bytes are copied into the module, and passed by their address.
   * @param {Arguments} values
   * @returns {boolean} Whether there was memory for them.
   */
  setArguments(values) {
    return this.#guard(() => {
      for (const [name, value = 0] of Object.entries(values))
        this.#arguments[name] =
          typeof value === "string" || typeof value === "object"
            ? this.#copy(toBytes(value))
            : Number(value);
      return true;
    });
  }

  free() {
    for (const copy of this.#copies) this.#module._free(copy);
  }

  /** @param {number} name */
  argument(name) {
    return this.#arguments[this.#text(name)] ?? 0;
  }

  /** @type {(name: number, value: number) => void} */
  result(name, value) {
    this.results[this.#text(name)] = value;
  }

  /** @param {number} id */
  addId(id) {
    this.ids.push(this.#text(id));
  }

  /** @type {(status: number, file: number, line: number, message: number) => void} */
  fail(status, file, line, message) {
    const details = {file: this.#text(file), line, limit: this.#exceeded};
    this.failures.push(new SpanvgError(CODES[status] ?? "io", this.#text(message), details));
  }

  /** @type {(file: number, line: number, message: number) => void} */
  warn(file, line, message) {
    this.warnings.push({message: this.#text(message), file: this.#text(file), line});
  }

  /** @param {number} limit */
  exceed(limit) {
    this.#exceeded = LIMITS[limit - FIRST_LIMIT] ?? null;
  }

  /** @type {(path: number, data: number, length: number) => boolean} */
  readFile(path, data, length) {
    return this.#guard(() => {
      const {readFile} = this.#callbacks;
      const file = readFile?.(this.#text(path));
      if (file === undefined || file === null) return false;
      if (typeof file !== "string" && !isBytes(file))
        throw new TypeError("readFile must return bytes, a string or nothing, and not a promise");
      const bytes = toBytes(file);
      const copy = this.#copy(bytes);
      this.#module.HEAPU32[data / 4] = copy;
      this.#module.HEAPU32[length / 4] = bytes.length;
      return true;
    });
  }

  /** @type {(start: number, length: number, isHeader: boolean) => boolean} */
  write(start, length, isHeader) {
    const bytes = this.#module.HEAPU8.subarray(start, start + length);
    return this.#guard(() => {
      if (isHeader) this.#callbacks.output?.rewriteHeader(bytes);
      else this.#callbacks.output?.append(bytes);
      return true;
    });
  }

  /** @param {() => boolean} action */
  #guard(action) {
    try {
      return this.failures.length === 0 && action();
    } catch (failure) {
      this.failures.push(failure);
      return false;
    }
  }

  /** @param {number} start */
  #text(start) {
    const heap = this.#module.HEAPU8;
    return decoder.decode(heap.subarray(start, heap.indexOf(0, start)));
  }

  /**
   * The copy ends in NUL.
   * @param {Uint8Array} bytes
   */
  #copy(bytes) {
    const copy = bytes.length < 2 ** 31 ? this.#module._malloc(bytes.length + 1) : 0;
    if (!copy) throw new SpanvgError("memory", "out of memory");
    this.#copies.push(copy);
    this.#module.HEAPU8.set(bytes, copy);
    this.#module.HEAPU8[copy + bytes.length] = 0;
    return copy;
  }
}
