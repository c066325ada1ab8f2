// Words for codes that the rules use without naming them. The facts are those of DLA's PUB LOG
// dictionary, unless a comment says otherwise.
import { MOE } from '../../../domain/catalog/codes/organizations';
import { codeTable } from '../../../domain/kernel/code-table';

export const ORGANIZATIONS = codeTable({
  [MOE.army]: 'Army',
  [MOE.airForce]: 'Air Force',
  [MOE.marineCorps]: 'Marine Corps',
  [MOE.navy]: 'Navy',
  [MOE.coastGuard]: 'Coast Guard',
  [MOE.dla]: 'DLA',
  [MOE.dlaActivityCr]: 'DLA, activity CR',
  [MOE.gsa]: 'GSA',
  [MOE.veterans]: 'Veterans Administration',
});

export const USING_SERVICES = codeTable({
  I: 'Integrated manager',
  L: 'Lead Service',
  D: 'Lead Service',
  A: 'Army',
  F: 'Air Force',
  M: 'Marine Corps',
  N: 'Navy',
  C: 'Coast Guard',
  G: 'GSA',
  V: 'Veterans Administration',
  S: 'Special Operations Command',
  X: 'Abbreviated line',
  B: 'FAA',
  W: 'National Weather Service',
});

/** DoD 4100.39-M vol. 6, 6.2.3. */
export const MAINTENANCE_ACTIONS = codeTable({
  MM: "The manager's line",
  MS: "The manager's line and its Service's",
  SS: "The Service's own line",
  TG: "GSA's own line",
  VA: "The Veterans Administration's line",
});

export const AUTHORITIES = codeTable({
  '01': 'DLA as integrated manager',
  '02': 'GSA as integrated manager',
  '04': 'A Service, DLA or GSA activity',
  '06': 'A Service as integrated manager',
  '07': 'The Defense Special Weapons Agency',
  '08': "DLA's interest is recorded",
  '10': 'DLA, with control for the whole government',
  '11': 'GSA for civil agencies',
  '12': 'The Veterans Administration',
  '15': 'DLA as integrated manager',
  '22': 'Lead Service',
  '23': 'Wholesale manager for all of DoD',
  '26': 'A DoD agency, for itself',
  '48': 'A civil agency, for itself',
  '81': 'A foreign government',
  '99': 'A Service, for itself',
});

export const SUPPORTED_AUTHORITIES = codeTable({
  '5D': 'Supported by DLA',
  '5G': 'Supported by GSA or a civil agency',
  '5H': 'Supported by TACOM, DTRA, NSA or DMA',
  '66': 'Another Service buys and disposes of it',
  '67': "A Service's item control center",
  '68': 'A civil agency',
  '7D': 'A civil agency that gets supply support',
  '7G': 'Managed by GSA or a civil agency',
  '7V': 'Managed by the Veterans Administration',
  '7Y': 'A civil agency supported by TACOM, DTRA, NSA or DMA',
  '8C': 'Supported under an agreement on a nonconsumable item',
  '8D': 'Supported by a Lead Service',
  '96': 'A Service',
  '97': 'A Lead Service or civil agency',
  '9D': 'A DLA activity',
  '9G': 'GSA or a civil agency',
  '9H': 'Activity AZ',
});

export const ACQUISITION_METHODS = codeTable({
  0: 'Not established',
  1: 'Competitive',
  2: 'Competitive, for the first time',
  3: 'From the manufacturer',
  4: 'From the manufacturer, for the first time',
  5: 'From the prime contractor only',
});

export const REFERENCE_CATEGORIES = codeTable({
  1: 'Source control',
  2: 'Definitive specification or standard',
  3: 'Design control',
  4: 'Nondefinitive specification or standard',
  5: 'Secondary',
  6: 'Informative',
  7: 'Vendor item drawing',
  8: 'Reproduced item',
  A: 'Packaging and logistics data',
  C: 'Advisory',
  D: 'Drawing',
  E: 'Replaced',
});

export const REFERENCE_VARIATIONS = codeTable({
  1: 'Needs more to identify the item',
  2: 'Identifies the item',
  3: "A vendor's number",
  8: 'Identifies the original item',
  9: 'Was the design control reference',
});
