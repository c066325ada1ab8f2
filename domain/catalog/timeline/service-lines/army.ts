// How the Army's line follows the manager's: DoD 4100.39-M vol. 6, app. 6-2-D part 6. The
// paragraphs cited below are those under "Maintenance of existing Army CMD".
import { omit, same } from '../../../kernel/values/objects';
import type { Price } from '../../../kernel/values/price';
import { type CmdData, dataOf, type Phrase } from '../../model/line';
import { armySource, buildArmyLine } from './army-creation';
import { accountingCode, matCatByGrid, NO_PHRASE, phraseAction } from './army-grids';
import {
  among,
  type GeneratedLine,
  inClass,
  isIAndSPhrase,
  isPriced,
  phrasesIn,
  phrasesNotIn,
  type ServiceCase,
  serviceRule,
} from './case';
import { withControl } from './management-control';

export const ARMY = {
  built: serviceRule(
    'army.built',
    '6',
    'An Army line is built for MILT MMC C, E, J, Q, R, S, T or U, and for F under GSA.',
  ),
  aligned: serviceRule(
    'army.aligned',
    '6',
    'An Army line is aligned where the MAT CAT grid and the phrase code grid allow it.',
  ),
};

const MEDICAL = 'C';

/** Whether the Army's line takes the manager's AAC or keeps its own (paragraph 2). */
function advice(
  { rule, manager }: ServiceCase,
  own: CmdData,
  isMedical: boolean,
): string | undefined {
  const has = (line: CmdData, list: string): boolean => phrasesIn(line, list).length > 0;
  const keepsAdvice = isMedical && among(own.aac, 'A Y');
  if (manager.aac === 'U' && rule.picaLoa === '22') return own.aac;
  if (has(manager, 'T')) return manager.aac;
  if (has(manager, isMedical ? 'V L M N P Z' : 'V M P Z'))
    return keepsAdvice ? own.aac : manager.aac;
  const follows = among(rule.nimsc, '0 6') || among(rule.sicaLoa, '5D 5G 5H');
  return follows && !has(own, 'A C L M N P T V Z') && !(isMedical && own.aac === 'A')
    ? manager.aac
    : own.aac;
}

/**
 * The Army takes the manager's price, but a zero price only for food and maps. It keeps its own
 * under the manager's AAC F, K or L, and for its regulated medical sets (paragraph 4).
 */
function price({ fsc, rule, manager }: ServiceCase, own: CmdData): Price | undefined {
  if (fsc === '6545' && own.aac === 'A') return own.unitPrice;
  if (isPriced(manager.unitPrice))
    return among(manager.aac, 'F L K') ? own.unitPrice : manager.unitPrice;
  const isFood =
    among(manager.aac, 'H I J L') &&
    inClass(fsc, '89') &&
    manager.sos === 'S9P' &&
    rule.pica === 'CZ';
  return isFood || among(fsc, '7641 7642 7643 7644') ? manager.unitPrice : own.unitPrice;
}

/** Paragraph 16. */
const withoutAssembly = (phrase: Phrase): Phrase =>
  omit(phrase, 'quantityPerAssembly', 'unitOfMeasure');

type AlignedPhrases =
  { readonly phrases: readonly Phrase[]; readonly kim: GeneratedLine['kim'] } | undefined;

/**
 * The phrases of a medical item's line, or nothing if the system may not write it (paragraph 12.a).
 */
function medicalPhrases({ manager, armyOnFamily }: ServiceCase, own: CmdData): AlignedPhrases {
  // The I&S phrases are copied too, with their order of use (paragraphs 12.a(3), 13 and 14).
  if (armyOnFamily === 'cmd') {
    const isApplied = phrasesNotIn(manager, 'A C D H K L M P T V Y Z').every(isIAndSPhrase);
    return isApplied
      ? { phrases: (manager.phrases ?? []).map(withoutAssembly), kim: 'I' }
      : undefined;
  }
  const applied = 'A C D K T V Z';
  if (phrasesNotIn(manager, applied).length > 0) return undefined;
  return { phrases: manager.phrases ?? phrasesNotIn(own, applied), kim: 'I' };
}

