import { TextDecoder } from "@exodus/bytes/encoding.js";
import sniffEncoding from "html-encoding-sniffer";
import { Failure } from "../failure.js";
import { parsePage } from "./dom.js";
import { limitPage, limitSize, mayBeTooDeep } from "./limits.js";

/** The text of a page that is within the limits. */
export function decodePage(bytes: Uint8Array, file: string, charset?: string): string {
  limitSize(bytes.length, file);
  const html = decodeSource(bytes, file, charset);
  limitPage(html, file);
  if (mayBeTooDeep(html)) parsePage(html, { file });
  return html;
}

/**
 * The text of a page, template or script: by its byte-order mark, else the `charset` that it was
 * served with, else its `<meta charset>`, else as UTF-8. Node's own TextDecoder is not used because
 * Node 20 reads Windows-1252 as Latin-1.
 */
export function decodeSource(bytes: Uint8Array, file: string, charset?: string): string {
  const encoding =
    unmarkedUtf16(bytes) ??
    sniffEncoding(bytes, { defaultEncoding: "UTF-8", transportLayerEncodingLabel: charset });
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Failure(
      `${file} is not valid ${encoding}. Save it as UTF-8, or name its encoding in <meta charset>.`,
    );
  }
}

/** Markup and code start with an ASCII character, which UTF-16 pairs with a zero byte. */
function unmarkedUtf16([first, second]: Uint8Array): string | undefined {
  if (first && second === 0) return "UTF-16LE";
  return first === 0 && second ? "UTF-16BE" : undefined;
}
