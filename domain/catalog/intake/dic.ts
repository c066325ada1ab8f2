import { bad, ok, type Parser, quote } from '../../kernel/values/parsed';

/** What the manuals say of an L-series DIC, whether or not this service processes it. */
export interface DicTraits {
  /** Its header has no stock number (DLAM 4140.2 app. E-430 P, 3.b and 3.c). */
  readonly namesNoItem?: true;
  /** It is an interrogation: it asks, and changes nothing (app. E-430 P, 3.b). */
  readonly asksOnly?: true;
}

/** Gives the traits of an L-series DIC, and nothing for any other text. */
export type DicLookUp = (dic: string) => DicTraits | undefined;

/** The DICs that the manuals name and no family takes. A follow-up or a YBA may still name one. */
export const UNPROCESSED_DICS: Readonly<Record<string, DicTraits>> = {
  LCP: {},
  LCZ: {},
  LFN: {},
  LNT: { namesNoItem: true },
  LNU: { namesNoItem: true },
  LNV: { namesNoItem: true },
  LSA: {},
  LSC: { namesNoItem: true, asksOnly: true },
  LTU: {},
  LTV: {},
  LTW: {},
  LVA: {},
};

export const inputDicParser =
  (traitsOf: DicLookUp): Parser<string> =>
  (given) => {
    const dic = given.trim().toUpperCase();
    return traitsOf(dic) ? ok(dic) : bad(`${quote(given)} is not an L-series DIC.`);
  };