/**
 * The phrases of any other line, or nothing if the system may not write it. The grid of paragraph
 * 12 is applied to each pair of a manager's code and an Army code.
 */
function phrasesByGrid({ manager, formerManager = {} }: ServiceCase, own: CmdData): AlignedPhrases {
  const codesOf = ({ phrases }: CmdData): string[] =>
    phrases?.map(({ code }) => code) ?? [NO_PHRASE];
  const actionsOf = (input: string): string[] =>
    codesOf(own).map((recorded) => phraseAction(input, recorded));
  const actions = codesOf(manager).flatMap(actionsOf);
  const onlyPhrases =
    !same(manager.phrases, formerManager.phrases) &&
    same(dataOf(omit(manager, 'phrases')), dataOf(omit(formerManager, 'phrases')));
  if (actions.includes('3') || (onlyPhrases && actions.every((action) => action === '8')))
    return undefined;
  const taken = (manager.phrases ?? []).filter(({ code }) =>
    actionsOf(code).some((action) => among(action, '1 2 5')),
  );
  const kept = (own.phrases ?? []).filter(
    ({ code }) =>
      !taken.some((each) => each.code === code) &&
      codesOf(manager).every((input) => among(phraseAction(input, code), '1 4 8')),
  );
  return {
    phrases: [...kept, ...taken.map(withoutAssembly)],
    kim: actions.every((action) => action === '4') ? 'none' : 'I',
  };
}

function align(service: ServiceCase, own: CmdData, mmc: string): GeneratedLine | undefined {
  const { fsc, rule, manager, formerManager } = service;
  const recorded = own.managementControl ?? '';
  const sameSource = manager.sos === formerManager?.sos;
  const matCat = matCatByGrid(mmc, rule.picaLoa, sameSource, recorded);
  const alignedPhrases =
    mmc === MEDICAL ? medicalPhrases(service, own) : phrasesByGrid(service, own);
  const lacksFactor = manager.unitOfIssue !== own.unitOfIssue && !manager.conversionFactor;
  if (!matCat || !alignedPhrases || lacksFactor) return undefined;

  const selfSupporting =
    mmc === 'U' && rule.picaLoa === '22' && among(rule.nimsc, '1 2 3 4 5 7 8 9');
  const keepsSource = selfSupporting || (sameSource && recorded.startsWith(mmc));
  const unitPrice = price(service, own);
  const control = withControl(recorded, 1, matCat);
  const keepsSecurity =
    (among(manager.ciic, 'U J') && !among(own.ciic, 'U J')) ||
    (fsc === '6515' && manager.ciic === 'J');
  const cmd = {
    aac: advice(service, own, recorded.startsWith(MEDICAL)),
    sos: keepsSource
      ? own.sos
      : mmc === MEDICAL
        ? 'S9M'
        : mmc === 'R'
          ? armySource(manager, mmc)
          : manager.sos,
    unitOfIssue: manager.unitOfIssue,
    conversionFactor: manager.conversionFactor,
    unitPrice,
    qup: manager.qup,
    ciic: keepsSecurity ? own.ciic : manager.ciic,
    shelfLife: manager.shelfLife,
    reparability:
      own.reparability ?? (rule.picaLoa === '23' && manager.sos === 'HM8' ? 'Z' : undefined),
    managementControl:
      unitPrice === own.unitPrice
        ? control
        : withControl(control, 6, accountingCode(fsc, unitPrice)),
    phrases: alignedPhrases.phrases,
  };
  return { cmd, by: ARMY.aligned, kim: alignedPhrases.kim };
}

export function armyLine(service: ServiceCase): GeneratedLine | undefined {
  const { rule, manager, own } = service;
  const mmc = rule.miltMmc?.trim().charAt(0);
  const inIAndSFamily = [manager, own].some((line) => line?.phrases?.some(isIAndSPhrase));
  if (!mmc || (inIAndSFamily && (mmc !== MEDICAL || (own && service.armyOnFamily !== 'cmd'))))
    return undefined;
  if (own) return align(service, own, mmc);
  const cmd = buildArmyLine(service, mmc);
  return cmd && { cmd, by: ARMY.built, kim: 'I' };
}
