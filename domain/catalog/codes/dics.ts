import { codes } from '../../kernel/code-table';

/** Every input DIC that the manuals name, whether or not this service processes it. */
export const L_SERIES = codes(`
  LAB LAD LAF LAM LAR LAS LAU LBC LBK LBM LBR LBW LCC LCD LCF LCG LCI LCM LCP LCR LCS LCU LCZ
  LDD LDF LDM LDR LDS LDU LDZ LFN LFU LKD LKE LKI LKU LKV LMD LMX LNC LNK LNP LNR LNT LNU LNV
  LNW LSA LSC LSF LSR LSS LTI LTU LTV LTW LVA`);

/** These ask and change nothing (DLAM 4140.2 app. E-430 P, 3.b). */
export const INTERROGATIONS = codes('LSC LSF LSR LTI');

/** These name no NIIN (DLAM 4140.2 app. E-430 P, 3.b and 3.c). */
export const WITHOUT_NIIN = codes('LNC LNK LNP LNR LNT LNU LNV LNW LSC LSR');
