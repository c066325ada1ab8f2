// A YBA is one card in both formats, with no segments (DLAM 4140.2 app. E-430 P, 3.b).
import { HEADER } from '../../../../domain/catalog/intake/header';
import { YBA_INPUT } from '../../../../domain/catalog/intake/yba';
import type { JsonObject } from '../../../../domain/kernel/values/objects';
import { quote } from '../../../../domain/kernel/values/parsed';
import { LayoutError } from '../../../formats/cards/package';
import { CARD, cut, fill } from '../../../formats/cards/positions';
import type { FileRecord } from '../../../formats/cards/records';
import { requireAllTaken, takeTexts, valuesIn } from '../../../formats/cards/values';
import { controlIn, isScreening } from './control-number';
import { YBA_PLACES } from './segment-positions';

const FIELDS = { ...HEADER, ...YBA_INPUT.body };

/** The media code for an electronic transmission. */
const AUTODIN = '1';

export function ybaCard(transaction: JsonObject): string {
  const source = { ...transaction };
  const texts = takeTexts(source, FIELDS);
  requireAllTaken(source, 'YBA');
  return fill('', { ...texts, dic: 'YBA', media: AUTODIN }, YBA_PLACES, 'cards').padEnd(CARD);
}

export function ybaIn({ text, problem }: FileRecord): JsonObject {
  if (problem) throw new LayoutError(problem);
  const { media = AUTODIN, dcnSuffix, ...texts } = cut(text, YBA_PLACES, 'cards', 'a YBA');
  if (!/[1-4]/.test(media)) throw new LayoutError(`The media code is 1 to 4, not ${quote(media)}.`);
  if (dcnSuffix && !/^[A-Z0-9 ]+$/i.test(dcnSuffix))
    throw new LayoutError(
      `Positions 21 to 23 of a YBA hold letters and digits, not ${quote(dcnSuffix)}.`,
    );
  // Those positions end the control number of a screening. After a DCN, they mean nothing (3.c, code AI).
  const { dcn } = isScreening(texts.inputDic) ? controlIn({ ...texts, dcnSuffix }) : texts;
  return valuesIn({ ...texts, dcn }, FIELDS);
}
