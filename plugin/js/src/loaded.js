import {SpanvgError} from "./error.js";
import {COLOR_SCHEMES} from "./options.js";
import {viewport} from "./placement.js";

/** @typedef {import("./job.js").Job} Job */
/** @typedef {Record<string, number>} Moment What return_document in binding.c describes. */

/** spanvg_moment. */
const MOMENT = {default: 0, none: 1, time: 2};
const DEFAULT_FPS = 25;
/** Enough for what the frames of an animation, or the tiles of a picture, have in common. */
const CACHE_BYTES = 64 << 20;

/**
 * Frames are timed as the library times them: 1 + 9 / 25 must not fall short of 1.36.
 * @param {number} seconds
 */
const toNanoseconds = seconds => Math.round(seconds * 1e9) / 1e9;

/**
 * A document in the engine's memory. Of its other moments it keeps only the latest, so that they
 * need no closing and a loop over frames holds one at a time.
 */
export class Loaded {
  #engine;
  /** @type {Moment | undefined} */
  #first;
  /** @type {{time: number, moment: Moment} | undefined} */
  #latest;
  #cache = 0;

  /**
   * @param {Job} job
   * @param {Uint8Array} data
   * @param {boolean} forExport Whether to keep what PDF and SVG output need.
   */
  constructor(job, data, forExport) {
    const {fonts = [], colorScheme = "light", at, fps, ...options} = job.options;
    const [viewportWidth, viewportHeight] = viewport(job.options);
    this.#engine = job.engine;
    this.#first = job.call("load", {
      data,
      length: data.length,
      path: options.path,
      readsFiles: options.readFile !== undefined,
      fonts: job.engine.fonts(fonts),
      stylesheet: options.stylesheet,
      acceptLanguage: options.acceptLanguage,
      dpi: options.dpi,
      viewportWidth,
      viewportHeight,
      colorScheme: COLOR_SCHEMES.indexOf(colorScheme),
      id: job.id,
      moment: at === "none" ? MOMENT.none : at !== undefined || fps ? MOMENT.time : MOMENT.default,
      time: at === "none" ? 0 : at,
      forExport,
    });
  }

  get cache() {
    if (this.#first) this.#cache ||= this.#engine.call("create_cache", {bytes: CACHE_BYTES}).cache;
    return this.#cache;
  }

  /**
   * Returns a moment, which lasts until another is asked for.
   * @param {Job} job
   * @param {number} [time] Default: the moment that was loaded.
   */
  moment(job, time) {
    const first = this.#first;
    if (!first) throw new SpanvgError("argument", "the document is closed");
    if (time === undefined) return first;
    if (this.#latest?.time !== time) {
      const moment = job.call("at", {document: first.document, time});
      this.#engine.destroy({document: this.#latest?.moment.document});
      this.#latest = {time, moment};
    }
    return this.#latest.moment;
  }

  /**
   * Returns the time of each frame of a movie.
   * @param {Job} job
   * @param {number} start
   * @param {import("./spanvg").MovieOptions} movie
   */
  frameTimes(job, start, {fps = DEFAULT_FPS, duration}) {
    const {count} = job.call("count_frames", {
      document: this.moment(job).document,
      fps,
      start,
      duration,
    });
    return Array.from({length: count}, (_, frame) => toNanoseconds(start + frame / fps));
  }

  close() {
    this.#engine.destroy({document: this.#latest?.moment.document});
    this.#engine.destroy({document: this.#first?.document, cache: this.#cache});
    this.#cache = 0;
    this.#first = this.#latest = undefined;
  }
}
