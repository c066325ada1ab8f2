import { FieldReader } from '../../kernel/field-reader';
import type { RuleInfo } from '../../kernel/rule';
import { required } from '../../kernel/shape';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { submitterOf } from '../../kernel/values/dcn';
import { compact, type JsonObject } from '../../kernel/values/objects';
import { ok } from '../../kernel/values/parsed';
import {
  formatStockNumber,
  parseFsc,
  parseNiin,
  splitStockNumber,
  type StockNumber,
} from '../../kernel/values/stock-number';
import { DCN, DIC, PRIORITY, STOCK_NUMBER } from '../elements/header';
import type { Header, ItemHeader } from '../model/header';
import type { OutputHeader } from '../model/outputs/output';

export const namesItem = (header: Header): header is ItemHeader => header.niin !== undefined;

export const stockNumberIn = (header: Header): string | undefined =>
  namesItem(header) ? formatStockNumber(header) : undefined;

/** The fields that come before a transaction's body. */
export const HEADER = {
  dic: required(DIC),
  dcn: required(DCN),
  nsn: required(STOCK_NUMBER),
  priority: PRIORITY,
};

/** The DIC as it was written, whatever it is. */
export const claimedDic = ({ dic }: JsonObject): string | undefined =>
  typeof dic === 'string' ? dic.trim().toUpperCase() : undefined;

/** Positions 3 and 4 of the DCN, which name the submitter, even when the rest of it is unusable. */
export function claimedSubmitter({ dcn }: JsonObject): string | undefined {
  const text = typeof dcn === 'string' ? dcn.trim().toUpperCase() : '';
  return /^..([A-Z0-9]{2})\d/.exec(text)?.[1] ?? /^..([A-Z0-9]{2}).{12}$/.exec(text)?.[1];
}

/** Reads `nsn`, and tells a bad class from a bad NIIN. */
export function readStockNumber(
  reader: FieldReader,
  rules: { readonly niin: RuleInfo; readonly fsc: RuleInfo },
): StockNumber | undefined {
  const parts = reader.required('nsn', splitStockNumber, rules.niin);
  if (!parts) return undefined;
  const fsc = parts.fsc === undefined ? ok(undefined) : parseFsc(parts.fsc);
  const niin = parseNiin(parts.niin);
  if (!fsc.ok) reader.refuse(rules.fsc, 'nsn', fsc.problem);
  if (!niin.ok) reader.refuse(rules.niin, 'nsn', niin.problem);
  return fsc.ok && niin.ok ? compact({ fsc: fsc.value, niin: niin.value }) : undefined;
}

/** The header of an output that answers the submitter. */
export const replyTo = (header: Header, date: CalendarDate): OutputHeader =>
  compact({
    to: [submitterOf(header.dcn)],
    nsn: stockNumberIn(header),
    date,
    inputDic: header.dic,
    dcns: [header.dcn],
  });
