// Segment A: what an item is.
import { codes } from '../../kernel/code-table';
import { choice, date, type Element, element, text } from '../../kernel/element';
import { group, list, rare } from '../../kernel/shape';
import { parseNiin } from '../../kernel/values/stock-number';
import { NIIN_STATUSES } from '../codes/niin-status';
import { character, coded, fromExtract, listedCode, words } from './formats';
import { REPLACEMENT_NSN } from './header';

/** Those that a transaction may give. The lists are those of DLA's PUB LOG dictionary. */
export const IDENTIFICATION_ELEMENTS = {
  itemName: element('item name', 'SCREW,MACHINE', words(120), { cardCode: 'XNAM' }),
  inc: coded('item name code', '77777', /^[A-Z0-9]{5}$/, 'five letters or digits', {
    cardCode: 'XINC',
    width: 5,
  }),
  description: rare(element('description', 'Steel, pan head.', words(2_000), { cardCode: 'XDSC' })),
  fiig: rare(
    coded('guide number', 'A003B0', /^[A-Z0-9]{4,6}$/, 'four to six letters or digits', {
      cardCode: 'XFIG',
    }),
  ),
  typeOfIdentification: character('type of item identification', '2', { cardCode: 'XTII' }),
  rpdmrc: rare(
    character('reference or partial descriptive method reason code', '9', { cardCode: 'XRPD' }),
  ),
  criticality: rare(character('criticality code', 'X', { cardCode: 'XCRT' })),
  demil: coded('demilitarization code', 'A', /^[A-Z]$/, 'one letter', { cardCode: 'XDML' }),
  pmic: rare(
    listedCode('precious metals indicator code', codes('A C G P R S U V'), {
      example: 'A',
      cardCode: 'XPMI',
    }),
  ),
  adpe: rare(
    coded('data processing equipment code', '0', /^\d$/, 'one digit', { cardCode: 'XADP' }),
  ),
  hmic: rare(
    listedCode('hazardous materials indicator code', codes('D N P Y'), {
      example: 'N',
      cardCode: 'XHMI',
    }),
  ),
  esd: rare(character('electrostatic discharge code', 'A', { cardCode: 'XESD' })),
};

/** Segment A, apart from the class and the status. */
export const IDENTIFICATION = group(
  {
    ...IDENTIFICATION_ELEMENTS,
    demilIntegrity: fromExtract('demilitarization integrity code', '1', { cardCode: 'XDMI' }),
    hcc: fromExtract('hazard characteristic code', 'N1', { cardCode: 'XHCC' }),
    scheduleB: fromExtract('Schedule B export number', '7318150000', { cardCode: 'XSCB' }),
    enac: fromExtract('environmental attribute code', 'EE', { cardCode: 'XENA' }),
    iuid: fromExtract('item unique identification indicator', 'N', { cardCode: 'XUID' }),
    niinAssigned: date('date on which the NIIN was assigned', '2027-01-05', {
      cardCode: 'XNAS',
      codec: 'pastDate',
    }),
  },
  { title: 'Identification' },
);

export const NIIN_STATUS = text('NIIN status', '0', {
  drn: '2670',
  table: NIIN_STATUSES,
  entry: 'niinStatus',
  column: 'newStatus',
});

/** As an input gives it, which may set only some of the codes. */
export const statusAmong = <const Code extends string>(
  choices: readonly Code[],
): Element<Code> => ({
  ...NIIN_STATUS,
  ...choice(NIIN_STATUS.name, choices),
});

export const REPLACEMENT_NIIN = element('replacement NIIN', '019000004', parseNiin);
export const NEW_NSN = text('new NSN', '5306-01-900-0001', {
  description: "The item's NSN in its new class.",
  cardCode: 'XNNS',
  codec: 'stockNumber',
});
export const SUCCESSORS = list(REPLACEMENT_NSN, {
  description: "A cancelled item's replacement, that one's replacement, and so on.",
  cardCode: 'XSCS',
});
