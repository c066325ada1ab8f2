import { I_AND_S_MASTER, PHRASE_CODES } from '../../../../../domain/catalog/codes/phrase-codes';
import { PHRASE_ELEMENTS } from '../../../../../domain/catalog/elements/management-data';
import type { Phrase } from '../../../../../domain/catalog/model/line';
import { compact } from '../../../../../domain/kernel/values/objects';
import { ok, type Parser } from '../../../../../domain/kernel/values/parsed';
import type { ExtractFormat } from './format';
import { isObsolete, lineKeyIn, niinIn } from './publog-values';

const {
  code,
  relatedNsn,
  quantitativeExpression,
  technicalDocument,
  quantityPerAssembly,
  unitOfMeasure,
  orderOfUse,
  jumpTo,
} = PHRASE_ELEMENTS;

const quantity: Parser<number | undefined> = (text) =>
  /^0+$/.test(text.trim()) ? ok(undefined) : quantityPerAssembly.parse(text);

function find<T>(statement: string, pattern: RegExp, parse: Parser<T>): T | undefined {
  const parsed = parse(pattern.exec(statement)?.[0] ?? '');
  return parsed.ok ? parsed.value : undefined;
}

/** The file has no column for a related NSN or a quantity. They are read from the statement. */
export const publogPhrases: ExtractFormat = {
  name: 'PUB LOG phrases (V_FLIS_PHRASE)',
  columns: ['NIIN', 'MOE', 'USC', 'PHRS_CD'],
  read(row) {
    const niin = niinIn(row);
    const statement = row.text('PHRASE_STATEMENT') ?? '';
    const phraseCode = row.optional('PHRS_CD', code.parse) ?? I_AND_S_MASTER;
    const read = compact<Phrase>({
      code: phraseCode,
      relatedNsn: find(statement, /\b\d{4}-?\d\d-?\d{3}-?\d{4}\b/, relatedNsn.parse),
      quantitativeExpression:
        phraseCode === 'K'
          ? find(statement, /(?<=^|\s)[\d.]+ *[A-Z]{2}$/i, quantitativeExpression.parse)
          : undefined,
      technicalDocument: row.optional('TECH_DOC_NBR', technicalDocument.parse),
      quantityPerAssembly: row.optional('QPA', quantity),
      unitOfMeasure: row.optional('UM', unitOfMeasure.parse),
      orderOfUse: row.optional('ORDER_OF_USE', orderOfUse.parse),
      jumpTo: row.optional('JUMP_TO_CODE', jumpTo.parse),
    });
    const isWhole = PHRASE_CODES.get(phraseCode)?.needs.every((field) => read[field] !== undefined);
    const phrase = isWhole || !statement ? read : { ...read, statement };
    return {
      niin,
      facts: [{ kind: 'phrase', key: lineKeyIn(row), phrase, obsolete: isObsolete(row) }],
    };
  },
};
