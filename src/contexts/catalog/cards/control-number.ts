// A screening's header has an activity and any control number of 17 positions, where other headers
// have a DCN of 16 (3.300.1; DLAM 4140.2 app. A-162, note PF). flis still needs a DCN for it.
import { createHash } from 'node:crypto';
import { INPUTS } from '../../../../domain/catalog/registry';
import { quote } from '../../../../domain/kernel/values/parsed';
import { LayoutError, type Texts } from '../../../formats/cards/package';
import { HEADER_PLACES } from '../../../formats/cards/positions';

const DCN_WIDTH = HEADER_PLACES.dcn?.width ?? 0;
const ACTIVITY_WIDTH = 2;
const SERIAL_WIDTH = 7;

/** A control number need have no date, and a DCN may not be dated ahead. */
const NO_DAY = '00001';

export const isScreening = (dic: unknown): boolean =>
  INPUTS.some((input) => input.dic === String(dic).toUpperCase() && 'controlNumber' in input.body);

/** The same number always gives the same DCN, so a repeat is known for one. */
function dcnFor(activity: string, controlNumber: string): string {
  const hash = createHash('sha256').update(controlNumber).digest().readUIntBE(0, 6);
  const serial = (hash % 36 ** SERIAL_WIDTH).toString(36).padStart(SERIAL_WIDTH, '0');
  return `${activity}${activity}${NO_DAY}${serial}`.toUpperCase();
}

/** What a screening's header says. Without its last three positions, it is an ordinary DCN. */
export function controlIn({ dcn = '', dcnSuffix }: Texts): Texts {
  if (!dcnSuffix) return { dcn };
  const whole = (dcn.padEnd(DCN_WIDTH) + dcnSuffix).toUpperCase();
  const controlNumber = whole.slice(ACTIVITY_WIDTH);
  return { dcn: dcnFor(whole.slice(0, ACTIVITY_WIDTH), controlNumber), controlNumber };
}

/** The header that gives both back, if the DCN is the control number's own. */
export function controlHeader(dcn: string | undefined, controlNumber: unknown): Texts | undefined {
  if (!dcn || typeof controlNumber !== 'string' || !/^[A-Z0-9]{15,17}$/.test(controlNumber))
    return undefined;
  const whole = dcn.slice(0, ACTIVITY_WIDTH) + controlNumber;
  const header = { dcn: whole.slice(0, DCN_WIDTH), dcnSuffix: whole.slice(DCN_WIDTH) };
  return controlIn(header).dcn === dcn ? header : undefined;
}

export function refuseSuffix({ dcnSuffix }: Texts): void {
  if (dcnSuffix)
    throw new LayoutError(
      `The header has ${quote(dcnSuffix.trim())} after its DCN. Only a screening has a longer control number.`,
    );
}
