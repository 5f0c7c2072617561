// The size of a picture from its options, by the rules and with the rounding of the command.
import {SpanvgError} from "./error.js";
import {parseLength} from "./options.js";

/** @typedef {import("./spanvg").RenderOptions} Options */
/** @typedef {import("./spanvg").Rect} Rect */

export const DEFAULT_DPI = 96;

/** Sizes are rounded up, but one that exceeds an integer only by rounding error gains no pixel. */
const ROUNDING_SLACK = 1e-6;

/** @type {(length: import("./spanvg").Length | undefined, dpi?: number) => number} */
function toPixels(length, dpi = DEFAULT_DPI) {
  const {value, inInches} = parseLength(length ?? Infinity);
  return inInches ? value * dpi : value;
}

/** @type {(options: Options, source: Rect) => [number, number]} */
function chooseScale({width, height, zoom, keepAspectRatio, dpi}, source) {
  const across = toPixels(width, dpi) / source.width;
  const down = toPixels(height, dpi) / source.height;
  if (!zoom && width && height && !keepAspectRatio) return [across, down];
  if (!zoom && (width || height)) return [Math.min(across, down), Math.min(across, down)];
  // With a zoom, the width and height only ever shrink the picture.
  const factor = zoom ?? 1;
  if (!keepAspectRatio) return [Math.min(factor, across), Math.min(factor, down)];
  const shrunk = factor * Math.min(1, across / factor, down / factor);
  return [shrunk, shrunk];
}

/** @param {Options} options */
export function isVector({format}) {
  return format === "pdf" || format === "svg";
}

/**
 * Returns the transform from the document to the picture, and the part of the picture to draw.
 * @param {Options} options
 * @param {Rect} source The part of the document that the picture shows.
 */
export function place(options, source) {
  const [scaleX, scaleY] = chooseScale(options, source);
  const [pageWidth, pageHeight] = [source.width * scaleX, source.height * scaleY].map(side =>
    isVector(options) ? side : Math.max(1, Math.ceil(side - ROUNDING_SLACK)),
  );
  const [left, top, width, height] = options.region ?? [0, 0, Infinity, Infinity];
  if (options.region && (left >= pageWidth || top >= pageHeight))
    throw new SpanvgError(
      "argument",
      `the region lies outside the picture's ${pageWidth} x ${pageHeight} pixels`,
    );
  return {
    scaleX,
    scaleY,
    shiftX: 0 - source.x * scaleX,
    shiftY: 0 - source.y * scaleY,
    left,
    top,
    width: Math.min(width, pageWidth - left),
    height: Math.min(height, pageHeight - top),
  };
}

/**
 * A width and a height that fix the picture's size are also what percentages are measured against.
 * @param {Options} options
 */
export function viewport({width, height, zoom, keepAspectRatio, exportId, crop, dpi}) {
  const onlyBounds = keepAspectRatio || zoom || exportId || crop;
  return width && height && !onlyBounds ? [toPixels(width, dpi), toPixels(height, dpi)] : [0, 0];
}
