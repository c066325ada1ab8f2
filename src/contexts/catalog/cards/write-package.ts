// From a transaction or an output to the records of its package.
import { DIC, INPUT_DIC, NSN } from '../../../../domain/catalog/elements/header';
import { MATCHES } from '../../../../domain/catalog/families/screening/outputs';
import { HEADER } from '../../../../domain/catalog/intake/header';
import { KRE, KRU } from '../../../../domain/catalog/model/outputs/answers';
import { traitsOf } from '../../../../domain/catalog/registry';
import { KCD } from '../../../../domain/catalog/model/outputs/notices';
import type { RecordFormat } from '../../../../domain/kernel/output';
import type { JsonObject } from '../../../../domain/kernel/values/objects';
import { bad, ok, type Parsed } from '../../../../domain/kernel/values/parsed';
import { LayoutError, type Segment, type Texts, type Unit } from '../../../formats/cards/package';
import {
  objectsIn,
  requireAllTaken,
  requireAscii,
  take,
  takeTexts,
  textOf,
  type Values,
} from '../../../formats/cards/values';
import { type Numbering, sequenceNumber } from '../../../formats/cards/sequence';
import { linesOf } from '../../../formats/cards/write-units';
import { controlHeader, isScreening } from './control-number';
import { catalogLayouts, type Layout, layoutOf, type Layouts } from './layouts';
import { isMatchedNumber } from './screening-sections';
import { SEGMENT_LAYOUTS } from './segment-positions';
import { ybaCard } from './yba-card';

const copyOf = (object: JsonObject): Values => JSON.parse(JSON.stringify(object)) as Values;

/** Takes a screening's control number, if the header can hold it. If not, segment R will. */
function takeControl(source: Values, dcn: string | undefined): Texts {
  const header = controlHeader(dcn, source.controlNumber);
  if (header) take(source, 'controlNumber');
  return header ?? { dcn };
}

/** A member of a package has the `outer` header's DCN, and its stock number unless it gives one. */
function unitOf(source: Values, format: RecordFormat, layouts: Layouts, outer?: Texts): Unit {
  const own = takeTexts(source, HEADER);
  const dic = own.dic?.toUpperCase();
  if (outer && own.dcn && own.dcn.toUpperCase() !== outer.dcn?.toUpperCase())
    throw new LayoutError(`A package has one DCN, and ${own.dcn} is another.`);
  const { kind, sections } = layoutOf(dic, layouts);
  const nsn =
    own.nsn ?? (kind === 'assignment' ? textOf('nsn', take(source, 'fsc'), NSN) : outer?.nsn);
  return {
    header: {
      ...own,
      dic,
      nsn,
      ...(isScreening(dic) ? takeControl(source, own.dcn) : { dcn: outer?.dcn ?? own.dcn }),
    },
    segments: sections.flatMap((section) => section.write(source, format)),
  };
}

function transactionLines(
  dic: string,
  transaction: JsonObject,
  format: RecordFormat,
  layouts: Layouts,
): string[] {
  const source = copyOf(transaction);
  const outer = unitOf(source, format, layouts);
  const members =
    layoutOf(dic, layouts).kind === 'package' ? objectsIn(source, 'transactions') : [];
  const units = [outer, ...members.map((member) => unitOf(member, format, layouts, outer.header))];
  requireAllTaken(source, dic);
  return linesOf(units, SEGMENT_LAYOUTS, format, members.length > 0);
}

/** Every segment C of an output has its full length on the wire (app. A-162, note US). */
const OUTPUT_LAYOUTS = { ...SEGMENT_LAYOUTS, C: { ...SEGMENT_LAYOUTS.C, shortest: 55 } };

/** The return of a screening has no class in its header (3.300.21). */
function withoutClass(header: Texts, source: Values): Texts {
  const { dic, inputDic, nsn = '' } = header;
  if ((dic !== KRE.dic && dic !== KRU.dic) || !isScreening(inputDic) || !/^\d{13}$/.test(nsn))
    return header;
  source.fsc = nsn.slice(0, 4);
  return { ...header, nsn: nsn.slice(4).padStart(nsn.length) };
}

/** Gives segments J and L the header's DIC and stock number, and a KMA's L the number of the record that matched. */
function withReferences(
  output: JsonObject,
  { header, segments }: Unit,
  format: RecordFormat,
  numbering: Numbering,
): Segment[] {
  const recordsIn = (some: Segment[]): number =>
    linesOf([{ header, segments: some }], OUTPUT_LAYOUTS, format, true).length;
  const found = header.dic === MATCHES.KMA.dic ? segments.findIndex(isMatchedNumber(output)) : -1;
  const place = found < 0 ? 0 : recordsIn(segments.slice(0, found)) + 1;
  const association = place
    ? sequenceNumber(place, place === recordsIn(segments), numbering)
    : undefined;
  const { dic, nsn } = header;
  return segments.map((segment) => {
    if (segment.code === 'J') return { ...segment, texts: { ...segment.texts, dic } };
    if (segment.code !== 'L') return segment;
    const repeats = association && format === 'wire' ? [{ association }] : [];
    return { ...segment, texts: { dic, nsn, association0: association }, repeats };
  });
}

/** The header has one destination and one DCN, so each recipient gets a package of its own. */
function outputPackages(
  dic: string,
  { to, dcns, ...output }: JsonObject,
  format: RecordFormat,
  { sections }: Layout,
): string[] {
  // The annual price change has cards of its own (vol. 6, 6.9.2.b), with no place for a mark.
  if (format === 'cards' && dic === KCD.dic && Array.isArray(output.cards) && !output.lossy)
    return output.cards.map((card) => requireAscii('cards', String(card)));
  const [dcn, ...others] = [dcns].flat();
  const source = copyOf({ ...output, dcns: others });
  const own = takeTexts(source, { dic: DIC, nsn: NSN, inputDic: INPUT_DIC });
  const header = withoutClass({ ...own, dic, ...takeControl(source, textOf('dcn', dcn)) }, source);
  // Vol. 8, note DA, says so of screenings, and app. E-413 P, I.5.b of interrogations.
  const numbering = traitsOf(own.inputDic ?? '')?.asksOnly ? 'letters' : 'digits';
  const written = sections.flatMap((section) => section.write(source, format));
  const segments = withReferences(output, { header, segments: written }, format, numbering);
  requireAllTaken(source, dic);
  const recipients = [to].flat();
  return (recipients.length > 0 ? recipients : ['']).flatMap((recipient) => {
    const unit = { header: { ...header, destination: textOf('destination', recipient) }, segments };
    return linesOf([unit], OUTPUT_LAYOUTS, format, true, numbering);
  });
}

/** The records of a transaction or an output, one to a line, or why it has none. */
export function packageLines(
  object: JsonObject,
  format: RecordFormat,
  layouts = catalogLayouts(),
): Parsed<string[]> {
  try {
    const dic = textOf('dic', object.dic).toUpperCase();
    if (dic === 'YBA') return ok([ybaCard(object)]);
    const layout = layouts.get(dic);
    return ok(
      layout?.kind === 'output'
        ? outputPackages(dic, object, format, layout)
        : transactionLines(dic, object, format, layouts),
    );
  } catch (error) {
    if (error instanceof LayoutError) return bad(error.message);
    throw error;
  }
}
