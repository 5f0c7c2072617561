import {readSource} from "./bytes.js";
import {draw} from "./draw.js";
import {startEngine} from "./engine.js";
import {ROOT_ID, measure} from "./extent.js";
import {Job} from "./job.js";
import {Loaded} from "./loaded.js";
import {
  DRAW_RULES,
  FILE_RULES,
  ID,
  LOAD_RULES,
  MOVIE_RULES,
  TIME,
  checkOptions,
  checkValue,
} from "./options.js";

/** @typedef {import("./spanvg").Document} Public */
/**
 * What a document and its moments have in common. It is freed when none of them can be reached.
 * @typedef {object} Shared
 * @property {import("./engine.js").Engine} engine
 * @property {Loaded} loaded
 * @property {import("./spanvg").LoadOptions} options
 * @property {number} [at] The moment that was asked for when loading.
 */

const unreachable = new FinalizationRegistry((/** @type {Loaded} */ loaded) => loaded.close());

/** @implements {Public} */
export class Document {
  #shared;
  /** Undefined for the document that was loaded. */
  #time;

  /**
   * @param {Shared} shared
   * @param {number} [time]
   */
  constructor(shared, time) {
    if (!(shared?.loaded instanceof Loaded)) throw new TypeError("use await Document.load(source)");
    this.#shared = shared;
    this.#time = time;
    const moment = shared.loaded.moment(this.#job({}), time);
    this.width = moment.width;
    this.height = moment.height;
    this.animated = Boolean(moment.animated);
    this.duration = moment.duration;
    this.loops = Boolean(moment.loops);
    this.time = moment.time;
  }

  /** @type {typeof import("./spanvg").Document.load} */
  static async load(source, given = {}) {
    const options = checkOptions(given, LOAD_RULES);
    const data = await readSource(source);
    const engine = await startEngine();
    const loaded = new Loaded(new Job(engine, options), data, true);
    const shared = {engine, loaded, options, at: options.at === "none" ? undefined : options.at};
    unreachable.register(shared, loaded);
    return new Document(shared);
  }

  get ids() {
    const {engine, loaded} = this.#shared;
    const {document} = loaded.moment(this.#job({}), this.#time);
    const {ids, failures} = engine.attempt("list_ids", {document}, {});
    if (failures.length) throw failures[0];
    return ids;
  }

  /** @type {Public["render"]} */
  render(options = {}) {
    return this.#draw(checkOptions(options, FILE_RULES)).bytes;
  }

  /** @type {Public["imageData"]} */
  imageData(options = {}) {
    const {bytes, width, height} = this.#draw({
      ...checkOptions(options, DRAW_RULES),
      format: "rgba",
    });
    const data = new Uint8ClampedArray(bytes.buffer);
    if (typeof ImageData === "function") return new ImageData(data, width, height);
    return {data, width, height, colorSpace: "srgb"};
  }

  /** @type {Public["at"]} */
  at(seconds) {
    checkValue("the moment", seconds, TIME);
    return new Document(this.#shared, seconds);
  }

  /** @type {Public["frames"]} */
  *frames(options = {}) {
    const movie = checkOptions(options, MOVIE_RULES);
    for (const time of this.#shared.loaded.frameTimes(this.#job({}), this.#start, movie))
      yield this.at(time);
  }

  /** @type {Public["bounds"]} */
  bounds(id = ROOT_ID) {
    checkValue("the id", id, ID);
    const job = this.#job({exportId: id});
    const {document} = this.#shared.loaded.moment(job, this.#time);
    const [geometry, ink] = [false, true].map(isInk => measure(job, document, job.id ?? id, isInk));
    return {geometry, ink};
  }

  close() {
    if (this.#time === undefined) this.#shared.loaded.close();
  }

  /** Where a movie of this document starts. */
  get #start() {
    return this.#time ?? this.#shared.at ?? 0;
  }

  /** @param {import("./spanvg").RenderOptions} options */
  #job(options) {
    const {engine, options: defaults} = this.#shared;
    return new Job(engine, {
      ...defaults,
      ...options,
      limits: {...defaults.limits, ...options.limits},
    });
  }

  /** @param {import("./spanvg").FileOptions} options */
  #draw(options) {
    const {loaded} = this.#shared;
    const time = options.fps ? this.#start : this.#time;
    const cache = this.#time !== undefined || options.region ? loaded.cache : undefined;
    return draw(this.#job(options), loaded, {time, cache});
  }
}

// For `using`, in the runtimes that have it.
const {dispose} = /** @type {{dispose?: symbol}} */ (Symbol);
if (dispose) Object.defineProperty(Document.prototype, dispose, {value: Document.prototype.close});
