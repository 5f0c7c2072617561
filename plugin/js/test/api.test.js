import assert from "node:assert/strict";
import {execFileSync} from "node:child_process";
import {readFileSync, readdirSync} from "node:fs";
import {createRequire} from "node:module";
import {dirname, join} from "node:path";
import {test} from "node:test";
import {Document, SpanvgError, render} from "spanvg";

import {SLIDE, assertSameBytes, pixelAt, pngSize, svg} from "./support.js";

const RED = [255, 0, 0, 255];
const CLEAR = [0, 0, 0, 0];
const SQUARE = svg(
  '<rect id="box" x="2" y="2" width="6" height="6" fill="red" stroke="blue" stroke-width="2"/>',
);
const WASM = createRequire(import.meta.url).resolve("spanvg/spanvg.wasm");

const nested = depth =>
  svg('<g opacity=".999"><path d="M0 0H9V9Z"/>'.repeat(depth) + "</g>".repeat(depth));

function inNewProcess(script, ...flags) {
  return execFileSync(process.execPath, [...flags, "--input-type=module", "-e", script], {
    encoding: "utf8",
  }).trim();
}

test("render gives a PNG in a buffer of its own", async () => {
  const png = await render(SQUARE, {width: 300, height: undefined, background: null});
  assert.ok(png instanceof Uint8Array);
  assert.equal(png.buffer.byteLength, png.length);
  assert.deepEqual(pngSize(png), [300, 150]);
});

test("a document has a size, bounds and pixels", async () => {
  const document = await Document.load(SQUARE);
  assert.deepEqual(
    {...document},
    {width: 20, height: 10, animated: false, duration: 0, loops: false, time: 0},
  );
  assert.deepEqual(document.bounds("box").geometry, {x: 2, y: 2, width: 6, height: 6});
  assert.deepEqual(document.bounds().ink, {x: 1, y: 1, width: 8, height: 8});
  const pixels = document.imageData({zoom: 2});
  assert.ok(pixels.data instanceof Uint8ClampedArray);
  assert.deepEqual([pixels.width, pixels.height, pixels.data.length], [40, 20, 3200]);
  assert.deepEqual([pixelAt(pixels, 10, 10), pixelAt(pixels, 30, 10)], [RED, CLEAR]);
  document.close();
  document.close();
  assert.throws(() => document.render(), /closed/);
});

test("moments may be kept, and used in any order", async () => {
  const document = await Document.load(SLIDE);
  assert.deepEqual(
    [document.animated, document.duration, document.loops, document.time],
    [true, 2, false, 2],
  );
  const frames = [...document.frames({fps: 2})].reverse();
  assert.deepEqual(
    frames.map(frame => frame.time),
    [2, 1.5, 1, 0.5, 0],
  );
  assert.deepEqual(
    frames.map(frame => frame.bounds("box").geometry.x),
    [10, 7.5, 5, 2.5, 0],
  );
  const pixels = document.at(1).imageData();
  assert.deepEqual([pixelAt(pixels, 4, 5), pixelAt(pixels, 5, 5)], [CLEAR, RED]);
  const movie = {format: "rgba", fps: 2};
  assertSameBytes(document.render(movie), await render(SLIDE, movie));
  assertSameBytes(document.at(1).render(movie), await render(SLIDE, {...movie, at: 1}));
  document.close();
  assert.throws(() => frames[0].render(), /closed/);
});

test("one load serves every sprite of a sheet", async () => {
  const symbol = (id, fill) =>
    `<symbol id="${id}"><rect width="4" height="4" fill="${fill}"/></symbol>`;
  const sheet = await Document.load(svg(symbol("stop", "red") + symbol("1", "lime")));
  assert.deepEqual(sheet.ids, ["stop", "1"]);
  assert.deepEqual(pixelAt(sheet.imageData({exportId: "stop"}), 1, 1), RED);
});

test("the style sheet applies", async () => {
  const document = await Document.load(SQUARE, {stylesheet: "rect { fill: lime !important }"});
  assert.deepEqual(pixelAt(document.imageData(), 5, 5), [0, 255, 0, 255]);
});

test("linked files come only from readFile", async () => {
  const page = svg('<image href="parts/a.svg"/>\n<image href="../secret.svg"/>');
  const asked = [];
  const warnings = [];
  const readFile = path => asked.push(path) && SQUARE;
  const onWarning = warning => warnings.push(warning);
  const document = await Document.load(page, {path: "art/page.svg", readFile, onWarning});
  assert.deepEqual(pixelAt(document.imageData(), 5, 5), RED);
  assert.deepEqual(asked, ["art/parts/a.svg"]);
  assert.deepEqual(
    warnings.map(({file, line}) => [file, line]),
    [["art/page.svg", 2]],
  );
  assert.match(warnings[0].message, /secret\.svg/);
  const alone = await Document.load(page, {path: "art/page.svg"});
  assert.deepEqual(pixelAt(alone.imageData(), 5, 5), CLEAR);
});

