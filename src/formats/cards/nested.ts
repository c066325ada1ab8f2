// An inner object with segments of its own, such as an interrogation's file data.
import { isObject } from '../../../domain/kernel/values/objects';
import { dataGroup } from './package';
import { addTo, objectFor, type Section } from './sections';

/**
 * A data group with no value opens the object, or each member of the list. What follows is offered
 * to its sections first, so it must come after the outer object's own segments.
 */
export const nested = (
  name: string,
  kind: 'object' | 'list',
  drn: string,
  sections: readonly Section[],
): Section => ({
  write: (source, form) =>
    [source[name]]
      .flat()
      .filter(isObject)
      .flatMap((inner) => [
        dataGroup(drn, ''),
        ...sections.flatMap((section) => section.write(inner, form)),
      ]),
  read({ code, texts }, reading) {
    if (code !== 'R' || texts.drn !== drn) return false;
    const root = kind === 'list' ? addTo(reading.root, name, {}) : objectFor(reading.root, name);
    reading.inner = { sections, reading: { root } };
    return true;
  },
});
