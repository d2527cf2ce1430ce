import { once } from "node:events";
import { WebSocketServer } from "ws";
import { listen } from "./listen.mjs";

/**
 * Runs one real server for as long as the socket is open. The test at the other end is told of
 * each request and says what to reply.
 * @param {import("ws").WebSocket} socket
 */
async function relay(socket) {
  const waiting = new Map();
  let lastId = 0;
  const server = await listen(
    (request) =>
      new Promise((resolve) => {
        waiting.set(++lastId, resolve);
        socket.send(JSON.stringify({ id: lastId, request }));
      }),
  );
  socket.on("message", async (data) => {
    const { id, reply, base64, stop } = JSON.parse(data);
    if (stop) return server.close().then(() => socket.close());
    waiting.get(id)(base64 ? { ...reply, body: Buffer.from(base64, "base64") } : reply);
    waiting.delete(id);
  });
  socket.on("close", server.close);
  socket.send(server.origin);
}

/**
 * Lets browser tests start servers. See ../relay.mjs for the other end.
 * @returns {import("@web/test-runner").TestRunnerPlugin}
 */
export function relayPlugin() {
  let sockets;
  return {
    name: "relay",
    async serverStart({ config }) {
      const runner = `http://127.0.0.1:${config.port}`;
      const verifyClient = ({ origin }) => origin === runner;
      sockets = new WebSocketServer({ host: "127.0.0.1", port: 0, verifyClient });
      await once(sockets.on("connection", relay), "listening");
    },
    serverStop() {
      for (const socket of sockets.clients) socket.terminate();
      sockets.close();
    },
    transform(context) {
      // Lets the test page reach into frames from other ports, through document.domain.
      context.set("origin-agent-cluster", "?0");
    },
    serve(context) {
      if (context.path !== "/relay-address") return;
      return { body: `ws://127.0.0.1:${sockets.address().port}`, type: "text" };
    },
  };
}
