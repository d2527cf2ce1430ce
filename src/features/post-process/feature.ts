import { blame } from "../../core/call.js";
import { toList } from "../../core/collections.js";
import type { Call, Engine, Part } from "../../core/engine.js";
import { failure } from "../../core/errors.js";
import type { Step } from "../../core/extension.js";
import { enforce, MAX_MESSAGE_LENGTH } from "../../core/limits.js";
import type { PostProcessing } from "../../core/types.js";
import type { Runtime } from "../../loading/runtime.js";
import { renderWithSprintf } from "./sprintf.js";

/** Passes each finished message through the processors that its call, or else the site, names. */
function postProcessing(engine: Engine, options: PostProcessing): Step<Part[], Call, string> {
  const processors = new Map(Object.entries(options.postProcessors ?? {}));
  const isSprintf = (name: string): boolean => name === "sprintf" && !processors.has(name);

  const apply = (text: string, name: string, call: Call): string => {
    const process = processors.get(name);
    if (!process) {
      const message = `No post-processor "${name}"; add it to "postProcessors"`;
      engine.reportOnce(failure("invalid-option", message));
      return text;
    }
    try {
      return String(process(text, call.lookup?.key ?? "", call.values, call.locale) ?? text);
    } catch (cause) {
      blame(call, "invalid-format", cause, `, post-processor "${name}"`);
      return text;
    }
  };

  return (parts, call, renderParts) => {
    const wanted = call.options.postProcess ?? options.postProcess;
    // A nested message is processed as a part of the one that it is in.
    if (!wanted || call.depth || call.options.isUnmarked) return renderParts(parts, call);
    const names = toList(wanted);
    // sprintf goes first, while values can still be told from the translator's text.
    let text = names.some(isSprintf)
      ? renderWithSprintf((masking) => renderParts(parts, masking), call)
      : renderParts(parts, call);
    for (const name of names) if (text.trim() && !isSprintf(name)) text = apply(text, name, call);
    enforce(text.length, MAX_MESSAGE_LENGTH, "characters in a message");
    return text;
  };
}

/** Runs sprintf and the site's own post-processors. */
export default function setup({ engine, options }: Runtime, rank: number): void {
  engine.rendering.add(rank, postProcessing(engine, options));
}
