export { defineText as default } from "../elements/define-text.js";
