import {
  I_AND_S_MASTER,
  PHRASE_CODES,
  SERVICE_PHRASES,
} from '../../../../../domain/catalog/codes/phrase-codes';
import { PHRASE_ELEMENTS } from '../../../../../domain/catalog/elements/management-data';
import type { Phrase } from '../../../../../domain/catalog/model/line';
import { compact } from '../../../../../domain/kernel/values/objects';
import { ok, type Parser } from '../../../../../domain/kernel/values/parsed';
import type { RowReader } from './format';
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

const RELATED_DATA = {
  technicalDocument: ['TECH_DOC_NBR', technicalDocument.parse],
  quantityPerAssembly: ['QPA', quantity],
  unitOfMeasure: ['UM', unitOfMeasure.parse],
  orderOfUse: ['ORDER_OF_USE', orderOfUse.parse],
  jumpTo: ['JUMP_TO_CODE', jumpTo.parse],
} as const;

const QUANTITY = /(?<=^|\s)[\d.]+ *[A-Z]{2}$/i;

function find<T>(statement: string, pattern: RegExp, parse: Parser<T>): T | undefined {
  const parsed = parse(pattern.exec(statement)?.[0] ?? '');
  return parsed.ok ? parsed.value : undefined;
}

/** The file has no column for a related NSN, and may have none for a quantity. They are read from the statement. */
export const readPhrase: RowReader = (row) => {
  const niin = niinIn(row);
  const statement = row.text('PHRASE_STATEMENT') ?? '';
  const phraseCode = row.optional('PHRS_CD', code.parse) ?? I_AND_S_MASTER;
  const { values, blank } = row.fields(RELATED_DATA);
  const contents = row.text('QNTV_EXPRSN') ?? statement;
  const read = compact<Phrase>({
    code: phraseCode,
    relatedNsn: find(statement, /\b\d{4}-?\d\d-?\d{3}-?\d{4}\b/, relatedNsn.parse),
    quantitativeExpression:
      phraseCode === 'K'
        ? (find(contents, QUANTITY, quantitativeExpression.parse) ??
          find(statement, QUANTITY, quantitativeExpression.parse))
        : undefined,
    ...values,
  });
  if (row.has('PHRASE_STATEMENT')) blank.push('statement');
  // Only its words say what a Service's own phrase means.
  const isWhole =
    !SERVICE_PHRASES.includes(phraseCode) &&
    PHRASE_CODES.get(phraseCode)?.needs.every((field) => read[field] !== undefined);
  const phrase = isWhole || !statement ? read : { ...read, statement };
  return {
    niin,
    facts: [{ kind: 'phrase', key: lineKeyIn(row), phrase, blank, obsolete: isObsolete(row) }],
  };
};
