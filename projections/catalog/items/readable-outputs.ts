import type { ReadableBy } from '../../kernel/outputs';
import { openTo } from './items';

/** They answer the recipient's own input, or tell an activity that its own rule has ended. */
const UNRESTRICTED = "'KNA', 'KRE', 'KRU', 'KFS', 'KDU', 'KCU'";

/** Whatever an output's address, a recipient reads a classified item's only while it is recorded on it. */
export const readableBy: ReadableBy = (recipients) => {
  const [isOpen, activities] = openTo('outputs', recipients);
  return [`(dic IN (${UNRESTRICTED}) OR ${isOpen})`, activities];
};
