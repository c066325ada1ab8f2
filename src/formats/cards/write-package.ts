import type { JsonObject } from '../../../domain/kernel/values/objects';
import { bad, ok, type Parsed } from '../../../domain/kernel/values/parsed';
import { LIMITS } from '../files/limits';
import { cardsOf } from './card-form';
import { textOf } from './elements';
import { type RecordFormat, LayoutError, sequenceNumber } from './package';
import { CARD, fill, overlay, YBA } from './positions';
import { isOutputDic, requireAllTaken, takeTexts, unitsOf } from './units';
import { recordsOf } from './wire-form';

const SEQUENCE_AT = { cards: 4, wire: 8 };

/** App. E-430 P, 3.b: the code for an electronic transmission. */
const AUTODIN = '1';

function ybaCard(transaction: JsonObject): string {
  const source = { ...transaction };
  const texts = takeTexts(
    source,
    Object.keys(YBA).filter((name) => name !== 'media'),
  );
  requireAllTaken(source, 'YBA');
  return fill('', { ...texts, dic: 'YBA', media: AUTODIN }, YBA, 'cards').padEnd(CARD);
}

function onePackage(object: JsonObject, form: RecordFormat): string[] {
  const units = unitsOf(object, form);
  const hasHeaders = units.length > 1 || isOutputDic(units[0]?.header.dic);
  const records = units.flatMap((unit) =>
    form === 'cards' ? cardsOf(unit, hasHeaders) : recordsOf(unit),
  );
  if (records.length > LIMITS.packageRecords)
    throw new LayoutError(`A package has at most ${LIMITS.packageRecords} records.`);
  return records.map((record, index) =>
    overlay(record, SEQUENCE_AT[form], sequenceNumber(index + 1, index === records.length - 1)),
  );
}

/** The header has one destination and one DCN, so each recipient gets a package of its own. */
function outputPackages({ to, dcns, ...output }: JsonObject, form: RecordFormat): string[] {
  // The annual price change has cards of its own (vol. 6, 6.9.2.b).
  if (form === 'cards' && Array.isArray(output.cards))
    return output.cards.map((card) => String(card));
  const [dcn, ...others] = [dcns].flat();
  const recipients = [to].flat();
  return (recipients.length > 0 ? recipients : ['']).flatMap((destination) =>
    onePackage({ ...output, destination, dcn, dcns: others }, form),
  );
}

/** The records of a transaction or an output, one to a line, or why it has none. */
export function packageLines(object: JsonObject, form: RecordFormat): Parsed<string[]> {
  try {
    const dic = textOf('dic', object.dic).toUpperCase();
    if (dic === 'YBA') return ok([ybaCard(object)]);
    return ok(isOutputDic(dic) ? outputPackages(object, form) : onePackage(object, form));
  } catch (error) {
    if (error instanceof LayoutError) return bad(error.message);
    throw error;
  }
}
