import {Output} from "./bytes.js";
import {extentId, findExtent} from "./extent.js";
import {ANTIALIAS_MODES, COMPRESSIONS, IMAGE_FORMATS, parseLength} from "./options.js";
import {DEFAULT_DPI, place} from "./placement.js";

/** @typedef {import("./spanvg").RenderOptions} Options */
/** @typedef {ReturnType<typeof place>} Placement */
/** @typedef {import("./call.js").Arguments} Arguments */

const POINTS_PER_INCH = 72;
const USUAL_FILE_BYTES = 1 << 16;

/** @type {(options: Options, placement: Placement) => Arguments} */
function imageArguments(
  {format = "png", compression = "fast", quality, dpi, fps, duration},
  placement,
) {
  return {
    ...placement,
    format: IMAGE_FORMATS.indexOf(format === "jpg" ? "jpeg" : format),
    compression: COMPRESSIONS.indexOf(compression),
    quality,
    dpi,
    fps,
    duration,
  };
}

/** @type {(options: Options, placement: Placement) => Arguments} */
function svgArguments({width = 0, height = 0, dpi, bitmapDpi}, placement) {
  const isPhysical = parseLength(width).inInches || parseLength(height).inInches;
  return {...placement, dpi: dpi ?? (isPhysical ? DEFAULT_DPI : 0), bitmapDpi};
}

/** @type {(options: Options, placement: Placement) => Arguments} */
function pdfArguments({dpi = DEFAULT_DPI, bitmapDpi}, pixels) {
  const points = POINTS_PER_INCH / dpi;
  return {
    scaleX: pixels.scaleX * points,
    scaleY: pixels.scaleY * points,
    shiftX: (pixels.shiftX - pixels.left) * points,
    shiftY: (pixels.shiftY - pixels.top) * points,
    width: pixels.width * points,
    height: pixels.height * points,
    bitmapDpi,
  };
}

/**
 * Draws a file, and returns it with its size in pixels.
 * @param {import("./job.js").Job} job
 * @param {import("./loaded.js").Loaded} loaded
 * @param {{time?: number, cache?: number}} settings `time` is the moment, or the start of a movie.
 */
export function draw(job, loaded, {time, cache}) {
  const {options} = job;
  const {format, fps, background = "none", antialias = "exact"} = options;
  const placement = place(options, findExtent(job, loaded, time));
  const {width, height} = placement;
  const common = {
    document: loaded.moment(job, fps ? undefined : time).document,
    start: time,
    id: extentId(job),
    background: background.toLowerCase() === "none" ? undefined : background,
    antialias: ANTIALIAS_MODES.indexOf(antialias),
    cache,
  };
  const output = new Output(format === "rgba" ? 4 * width * height : USUAL_FILE_BYTES);
  if (format === "pdf")
    job.call("write_pdf", {...common, ...pdfArguments(options, placement)}, output);
  else if (format === "svg")
    job.call("write_svg", {...common, ...svgArguments(options, placement)}, output);
  else job.call("write_image", {...common, ...imageArguments(options, placement)}, output);
  return {bytes: output.finish(), width, height};
}
