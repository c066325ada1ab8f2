import type { LoggedEvent } from '../log';
import { isObject } from '../values/objects';

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';
const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && Number(value) >= 0;

/** Whether a value says where it belongs in a log. Nothing else about it is known yet. */
export const hasPlace = (value: unknown): value is LoggedEvent =>
  isObject(value) && isText(value.stream) && isCount(value.revision) && isText(value.position);

/** An audit takes nothing on trust, not even what the type says. */
export function hasEnvelope(event: object): boolean {
  const { id, type, data, metadata } = event as Record<string, unknown>;
  return (
    isText(id) &&
    isText(type) &&
    isObject(data) &&
    isObject(metadata) &&
    isCount(metadata.version) &&
    [metadata.hash, metadata.recordedAt, metadata.date].every(isText) &&
    isObject(metadata.cause)
  );
}
