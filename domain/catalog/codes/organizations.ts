import { codeTable } from '../../kernel/code-table';

/** Major Organizational Entity codes (DoD 4100.39-M vol. 6, 6.2.3, 6.9.2 and app. 6-2-D). */
export const MOE = {
  army: 'DA',
  airForce: 'DF',
  marineCorps: 'DM',
  navy: 'DN',
  coastGuard: 'GP',
  dla: 'DS',
  dlaActivityCr: 'DR',
  gsa: 'TG',
  veterans: 'VA',
} as const;

export const MILITARY_SERVICES: readonly string[] = [
  MOE.army,
  MOE.airForce,
  MOE.marineCorps,
  MOE.navy,
];

/** The using service code of an integrated manager's line. */
export const INTEGRATED_MANAGER = 'I';

/** The using service code of an organization's own line, by its MOE code. */
export const USING_SERVICE_OF_MOE = codeTable({
  DA: 'A',
  DF: 'F',
  DM: 'M',
  DN: 'N',
  GP: 'C',
  TG: 'G',
  VA: 'V',
});

/** The same for the FAA and the National Weather Service, which are known by activity. */
export const USING_SERVICE_OF_ACTIVITY = codeTable({ 48: 'B', 47: 'W' });

/** A MOE Rule's first position names its owner (DLAM 4140.2 app. E-413 P, I.4.c). */
export const MOE_OF_RULE_PREFIX = codeTable({
  A: MOE.army,
  C: MOE.coastGuard,
  D: MOE.dla,
  F: MOE.airForce,
  G: MOE.gsa,
  M: MOE.marineCorps,
  N: MOE.navy,
  V: MOE.veterans,
});

/** Where a Service is reached when it has no SICA (DoD 4100.39-M vol. 6, app. 6-2-A, note 3). */
export const FOCAL_POINTS = codeTable({ DA: 'AN', DF: 'TU', DM: 'PA', DN: 'GM' });

/** Managers that are known without a MOE Rule of their own on the item. */
export const MOE_OF_ACTIVITY = codeTable({
  47: MOE.gsa,
  48: MOE.gsa,
  73: MOE.gsa,
  75: MOE.gsa,
  AJ: MOE.army,
  AZ: MOE.army,
  BF: MOE.army,
  CL: MOE.army,
  CT: MOE.army,
  PA: MOE.marineCorps,
});

/** DLAM 4140.2 app. A-162, note DR. */
export const isForeignActivity = (activity: string): boolean => /^[YZ].$/.test(activity);

/** The United States has the country codes 00 to 09. */
export const isNatoNiin = (niin: string): boolean => !niin.startsWith('0');

/** The activity code of the catalog's own program manager. */
export const PROGRAM_MANAGER = '9T';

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

/** DLA's PUB LOG dictionary. */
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
