// The edits that DLAM 4140.2 app. E-424 P, II.3 gives for the records of an LFU.
import { INPUT_DIC, ORIGINAL_DCN } from '../../../../domain/catalog/elements/header';
import { LayoutError, type Segment } from '../../../formats/cards/package';
import { unitsIn } from '../../../formats/cards/read-units';
import type { RawPackage } from '../../../formats/cards/records';

const DRNS = [ORIGINAL_DCN.drn, INPUT_DIC.drn];

/** With no layouts to read them by, segments other than R are refused whatever they hold. */
function groupsIn(records: RawPackage['records']): Segment[] {
  try {
    return unitsIn(records, {}).flatMap(({ segments }) => segments);
  } catch (error) {
    if (error instanceof LayoutError && error.fault === 'segment')
      throw new LayoutError('After its header, an LFU has only segment R.', 'segment');
    throw error;
  }
}

export function requireFollowUpForm(records: RawPackage['records']): void {
  const drns = groupsIn(records).map(({ texts }) => texts.drn);
  if (drns.length < DRNS.length)
    throw new LayoutError(`An LFU has a header and two R segments, not ${drns.length}.`);
  if (drns.join() !== DRNS.join())
    throw new LayoutError(
      `An LFU's R segments have DRNs ${DRNS.join(' and ')}, in that order, and not ${drns.join(', ')}.`,
      'combination',
    );
}
