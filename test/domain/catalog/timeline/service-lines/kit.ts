// One made-up item on which a manager changes its line, seen from one supported Service.
import type { CmdLine } from '../../../../../domain/catalog/model/line';
import { line, type LineSpec, rule, type RuleSpec } from '../../../../support/catalog';
import { given } from '../../../../support/story';

const MANAGERS: Record<string, string> = {
  '01': 'KZ DS/I',
  '02': '75 TG/I',
  '06': 'HD DN/I',
  22: 'HD DN/N',
  23: 'HD DN/I',
};
const LINES: Record<string, string> = { A: 'DA/A', C: 'GP/C', F: 'DF/F', M: 'DM/M' };

export interface Setting {
  /** The PICA's and the SICA's levels of authority. */
  levels?: string;
  pica?: string;
  fsc?: string;
  /** More of the Service's MOE Rule. */
  data?: Partial<RuleSpec>;
  /** How the manager's line differs from the usual one, before and after its change. */
  was?: Partial<LineSpec>;
  manager?: Partial<LineSpec>;
  /** The Service's line, if it has one. */
  own?: Partial<LineSpec>;
}

/** The manager's price goes from 12.40 to 13.10 on 1 March, with whatever else the setting says. */
export function following(
  number: string,
  sica: string,
  { levels = '01/5D', fsc = '5305', ...setting }: Setting = {},
) {
  const [picaLoa, sicaLoa] = levels.split('/');
  const [usualPica, managerKey] = MANAGERS[picaLoa].split(' ');
  const pica = `${setting.pica ?? usualPica}/${picaLoa}`;
  const key = LINES[number[0]];
  const story = given({
    nsn: `${fsc}-01-900-0001`,
    rules: [
      rule(number, pica, `${sica}/${sicaLoa}`, setting.data),
      ...(managerKey.startsWith('DN') ? [rule('N900', pica)] : []),
    ],
    lines: [line(managerKey, setting.was), ...(setting.own ? [line(key, setting.own)] : [])],
  });
  const cmd = { ...line(managerKey), unitPrice: '13.10', ...setting.manager };
  const { moe, usingService } = cmd;
  // Scheduled as a fact, so that a grid's row is tested whatever the manager's own edits say.
  story.records({
    type: 'CmdScheduled',
    data: {
      date: '2027-01-05',
      moe,
      usingService,
      effectiveDate: '2027-03-01',
      change: { kind: 'replace', cmd },
    },
  });
  const kim = story
    .whenDayComes('2027-01-15')
    .sent('KIM')
    .find(({ to }) => to.some((each: string) => each !== 'GM'));
  const after = story.whenDayComes('2027-03-01').line(key);
  return {
    story,
    kim: kim ? (kim.indicator ?? 'normal') : 'none',
    line: after?.generatedBy ? after : undefined,
  };
}

export const NORMAL_KIM = { kim: 'normal', line: undefined };

export const phrases = (list: string) => ({
  phrases: list
    .split(' ')
    .map((code) =>
      code === 'K' ? { code, quantitativeExpression: '12 EA' } : { code: code.replace('_', ' ') },
    ),
});

export const codesOf = (cmd: CmdLine) =>
  (cmd.phrases ?? [])
    .map(({ code }) => code)
    .sort()
    .join(' ');
