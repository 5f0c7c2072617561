/** @typedef {import("./spanvg").SpanvgError} Public */

/** @implements {Public} */
export class SpanvgError extends Error {
  /**
   * @param {Public["code"]} code
   * @param {string} message
   * @param {{file?: string, line?: number, limit?: Public["limit"], cause?: unknown}} details
   */
  constructor(code, message, {file = "", line = 0, limit = null, ...rest} = {}) {
    super(message, rest);
    this.code = code;
    this.file = file;
    this.line = line;
    this.limit = limit;
  }
}

SpanvgError.prototype.name = "SpanvgError";
