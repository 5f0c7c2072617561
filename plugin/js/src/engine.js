// The WebAssembly instance that all calls share.
//
// A failure in the library is an ordinary return, and leaves the instance as it was. A trap or an
// overflow of the stack does not, so that instance is given up, and the next load starts another.
import {toBytes, isBytes} from "./bytes.js";
import {Call} from "./call.js";
import {SpanvgError} from "./error.js";
import createModule from "./module.js";

/** @typedef {import("./module.js").Entry} Entry */

export class Engine {
  /** @type {import("./module.js").Module | undefined} */
  #module;
  /** @type {{files: readonly import("./spanvg").Bytes[], fonts: number} | undefined} */
  #latestFonts;

  /** @param {import("./module.js").Module} module */
  constructor(module) {
    this.#module = module;
  }

  get crashed() {
    return !this.#module;
  }

  /**
   * Makes a call, and leaves its warnings and failures to the caller.
   * @param {Entry} entry
   * @param {import("./call.js").Arguments} values
   * @param {import("./call.js").Callbacks} callbacks
   */
  attempt(entry, values, callbacks) {
    const module = this.#module;
    if (!module) throw new SpanvgError("crash", "the document was lost in a crash; load it again");
    // A readFile callback may itself draw another document.
    const outer = module.call;
    const call = (module.call = new Call(module, callbacks));
    try {
      if (call.setArguments(values)) module[`_binding_${entry}`]();
      call.free();
    } catch (cause) {
      this.#module = undefined;
      throw new SpanvgError("crash", `the renderer was stopped: ${cause}`, {cause});
    } finally {
      module.call = outer;
    }
    return call;
  }

  /**
   * Makes a call that has no callbacks, and returns its results.
   * @param {Entry} entry
   * @param {import("./call.js").Arguments} values
   */
  call(entry, values) {
    const {results, failures} = this.attempt(entry, values, {});
    if (failures.length) throw failures[0];
    return results;
  }

  /** @param {{document?: number, fonts?: number, cache?: number}} pointers */
  destroy(pointers) {
    if (!this.crashed) this.call("destroy", pointers);
  }

  /**
   * Returns a collection of these fonts, which lasts until another is asked for. Programs tend to
   * pass the same fonts each time, and reading them can take longer than drawing.
   * @param {readonly import("./spanvg").Bytes[]} files
   */
  fonts(files) {
    const latest = this.#latestFonts;
    if (latest?.files.length === files.length && files.every((file, i) => file === latest.files[i]))
      return latest.fonts;
    this.#latestFonts = undefined;
    this.destroy({fonts: latest?.fonts});
    const {fonts} = this.call("create_fonts", {});
    for (const [index, file] of files.entries()) {
      const data = toBytes(file);
      const [failure] = this.attempt("add_font", {fonts, data, length: data.length}, {}).failures;
      if (!(failure instanceof SpanvgError)) continue;
      this.destroy({fonts});
      throw new SpanvgError(failure.code, failure.message, {...failure, file: `fonts[${index}]`});
    }
    this.#latestFonts = {files: [...files], fonts};
    return fonts;
  }
}

/** How a URL is read. node.js replaces this, because Node's `fetch` reads no files. */
export const reader = {
  /** @type {(url: string | URL) => Promise<BufferSource>} */
  async read(url) {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`${url}: ${response.status} ${response.statusText}`);
    return response.arrayBuffer();
  },
};

/** @param {string | object} wasm */
async function compile(wasm = new URL("../spanvg.wasm", import.meta.url)) {
  if (typeof wasm === "string" || wasm instanceof URL)
    return WebAssembly.compile(await reader.read(wasm));
  if (isBytes(wasm)) return WebAssembly.compile(wasm);
  if (wasm instanceof WebAssembly.Module) return wasm;
  throw new TypeError("init takes the URL, the bytes or the WebAssembly.Module of spanvg.wasm");
}

/**
 * @param {WebAssembly.Module} code
 * @returns {Promise<Engine>}
 */
function instantiate(code) {
  return new Promise((resolve, reject) => {
    createModule({
      instantiateWasm: (imports, receive) =>
        WebAssembly.instantiate(code, imports).then(receive).catch(reject),
    }).then(module => resolve(new Engine(module)), reject);
  });
}

/** @type {Promise<{code: WebAssembly.Module, engine: Engine}> | undefined} */
let latest;

/**
 * Returns an engine that works, from `wasm` if none has been started. A start that fails is
 * forgotten, so that the next call tries again.
 * @param {string | object} [wasm]
 * @returns {Promise<Engine>}
 */
export async function startEngine(wasm) {
  const starting = (latest ??= compile(wasm).then(async code => ({
    code,
    engine: await instantiate(code),
  })));
  const {code, engine} = await starting.catch(failure => {
    if (latest === starting) latest = undefined;
    throw failure;
  });
  if (!engine.crashed) return engine;
  if (latest === starting) latest = undefined;
  return startEngine(code);
}
