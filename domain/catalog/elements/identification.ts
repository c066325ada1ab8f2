// Segment A: what an item is.
import { codes } from '../../kernel/code-table';
import { choice, date, type Element, element, text } from '../../kernel/element';
import { group, list, rare } from '../../kernel/shape';
import { parseNiin } from '../../kernel/values/stock-number';
import { NIIN_STATUSES } from '../codes/niin-status';
import { character, coded, fromExtract, listedCode, words } from './formats';
import { REPLACEMENT_NSN } from './header';

/** An approved item name has this DRN, and any other has 5020 (DLAM 4140.2 app. A-162, note 70). */
export const APPROVED_NAME_DRN = '5010';

/** Every name that is not an approved one has the item name code 77777, or none. */
export const isApprovedName = (inc: unknown): boolean => Boolean(inc) && inc !== '77777';

/** Those that a transaction may give. The lists are those of DLA's PUB LOG dictionary. */
export const IDENTIFICATION_ELEMENTS = {
  itemName: element('item name', 'SCREW,MACHINE', words(120), {
    drn: '5020',
    otherDrns: [APPROVED_NAME_DRN],
    formerCardCode: 'XNAM',
  }),
  inc: coded('item name code', '77777', /^[A-Z0-9]{5}$/, 'five letters or digits', {
    drn: '4080',
    formerCardCode: 'XINC',
    width: 5,
  }),
  description: rare(element('description', 'Steel, pan head.', words(2_000), { cardCode: 'XDSC' })),
  fiig: rare(
    coded(
      'guide number',
      'A003B0',
      /^[A-Z0-9]{4}(?:[A-Z0-9]{0,2}|-[A-Z])$/,
      'four to six letters or digits',
      {
        drn: '4065',
        formerCardCode: 'XFIG',
      },
    ),
  ),
  typeOfIdentification: character('type of item identification', '2', {
    drn: '4820',
    formerCardCode: 'XTII',
  }),
  rpdmrc: rare(
    character('reference or partial descriptive method reason code', '9', {
      drn: '4765',
      formerCardCode: 'XRPD',
    }),
  ),
  criticality: rare(character('criticality code', 'X', { cardCode: 'XCRT' })),
  demil: coded('demilitarization code', 'A', /^[A-Z]$/, 'one letter', { cardCode: 'XDML' }),
  pmic: rare(
    listedCode('precious metals indicator code', codes('A C G P R S U V'), {
      example: 'A',
      drn: '0802',
      formerCardCode: 'XPMI',
    }),
  ),
  adpe: rare(
    coded('data processing equipment code', '0', /^\d$/, 'one digit', {
      drn: '0801',
      formerCardCode: 'XADP',
    }),
  ),
  hmic: rare(
    listedCode('hazardous materials indicator code', codes('D N P Y'), {
      example: 'N',
      cardCode: 'XHMI',
    }),
  ),
  esd: rare(character('electrostatic discharge code', 'A', { cardCode: 'XESD' })),
};

/** These belong to the item, and segment H carries them (DLAM 4140.2 app. E-413 P, II.1.g). */
export const ITEM_CODES = {
  pmic: IDENTIFICATION_ELEMENTS.pmic,
  adpe: IDENTIFICATION_ELEMENTS.adpe,
};

const { itemName, inc, typeOfIdentification, rpdmrc } = IDENTIFICATION_ELEMENTS;

/** What may change together with the class (DLAM 4140.2 app. A-162, note 36). */
export const RENAMING = group(
  { itemName, inc, typeOfIdentification, rpdmrc },
  { description: 'These take effect with the new class.' },
);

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
