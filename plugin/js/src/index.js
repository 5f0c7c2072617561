// The package's entry point. spanvg.d.ts documents what it exports.
import {readSource} from "./bytes.js";
import {draw} from "./draw.js";
import {startEngine} from "./engine.js";
import {Job} from "./job.js";
import {Loaded} from "./loaded.js";
import {RENDER_RULES, checkOptions} from "./options.js";
import {isVector} from "./placement.js";

export {Document} from "./document.js";
export {SpanvgError} from "./error.js";

/** @type {typeof import("./spanvg").render} */
export async function render(source, given = {}) {
  const options = checkOptions(given, RENDER_RULES);
  const data = await readSource(source);
  const job = new Job(await startEngine(), options);
  const loaded = new Loaded(job, data, isVector(options));
  try {
    return draw(job, loaded, {time: options.fps ? Number(options.at ?? 0) : undefined}).bytes;
  } finally {
    loaded.close();
  }
}

/** @type {typeof import("./spanvg").init} */
export async function init(wasm) {
  await startEngine(wasm);
}