test("readFile may draw another document", async () => {
  const inner = await Document.load(SQUARE);
  const outer = await Document.load(svg('<image href="a.png"/>'), {readFile: () => inner.render()});
  assert.deepEqual(pixelAt(outer.imageData(), 5, 5), RED);
});

test("each failure is an exception, after which all still works", async () => {
  const expected = await render(SQUARE);
  const open = await Document.load(SQUARE);
  const mine = new Error("mine");
  const raise = () => {
    throw mine;
  };
  const linked = svg('<image href="a.png"/>');
  for (const [source, options, error] of [
    ["<html>\n</html>", {path: "a.svg"}, {name: "SpanvgError", code: "format", file: "a.svg"}],
    [svg("\n\n<g x=></g>"), {}, {code: "format", line: 3}],
    ["", {}, SpanvgError],
    [SQUARE, {width: 1e12}, {code: "limit"}],
    [SQUARE, {limits: {outputSide: 10}}, {code: "limit", limit: "outputSide"}],
    [SQUARE, {limits: {inputBytes: 10}}, {code: "limit", limit: "inputBytes"}],
    [SQUARE, {limits: {memoryBytes: 100}}, {code: "limit", limit: "memoryBytes"}],
    [nested(2000), {}, {code: "limit", limit: "nesting"}],
    [SQUARE, {width: 30000, timeout: 0.01}, {code: "timeout"}],
    [SQUARE, {exportId: "absent"}, {code: "not-found", message: /#absent/}],
    [SQUARE, {background: "reddish"}, {code: "argument", message: /background/}],
    [SQUARE, {region: [20, 0, 1, 1]}, {code: "argument", message: /outside/}],
    [svg(""), {crop: true}, {code: "argument", message: /nothing/}],
    [SQUARE, {fonts: [new Uint8Array(99)]}, {code: "format", file: "fonts[0]"}],
    [linked, {readFile: raise}, mine],
    [linked, {onWarning: raise}, mine],
    [linked, {readFile: async () => SQUARE}, TypeError],
    [42, {}, TypeError],
  ]) {
    await assert.rejects(render(source, options), error);
    assertSameBytes(await render(SQUARE), expected);
    assertSameBytes(open.render(), expected);
  }
});

test("a wrong option is named", async () => {
  for (const options of [
    {widht: 3},
    {width: 0},
    {width: "3em"},
    {width: true},
    {zoom: "2"},
    {format: "bmp"},
    {quality: 50},
    {duration: 1},
    {fps: 5, format: "pdf"},
    {at: -1},
    {region: [0, 0, 0, 1]},
    {fonts: ["a.ttf"]},
    {stylesheet: "a\0b"},
    {untrusted: true, unlimited: true},
  ])
    await assert.rejects(render(SQUARE, options), {
      name: "TypeError",
      message: new RegExp(`${Object.keys(options)[0]}|movie`),
    });
  await assert.rejects(render(SQUARE, {limits: {depth: 3}}), /unknown option depth/);
  assert.throws(() => new Document(SQUARE), /Document\.load/);
});

test("the deepest nesting that is allowed fits the stack", async () => {
  assert.deepEqual(pngSize(await render(nested(1020))), [20, 10]);
  assert.deepEqual(pngSize(await render(nested(1020), {untrusted: true, crop: true})), [9, 9]);
  assert.deepEqual(pngSize(await render(nested(1500), {unlimited: true})), [20, 10]);
});

test("after the stack overflows, the next call has a new instance", () => {
  const script = `import {Document, render} from "spanvg";
    const open = await Document.load('${SQUARE}');
    const deep = '${svg("@")}'.replace("@", "<g>".repeat(4000) + "</g>".repeat(4000));
    const {code} = await render(deep, {unlimited: true}).catch(error => error);
    try { open.render(); } catch (error) { console.log(code, error.code); }
    console.log((await Document.load('${SQUARE}')).imageData().data.length);`;
  assert.equal(inNewProcess(script, "--stack-size=150"), "crash crash\n800");
});

test("init takes a path, bytes or a module, and may be tried again", () => {
  for (const wasm of ["path", "readFileSync(path)", "new WebAssembly.Module(readFileSync(path))"]) {
    const script = `import {readFileSync} from "node:fs"; import {init, render} from "spanvg";
      const path = ${JSON.stringify(WASM)};
      await init("absent.wasm").catch(error => console.log(error.code));
      await init(${wasm});
      console.log((await render('${SQUARE}', {format: "rgba"})).length);`;
    assert.equal(inNewProcess(script), "ENOENT\n800");
  }
});

test("the package is small, and has a licence for each library", () => {
  assert.ok(readFileSync(WASM).length <= 4e6);
  const folder = join(dirname(WASM), "licenses");
  const listed = [
    ...readFileSync(join(folder, "README.md"), "utf8").matchAll(/^\| ([a-z]\S+) \| \d/gm),
  ];
  assert.ok(listed.length >= 10);
  for (const [, name] of listed) assert.ok(readdirSync(folder).includes(`${name}.txt`), name);
});
