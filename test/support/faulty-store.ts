import type { SealedEvent } from '../../domain/kernel/log';
import type { EventStore } from '../../src/platform/store/event-store';

export type Fault = 'before-writing' | 'after-writing';

/** Fails the appends that `faultFor` picks: before they are written, or with their reply lost. */
export const faulty =
  (faultFor: (events: readonly SealedEvent[]) => Fault | undefined) =>
  (store: EventStore): EventStore => ({
    readAll: (...args) => store.readAll(...args),
    readStream: (...args) => store.readStream(...args),
    close: () => store.close(),
    async append(events) {
      const fault = faultFor(events);
      if (fault === 'before-writing') throw new Error('injected fault');
      const logged = await store.append(events);
      if (fault) throw new Error('injected fault');
      return logged;
    },
  });

/** Fails the first append that holds an event of this type. */
export function failOnce(type: string, fault: Fault) {
  let armed = true;
  return faulty((events) => {
    if (!armed || !events.some((event) => event.type === type)) return undefined;
    armed = false;
    return fault;
  });
}
