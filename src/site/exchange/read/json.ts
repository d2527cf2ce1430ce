import { readSound } from "../../formats/merge.js";
import type { ReturnReader } from "../returned.js";

/** The translator's view's download, or any other part of a catalogue. */
export const readJson: ReturnReader = ({ path, project, namespace }) =>
  readSound(path, project.engine).entries.map(({ spelled, text, line }) => ({
    key: spelled,
    line,
    namespace: namespace ?? project.engine.namespace,
    textsFor: () => ({ target: text }),
  }));
