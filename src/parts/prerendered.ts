export { takeOver as default } from "../dom/prerendered/takeover.js";
