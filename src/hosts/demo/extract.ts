import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { stringify } from 'csv-stringify/sync';
import { ARMY, type MadeUpItem, type Manager, MANAGERS, type Service, SERVICES } from './items';

function ruleRow(manager: Manager, [letter, moe, activity]: Service): object {
  const isOwn = activity === manager.activity;
  return {
    MOE_RL: letter + manager.rules,
    MOE_CD: moe,
    PICA: manager.activity,
    PICA_LOA: manager.authority,
    SICA: isOwn ? '' : activity,
    SICA_LOA: isOwn ? '' : manager.supports,
  };
}

function lineRows({ niin, manager, unit, price, shelfLife, users }: MadeUpItem): object[] {
  const line = (moe: string, usingService: string, more: object = {}): object => ({
    NIIN: niin,
    MOE: moe,
    USC: usingService,
    EFFECTIVE_DATE: '01-OCT-2026',
    AAC: manager.aac,
    SOS: manager.sources[0],
    UI: unit,
    UNIT_PRICE: price.toFixed(2),
    QUP: '1',
    CIIC: 'U',
    SLC: shelfLife,
    REP_REC_CODE: '',
    MGMT_CTL: '',
    ...more,
  });
  if (manager === ARMY) return [line(manager.moe, 'I')];
  const own = {
    A: { REP_REC_CODE: 'Z', MGMT_CTL: 'T2200X' },
    F: { REP_REC_CODE: 'N', MGMT_CTL: 'SF 9  N' },
  };
  return [
    line(manager.moe, 'I'),
    ...users.flatMap(([letter, moe]) =>
      letter === 'A' || letter === 'F' ? line(moe, letter, own[letter]) : [],
    ),
  ];
}

/** Writes the items as PUB LOG's files, to be imported like any extract. */
export async function writeExtract(items: readonly MadeUpItem[], folder: string): Promise<void> {
  const files = {
    // With a materiel management code, the system keeps the Army's line in step by itself.
    'MOE_RULE_TABLE.CSV': MANAGERS.flatMap((manager) =>
      SERVICES.map((service) => ({
        ...ruleRow(manager, service),
        MILT_MMC: service[0] === 'A' ? 'T' : '',
      })),
    ),
    'P_FLIS_NSN.CSV': items.map(({ fsc, niin, name }) => ({
      FSC: fsc,
      NIIN: niin,
      INC: '77777',
      ITEM_NAME: name,
    })),
    'V_MOE_RULE.CSV': items.flatMap((item) =>
      item.users.map((user) => ({ NIIN: item.niin, ...ruleRow(item.manager, user) })),
    ),
    'V_FLIS_PART.CSV': items.map(({ fsc, niin }, index) => ({
      NIIN: niin,
      PART_NUMBER: `DEMO-${fsc}-${niin.slice(-4)}`,
      CAGE_CODE: `0ZZ0${1 + (index % 7)}`,
      RNCC: '3',
      RNVC: '2',
    })),
    'V_FLIS_MANAGEMENT.CSV': items.flatMap(lineRows),
  };
  for (const [name, rows] of Object.entries(files))
    await writeFile(join(folder, name), stringify(rows, { header: true }));
}
