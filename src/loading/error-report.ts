import { isRecord } from "../core/collections.js";

const COMPLAINT = /^(errors?|message|detail)$/i;
const CIRCUMSTANCE =
  /^(error_?(code|description|message)|code|status(_?code)?|success|ok|title|type|timestamp|path)$/i;

export function readsAsErrorReport(data: unknown): boolean {
  const names = isRecord(data) ? Object.keys(data) : [];
  return (
    names.every((name) => COMPLAINT.test(name) || CIRCUMSTANCE.test(name)) &&
    names.some((name) => COMPLAINT.test(name))
  );
}

/**
 * Throws for `200 {"error": "…"}` in place of a catalogue. A real one could have such keys alone,
 * so it is refused only where it would replace a held copy that has others.
 */
export function refuseErrorReport(data: unknown, heldJson: string | null | undefined): void {
  if (!heldJson || heldJson === "{}" || !readsAsErrorReport(data)) return;
  if (!readsAsErrorReport(JSON.parse(heldJson)))
    throw Error("an error report came instead of a catalogue");
}
