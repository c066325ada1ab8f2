import { bad, ok, type Parser, quote } from '../../kernel/values/parsed';

/** What the manuals say of an L-series DIC, whether or not this service processes it. */
export interface DicTraits {
  /** Its header has no stock number (DLAM 4140.2 app. E-430 P, 3.b and 3.c). */
  readonly namesNoItem?: true;
  /** It is an interrogation: it asks, and changes nothing (app. E-430 P, 3.b). */
  readonly asksOnly?: true;
  /** Although it is no interrogation, it cannot be followed up (app. A-162, note QD). */
  readonly untraceable?: true;
  /**
   * It asks about a transaction whose DIC is its `inputDic`. Where that one named no item, it need
   * name none (app. A-162, note TJ).
   */
  readonly followsUp?: true;
  /** Why no family takes it, as a sentence that follows the refusal. */
  readonly unsupported?: string;
}

/** Gives the traits of an L-series DIC, and nothing for any other text. */
export type DicLookUp = (dic: string) => DicTraits | undefined;

const nuclearSource = (verb: string): DicTraits => ({
  unsupported: `It would ${verb} a nuclear ordnance source of supply, which is not supported: the LOLA guide gives no fields for it.`,
});

/** The DICs that the manuals name and no family takes. A follow-up or a YBA may still name one. */
export const UNPROCESSED_DICS: Readonly<Record<string, DicTraits>> = {
  LCP: {},
  LFN: {},
  LNT: { namesNoItem: true },
  LNU: { namesNoItem: true },
  LNV: { namesNoItem: true },
  LSA: {},
  LSB: {
    namesNoItem: true,
    unsupported:
      'It would request codification, which is not supported: the LOLA guide does not say what becomes of the request. To get an NSN from this catalog, send an LNK.',
  },
  LSC: { namesNoItem: true, asksOnly: true },
  LTU: nuclearSource('add'),
  LTV: nuclearSource('change'),
  LTW: nuclearSource('delete'),
  LVA: {},
};

export const inputDicParser =
  (traitsOf: DicLookUp): Parser<string> =>
  (given) => {
    const dic = given.trim().toUpperCase();
    return traitsOf(dic) ? ok(dic) : bad(`${quote(given)} is not an L-series DIC.`);
  };
