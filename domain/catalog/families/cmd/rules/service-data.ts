// The elements that each Service defines for itself.
import { rule } from '../../../../kernel/rule';
import { either } from '../../../../kernel/wording';
import {
  AIR_FORCE_FUNDS,
  AIR_FORCE_REPARABILITY,
  ARMY_ACCOUNTING,
  ARMY_APPROPRIATIONS,
  ARMY_INVENTORY_SEGMENTS,
  ARMY_MATERIEL_MANAGERS,
  PRICE_VALIDATION,
} from '../../../codes/management-codes';
import { INTEGRATED_MANAGER, MOE } from '../../../codes/organizations';
import { a162, vol6 } from '../../../sources';
import { isAirForceLine, priceValidationOf } from '../price-validation';
import type { LineContext } from './context';

/** The coded positions of management control data (provisioning screening manual, 3.300.27). */
const CONTROL_POSITIONS = [
  { moe: MOE.airForce, from: 1, to: 2, name: 'fund code', table: AIR_FORCE_FUNDS },
  { moe: MOE.army, from: 1, to: 1, name: 'materiel manager', table: ARMY_MATERIEL_MANAGERS },
  { moe: MOE.army, from: 2, to: 2, name: 'appropriation', table: ARMY_APPROPRIATIONS },
  { moe: MOE.army, from: 3, to: 3, name: 'inventory segment', table: ARMY_INVENTORY_SEGMENTS },
  { moe: MOE.army, from: 6, to: 6, name: 'accounting code', table: ARMY_ACCOUNTING },
];

/** The value that the transaction sets, unless the line has it already. */
const newValue = (
  { body, given, recorded }: LineContext,
  field: 'reparability' | 'managementControl',
): string | undefined =>
  body.dic === 'LDD' || given[field] === recorded?.[field] ? undefined : given[field];

export const SERVICE_DATA_RULES = [
  rule<LineContext>({
    id: 'cmd.reparability.listed',
    source: a162('notes 49 and NC'),
    code: 'IV',
    field: 'reparability',
    summary: "A reparability code is a letter and, on the Air Force's line, in its table.",
    check: (context) => {
      const code = newValue(context, 'reparability');
      if (!code) return undefined;
      if (isAirForceLine(context.key) && !AIR_FORCE_REPARABILITY.includes(code)) {
        return `The Air Force has no reparability code ${code}. Use ${either(AIR_FORCE_REPARABILITY)}.`;
      }
      return /^[A-Z]$/.test(code)
        ? undefined
        : `${code} is not a reparability code. Give a letter.`;
    },
  }),
  rule<LineContext>({
    id: 'cmd.management-control.service-line',
    source: a162('note 16'),
    code: 'UV',
    field: 'managementControl',
    summary: "Management control data belongs on a Service's own line.",
    check: (context) =>
      context.key.usingService === INTEGRATED_MANAGER && newValue(context, 'managementControl')
        ? "A manager's line has no management control data. Leave it out, or send it for a Service's line."
        : undefined,
  }),
  rule<LineContext>({
    id: 'cmd.management-control.listed',
    source: a162('note NC'),
    code: 'IV',
    field: 'managementControl',
    summary: "The Army's and the Air Force's management control codes are in their tables.",
    check: (context) => {
      const data = newValue(context, 'managementControl') ?? '';
      return CONTROL_POSITIONS.filter(({ moe }) => moe === context.key.moe).flatMap(
        ({ from, to, name, table }) => {
          const code = data.slice(from - 1, to);
          return /^[ -]*$/.test(code) || table.includes(code)
            ? []
            : `There is no ${name} ${code} (position ${from}). Use one of ${table.join(' ')}.`;
        },
      );
    },
  }),
  rule<LineContext>({
    id: 'cmd.price-validation.listed',
    source: vol6('6.2.8.c and 6.2.9.c'),
    code: 'IV',
    field: 'priceValidation',
    summary: 'A submitted price validation code is in its table.',
    check: ({ key, body, given }) =>
      [body.priceValidation, priceValidationOf(given)]
        .filter((code) => code !== undefined)
        .filter(
          (code) => isAirForceLine(key) && body.dic !== 'LDD' && !PRICE_VALIDATION.includes(code),
        )
        .map((value) => ({
          value,
          message: `There is no price validation code ${value}. Use ${either(PRICE_VALIDATION)}.`,
        })),
  }),
  rule<LineContext>({
    id: 'cmd.price-validation.air-force',
    source: vol6('6.2.8.c'),
    code: 'UV',
    field: 'priceValidation',
    summary: "Only the Air Force's own line has a price validation code.",
    check: ({ body, standing, mac }) =>
      body.stated.includes('priceValidation') && (standing.moe !== MOE.airForce || mac === 'MM')
        ? "Only the Air Force's own line has a price validation code. Leave it out."
        : undefined,
  }),
  rule<LineContext>({
    id: 'cmd.price-validation.kept',
    source: vol6('6.2.10.c(1)'),
    code: 'UV',
    field: 'priceValidation',
    summary: 'An LDD does not delete the price validation code.',
    check: ({ key, body: { dic, stated } }) =>
      dic === 'LDD' &&
      isAirForceLine(key) &&
      (stated.includes('priceValidation') || stated.includes('managementControl'))
        ? 'The price validation code, last in the management control data, cannot be deleted. Change it with an LCD.'
        : undefined,
  }),
];
