/** The bytes of a file. A Node `Buffer` is one of these. */
export type Bytes = ArrayBuffer | ArrayBufferView;

/** SVG text; the bytes of an SVG, SVGZ or font file; or a `Blob`, `File` or `Response` of them. */
export type Source = string | Bytes | {arrayBuffer(): Promise<ArrayBuffer>};

/** Pixels, or a string with one of the units px, in, cm, mm, pt and pc, such as `"10cm"`. */
export type Length = number | string;

/** A `Uint8Array` over a buffer of its own, which any version of TypeScript lets a `Blob` take. */
export type FileBytes = ReturnType<Uint8Array["slice"]>;

/** An `ImageData`, or the same three members where there is no such class, as in Node. */
export type Pixels = typeof globalThis extends {ImageData: {prototype: infer Native}}
  ? Native
  : {readonly data: Uint8ClampedArray; readonly width: number; readonly height: number};

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Something that was skipped or substituted. `file` may be `""` and `line` may be 0. */
export interface Warning {
  message: string;
  file: string;
  line: number;
}

/** Bounds on what one call may use. `Infinity` raises one as far as it can go. */
export interface Limits {
  /** The size of any one file, after gunzip. Default: 256 MiB. */
  inputBytes?: number;
  /** Elements, counting copies. It also scales the allowance for other work. Default: 5,000,000. */
  elements?: number;
  /** The depth of elements and references, at most 4,096. Default: 1,024. */
  nesting?: number;
  /** The text that XML entities expand to. Default: 10 MiB, or 10 times the input if more. */
  entityBytes?: number;
  /** The output's width and height in pixels, at most 200,000. Default: 65,535. */
  outputSide?: number;
  /** The memory that a call holds at once. Default: all that the module has, which is 2 GiB. */
  memoryBytes?: number;
}

/** Options of every call. Those given to `Document.load` are the defaults of that document. */
export interface CallOptions {
  /** The seconds after which the call fails. Default: no timeout. */
  timeout?: number;
  /** Selects the timeout and limits for files from strangers: 10 seconds and 512 MiB. */
  untrusted?: boolean;
  /** Raises every limit as far as it can go. */
  unlimited?: boolean;
  /** Overrides single limits. */
  limits?: Limits;
  /** Receives each warning once. If it throws, so does the call. Default: they are discarded. */
  onWarning?: (warning: Warning) => void;
}

export interface LoadOptions extends CallOptions {
  /**
   * TTF, OTF, TTC, WOFF or WOFF2 files. The first stands in for families that are missing. A list
   * of the same buffers is read only once, so do not change their bytes. Default: DejaVu Sans.
   */
  fonts?: readonly Bytes[];
  /** The text of a user style sheet. */
  stylesheet?: string;
  /** The languages for `systemLanguage`, such as `"es-MX,de"`. Default: `"en"`. */
  acceptLanguage?: string;
  /** What `prefers-color-scheme` sees. Default: `"light"`. */
  colorScheme?: "light" | "dark";
  /** Pixels to the inch. Default: 96. */
  dpi?: number;
  /** The moment in seconds, or `"none"` for no animation. Default: when all that ends has ended. */
  at?: number | "none";
  /** The id of the only element to draw, cropped to it. It may lie in `defs`. */
  exportId?: string;
  /** The document's name in errors and warnings, and the base of its links. */
  path?: string;
  /**
   * Supplies a linked image, font, style sheet or SVG file from under the folder of `path`, or
   * returns nothing if there is no such file. Default: no file is loaded.
   */
  readFile?: (path: string) => Bytes | string | null | undefined;
}

