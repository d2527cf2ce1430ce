import type { Engine, Request } from "../../core/engine.js";
import { createRenderer, type Renderer } from "../../dom/renderer.js";
import type { Asked } from "./arguments.js";
import type { Context } from "./follower.js";

const renderers = new WeakMap<Engine, Renderer>();

/** The page's renderer, which optional parts may have extended, or else one for the instance. */
export function rendererFor(engine: Engine, { page }: Context): Renderer {
  if (page) return page.renderer;
  if (!renderers.has(engine)) renderers.set(engine, createRenderer(engine, "data-idiom"));
  return renderers.get(engine) as Renderer;
}

/** The call's own options, over what its place inherits. */
export const requestFor = ({ options }: Asked, { locale, namespace }: Context): Request => ({
  ...options,
  to: options.to ?? options.locale ?? locale,
  inherited: namespace,
});
