import { catalog } from '../contexts/catalog/manifest';
import { mailing } from '../contexts/mailing/manifest';
import type { Context } from '../platform/context/context';

/** The one list that every host reads. */
export const CONTEXTS: readonly Context[] = [catalog, mailing];
