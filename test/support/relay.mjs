const address = fetch("/relay-address").then((response) => response.text());

/** @param {Uint8Array} bytes */
function toBase64(bytes) {
  let binary = "";
  for (let start = 0; start < bytes.length; start += 8192) {
    binary += String.fromCharCode(...bytes.subarray(start, start + 8192));
  }
  return btoa(binary);
}

/**
 * Has the test runner start a real server, whose requests are answered from this page.
 * @param {import("./site.mjs").Answer} answer
 * @returns {Promise<import("./site.mjs").Server>}
 */
export async function listen(answer) {
  const socket = new WebSocket(await address);
  const closed = new Promise((resolve) => socket.addEventListener("close", resolve));
  const send = (message) => {
    if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
  };
  const origin = await new Promise((resolve, reject) => {
    socket.onmessage = ({ data }) => resolve(data);
    socket.onerror = () => reject(new Error("The test runner could not start a server."));
  });
  socket.onmessage = async ({ data }) => {
    const { id, request } = JSON.parse(data);
    const { body, ...reply } = await answer(request);
    if (ArrayBuffer.isView(body)) send({ id, reply, base64: toBase64(body) });
    else send({ id, reply: { ...reply, body } });
  };
  return {
    origin,
    async close() {
      send({ stop: true });
      await closed;
    },
  };
}
