import { serveTask } from "../project/threads.js";
import { buildTask } from "./pipeline.js";

export default await serveTask(buildTask);
