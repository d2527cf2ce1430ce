import type { SyntaxName } from "../core/types.js";

export const SYNTAX_NAMES: readonly SyntaxName[] = ["i18next", "icu", "mf2"];

export const isSyntaxName = (name: unknown): name is SyntaxName =>
  SYNTAX_NAMES.includes(name as SyntaxName);
