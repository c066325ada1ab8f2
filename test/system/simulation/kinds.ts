// Each kind of input, as a cataloger would write it with an item's record in view. Most are meant
// to be approved. Nothing here says which will be: that is the product's to decide.
import { nsnOf } from '../../../domain/catalog/model/item';
import { isInactive } from '../../../domain/catalog/model/line';
import { lineOn } from '../../../domain/catalog/model/line-schedule';
import { managerOf } from '../../../domain/catalog/model/standing';
import { wholeLine } from '../../support/catalog';
import { described, lmx, part, phrasing } from '../../support/life';
import type { Random } from '../seeds';
import { plusDays } from './model';

/** Two supply centers, each with a rule for the Army, the Air Force, the Navy and two more. */
const CENTERS = { KZ: '901', AX: '902' };
const SERVICES = { A: 'DA CT', F: 'DF SU', N: 'DN HD', M: 'DM PA', C: 'GP XG' };

export const RULE_TABLE = [
  'MOE_RL,MOE_CD,PICA,PICA_LOA,SICA,SICA_LOA',
  ...Object.entries(CENTERS).flatMap(([center, number]) =>
    Object.entries(SERVICES).map(([letter, service]) => {
      const [moe, sica] = service.split(' ');
      return `${letter}${number},${moe},${center},01,${sica},5D`;
    }),
  ),
  'DKZ1,DS,KZ,01,,',
  'DAX1,DS,AX,01,,',
].join('\n');

export interface Desk {
  readonly random: Random;
  readonly today: string;
  /** A number that no other input has. */
  readonly serial: number;
  readonly item: any;
  /** The other items that are in use, in a random order. */
  readonly others: any[];
}

export const isInUse = (item: any) => item.status === '0' && !item.cancellation;
export const centerOf = (item: any) => managerOf(item)?.activity as keyof typeof CENTERS;

/** The line on a date, or else once all that is pending has taken effect. */
function lineOf(item: any, moe: string, date = '9999-12-01') {
  const key = [...item.lines, ...item.pending].find((line) => line.moe === moe);
  return key && lineOn(item, key, date as any);
}

const phrasesOf = (item: any, codes: string): any[] =>
  (lineOf(item, 'DS')?.phrases ?? []).filter(({ code }: any) => codes.includes(code));
const usersOf = (item: any): any[] => item.moeRules.filter(({ sica }: any) => sica);
const isSingle = (item: any) =>
  !/"code":"[ EFG7]"/.test(JSON.stringify([item.lines, item.pending]));
const isIdle = (item: any) => isSingle(item) && !item.pendingRules && !item.classChange;

/** The first of a month that is at most so many days ahead, and now and then the one after. */
const within = ({ today, random }: Desk, days: number) =>
  `${plusDays(today, random.chance(0.05) ? days + 31 : days).slice(0, 8)}01`;

const priceOf = ({ serial }: Desk) => `${20 + serial}.00`;

/** Few enough that two inputs now and then want the same. */
const partNumber = ({ random, serial }: Desk) =>
  `P-${serial - (random.chance(0.5) ? serial % 8 : 0)}`;

const byCenter = (desk: Desk, dic: string, days: number | undefined, more: object) => ({
  dic,
  by: centerOf(desk.item),
  nsn: nsnOf(desk.item),
  ...(days && { effectiveDate: within(desk, days) }),
  ...more,
});

/** A Service's own line, from one that has a line already or from one that has none. */
function byService(desk: Desk, dic: string, hasLine: boolean) {
  const { item, random } = desk;
  const user = random.pick(
    usersOf(item).filter(
      ({ moe, sica }) => ['HD', 'PA', 'SU'].includes(sica) && !!lineOf(item, moe) === hasLine,
    ),
  );
  const effectiveDate = within(desk, 31);
  const managers = lineOf(item, 'DS', effectiveDate);
  if (!user || !managers) return undefined;
  const { unitOfIssue, unitPrice, sos } = managers;
  const cmd = {
    ...wholeLine,
    unitOfIssue,
    unitPrice,
    sos,
    ciic: random.pick(['U', 'J', 'I', 'M']),
  };
  return byCenter(desk, dic, undefined, { by: user.sica, mac: 'SS', effectiveDate, cmd });
}

function inFamily(desk: Desk, dic: string, member: any, master: object[], own: object) {
  const members = [phrasing(nsnOf(desk.item), dic, ...master), phrasing(nsnOf(member), dic, own)];
  return { by: centerOf(desk.item), ...lmx(within(desk, 78), ...members) };
}

const leaving = ({ item, random }: Desk) =>
  item.pendingRules ? undefined : random.pick(usersOf(item));

