// The entry point in Node. Only this file imports a module of Node's, so web bundlers see none.
import {readFile} from "node:fs/promises";

import {reader} from "./engine.js";

const readRemote = reader.read;

reader.read = url => {
  if (/^(https?|data):/.test(String(url))) return readRemote(url);
  return readFile(String(url).startsWith("file:") ? new URL(url) : url);
};

export * from "./index.js";
