// Checks options by name, type and range, so that a mistake is an error and not a wrong picture.
import {isBytes} from "./bytes.js";

/** @typedef {[expected: string, accepts: (value: any) => boolean]} Rule */

// The values of the library's enumerations are places in these lists.
export const IMAGE_FORMATS = ["png", "jpeg", "webp", "gif", "rgba"];
export const COLOR_SCHEMES = ["light", "dark"];
export const COMPRESSIONS = ["fast", "small"];
export const ANTIALIAS_MODES = ["exact", "fast", "seamless", "none"];
/** @type {(keyof import("./spanvg").Limits)[]} */
export const LIMITS = [
  "inputBytes",
  "elements",
  "nesting",
  "entityBytes",
  "outputSide",
  "memoryBytes",
];

const MOVIE_FORMATS = ["png", "webp", "gif", "rgba"];
const MAX_FPS = 1000;
const MAX_REGION_COORDINATE = 100_000_000;

/** @type {Record<string, number | undefined>} */
const UNITS_PER_INCH = {in: 1, cm: 2.54, mm: 25.4, pt: 72, pc: 6};

/**
 * The value is NaN if it is not a length.
 * @param {import("./spanvg").Length} length
 */
export function parseLength(length) {
  if (typeof length !== "string") return {value: length, inInches: false};
  const [, number, unit = ""] = /^(.*?)(px|in|cm|mm|pt|pc)?$/s.exec(length.toLowerCase()) ?? [];
  const perInch = UNITS_PER_INCH[unit];
  return {value: Number(number) / (perInch ?? 1), inInches: perInch !== undefined};
}

/** @type {(value: any) => boolean} */
const isPositive = value => Number.isFinite(value) && value > 0;
/** @type {(value: any) => boolean} */
const isTime = value => Number.isFinite(value) && value >= 0;
/** @type {(value: any, min: number, max: number) => boolean} */
const isWhole = (value, min, max) => Number.isInteger(value) && value >= min && value <= max;
/** @type {(words: string[]) => Rule} */
const oneOf = words => [`one of ${words.join(", ")}`, value => words.includes(value)];

/** @type {Rule} */
const SWITCH = ["true or false", value => typeof value === "boolean"];
/** @type {Rule} */
const POSITIVE = ["a positive number", isPositive];
/** @type {Rule} */
const FUNCTION = ["a function", value => typeof value === "function"];
/** @type {Rule} */
const LENGTH = [
  "a positive length in px, in, cm, mm, pt or pc",
  value => isPositive(parseLength(value).value),
];
/** @type {Rule} */
const TEXT = ["a string without NUL", value => typeof value === "string" && !value.includes("\0")];
/** @type {Rule} */
export const ID = ["an element's id", value => TEXT[1](value) && !/^#?$/.test(value)];
/** @type {Rule} */
export const TIME = ["a number of seconds from 0", isTime];
/** @type {Rule} */
const LIMIT = ["a number from 1", value => typeof value === "number" && value >= 1];

const LIMIT_RULES = Object.fromEntries(LIMITS.map(name => [name, LIMIT]));

/** @type {Record<keyof import("./spanvg").CallOptions, Rule>} */
const CALL_RULES = {
  timeout: POSITIVE,
  untrusted: SWITCH,
  unlimited: SWITCH,
  limits: ["an object", value => typeof value === "object"],
  onWarning: FUNCTION,
};

/** @type {Record<keyof import("./spanvg").LoadOptions, Rule>} */
export const LOAD_RULES = {
  ...CALL_RULES,
  fonts: ["an array of buffers", value => Array.isArray(value) && [...value].every(isBytes)],
  stylesheet: TEXT,
  acceptLanguage: TEXT,
  colorScheme: oneOf(COLOR_SCHEMES),
  dpi: POSITIVE,
  at: ['a number of seconds from 0, or "none"', value => isTime(value) || value === "none"],
  exportId: ID,
  path: TEXT,
  readFile: FUNCTION,
};

/** @type {Record<keyof import("./spanvg").DrawOptions, Rule>} */
export const DRAW_RULES = {
  ...CALL_RULES,
  width: LENGTH,
  height: LENGTH,
  keepAspectRatio: SWITCH,
  zoom: POSITIVE,
  crop: SWITCH,
  region: [
    "[x, y, width, height] in whole pixels",
    value =>
      Array.isArray(value) &&
      value.length === 4 &&
      [0, 0, 1, 1].every((min, i) => isWhole(value[i], min, MAX_REGION_COORDINATE)),
  ],
  exportId: ID,
  background: TEXT,
  antialias: oneOf(ANTIALIAS_MODES),
};

/** @type {Record<keyof import("./spanvg").MovieOptions, Rule>} */
export const MOVIE_RULES = {
  fps: [`a positive number up to ${MAX_FPS}`, value => isPositive(value) && value <= MAX_FPS],
  duration: POSITIVE,
};

/** @type {Record<keyof import("./spanvg").FileOptions, Rule>} */
export const FILE_RULES = {
  ...DRAW_RULES,
  ...MOVIE_RULES,
  format: oneOf([...IMAGE_FORMATS, "jpg", "pdf", "svg"]),
  quality: ["a whole number from 1 to 100", value => isWhole(value, 1, 100)],
  compression: oneOf(COMPRESSIONS),
  bitmapDpi: POSITIVE,
};

export const RENDER_RULES = {...LOAD_RULES, ...FILE_RULES};

/** @type {(name: string, value: unknown, rule: Rule) => void} */
export function checkValue(name, value, [expected, accepts]) {
  if (accepts(value)) return;
  const shown =
    typeof value === "string"
      ? `, not "${value}"`
      : typeof value === "number"
        ? `, not ${value}`
        : "";
  throw new TypeError(`${name} must be ${expected}${shown}`);
}

/**
 * Returns a copy without the options that are undefined or null.
 * @template {object} Options
 * @param {Options} options
 * @param {Record<string, Rule>} rules
 * @returns {Options}
 */
export function checkOptions(options, rules) {
  if (typeof options !== "object") throw new TypeError("the options must be an object");
  /** @type {any} */
  const given = {};
  for (const [name, value] of Object.entries(options ?? {})) {
    if (!Object.hasOwn(rules, name))
      throw new TypeError(
        `unknown option ${name}; this takes ${Object.keys(rules).sort().join(", ")}`,
      );
    if (value === undefined || value === null) continue;
    checkValue(name, value, rules[name]);
    given[name] = name === "limits" ? checkOptions(value, LIMIT_RULES) : value;
  }
  return given;
}

/** @param {import("./spanvg").RenderOptions} options */
export function checkCombination({
  format = "png",
  quality,
  fps,
  duration,
  at,
  untrusted,
  unlimited,
}) {
  if (untrusted && unlimited) throw new TypeError("untrusted cannot go with unlimited");
  if (quality && !["jpeg", "jpg", "webp"].includes(format))
    throw new TypeError(`quality is for jpeg and webp, not ${format}`);
  if (duration && !fps) throw new TypeError("duration needs fps");
  if (fps && at === "none") throw new TypeError('fps cannot go with at: "none"');
  if (fps && !MOVIE_FORMATS.includes(format)) throw new TypeError(`${format} cannot hold a movie`);
}