/** Each gives nothing for an item that does not suit it. */
export const ON_AN_ITEM: Record<string, (desk: Desk) => object | false | undefined> = {
  LCD(desk) {
    const unit = { unitOfIssue: 'EA', conversionFactor: '100' };
    const isHundred = lineOf(desk.item, 'DS')?.unitOfIssue === 'HD';
    const more = desk.random.pick([{}, {}, { sos: 'SMS' }, isHundred ? unit : {}]);
    return byCenter(desk, 'LCD', 78, { cmd: { unitPrice: priceOf(desk), ...more } });
  },
  LAD: (desk) =>
    byCenter(desk, 'LAD', 78, {
      cmd: { phrases: [{ code: 'R', technicalDocument: `TM ${desk.serial}` }] },
    }),
  LDD(desk) {
    const [phrase] = phrasesOf(desk.item, 'R');
    const cmd = phrase ? { phrases: [phrase] } : { reparability: null };
    const hasOne = phrase ?? lineOf(desk.item, 'DS')?.reparability;
    return hasOne && byCenter(desk, 'LDD', 78, { cmd });
  },
  LAM: (desk) => byService(desk, 'LAM', false),
  LCM: (desk) => byService(desk, 'LCM', true),
  inactivation(desk) {
    const fields = byService(desk, 'LAD', true);
    return fields && { ...fields, cmd: { phrases: [{ code: 'V' }] } };
  },
  LDM(desk) {
    const { item } = desk;
    const effectiveDate = within(desk, 60);
    const isRetired = (moe: string) =>
      isInactive(lineOf(item, moe, effectiveDate)) &&
      lineOf(item, moe)!.effectiveDate! <= effectiveDate;
    const user = [...usersOf(item), ...(item.formerUsers ?? [])].find(
      ({ moe, sica }) => sica && lineOf(item, moe) && isRetired(moe),
    );
    return user && byCenter(desk, 'LDM', undefined, { by: user.sica, mac: 'SS', effectiveDate });
  },
  LAU(desk) {
    const { item, random } = desk;
    const has = (letter: string) => usersOf(item).some(({ rule }) => rule[0] === letter);
    const letter = random.pick(Object.keys(SERVICES).filter((each) => !has(each)));
    const moeRules = [{ rule: letter + CENTERS[centerOf(item)] }];
    return !!letter && byCenter(desk, 'LAU', random.pick([undefined, 60]), { moeRules });
  },
  LDU(desk) {
    const user = leaving(desk);
    return user && byCenter(desk, 'LDU', 70, { by: user.sica, moeRules: [{ rule: user.rule }] });
  },
  LCU(desk) {
    const by = centerOf(desk.item) === 'KZ' ? 'AX' : 'KZ';
    const moeRules = usersOf(desk.item).map(({ rule }) => ({
      formerRule: rule,
      rule: rule[0] + CENTERS[by],
    }));
    return leaving(desk) && isIdle(desk.item) && byCenter(desk, 'LCU', 130, { by, moeRules });
  },
  LDZ(desk) {
    const { effectiveDate } = desk.item.pendingRules?.find((each: any) => each.transfer) ?? {};
    return (
      effectiveDate > plusDays(desk.today, 60) &&
      byCenter(desk, 'LDZ', undefined, { by: '9T', effectiveDate, requester: 'KZ' })
    );
  },
  LMD(desk) {
    const user = leaving(desk);
    const other = desk.random.pick([
      { dic: 'LAR', references: [part(partNumber(desk))] },
      { dic: 'LDU', moeRules: [{ rule: user?.rule }] },
    ]);
    const transactions = [other, { dic: 'LCD', cmd: { unitPrice: priceOf(desk) } }];
    return user && byCenter(desk, 'LMD', 78, { transactions });
  },
  'LMX that joins'(desk) {
    const { item, others } = desk;
    const isAlike = (each: any) => each.fsc === item.fsc && centerOf(each) === centerOf(item);
    const member = others.find((each) => isIdle(each) && isAlike(each));
    if (!member || !isIdle(item)) return undefined;
    const master = [
      { code: ' ', orderOfUse: 'AAB' },
      { code: 'G', relatedNsn: nsnOf(member), orderOfUse: 'AAA' },
    ];
    return inFamily(desk, 'LAD', member, master, { code: 'E', relatedNsn: nsnOf(item) });
  },
  'LMX that parts'(desk) {
    const [phrase] = phrasesOf(desk.item, 'G');
    const member = desk.others.find((each) => phrase?.relatedNsn.endsWith(nsnOf(each).slice(4)));
    return member && inFamily(desk, 'LDD', member, [{ code: ' ' }, { code: 'G' }], { code: 'E' });
  },
  LAS(desk) {
    const { item, others } = desk;
    const other = others.find((each) => !each.standardization && centerOf(each) === centerOf(item));
    if (!other || item.standardization) return undefined;
    const standardization = { isc: '1', replaced: [{ nsn: nsnOf(other) }] };
    return byCenter(desk, 'LAS', undefined, { standardization });
  },
  LDS(desk) {
    const { isc, relatedNsns } = desk.item.standardization ?? {};
    const standardization = { replaced: relatedNsns?.map((nsn: string) => ({ nsn })) };
    const isOwn = (other: any) =>
      relatedNsns?.[0].endsWith(nsnOf(other).slice(4)) && centerOf(other) === centerOf(desk.item);
    return (
      isc === '1' &&
      desk.others.some(isOwn) &&
      byCenter(desk, 'LDS', undefined, { standardization })
    );
  },
  LAR: (desk) => byCenter(desk, 'LAR', undefined, { references: [part(partNumber(desk))] }),
  LDR(desk) {
    const { cage, partNumber } = desk.item.references?.[1] ?? {};
    return cage && byCenter(desk, 'LDR', undefined, { references: [{ cage, partNumber }] });
  },
  LCG: (desk) =>
    isIdle(desk.item) &&
    byCenter(desk, 'LCG', 78, { fsc: desk.item.fsc === '5305' ? '5306' : '5305' }),
  cancellation(desk) {
    const { item, others, random } = desk;
    const dic = random.pick(['LKD', 'LKE', 'LKU', 'LKV']);
    if (others.length < 6 || !isIdle(item) || item.pending.length > 0) return undefined;
    return byCenter(desk, dic, 62, dic === 'LKV' ? {} : { replacementNsn: nsnOf(others[0]) });
  },
  assignment: (desk) => ({
    dic: desk.random.pick(['LNK', 'LNC']),
    fsc: '5305',
    ...described(partNumber(desk), { moeRules: [{ rule: 'A901' }, { rule: 'N901' }] }),
  }),
};

export const reinstatement = (desk: Desk) => ({
  dic: 'LBK',
  nsn: nsnOf(desk.item),
  ...described(partNumber(desk)),
});
