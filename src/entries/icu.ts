// idiom-web/icu: the syntax as a value, so that `t` needs nothing fetched.
export { icu } from "../syntax/icu.js";
