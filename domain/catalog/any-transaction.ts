// Every transaction that the registry lists, as one shape and as one TypeScript type.
import { choice } from '../kernel/element';
import type { GivenValues } from '../kernel/given';
import { described, type Fields, type Flat, group, required, tagged } from '../kernel/shape';
import { omit } from '../kernel/values/objects';
import { DIC, STOCK_NUMBER } from './elements/header';
import { HEADER } from './intake/header';
import {
  type DescribedInput,
  type InputDic,
  INPUTS,
  type ItemInput,
  type PackagedInput,
} from './registry';

const SUBJECT_OF_YBA = described(
  STOCK_NUMBER,
  "That of the entry's transaction. For an assignment it is the class alone, and an LSR has none.",
);

const SUBJECT_OF_FOLLOW_UP = described(
  STOCK_NUMBER,
  'That of the original. The follow-up of an assignment needs none.',
);

function headerOf({ dic, namesNoItem, followsUp }: (typeof INPUTS)[number]): Fields {
  const header = { ...HEADER, dic: required(choice(DIC.name, [dic], { drn: DIC.drn })) };
  if (dic === 'YBA') return { ...header, nsn: SUBJECT_OF_YBA };
  if (followsUp) return { ...header, nsn: SUBJECT_OF_FOLLOW_UP };
  return namesNoItem ? omit(header, 'nsn') : header;
}

export const ANY_TRANSACTION = tagged(
  'dic',
  INPUTS.map((input) =>
    group({ ...headerOf(input), ...input.body }, { title: input.dic, description: input.title }),
  ),
  { title: 'Transaction' },
);

type Member<Input = PackagedInput> = Input extends { dic: infer Dic; body: infer Body }
  ? Flat<{ readonly dic: Dic; readonly nsn?: string } & GivenValues<Body>>
  : never;

type BodyOf<Body> = Body extends { transactions: unknown }
  ? GivenValues<Omit<Body, 'transactions'>> & { readonly transactions: readonly Member[] }
  : GivenValues<Body>;

/** A transaction that one item decides must name it. Of the others, the type cannot tell which do. */
type HeaderOf<Dic> = GivenValues<Omit<typeof HEADER, 'dic' | 'nsn'>> &
  (Dic extends Exclude<ItemInput['dic'], 'LFU'>
    ? { readonly nsn: string }
    : { readonly nsn?: string });

type Written<Input> = Input extends { dic: infer Dic; body: infer Body }
  ? Flat<{ readonly dic: Dic } & HeaderOf<Dic> & BodyOf<Body>>
  : never;

/** A transaction with the fields of its DIC and no others, as in `TransactionOf<'LCD'>`. */
export type TransactionOf<Dic extends InputDic = InputDic> = Written<
  Extract<DescribedInput, { dic: Dic }>
>;
