// The codes are those of DLA's PUB LOG data dictionary of October 2026, unless a comment says otherwise.
import { codes, codeTable } from '../../kernel/code-table';

/** How an item is acquired, and under what limits. */
export const ACQUISITION_ADVICE = codeTable({
  A: 'Regulated by a Service or agency',
  B: 'Regulated by an inventory control point',
  C: 'Managed by a Service or agency',
  D: 'Stocked by a DoD integrated manager',
  E: 'Managed by another Service',
  F: 'Fabricate or assemble',
  G: 'Stocked by GSA',
  H: 'Direct delivery under a central contract',
  I: 'Direct order from a central contract',
  J: 'Not stocked',
  K: 'Stocked for overseas only',
  L: 'Local purchase',
  M: 'Restricted to major overhaul',
  N: 'Restricted to disposal',
  O: 'Packaged fuels',
  P: 'Restricted to security assistance',
  Q: 'Bulk petroleum',
  R: 'Restricted to government-furnished materiel',
  S: 'Restricted, funded by another Service',
  T: 'Condemned',
  U: 'Managed by a Lead Service',
  V: 'Terminal, with stock',
  W: 'Restricted, special instructions apply',
  X: 'Semiactive, no replacement',
  Y: 'Terminal, without stock',
  Z: 'Insurance item',
});

/** Security class, sensitivity or risk of pilferage. */
export const CONTROLLED_INVENTORY = codeTable({
  $: 'Unclassified, may need special controls',
  '1': 'Non-nuclear missiles and rockets',
  '2': 'High sensitivity',
  '3': 'Moderate sensitivity',
  '4': 'Low sensitivity',
  '5': 'Highest sensitivity, secret',
  '6': 'Highest sensitivity, confidential',
  '7': 'Not sensitive',
  '8': 'High sensitivity, confidential',
  '9': 'Controlled cryptographic item',
  A: 'Confidential, formerly restricted data',
  B: 'Confidential, restricted data',
  C: 'Confidential',
  D: 'Confidential, cryptologic',
  E: 'Secret, cryptologic',
  F: 'Top secret, cryptologic',
  G: 'Secret, formerly restricted data',
  H: 'Secret, restricted data',
  I: 'Aircraft engine parts',
  J: 'Pilferable',
  K: 'Top secret, formerly restricted data',
  L: 'Top secret, restricted data',
  M: 'Hand tools and shop equipment',
  N: 'Firearms parts',
  O: 'Naval nuclear propulsion information',
  P: 'Ammunition and explosives',
  Q: 'Controlled substance',
  R: 'Precious metals',
  S: 'Secret',
  T: 'Top secret',
  U: 'Unclassified',
  V: 'Individual clothing and equipment',
  W: 'Component under AFI 91-101',
  X: 'Photographic equipment',
  Y: 'Communications and electronics',
  Z: 'Vehicle equipment',
});

/** Units of issue in one pack. */
export const UNIT_PACKS = codeTable({
  '0': 'No unit pack',
  '1': '1 to a pack',
  '2': '2 to a pack',
  '3': '3 to a pack',
  '4': '4 to a pack',
  '5': '5 to a pack',
  '6': '6 to a pack',
  '7': '7 to a pack',
  '8': '8 to a pack',
  '9': '9 to a pack',
  A: '10 to a pack',
  B: '12 to a pack',
  C: '15 to a pack',
  D: '16 to a pack',
  E: '18 to a pack',
  F: '20 to a pack',
  G: '24 to a pack',
  H: '25 to a pack',
  J: '32 to a pack',
  K: '36 to a pack',
  L: '48 to a pack',
  M: '50 to a pack',
  N: '72 to a pack',
  P: '75 to a pack',
  Q: '100 to a pack',
  R: '120 to a pack',
  S: '144 to a pack',
  T: '200 to a pack',
  U: '250 to a pack',
  V: '500 to a pack',
  W: '1000 to a pack',
  X: 'Bulk',
  Y: "Packager's option",
  Z: 'Special requirement',
});

/** How long an item keeps in storage. */
export const SHELF_LIVES = codeTable({
  '0': 'No shelf life',
  '1': '3 months',
  '2': '6 months',
  '3': '9 months',
  '4': '12 months',
  '5': '18 months',
  '6': '24 months',
  '7': '36 months',
  '8': '48 months',
  '9': '60 months',
  A: '1 month',
  B: '2 months',
  C: '3 months',
  D: '4 months',
  E: '5 months',
  F: '6 months',
  G: '9 months',
  H: '12 months',
  I: '72 months',
  J: '15 months',
  K: '18 months',
  L: '21 months',
  M: '24 months',
  N: '27 months',
  P: '30 months',
  Q: '36 months',
  R: '48 months',
  S: '60 months',
  T: '84 months',
  U: '96 months',
  V: 'Non-standard',
  W: '120 months',
  X: 'Non-standard',
  Y: '180 months',
  Z: '240 months',
});

/** Stand in the place of a source of supply where no requisition is routed. */
export const SOURCE_MODIFIERS = codes(
  'JCA JCD JCK JCL JCM JCR JDC JDF JDS JSB JSC JSP JSY JVC JVS',
);

export const AIR_FORCE_REPARABILITY = codes('C N P S T U');
export const AIR_FORCE_FUNDS = codes('AF AS BD CC IN LK LP LR MD MP OS PD RO SF VU');
export const PRICE_VALIDATION = codes('A D E N P V X');
export const ARMY_MATERIEL_MANAGERS = codes('B C D E F G H J K L M P Q R S T U V W X Z');
export const ARMY_APPROPRIATIONS = codes('2 3 5 9 A B C D E F G H J K L M N P Q');
export const ARMY_INVENTORY_SEGMENTS = codes('1 2 3 4');
export const ARMY_ACCOUNTING = codes('D N X');

/** DoD 4100.39-M vol. 6, 6.2.3. */
export const MAINTENANCE_ACTIONS = codeTable({
  MM: "The manager's line",
  MS: "The manager's line and its Service's",
  SS: "The Service's own line",
  TG: "GSA's own line",
  VA: "The Veterans Administration's line",
});
