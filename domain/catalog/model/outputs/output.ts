import { choice, date, text } from '../../../kernel/element';
import type { DomainEvent } from '../../../kernel/event';
import { isAddressed, outputsWith } from '../../../kernel/output';
import { described, list, required, type ValuesOf } from '../../../kernel/shape';
import { CONTROL_NUMBER, DCNS, GENERATED_BY, INPUT_DIC, NSN } from '../../elements/header';

export const OUTPUT_HEADER = {
  to: required(list(text('recipient', 'CT'), { description: 'Activity codes, or DAAS.' })),
  nsn: described(
    NSN,
    'It is absent where no item is concerned, as in a KSR or the return of an assignment.',
  ),
  date: required(
    date('date', '2027-01-15', {
      description:
        'The processing date on which the output was due, even when it was caught up later.',
      drn: '2310',
    }),
  ),
  inputDic: INPUT_DIC,
  dcns: required(
    described(DCNS, 'The transactions behind it. A change that was imported has none.'),
  ),
  controlNumber: CONTROL_NUMBER,
  origin: choice('origin', ['import'], {
    description: 'It is present when an extract brought the change.',
    cardCode: 'XORG',
  }),
  generatedBy: GENERATED_BY,
};

export type OutputHeader = ValuesOf<typeof OUTPUT_HEADER>;

/**
 * Describes an output of the catalog: its DIC, its title and the fields after its header. One that
 * a single family sends is described in that family. This folder has those with several senders.
 */
export const output = outputsWith(OUTPUT_HEADER);

/** Any output of the catalog. `KIM.is(event)` tells one kind, and `KIM.of(data)` makes one. */
export type OutputEvent = DomainEvent<`${'K' | 'Z'}${string}`, OutputHeader>;

export const isOutput = <Event extends DomainEvent>(event: Event): event is Event & OutputEvent =>
  isAddressed(event);

/** An output type that can carry this body. */
export interface NoticeType<Body, Dic extends OutputEvent['type'] = OutputEvent['type']> {
  readonly dic: Dic;
  readonly of: (data: OutputHeader & Body) => DomainEvent<Dic, OutputHeader>;
}
