import { KKD, KKE, KKI, KKU, KKV } from './outputs/notices';

/**
 * For each DIC: the NIIN status and the phrase code (DLAM 4140.2 app. E-413 P, II.1 and III), and
 * the Type of Change code (ch. 28, 228104.c). LKE's row is inferred;
 * see docs/explanation/readings.md.
 */
export const CANCELLATIONS = {
  LKD: { status: '7', phrase: 'A', replaced: true, typeOfChange: 'RA', output: KKD },
  LKE: { status: '3', phrase: 'C', replaced: true, typeOfChange: 'RA', output: KKE },
  LKU: { status: '5', phrase: 'Z', replaced: true, typeOfChange: 'DL', output: KKU },
  LKV: { status: '4', phrase: 'V', replaced: false, typeOfChange: 'DD', output: KKV },
  LKI: { status: '8', phrase: undefined, replaced: false, typeOfChange: 'DW', output: KKI },
} as const;

export type CancellationDic = keyof typeof CANCELLATIONS;
