// What emscripten generates as module.js, from binding.c and host.js.
import {Call} from "./call.js";

export type Entry =
  | "add_font"
  | "at"
  | "bounds"
  | "count_frames"
  | "create_cache"
  | "create_fonts"
  | "destroy"
  | "list_ids"
  | "load"
  | "write_image"
  | "write_pdf"
  | "write_svg";

export type Module = Record<`_binding_${Entry}`, () => void> & {
  /** Views of the memory, which are replaced when it grows. */
  HEAPU8: Uint8Array;
  HEAPU32: Uint32Array;
  call: Call | undefined;
  _malloc(length: number): number;
  _free(pointer: number): void;
};

export default function createModule(settings: {
  instantiateWasm(
    imports: WebAssembly.Imports,
    receive: (instance: WebAssembly.Instance) => void,
  ): object;
}): Promise<Module>;
