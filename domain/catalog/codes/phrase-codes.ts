import { codes } from '../../kernel/code-table';

export type RelatedData =
  | 'relatedNsn'
  | 'quantitativeExpression'
  | 'technicalDocument'
  | 'quantityPerAssembly'
  | 'unitOfMeasure'
  | 'orderOfUse'
  | 'jumpTo';

interface PhraseCode {
  readonly meaning: string;
  readonly needs: readonly RelatedData[];
  readonly allows: readonly RelatedData[];
}

const alone = (meaning: string): PhraseCode => ({ meaning, needs: [], allows: [] });
const related = (meaning: string, ...allows: RelatedData[]): PhraseCode => ({
  meaning,
  needs: ['relatedNsn'],
  allows,
});
const iAndS = (meaning: string): PhraseCode => related(meaning, 'orderOfUse', 'jumpTo');

export const SERVICE_PHRASES = codes('0 2 4 5 6 8 9');

/** Its meaning differs by Service, and no table of them is at hand, so related data may go with it. */
const OF_A_SERVICE: PhraseCode = {
  meaning: "A Service's own phrase",
  needs: [],
  allows: ['relatedNsn', 'technicalDocument', 'quantityPerAssembly', 'unitOfMeasure'],
};

/** The blank code, which heads an I&S family's order of use. */
export const I_AND_S_MASTER = ' ';

/** The codes of DoD 4100.39-M vol. 6, app. 6-2-D part 6; their data from app. E-413 P, II.4. */
export const PHRASE_CODES: ReadonlyMap<string, PhraseCode> = new Map(
  Object.entries({
    A: related('Consolidated with'),
    C: related('Cancelled, replaced by'),
    D: related('Changed to the class of'),
    E: iAndS('Replaced by'),
    F: iAndS('When exhausted, use'),
    G: iAndS('Use until exhausted'),
    H: related('Suitable substitute'),
    J: iAndS('Interchangeable with'),
    K: { meaning: 'Unit of issue contains', needs: ['quantitativeExpression'], allows: [] },
    L: related('Superseded by'),
    M: related('Break down into', 'quantityPerAssembly', 'unitOfMeasure'),
    N: alone('Disposal'),
    P: related('Use assembly, assortment or kit'),
    Q: {
      meaning: 'Fabricate or assemble from',
      needs: ['relatedNsn', 'quantityPerAssembly', 'unitOfMeasure'],
      allows: [],
    },
    R: { meaning: 'Refer to technical document', needs: ['technicalDocument'], allows: [] },
    S: iAndS('Stock as'),
    T: alone('Condemned'),
    U: iAndS('Associated with master'),
    V: alone('Discontinued without replacement'),
    X: related('Formerly in the class of'),
    Y: related('Equivalent to'),
    Z: related('Discontinued, use'),
    ...Object.fromEntries(SERVICE_PHRASES.map((code) => [code, OF_A_SERVICE])),
    3: iAndS('Reverse of phrase S'),
    7: iAndS('Reverse of phrase F'),
    [I_AND_S_MASTER]: { meaning: 'Family master', needs: ['orderOfUse'], allows: ['jumpTo'] },
  } satisfies Record<string, PhraseCode>),
);

/** These say that an item is going out of use (DoD 4100.39-M vol. 6, 6.3.5.f). */
export const INACTIVE_PHRASES = codes('L N T V Z');

/** The I&S phrases that only an LMX may change (DLAM 4140.2 app. E-413 P, II.2.a(3) and II.4.c(1)). */
export const LMX_ONLY_PHRASES = [...codes('E F G J S 3 7'), I_AND_S_MASTER];
