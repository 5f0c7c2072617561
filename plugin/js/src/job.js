import {LIMITS, checkCombination} from "./options.js";

const NO_LIMITS = Object.fromEntries(LIMITS.map(name => [name, Infinity]));

/** One call by the user, whose calls of the library share a timeout and warn of each thing once. */
export class Job {
  #started = performance.now();
  /** @type {Set<string>} */
  #warned = new Set();

  /**
   * @param {import("./engine.js").Engine} engine
   * @param {import("./spanvg").RenderOptions} options
   */
  constructor(engine, options) {
    checkCombination(options);
    this.engine = engine;
    this.options = options;
  }

  /** The only element to draw. */
  get id() {
    return this.options.exportId?.replace(/^#/, "");
  }

  /**
   * Calls the library, and returns its results.
   * @param {import("./module.js").Entry} entry
   * @param {import("./call.js").Arguments} values
   * @param {import("./bytes.js").Output} [output]
   */
  call(entry, values, output) {
    const {timeout, untrusted, unlimited, limits, readFile} = this.options;
    const elapsed = (performance.now() - this.#started) / 1000;
    const bounds = {timeout, elapsed, untrusted, ...(unlimited && NO_LIMITS), ...limits};
    const {results, warnings, failures} = this.engine.attempt(
      entry,
      {...bounds, ...values},
      {readFile, output},
    );
    try {
      for (const warning of warnings) this.#warn(warning);
      if (failures.length) throw failures[0];
    } catch (failure) {
      // A load succeeds in spite of a callback that throws.
      this.engine.destroy({document: results.document});
      throw failure;
    }
    return results;
  }

  /** @param {import("./spanvg").Warning} warning */
  #warn(warning) {
    const {onWarning} = this.options;
    if (this.#warned.has(warning.message)) return;
    this.#warned.add(warning.message);
    onWarning?.(warning);
  }
}
