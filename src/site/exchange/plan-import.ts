import { matchLocale } from "../../core/locale.js";
import type { Proposal } from "../messages/saving.js";
import type { Table } from "../messages/table.js";
import type { Translation } from "../messages/translations.js";
import { UsageError } from "../project/errors.js";
import { shown } from "../project/files.js";
import { error, type Place, type Problem, warning } from "../project/problems.js";
import type { Project } from "../project/project.js";
import { quote } from "../project/wording.js";
import { unitFinder } from "./find-unit.js";
import { judgeRow } from "./judge-row.js";
import { readReturnedFile } from "./read-file.js";

export interface ImportPlan {
  /** Each with the row that asks for it. */
  edits: Map<Proposal, Place>;
  /** An error is a row that was refused. */
  problems: Problem[];
}

const inFull = (tag: string): string => String(new Intl.Locale(tag).maximize());

/** Tools write `de-DE` for a site's `de`. But `pt-PT` must not replace its `pt-BR`. */
function siteLocaleFor(stated: string | undefined, path: string, project: Project): string {
  if (!stated) throw new UsageError(`${path} does not tell its language. Give it with --locale.`);
  const locale = matchLocale(stated, [...project.locales.keys()]);
  if (!locale || inFull(locale) !== inFull(stated))
    throw new UsageError(
      `${path} is in ${stated}, which the site lacks. Add it to "locales", or name another with --locale.`,
    );
  if (locale === project.source)
    throw new UsageError(
      `${path} is in ${locale}, the source language. Edit the pages, or name another with --locale.`,
    );
  return locale;
}

/** Reads files and finds what they would change. It writes nothing, and throws for a bad file. */
export async function planImport(
  table: Table,
  paths: string[],
  givenLocale?: string,
): Promise<ImportPlan> {
  const { project } = table;
  const findUnit = unitFinder(table);
  const chosen = new Map<Translation, [Proposal, Place]>();
  const problems: Problem[] = [];

  for (const path of paths) {
    const file = shown(path);
    const refuse = (line: number | undefined, problem: string): void =>
      void problems.push(error("refused", { file, line }, problem));
    for (const row of await readReturnedFile(path, table, refuse, givenLocale)) {
      const place = { file, line: row.line };
      const unit = findUnit(row, siteLocaleFor(row.locale, path, project));
      const { edit, refusal, warning: remark } = judgeRow(row, unit, project.engine);
      if (refusal) refuse(row.line, `${quote(row.key)} ${refusal}`);
      if (remark) problems.push(warning("remark", place, `${quote(row.key)} ${remark}`));
      if (!edit) continue;
      const [rival, rivalPlace] = chosen.get(edit.translation) ?? [];
      const isNewText = ({ text, translation }: Proposal): boolean => text !== translation.text;
      if (!rival || !isNewText(rival)) chosen.set(edit.translation, [edit, place]);
      else if (isNewText(edit) && edit.text !== rival.text)
        refuse(row.line, `${quote(row.key)} already has another text from ${rivalPlace?.file}`);
    }
  }
  return { edits: new Map(chosen.values()), problems };
}
