import { upcast } from '../../../domain/kernel/audit/upcast';
import type { LoggedEvent } from '../../../domain/kernel/log';
import { orFail } from '../errors';

/** Whoever reads events for their meaning passes them through this. It refuses a newer format. */
export const inPresentFormat = (stored: LoggedEvent): LoggedEvent =>
  orFail(upcast(stored), 'unavailable');
