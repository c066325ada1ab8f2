// Segment A: what an item is.
import { codes } from '../../kernel/code-table';
import { choice, date, element, text } from '../../kernel/element';
import { group, list } from '../../kernel/shape';
import { parseNiin } from '../../kernel/values/stock-number';
import { character, coded, fromExtract, words } from './formats';
import { REPLACEMENT_NSN } from './header';

/** Those that a transaction may give. The lists are those of DLA's PUB LOG dictionary. */
export const IDENTIFICATION_ELEMENTS = {
  itemName: element('item name', 'SCREW,MACHINE', words(120)),
  inc: coded('item name code', '77777', /^[A-Z0-9]{5}$/, 'five letters or digits'),
  description: element('description', 'Steel, pan head.', words(2_000)),
  fiig: coded('guide number', 'A003B0', /^[A-Z0-9]{4,6}$/, 'four to six letters or digits'),
  typeOfIdentification: character('type of item identification', '2'),
  rpdmrc: character('reference or partial descriptive method reason code', '9'),
  criticality: character('criticality code', 'X'),
  demil: coded('demilitarization code', 'A', /^[A-Z]$/, 'one letter'),
  pmic: choice('precious metals indicator code', codes('A C G P R S U V'), { example: 'A' }),
  adpe: coded('data processing equipment code', '0', /^\d$/, 'one digit'),
  hmic: choice('hazardous materials indicator code', codes('D N P Y'), { example: 'N' }),
  esd: character('electrostatic discharge code', 'A'),
};

/** Segment A, apart from the class and the status. */
export const IDENTIFICATION = group(
  {
    ...IDENTIFICATION_ELEMENTS,
    demilIntegrity: fromExtract('demilitarization integrity code', '1'),
    hcc: fromExtract('hazard characteristic code', 'N1'),
    scheduleB: fromExtract('Schedule B export number', '7318150000'),
    enac: fromExtract('environmental attribute code', 'EE'),
    iuid: fromExtract('item unique identification indicator', 'N'),
    niinAssigned: date('date on which the NIIN was assigned', '2027-01-05'),
  },
  { title: 'Identification' },
);

export const NIIN_STATUS = text('NIIN status', '0');
export const REPLACEMENT_NIIN = element('replacement NIIN', '019000004', parseNiin);
export const NEW_NSN = text('new NSN', '5306-01-900-0001', {
  description: "The item's NSN in its new class.",
});
export const SUCCESSORS = list(REPLACEMENT_NSN, {
  description: "A cancelled item's replacement, that one's replacement, and so on.",
});
