import { serveTask } from "../project/threads.js";
import { SCANNING } from "./file.js";

export default await serveTask(SCANNING);