export interface DrawOptions extends CallOptions {
  /** The width. Alone, it keeps the proportions. With `zoom`, it is the greatest width. */
  width?: Length;
  /** The height, likewise. */
  height?: Length;
  /** Fits the picture inside `width` and `height`, in place of stretching it. */
  keepAspectRatio?: boolean;
  /** A factor on the natural size. */
  zoom?: number;
  /** Fits the picture to all that is drawn, even off the canvas. */
  crop?: boolean;
  /** Draws only these pixels of the picture. */
  region?: readonly [x: number, y: number, width: number, height: number];
  /** The id of the only element to draw, cropped to it. */
  exportId?: string;
  /** A CSS colour. Default: none. */
  background?: string;
  /** Default: `"exact"`. */
  antialias?: "exact" | "fast" | "seamless" | "none";
}

export interface MovieOptions {
  /** Frames in a second, at most 1,000. */
  fps?: number;
  /** The length in seconds. Default: one loop, or up to the end; at most 60. */
  duration?: number;
}

/** With `fps`, the file is a movie: APNG, WebP, GIF or raw frames. */
export interface FileOptions extends DrawOptions, MovieOptions {
  /** Default: `"png"`. */
  format?: "png" | "jpeg" | "jpg" | "webp" | "gif" | "rgba" | "pdf" | "svg";
  /** From 1 to 100, for JPEG and WebP. Default: 90 for JPEG, and lossless WebP. */
  quality?: number;
  /** Default: `"fast"`. */
  compression?: "fast" | "small";
  /** Pixels to the inch of what must become a bitmap in PDF and SVG. Default: 300. */
  bitmapDpi?: number;
}

export interface RenderOptions extends LoadOptions, FileOptions {}

/** Draws a document as a file, which is a PNG unless `format` says otherwise. */
export function render(source: Source, options?: RenderOptions): Promise<FileBytes>;

/** A document that is parsed once, to be drawn at any size and moment. */
export class Document {
  private constructor();
  static load(source: Source, options?: LoadOptions): Promise<Document>;

  /** The natural size in pixels, which may be fractional. */
  readonly width: number;
  readonly height: number;
  readonly animated: boolean;
  /** The seconds until the animation ends, or those of one loop. It is 0 for a still document. */
  readonly duration: number;
  /** Whether the animation goes on for ever. */
  readonly loops: boolean;
  /** The moment that this document shows, in seconds. */
  readonly time: number;
  /** The ids that `exportId` can draw, such as the symbols of a sprite sheet. */
  readonly ids: string[];

  /** Draws it as a file. A movie starts at the moment that was asked for, or else at 0. */
  render(options?: FileOptions): FileBytes;
  /** Draws it as pixels for `putImageData`: RGBA, not premultiplied. */
  imageData(options?: DrawOptions): Pixels;
  /** The same document at another moment. It needs no closing, and lasts as long as this one. */
  at(seconds: number): Document;
  /** The document at each frame of a movie. `fps` is 25 by default. */
  frames(options?: MovieOptions): Generator<Document, void, undefined>;
  /**
   * Measures an element, or the whole drawing, in pixels at the natural size. `geometry` is its
   * bounding box as SVG defines it, and `ink` holds all that it paints.
   */
  bounds(id?: string): {geometry: Rect; ink: Rect};
  /** Frees it and its moments now, and not when the garbage collector gets to it. */
  close(): void;
}

/** A failure to load or draw. An option of the wrong name, type or range is a `TypeError`. */
export class SpanvgError extends Error {
  private constructor();
  /** The kind of failure. After `"crash"`, documents that were open must be loaded again. */
  readonly code:
    "argument" | "memory" | "io" | "format" | "limit" | "not-found" | "timeout" | "crash";
  /** The file at fault, or `""`. */
  readonly file: string;
  /** The line at fault, or 0. */
  readonly line: number;
  /** The member of `limits` that was exceeded, or null. */
  readonly limit: keyof Limits | null;
}

/**
 * Loads the WebAssembly now, and not at the first call. Where `spanvg.wasm` is not in the package's
 * folder, pass its URL, its bytes or its `WebAssembly.Module`.
 */
export function init(wasm?: string | object): Promise<void>;
