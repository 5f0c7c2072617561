import {Document, SpanvgError, init} from "spanvg";

const FONT_NAME = /\.(ttf|otf|ttc|woff2?)$/i;
const SVG_NAME = /\.svgz?$/i;
const MIME_TYPES = {png: "image/png", pdf: "application/pdf"};
/** The document sets its own duration, which may be days. */
const MAX_SECONDS = 600;

/** @type {(id: string) => HTMLElement} */
const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));
/** @type {(id: string) => HTMLInputElement} */
const input = id => /** @type {HTMLInputElement} */ (byId(id));
const canvas = /** @type {HTMLCanvasElement} */ (byId("canvas"));

/**
 * Every file that has been dropped, by name.
 * @type {Map<string, ArrayBuffer>}
 */
const files = new Map();
/** @type {{name: string, loaded: Document, moment: Document} | undefined} */
let shown;
/** The request for the next frame, or 0 while paused. */
let playing = 0;

/** @type {(note: import("spanvg").Warning) => string} */
const located = ({file, line, message}) =>
  [line ? `${file}:${line}` : file, message].filter(Boolean).join(": ");

/**
 * Runs an action, and shows why it failed if it does.
 * @param {() => unknown} action
 */
async function attempt(action) {
  try {
    byId("error").textContent = "";
    await action();
  } catch (error) {
    pause();
    byId("error").textContent = error instanceof SpanvgError ? located(error) : String(error);
  }
}

/** @param {import("spanvg").Warning} warning */
function warn(warning) {
  const list = byId("warnings");
  const textContent = located(warning);
  if (![...list.children].some(item => item.textContent === textContent))
    list.append(Object.assign(document.createElement("li"), {textContent}));
}

function paint() {
  if (!shown) return;
  const {clientWidth, clientHeight} = byId("stage");
  const started = performance.now();
  const pixels = shown.moment.imageData({
    width: Math.max(1, Math.floor(clientWidth * devicePixelRatio)),
    height: Math.max(1, Math.floor(clientHeight * devicePixelRatio)),
    keepAspectRatio: true,
  });
  byId("status").textContent =
    `${shown.name}, drawn in ${(performance.now() - started).toFixed(1)} ms`;
  canvas.width = pixels.width;
  canvas.height = pixels.height;
  canvas.style.width = `${pixels.width / devicePixelRatio}px`;
  canvas.getContext("2d")?.putImageData(pixels, 0, 0);
  input("time").valueAsNumber = shown.moment.time;
  byId("clock").textContent = `${shown.moment.time.toFixed(2)} s`;
}

/** @param {number} seconds */
function seek(seconds) {
  if (shown) shown.moment = shown.loaded.at(seconds);
  paint();
}

function pause() {
  cancelAnimationFrame(playing);
  playing = 0;
  byId("play").textContent = "Play";
}

function play() {
  const end = Number(input("time").max);
  const from = input("time").valueAsNumber < end ? input("time").valueAsNumber : 0;
  const started = performance.now();
  const step = () => {
    const time = from + (performance.now() - started) / 1000;
    const loops = shown?.loaded.loops;
    if (loops || time < end) playing = requestAnimationFrame(step);
    else pause();
    attempt(() => seek(loops ? time % end : Math.min(time, end)));
  };
  byId("play").textContent = "Pause";
  step();
}

/**
 * If this fails, the document that was shown stays.
 * @param {string} name
 */
async function open(name) {
  byId("warnings").replaceChildren();
  const loaded = await Document.load(files.get(name) ?? "", {
    path: name,
    fonts: [...files]
      .filter(([other]) => other !== name && FONT_NAME.test(other))
      .map(([, bytes]) => bytes),
    readFile: path => files.get(path.replace(/.*\//, "")),
    acceptLanguage: navigator.languages.join(","),
    untrusted: true,
    onWarning: warn,
  });
  pause();
  shown?.loaded.close();
  shown = {name, loaded, moment: loaded};
  byId("hint").hidden = true;
  canvas.hidden = byId("downloads").hidden = false;
  byId("timeline").hidden = !(loaded.duration > 0);
  input("time").max = String(Math.min(loaded.duration, MAX_SECONDS));
  input("width").value = "";
  input("width").placeholder = String(Math.ceil(loaded.width));
  paint();
}

/**
 * Opens the first SVG among the files. Fonts and images alone go to the document that is shown.
 * @param {File[]} dropped
 */
async function receive(dropped) {
  for (const file of dropped) files.set(file.name, await file.arrayBuffer());
  const svg = dropped.find(file => SVG_NAME.test(file.name));
  if (dropped.length) await open(svg?.name ?? shown?.name ?? dropped[0].name);
}

/** @param {"png" | "pdf"} format */
function download(format) {
  if (!shown) return;
  const width = input("width").value ? input("width").valueAsNumber : undefined;
  const href = URL.createObjectURL(
    new Blob([shown.moment.render({format, width})], {type: MIME_TYPES[format]}),
  );
  const name = `${shown.name.replace(/\.\w+$/, "")}.${format}`;
  Object.assign(document.createElement("a"), {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

addEventListener("dragover", event => {
  event.preventDefault();
  document.body.classList.add("dragging");
});
addEventListener("dragleave", () => document.body.classList.remove("dragging"));
addEventListener("drop", event => {
  event.preventDefault();
  document.body.classList.remove("dragging");
  attempt(() => receive([...(event.dataTransfer?.files ?? [])]));
});
addEventListener("resize", () => attempt(paint));
input("files").addEventListener("change", () => {
  attempt(() => receive([...(input("files").files ?? [])]));
  // So that choosing the same file again, after editing it, is a change too.
  input("files").value = "";
});
input("time").addEventListener("input", () => {
  pause();
  attempt(() => seek(input("time").valueAsNumber));
});
byId("play").addEventListener("click", () => (playing ? pause() : play()));
byId("png").addEventListener("click", () => attempt(() => download("png")));
byId("pdf").addEventListener("click", () => attempt(() => download("pdf")));

byId("hint").textContent =
  "Drop an SVG here. It is drawn in this page, and never leaves your computer.";
attempt(init);
