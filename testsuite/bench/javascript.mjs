// Measures the npm package. Run it in a project where the package is installed, and for `speed`,
// @resvg/resvg-wasm too.
//
//     node javascript.mjs speed SUITE [ROUNDS]   SVG to PNG at 800 px, beside resvg
//     node javascript.mjs memory [RENDERS]       memory over many renders, of which many fail
import {readFileSync, readdirSync} from "node:fs";
import {createRequire} from "node:module";
import {join, resolve} from "node:path";
import {pathToFileURL} from "node:url";
import {setFlagsFromString} from "node:v8";
import {runInNewContext} from "node:vm";

const WIDTH = 800;
const MIN_SPEED_RATIO = 4;
// JavaScript's own heap wanders by a little.
const MAX_GROWTH_MIB = 2;

const require = createRequire(resolve("package.json"));
const spanvg = await import(pathToFileURL(require.resolve("spanvg")));
const sum = values => values.reduce((a, b) => a + b, 0);
const speedRatio = ({ours, theirs}) => theirs.seconds / ours.seconds;

// A trap leaves resvg's instance unusable, so this can be called again for a new one.
async function startResvg() {
  const path = require.resolve("@resvg/resvg-wasm");
  delete require.cache[path];
  const {initWasm, Resvg} = require(path);
  startResvg.code ??= await WebAssembly.compile(
    readFileSync(require.resolve("@resvg/resvg-wasm/index_bg.wasm")),
  );
  await initWasm(startResvg.code);
  return (svg, fontBuffers) => {
    const font = {fontBuffers, defaultFontFamily: "Liberation Sans"};
    const document = new Resvg(svg, {fitTo: {mode: "width", value: WIDTH}, font});
    const image = document.render();
    const png = image.asPng();
    image.free();
    document.free();
    return png;
  };
}

// Processor time, which other programs on the machine disturb less than they do the clock.
async function measure(draw) {
  const before = process.cpuUsage();
  const {length} = await draw();
  const {user, system} = process.cpuUsage(before);
  return {seconds: (user + system) / 1e6, length};
}

function readCases(suite) {
  const folder = join(suite, "../w3c/fonts");
  const fonts = readdirSync(folder)
    .filter(name => /^Liberation.*-(Regular|Bold)\.ttf$/.test(name))
    .map(name => readFileSync(join(folder, name)));
  const rows = readFileSync(join(suite, "cases.tsv"), "utf8").trim().split("\n").slice(1);
  return rows.map(row => {
    const cells = row.split("\t");
    const svg = readFileSync(join(suite, cells[1]));
    // resvg reads its fonts for each file, so a file without text is given none.
    const hasText = /<(\w+:)?text\b/.test(svg);
    return {
      name: cells[0],
      svg,
      fonts: hasText ? fonts : [],
      resvgIsRight: /\bresvg/.test(cells.at(-1)),
    };
  });
}

function report(title, cases) {
  const [ours, theirs] = ["ours", "theirs"].map(side => sum(cases.map(each => each[side].seconds)));
  const mean = ratio =>
    Math.exp(sum(cases.map(each => Math.log(ratio(each)))) / cases.length).toFixed(2);
  console.log(
    `${cases.length} files ${title}: spanvg ${ours.toFixed(2)} s, resvg ${theirs.toFixed(2)} s, ` +
      `${(theirs / ours).toFixed(2)}x; geometric mean ${mean(speedRatio)}x; ` +
      `PNG size ${mean(each => each.ours.length / each.theirs.length)}x`,
  );
  return theirs / ours;
}

