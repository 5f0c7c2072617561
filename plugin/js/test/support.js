import assert from "node:assert/strict";
import {execFileSync} from "node:child_process";
import {readFileSync} from "node:fs";
import {join} from "node:path";

export const sourcePath = path => join(process.env.SPANVG_SOURCE_DIR, path);
export const sourceFile = path => readFileSync(sourcePath(path));

export const svg = (content, size = 'width="20" height="10"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${content}</svg>`;

// A red square that moves from x = 0 to x = 10 in two seconds, and stays there.
export const SLIDE = svg(
  '<rect id="box" width="10" height="10" fill="red">' +
    '<animate attributeName="x" from="0" to="10" dur="2s" fill="freeze"/></rect>',
);

export function command(input, ...flags) {
  const fixed = ["--quiet", "--no-system-fonts", "--accept-language=en"];
  return execFileSync(process.env.SPANVG, [...fixed, ...flags], {input, maxBuffer: Infinity});
}

export function assertSameBytes(actual, expected, message = "") {
  assert.equal(actual.length, expected.length, `the lengths differ ${message}`);
  assert.ok(Buffer.from(actual).equals(Buffer.from(expected)), `the bytes differ ${message}`);
}

// Decodes an image file by having the command draw it.
export function decode(file, type, width, height) {
  const url = `data:image/${type};base64,${Buffer.from(file).toString("base64")}`;
  const size = `width="${width}" height="${height}"`;
  return command(svg(`<image href="${url}" ${size}/>`, size), "-f", "rgba");
}

export function pngSize(png) {
  const bytes = Buffer.from(png);
  assert.equal(bytes.toString("latin1", 1, 4), "PNG");
  return [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
}

export const pixelAt = ({data, width}, x, y) => [...data.slice(4 * (y * width + x)).slice(0, 4)];
