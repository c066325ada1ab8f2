// An LFU's originator hears of its failure too, where another activity submitted it
// (DLAM 4140.2 app. E-424 P, I.3.b).
import type { EventOf } from '../../../kernel/output';
import { required } from '../../../kernel/shape';
import { originatorOf } from '../../../kernel/values/dcn';
import { abridgeErrors } from '../../intake/limits';
import { ERRORS, type KRE, KRU } from '../../model/outputs/answers';
import { output, type OutputEvent } from '../../model/outputs/output';

const BODY = { errors: required(ERRORS) };

export const KNE = output('KNE', 'Notification of return, for the originator', BODY);
export const KNU = output(
  'KNU',
  'Notification of an unprocessable package, for the originator',
  BODY,
);

/** The originator's copy of an LFU's KRE or KRU. There is none if the DCN is unusable. */
export function toOriginator({ type, data }: EventOf<typeof KRE | typeof KRU>): OutputEvent[] {
  const to = data.dcns.map(originatorOf).filter((each) => !data.to.includes(each));
  if (data.inputDic !== 'LFU' || to.length === 0) return [];
  return [(type === KRU.dic ? KNU : KNE).of({ ...data, to, errors: abridgeErrors(data.errors) })];
}
