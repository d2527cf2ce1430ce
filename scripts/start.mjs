import { build, installMissingPackages, main } from "./setup.mjs";

// A steady port keeps the origin, and so the demo's cache and stored language, between runs.
const USUAL_PORT = 8080;

await main(async () => {
  installMissingPackages();
  build();
  const { startDemoServer } = await import("./demo-server.mjs");
  const { PORT } = process.env;
  const { url } = await startDemoServer({ port: Number(PORT || USUAL_PORT) }).catch((error) => {
    if (PORT) throw new Error(`Cannot serve on PORT=${PORT} (${error.code}). Choose another.`);
    return startDemoServer();
  });
  console.log(`The demo is at ${url} (Ctrl+C stops it).`);
});
