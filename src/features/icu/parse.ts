import { type MessageFormatElement, parse } from "@formatjs/icu-messageformat-parser";

interface ParserFault extends Error {
  location?: { start: { offset: number } };
}

/** FormatJS would take the apostrophe of `l'<b>été</b>` to quote the rest of the message. */
const ELISION_BEFORE_TAG = /(\p{L})'(?=<\w)/gu;

/**
 * FormatJS's reading of a message, or an error that says where it is wrong. Tags are left in the
 * text for the page to pair, as it allows numbered and unclosed ones.
 */
export function parseIcu(written: string): MessageFormatElement[] {
  const source = written.replace(ELISION_BEFORE_TAG, "$1''");
  try {
    return parse(source, { ignoreTag: true, captureEscapes: true, shouldParseSkeletons: false });
  } catch (cause) {
    const { message, location } = cause as ParserFault;
    if (!location) throw Error("too long or too deeply nested for ICU");
    const kind = message.toLowerCase().replaceAll("_", " ");
    const near = source.slice(location.start.offset, location.start.offset + 20);
    throw SyntaxError(`ICU syntax error at ${near ? `"${near}"` : "the end"}: ${kind}`);
  }
}

/** A valid message's elements, each with its offsets in the text as it is written. */
export const locateIcu = (written: string): MessageFormatElement[] =>
  parse(written.replace(ELISION_BEFORE_TAG, "$1’"), {
    ignoreTag: true,
    captureLocation: true,
    shouldParseSkeletons: false,
  });
