// idiom-web/lit. Importing it has no side effects.
export { IdiomController } from "../elements/lit/controller.js";
export { t } from "../elements/lit/directive.js";