async function speed(suite, rounds = 2) {
  const cases = readCases(suite);
  let resvg = await startResvg();
  const best = (old, latest) => (old?.seconds < latest.seconds ? old : latest);
  for (let round = 0; round < Number(rounds); round++)
    for (const each of cases.filter(({refused}) => !refused)) {
      const {svg, fonts} = each;
      each.ours = best(each.ours, await measure(() => spanvg.render(svg, {width: WIDTH, fonts})));
      try {
        each.theirs = best(each.theirs, await measure(() => resvg(svg, fonts)));
      } catch (error) {
        each.refused = true;
        if (error instanceof WebAssembly.RuntimeError) resvg = await startResvg();
      }
    }
  const both = cases.filter(({refused}) => !refused);
  const slowest = both.sort((a, b) => speedRatio(a) - speedRatio(b)).slice(0, 5);
  console.log(
    "least ahead:",
    slowest.map(each => `${each.name} ${speedRatio(each).toFixed(1)}x`).join(", "),
  );
  const ratios = [
    report("that resvg accepts", both),
    report(
      "that it draws rightly",
      both.filter(({resvgIsRight}) => resvgIsRight),
    ),
  ];
  return Math.min(...ratios) >= MIN_SPEED_RATIO;
}

// Each action takes the number of the render, so that no two documents are the same.
function memoryActions() {
  const source = path => readFileSync(new URL(`../../${path}`, import.meta.url));
  const samples = readdirSync(new URL("../samples", import.meta.url)).filter(name =>
    name.endsWith(".svg"),
  );
  const svg = content =>
    `<svg xmlns="http://www.w3.org/2000/svg" width="99" height="99">${content}</svg>`;
  const text = i =>
    svg(`<text y="50" font-family="f${i}" font-size="${9 + (i % 50)}">No. ${i}</text>`);
  const linked = svg('<image href="a.png"/>');
  const raise = () => {
    throw new Error("from a callback");
  };
  const fails = promise =>
    promise.then(
      () => Promise.reject(new Error("it did not fail")),
      error => error.code === "crash" && Promise.reject(error),
    );
  const {render, Document} = spanvg;
  const formats = ["png", "jpeg", "webp", "gif", "pdf", "svg", "rgba"];
  return [
    i => render(source(`testsuite/samples/${samples[i % samples.length]}`), {width: 64}),
    i => render(text(i), {format: formats[i % formats.length]}),
    i => render(text(i), {fonts: [source("fonts/test/blocks.woff2")]}),
    async i => {
      const document = await Document.load(source("testsuite/samples/movie.svg"));
      document.at(i / 1000).imageData({width: 64});
      document.close();
    },
    i => Document.load(text(i)).then(neverClosed => neverClosed.imageData()),
    i => fails(render(svg(`<g${i} x=>`))),
    i => fails(render(text(i), {width: 1e6})),
    i => fails(render(text(i), {limits: {memoryBytes: 1000 + i}})),
    i => fails(render(text(i), {width: 4000, timeout: 1e-4})),
    i => fails(render(text(i), {fonts: [new Uint8Array(9999)]})),
    i => fails(render(text(i), {onWarning: raise})),
    () => fails(render(linked, {readFile: raise})),
    i => fails(render(text(i), {exportId: "absent"})),
  ];
}

async function memory(renders = 10_000) {
  setFlagsFromString("--expose-gc");
  const collectGarbage = runInNewContext("gc");
  const actions = memoryActions();
  const totals = [];
  for (let i = 1; i <= Number(renders); i++) {
    await actions[i % actions.length](i);
    if (i % 10) continue;
    // Until this, the document that was never closed stays in memory.
    collectGarbage();
    await new Promise(setImmediate);
    if (i % 1000) continue;
    // `external` includes the module's memory, which never shrinks.
    const {external, heapUsed, rss} = process.memoryUsage();
    const [outside, heap, resident] = [external, heapUsed, rss].map(bytes =>
      (bytes / 2 ** 20).toFixed(1),
    );
    console.log(`${i} renders: external ${outside}, heap ${heap}, resident ${resident} MiB`);
    totals.push((external + heapUsed) / 2 ** 20);
  }
  return totals.at(-1) - totals[0] <= MAX_GROWTH_MIB;
}

const [verb, ...parameters] = process.argv.slice(2);
const benchmark = {speed, memory}[verb];
if (!benchmark) console.error("usage: node javascript.mjs speed SUITE [ROUNDS] | memory [RENDERS]");
process.exitCode = !benchmark ? 2 : (await benchmark(...parameters)) ? 0 : 1;
