// idiom-web/mf2: the syntax as a value, so that `t` needs nothing fetched.
export { mf2 } from "../syntax/mf2.js";
