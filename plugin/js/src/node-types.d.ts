// All that is used of Node's library, so that checking the types needs no more than the compiler.
declare module "node:fs/promises" {
  export function readFile(path: string | URL): Promise<Uint8Array>;
}
