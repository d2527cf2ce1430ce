// React has no build for a script tag, so its CommonJS files are joined into one.
const MODULES = {
  react: "react/cjs/react",
  scheduler: "scheduler/cjs/scheduler",
  "react-dom": "react-dom/cjs/react-dom",
  "react-dom/client": "react-dom/cjs/react-dom-client",
};

async function wrapped([name, path]) {
  const source = await (await fetch(`/node_modules/${path}.development.js`)).text();
  return `((exports, module) => { ${source} })(modules["${name}"] = {}, {});`;
}

/** The route of a script that defines `React` and `ReactDOM`. */
export const react = async () => `{
  const modules = {};
  const require = (name) => modules[name];
  const process = { env: {} };
  ${(await Promise.all(Object.entries(MODULES).map(wrapped))).join("\n")}
  Object.assign(window, { React: require("react"), ReactDOM: require("react-dom/client") });
}`;
