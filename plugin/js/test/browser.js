// A static server on loopback, and Chromium driven over the pipe of its DevTools protocol.
import {spawn} from "node:child_process";
import {once} from "node:events";
import {readFile} from "node:fs/promises";
import {createServer} from "node:http";
import {extname} from "node:path";

const MIME_TYPES = {".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm"};

// `locate` turns the path of a URL into that of a file.
export async function serve(locate) {
  const server = createServer((request, response) => {
    const {pathname} = new URL(request.url, "http://127.0.0.1");
    readFile(locate(pathname)).then(
      body =>
        response.writeHead(200, {"Content-Type": MIME_TYPES[extname(pathname)] ?? ""}).end(body),
      () => response.writeHead(404).end(),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

export class Browser {
  // What the page has thrown and not caught.
  errors = [];
  #process;
  #session;
  #replies = [];

  constructor(program, profile) {
    const flags = [
      "--headless",
      "--remote-debugging-pipe",
      `--user-data-dir=${profile}`,
      "--window-size=1000,800",
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    ];
    this.#process = spawn(program, flags, {stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"]});
    let unread = "";
    this.#process.stdio[4].setEncoding("utf8").on("data", text => {
      const messages = (unread + text).split("\0");
      unread = messages.pop();
      for (const message of messages) this.#receive(JSON.parse(message));
    });
  }

  #receive({id, method, params, result, error}) {
    if (method === "Runtime.exceptionThrown") this.errors.push(params.exceptionDetails);
    else if (error) this.#replies[id].reject(new Error(error.message));
    else if (!method) this.#replies[id].resolve(result);
  }

  send(method, params = {}) {
    return new Promise((resolve, reject) => {
      const id = this.#replies.push({resolve, reject}) - 1;
      this.#process.stdio[3].write(
        `${JSON.stringify({id, method, params, sessionId: this.#session})}\0`,
      );
    });
  }

  async open(url, downloadPath) {
    await this.send("Browser.setDownloadBehavior", {behavior: "allow", downloadPath});
    const {targetId} = await this.send("Target.createTarget", {url: "about:blank"});
    this.#session = (await this.send("Target.attachToTarget", {targetId, flatten: true})).sessionId;
    await this.send("Runtime.enable");
    await this.send("Page.navigate", {url});
  }

  async evaluate(expression) {
    const {result, exceptionDetails} = await this.send("Runtime.evaluate", {
      expression,
      returnByValue: true,
    });
    if (exceptionDetails) throw new Error(result.description);
    return result.value;
  }

  // Clicks an element, at a fraction of the way across it.
  async click(id, across = 0.5) {
    const box = await this.evaluate(
      `document.getElementById("${id}").getBoundingClientRect().toJSON()`,
    );
    const at = {x: box.x + across * box.width, y: box.y + box.height / 2};
    for (const type of ["mousePressed", "mouseReleased"])
      await this.send("Input.dispatchMouseEvent", {type, ...at, button: "left", clickCount: 1});
  }

  async drop(...files) {
    const data = {items: [], files, dragOperationsMask: 1};
    for (const type of ["dragEnter", "dragOver", "drop"])
      await this.send("Input.dispatchDragEvent", {type, x: 500, y: 300, data});
  }

  async close() {
    this.#session = undefined;
    this.send("Browser.close");
    await once(this.#process, "exit");
  }
}
