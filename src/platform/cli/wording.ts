// How counts and errors read for a person.
import type { Violation, Warning } from '../../../domain/kernel/rule';

export const count = (number: number, noun: string): string =>
  `${number.toLocaleString('en-US')} ${noun}${number === 1 ? '' : 's'}`;

export const errorText = ({ code, field, drn, message, rule, source }: Violation): string =>
  `  ${[code, field, drn && `(DRN ${drn})`].filter(Boolean).join(' ')}: ${message}\n     ${rule}; ${source}`;

export const warningText = ({ field, message, rule, source }: Warning): string =>
  `  Warning${field ? ` on ${field}` : ''}: ${message}\n     ${rule}; ${source}`;

export const errorSummary = (errors: readonly Violation[] = []): string =>
  errors.map(({ code, message }) => `${code}: ${message}`).join(' ');
