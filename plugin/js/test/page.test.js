// docs/playground in real Chromium, with the installed package.
import assert from "node:assert/strict";
import {existsSync, mkdtempSync, readFileSync, writeFileSync} from "node:fs";
import {join, resolve} from "node:path";
import {test} from "node:test";
import {setTimeout} from "node:timers/promises";
import {render} from "spanvg";

import {Browser, serve} from "./browser.js";
import {SLIDE, assertSameBytes, command, sourcePath, svg} from "./support.js";

const STAGED = "/build/package/npm/";
const skip = !process.env.CHROMIUM && "there is no chromium";

async function until(condition) {
  for (const deadline = Date.now() + 60_000; !(await condition()); await setTimeout(50))
    assert.ok(Date.now() < deadline, `never true: ${condition}`);
}

test("drop, scrub, play and download", {skip, timeout: 240_000}, async context => {
  const folder = mkdtempSync(resolve("page-"));
  const server = await serve(path =>
    path.startsWith(STAGED) ? path.replace(STAGED, "node_modules/") : sourcePath(path),
  );
  const browser = new Browser(process.env.CHROMIUM, join(folder, "profile"));
  context.after(() => browser.close().finally(() => server.close()));

  const property = (id, name) => browser.evaluate(`document.getElementById("${id}")?.${name}`);
  const shows = (id, pattern) => until(async () => pattern.test(await property(id, "textContent")));
  const drop = (name, text) => {
    writeFileSync(join(folder, name), text);
    return browser.drop(join(folder, name));
  };
  const download = async (id, name) => {
    await browser.click(id);
    await until(() => existsSync(join(folder, name)));
    return readFileSync(join(folder, name));
  };
  const assertCanvasShows = async (source, ...flags) => {
    const width = await property("canvas", "width");
    const row = await property(
      "canvas",
      `getContext("2d").getImageData(0, 9, ${width}, 1).data.join()`,
    );
    const expected = command(
      source,
      "-f",
      "rgba",
      `--width=${width}`,
      `--region=0,9,${width},1`,
      ...flags,
    );
    assert.equal(row, expected.join());
  };

  await browser.open(
    `http://127.0.0.1:${server.address().port}/docs/playground/index.html`,
    folder,
  );
  await shows("hint", /Drop an SVG/);
  await drop("slide.svg", SLIDE);
  await shows("status", /slide\.svg/);
  await assertCanvasShows(SLIDE);

  await browser.click("time", 0.25);
  const at = await property("time", "valueAsNumber");
  assert.ok(at > 0.4 && at < 0.6, `${at}`);
  await assertCanvasShows(SLIDE, `--at=${at}`);
  assertSameBytes(await download("png", "slide.png"), await render(SLIDE, {at}));
  assertSameBytes(await download("pdf", "slide.pdf"), await render(SLIDE, {at, format: "pdf"}));

  await browser.click("play");
  await shows("clock", /^2\.00 s/);
  // The clock rounds, so it can read that a frame before the end.
  await shows("play", /^Play$/);
  await assertCanvasShows(SLIDE);

  await drop("broken.svg", svg("\n<g x=></g>"));
  await shows("error", /^broken\.svg:2: /);
  await assertCanvasShows(SLIDE);

  await drop("linked.svg", svg('<image href="art/part.png"/>'));
  await shows("warnings", /part\.png/);
  assert.deepEqual(
    [await property("error", "textContent"), await property("timeline", "hidden")],
    ["", true],
  );
  await drop("part.png", await render(SLIDE));
  await until(() => property("canvas", 'getContext("2d").getImageData(700, 9, 1, 1).data[0]'));
  assert.deepEqual(browser.errors, []);
});
