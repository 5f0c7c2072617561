// The package against the command, byte for byte.
import assert from "node:assert/strict";
import {existsSync, readdirSync} from "node:fs";
import {test} from "node:test";
import {gzipSync} from "node:zlib";
import {Document, render} from "spanvg";

import {
  SLIDE,
  assertSameBytes,
  command,
  decode,
  pngSize,
  sourceFile,
  sourcePath,
  svg,
} from "./support.js";

const SCENE = svg(
  "<style>@media (prefers-color-scheme: dark) { circle { fill: lime } }</style>" +
    '<symbol id="sprite" viewBox="0 0 4 4"><path d="M0 0H4L0 4Z"/></symbol>' +
    '<filter id="blur" x="-2" y="-2" width="5" height="5">' +
    '<feGaussianBlur stdDeviation="1"/></filter>' +
    '<circle id="disc" cx="30" cy="20" r="15.3" stroke="teal"/>' +
    '<rect x="-20" y="30" width="10mm" height="9" fill="tomato" filter="url(#blur)"/>' +
    '<path d="M40 0H60V9Z" systemLanguage="de"/>',
  'width="60.5" height="40"',
);

async function assertAsCommand(source, options, flags) {
  const ours = await render(source, {format: "rgba", ...options});
  assertSameBytes(ours, command(source, "-f", "rgba", ...flags), flags.join(" "));
}

const tiger = "../shared/scenes/tiger.svg";
test("tiger", {skip: !existsSync(sourcePath(tiger)) && `there is no ${tiger}`}, async () => {
  await assertAsCommand(sourceFile(tiger), {}, []);
  await assertAsCommand(sourceFile(tiger), {width: 1024}, ["-w", "1024"]);
  const png = await render(sourceFile(tiger), {width: 800, background: "white"});
  const expected = command(sourceFile(tiger), "-f", "rgba", "-w", "800", "-b", "white");
  assertSameBytes(decode(png, "png", ...pngSize(png)), expected);
});

for (const name of readdirSync(sourcePath("testsuite/samples")).filter(file => /\.svg$/.test(file)))
  test(name, () => assertAsCommand(sourceFile(`testsuite/samples/${name}`), {}, []));

test("each option means what its flag does", async () => {
  for (const [options, flags] of [
    [{width: 100}, "-w 100"],
    [{height: "2cm", dpi: 150}, "-h 2cm -d 150 -p 150"],
    [{width: 50, height: 70}, "-w 50 -h 70"],
    [{width: 50, height: 70, keepAspectRatio: true}, "-w 50 -h 70 -a"],
    [{zoom: 2.5}, "-z 2.5"],
    [{zoom: 3, width: 100}, "-z 3 -w 100"],
    [{zoom: 3, width: 100, keepAspectRatio: true}, "-z 3 -w 100 -a"],
    [{zoom: 2, region: [30, 10, 500, 20]}, "-z 2 --region 30,10,500,20"],
    [{crop: true, width: 90}, "--crop -w 90"],
    [{exportId: "#disc"}, "-i disc"],
    [{exportId: "sprite", width: 16}, "-i sprite -w 16"],
    [{background: "#08f8"}, "-b #08f8"],
    [{background: "none"}, "-b none"],
    [{antialias: "none"}, "--antialias none"],
    [{antialias: "seamless"}, "--antialias seamless"],
    [{colorScheme: "dark"}, "--color-scheme dark"],
    [{acceptLanguage: "de"}, "-l de"],
  ])
    await assertAsCommand(SCENE, options, flags.split(" "));
  const fluid = svg('<circle cx="50%" cy="50%" r="9"/>', 'width="100%" height="100%"');
  await assertAsCommand(fluid, {width: 90, height: 30}, ["-w", "90", "-h", "30"]);
});

test("moments and movies", async () => {
  for (const [options, flags] of [
    [{at: 0.5}, "--at 0.5"],
    [{at: "none"}, "--at none"],
    [{fps: 4}, "--fps 4"],
    [{fps: 4, at: 1, duration: 0.5}, "--fps 4 --at 1 --duration 0.5"],
    [{fps: 2, crop: true, duration: 1}, "--fps 2 --crop --duration 1"],
  ])
    await assertAsCommand(SLIDE, options, flags.split(" "));
  for (const format of ["gif", "webp"])
    assertSameBytes(await render(SLIDE, {format, fps: 4}), command(SLIDE, "-f", format, "--fps=4"));
  const apng = Buffer.from(await render(SLIDE, {fps: 4}));
  assert.equal(apng.readUInt32BE(apng.indexOf("acTL") + 4), 9);
});

test("each image format is written, and read", async () => {
  const pixels = command(SCENE, "-f", "rgba", "-b", "white");
  for (const format of ["png", "webp", "jpeg", "gif"]) {
    const file = Buffer.from(await render(SCENE, {format, background: "white"}));
    const expected = decode(command(SCENE, "-f", format, "-b", "white"), format, 61, 40);
    assertSameBytes(decode(file, format, 61, 40), expected, format);
    const image = `<image href="data:;base64,${file.toString("base64")}"/>`;
    const read = await render(svg(image, 'width="61" height="40"'), {format: "rgba"});
    assertSameBytes(read, ["png", "webp"].includes(format) ? pixels : expected, format);
  }
});

test("PDF and plain SVG", async () => {
  const page = svg('<text y="9" font-size="9">fit</text><circle r="5"/>');
  assertSameBytes(
    await render(page, {format: "svg", width: "3cm"}),
    command(page, "-f", "svg", "-w", "3cm"),
  );
  const pdf = Buffer.from(await render(page, {format: "pdf", width: "2in"}));
  assertSameBytes(pdf, command(page, "-f", "pdf", "-w", "2in"));
  assert.match(pdf.toString("latin1"), /Length1/, "a font is embedded");
  assertSameBytes((await Document.load(page)).render({format: "pdf", width: "2in"}), pdf);
});

test("text is shaped and ordered", async () => {
  const text = svg(
    '<text y="20" font-size="20">office سلام &#x202e;abc&#x202c;</text>',
    'width="200" height="30"',
  );
  await assertAsCommand(text, {}, []);
  const joined = await Document.load(svg('<text id="t">لا</text>'));
  const apart = await Document.load(svg('<text id="t">ل&#x200c;ا</text>'));
  assert.ok(joined.bounds("t").geometry.width < 0.8 * apart.bounds("t").geometry.width);
});

test("fonts come as buffers, in every format", async () => {
  const text = svg('<text y="20" font-size="20">AB 😀</text>', 'width="90" height="30"');
  for (const name of readdirSync(sourcePath("fonts/test")).filter(file =>
    /\.(.t[fc]|woff2?)$/.test(file),
  )) {
    const path = `fonts/test/${name}`;
    await assertAsCommand(text, {fonts: [sourceFile(path)]}, ["--font-file", sourcePath(path)]);
    await assertAsCommand(sourceFile(path), {width: 200}, ["-w", "200"]);
  }
  await assertAsCommand(text, {}, []);
});

test("every kind of source", async () => {
  const text = svg('<text y="9" font-size="9">é</text>');
  const expected = await render(text);
  const bytes = new TextEncoder().encode(text);
  const declared = `<?xml version="1.0" encoding="ISO-8859-1"?>${text}`;
  for (const source of [
    bytes,
    bytes.buffer,
    Buffer.from(`##${text}##`).subarray(2, -2),
    gzipSync(text),
    new Blob([text]),
    new Response(text),
    declared,
    Buffer.from(declared, "latin1"),
  ])
    assertSameBytes(await render(source), expected);
});
