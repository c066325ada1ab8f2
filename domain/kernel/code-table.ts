/** Codes and what they mean. */
export type CodeTable = ReadonlyMap<string, string>;

export const codeTable = (meanings: Readonly<Record<string, string>>): CodeTable =>
  new Map(Object.entries(meanings));

/** A list of codes, written with spaces between them as the manuals' tables print them. */
export const codes = (list: string): readonly string[] => list.trim().split(/\s+/);
