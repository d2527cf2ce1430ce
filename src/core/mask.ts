/** Stands for a value while the text around it is parsed. Its ends are Unicode non-characters. */
export const MASK = /\uFDD0(\d+)\uFDD1/g;

/** Keeps values out of text that is about to be parsed, so that none can become syntax. */
export interface Mask {
  values: string[];
  hide(value: string): string;
  reveal(text: string): string;
}

export function createMask(): Mask {
  const values: string[] = [];
  return {
    values,
    hide: (value) => `\uFDD0${values.push(value) - 1}\uFDD1`,
    reveal: (text) => text.replace(MASK, (_, index) => values[index] ?? ""),
  };
}
