import type { Call, Engine } from "../core/engine.js";
import { interpolate } from "../core/translate.js";
import type { Binding, Outlet } from "./binding.js";
import { callFor, keysOf } from "./renderer.js";

export interface DryRun {
  text: string;
  call: Call;
  lacksIntlData: boolean;
}

/** The text that an outlet would get, without writing it. */
export function dryRun(engine: Engine, binding: Binding, outlet: Outlet): DryRun {
  const keys = keysOf(binding, outlet);
  const call = callFor(engine, binding, outlet);
  let lacksIntlData = false;
  call.onMissingIntlData = () => {
    lacksIntlData = true;
  };
  const found = keys ? engine.translate(keys, call) : undefined;
  const text = found ?? interpolate(outlet.authored ?? "", call);
  return { text, call, lacksIntlData };
}
