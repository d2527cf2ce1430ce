import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import sirv from "sirv";
import { root } from "./setup.mjs";

const BUILT_FILE = /^\/idiom(-[\w-]+)?\.js(\.map)?(\?|$)/;

/**
 * Serves the demo on loopback, with the built scripts beside its pages.
 * @param {{ port?: number, folder?: string }} [options] Port 0 takes any free one.
 * @returns {Promise<{ url: string, close(): void }>}
 */
export async function startDemoServer({ port = 0, folder = join(root, "demo") } = {}) {
  const serveDemo = sirv(folder, { dev: true, etag: true });
  const serveBuilt = sirv(join(root, "dist"), { dev: true, etag: true });
  const server = createServer((request, response) => {
    const serve = BUILT_FILE.test(request.url ?? "") ? serveBuilt : serveDemo;
    serve(request, response);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
