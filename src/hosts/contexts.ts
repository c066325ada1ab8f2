import { catalog } from '../contexts/catalog/manifest';
import type { Context } from '../platform/context/context';

/** The one list that every host reads. */
export const CONTEXTS: readonly Context[] = [catalog];
