// The part of a document that `exportId` or `crop` selects, found as the command finds it.
//
// The library's bounds hold all that might be painted, such as a filter's whole region. So `crop`
// also draws a small trial picture, and trims each side on which that is blank.
import {Output} from "./bytes.js";
import {SpanvgError} from "./error.js";
import {IMAGE_FORMATS} from "./options.js";

/** @typedef {import("./job.js").Job} Job */
/** @typedef {import("./spanvg").Rect} Rect */
/** @typedef {number[]} Edges Left, top, right and bottom. */

/** SPANVG_ID_ROOT. */
export const ROOT_ID = ":root";

const NO_EDGES = [Infinity, Infinity, -Infinity, -Infinity];
const STILL_TRIAL_SIDE = 1024;
const MOVIE_TRIAL_SIDE = 512;
/** Small marks could vanish from a trial at a smaller scale. */
const MIN_TRIAL_SCALE = 1 / 16;
/** So can the very tip of a sharp corner, so a margin this narrow is not trimmed. */
const MIN_TRIMMED_PIXELS = 3;

/** @type {(a: Edges, b: Edges) => Edges} */
const union = (a, b) => a.map((edge, side) => (side < 2 ? Math.min : Math.max)(edge, b[side]));

/** @param {Job} job */
export function extentId(job) {
  return job.id ?? (job.options.crop ? ROOT_ID : undefined);
}

/** @type {(job: Job, document: number, id: string, ink: boolean) => Rect} */
export function measure(job, document, id, ink) {
  try {
    const {x, y, width, height} = job.call("bounds", {document, id, ink});
    return {x, y, width, height};
  } catch (failure) {
    if (failure instanceof SpanvgError)
      throw new SpanvgError(failure.code, `#${id}: ${failure.message}`, failure);
    throw failure;
  }
}

/** @type {(rgba: Uint8Array, width: number, height: number) => Edges} */
function paintedPixels(rgba, width, height) {
  let painted = NO_EDGES;
  for (let y = 0; y < height; y++) {
    const alphas = 4 * width * y + 3;
    let left = 0;
    let right = width;
    while (left < right && !rgba[alphas + 4 * left]) left++;
    while (left < right && !rgba[alphas + 4 * (right - 1)]) right--;
    if (left < right) painted = union(painted, [left, y, right, y + 1]);
  }
  return painted;
}

/**
 * The trial's scale is a power of two, so edges on whole pixels are found exactly.
 * @type {(job: Job, document: number, ink: Edges) => Edges}
 */
function trim(job, document, ink) {
  const sides = [ink[2] - ink[0], ink[3] - ink[1]];
  const maxSide = job.options.fps ? MOVIE_TRIAL_SIDE : STILL_TRIAL_SIDE;
  const scale = 2 ** Math.floor(Math.log2(maxSide / Math.max(...sides)));
  if (!(scale >= MIN_TRIAL_SCALE && scale < Infinity)) return ink;
  const origin = [Math.floor(ink[0] * scale), Math.floor(ink[1] * scale)];
  const [width, height] = sides.map(side => Math.floor(side * scale) + 2);
  const transform = {scaleX: scale, scaleY: scale, shiftX: -origin[0], shiftY: -origin[1]};
  const output = new Output(4 * width * height);
  const format = IMAGE_FORMATS.indexOf("rgba");
  job.call(
    "write_image",
    {document, id: extentId(job), format, width, height, ...transform},
    output,
  );
  const painted = paintedPixels(output.finish(), width, height);
  if (painted === NO_EDGES) return ink;
  return ink.map((edge, side) => {
    const found = origin[side % 2] + painted[side];
    return Math.abs(found - edge * scale) > MIN_TRIMMED_PIXELS ? found / scale : edge;
  });
}

/** @type {(job: Job, document: number, id: string, all: Edges) => Edges} */
function addInk(job, document, id, all) {
  const {x, y, width, height} = measure(job, document, id, true);
  const ink = [x, y, x + width, y + height];
  const isNew = union(all, ink).some((edge, side) => edge !== all[side]);
  if (!(width > 0 && height > 0 && isNew)) return all;
  return union(all, job.options.crop ? trim(job, document, ink) : ink);
}

/**
 * @param {Job} job
 * @param {import("./loaded.js").Loaded} loaded
 * @param {number | undefined} time The moment of the picture, or the start of the movie.
 * @returns {Rect}
 */
export function findExtent(job, loaded, time) {
  const id = extentId(job);
  const {width, height} = loaded.moment(job);
  if (id === undefined) return {x: 0, y: 0, width, height};
  let all = NO_EDGES;
  let nextChange = 0;
  for (const frameTime of job.options.fps
    ? loaded.frameTimes(job, time ?? 0, job.options)
    : [time]) {
    if (frameTime !== undefined && frameTime < nextChange) continue;
    const moment = loaded.moment(job, frameTime);
    all = addInk(job, moment.document, id, all);
    nextChange = moment.nextChange;
  }
  const [left, top, right, bottom] = all;
  if (right > left && bottom > top)
    return {x: left, y: top, width: right - left, height: bottom - top};
  throw new SpanvgError(
    "argument",
    job.id
      ? `#${id}: the element draws nothing`
      : "nothing is drawn, so there is nothing to crop to",
  );
}
