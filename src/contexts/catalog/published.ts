import type { OutputEvent } from '../../../domain/catalog/model/outputs/output';
import type { Output } from '../../../domain/catalog/registry';
import type { LoggedEvent } from '../../../domain/kernel/log';
import { toPublished } from '../../../domain/kernel/output';

/** One of the catalog's outputs, as subscribers read it. */
export const toOutput = (event: LoggedEvent<OutputEvent>): Output => toPublished(event) as Output;
