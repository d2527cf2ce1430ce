export { saveMissingKeys as default } from "../loading/missing-keys.js";
