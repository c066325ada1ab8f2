// Each element's DRN and its form in a record.
import { drnOf } from '../../../domain/catalog/elements/drns';
import { quote } from '../../../domain/kernel/values/parsed';
import * as codecs from './codecs';
import { LayoutError } from './package';

/** A JSON object that is being taken apart, or put together. */
export type Values = Record<string, unknown>;

const CODECS: Readonly<Record<string, codecs.Codec>> = {
  nsn: codecs.stockNumber,
  relatedNsn: codecs.stockNumber,
  replacementNsn: codecs.stockNumber,
  formerNsn: codecs.stockNumber,
  newNsn: codecs.stockNumber,
  replaces: codecs.stockNumber,
  relatedNsns: codecs.stockNumbers,
  successors: codecs.stockNumbers,
  matches: codecs.number(1),
  priority: codecs.number(1),
  quantityPerAssembly: codecs.number(3),
  date: codecs.date,
  effectiveDate: codecs.date,
  assigned: codecs.date,
  niinAssigned: codecs.date,
  decided: codecs.date,
  unitPrice: codecs.price,
  conversionFactor: codecs.conversionFactor,
  quantitativeExpression: codecs.quantitativeExpression,
  managementControl: codecs.positional,
  indicator: codecs.indicator,
  collaborators: codecs.codeList(2),
  receivers: codecs.codeList(2),
  submitters: codecs.codeList(2),
  dcns: codecs.codeList(16),
  withdrawn: codecs.codeList(16),
  segments: codecs.codeList(1),
  revoked: codecs.flag,
  moreReferences: codecs.flag,
  deleted: codecs.flag,
  reminder: codecs.flag,
};

/**
 * Where `drnOf` has none, or the manuals have several. The first is written, and all are read.
 * Those that start with X are this service's own, for elements whose DRN we do not know.
 */
const DRNS: Readonly<Record<string, string>> = {
  mac: '0137 2833',
  sos: '3690 2948',
  reparability: '2934 2892 2832 2655 2891 0704',
  managementControl: '8925 8930 8935 8940 0707',
  rule: '8290',
  formerRule: '8280',
  amc: '2871',
  amsc: '2876',
  nimsc: '0076',
  imc: '2744',
  imca: '2748',
  collaborators: '2533',
  receivers: '2534',
  date: '2310',
  dcns: '1015',
  indicator: '1515',
  originalDic: '3921',
  moe: '2833',
  fsc: '3990',
  status: '2670',
  partNumber: '3570',
  action: 'XACT',
  answerDic: 'XANS',
  assigned: 'XASG',
  condition: 'XCON',
  deleted: 'XDEL',
  formerSos: 'XFSS',
  generatedBy: 'XGEN',
  miltMmc: 'XMMC',
  origin: 'XORG',
  pica: 'XPIC',
  picaLoa: 'XPLA',
  reminder: 'XREM',
  requester: 'XREQ',
  sica: 'XSIC',
  sicaLoa: 'XSLA',
  statement: 'XSTM',
  submitters: 'XSUB',
  suspenseStatus: 'XSUS',
  withdrawn: 'XWDR',
  itemName: 'XNAM',
  inc: 'XINC',
  description: 'XDSC',
  fiig: 'XFIG',
  typeOfIdentification: 'XTII',
  rpdmrc: 'XRPD',
  criticality: 'XCRT',
  demil: 'XDML',
  demilIntegrity: 'XDMI',
  pmic: 'XPMI',
  adpe: 'XADP',
  hmic: 'XHMI',
  esd: 'XESD',
  hcc: 'XHCC',
  scheduleB: 'XSCB',
  enac: 'XENA',
  iuid: 'XUID',
  niinAssigned: 'XNAS',
  rnfc: 'XRNF',
  rnsc: 'XRNS',
  msds: 'XMSD',
  mrc: 'XMRC',
  requirement: 'XRQT',
  reply: 'XRPL',
  nmfc: 'XNMF',
  sic: 'XSBI',
  ufc: 'XUFC',
  hmc: 'XHMC',
  crc: 'XCRC',
  lcl: 'XLCL',
  rvc: 'XRVC',
  wcc: 'XWCC',
  tcc: 'XTCC',
  shc: 'XSHC',
  adcd: 'XADC',
  acsh: 'XACS',
  relatedNsns: 'XRLS',
  replacementNsn: 'XRNN',
  successors: 'XSCS',
  formerNsn: 'XFNS',
  newNsn: 'XNNS',
  replaces: 'XRPS',
  typeOfChange: 'XTOC',
  revoked: 'XRVK',
  screening: 'XSCR',
  segments: 'XSGS',
  matches: 'XMTC',
  moreReferences: 'XMOR',
  lineGeneratedBy: 'XLGN',
};

export const drnsOf = (name: string): string[] => (DRNS[name] ?? drnOf(name) ?? '').split(' ');

/** A value's text. Null, by which an LDD names an element, is blank. */
export function textOf(name: string, value: unknown): string {
  const parts: unknown[] = [value ?? ''].flat();
  if (parts.some((part) => typeof part === 'object'))
    throw new LayoutError(`${name} ${quote(value)} is not text.`);
  const given = parts.join(',');
  if (!given.trim()) return '';
  if (/[^ -~]/.test(given))
    throw new LayoutError(`${name} ${quote(value)} has a character that a record cannot hold.`);
  const text = (CODECS[name] ?? codecs.plain).write(given);
  if (!text.ok) throw new LayoutError(`${name}: ${text.problem}`);
  return text.value;
}

export function valueOf(name: string, text: string): unknown {
  const value = (CODECS[name] ?? codecs.plain).read(text);
  if (!value.ok) throw new LayoutError(`${name}: ${value.problem}`);
  return value.value;
}

/** Removes a member. What no layout has taken in the end is reported, never dropped. */
export function take(source: Values, name: string): unknown {
  const value = source[name];
  Reflect.deleteProperty(source, name);
  return value;
}

/** A list may come in several groups. Anything else comes once. */
export function put(target: Values, name: string, value: unknown): void {
  const earlier = target[name];
  if (Array.isArray(earlier) && Array.isArray(value)) target[name] = earlier.concat(value);
  else if (earlier === undefined || earlier === value) target[name] = value;
  else
    throw new LayoutError(
      `The package gives ${name} twice: ${quote(earlier)} and ${quote(value)}.`,
    );
}

export const valuesIn = (texts: Readonly<Record<string, string | undefined>>): Values =>
  Object.fromEntries(
    Object.entries(texts).flatMap(([name, text]) => (text ? [[name, valueOf(name, text)]] : [])),
  );
