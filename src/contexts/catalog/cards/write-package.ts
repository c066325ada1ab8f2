// From a transaction or an output to the records of its package.
import { DIC, INPUT_DIC, NSN } from '../../../../domain/catalog/elements/header';
import { HEADER } from '../../../../domain/catalog/intake/header';
import { KCD } from '../../../../domain/catalog/model/outputs/notices';
import type { RecordFormat } from '../../../../domain/kernel/output';
import type { JsonObject } from '../../../../domain/kernel/values/objects';
import { bad, ok, type Parsed } from '../../../../domain/kernel/values/parsed';
import { LayoutError, type Texts, type Unit } from '../../../formats/cards/package';
import {
  objectsIn,
  requireAllTaken,
  requireAscii,
  take,
  takeTexts,
  textOf,
  type Values,
} from '../../../formats/cards/values';
import { linesOf } from '../../../formats/cards/write-units';
import { catalogLayouts, type Layout, layoutOf, type Layouts } from './layouts';
import { SEGMENT_LAYOUTS } from './segment-positions';
import { ybaCard } from './yba-card';

const copyOf = (object: JsonObject): Values => JSON.parse(JSON.stringify(object)) as Values;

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
    header: { ...own, dic, dcn: outer?.dcn ?? own.dcn, nsn },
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
  const header = {
    ...takeTexts(source, { dic: DIC, nsn: NSN, inputDic: INPUT_DIC }),
    dic,
    dcn: textOf('dcn', dcn),
  };
  const segments = sections.flatMap((section) => section.write(source, format));
  requireAllTaken(source, dic);
  const recipients = [to].flat();
  return (recipients.length > 0 ? recipients : ['']).flatMap((recipient) => {
    const unit = { header: { ...header, destination: textOf('destination', recipient) }, segments };
    return linesOf([unit], SEGMENT_LAYOUTS, format, true);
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
