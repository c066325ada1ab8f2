// Segments A, C, E, G and V, as transactions, records and outputs have them.
import { CHARACTERISTIC_ELEMENTS } from '../../../../domain/catalog/elements/characteristics';
import { FREIGHT_ELEMENTS } from '../../../../domain/catalog/elements/freight';
import { IDENTIFICATION_ELEMENTS } from '../../../../domain/catalog/elements/identification';
import { REFERENCE_ELEMENTS } from '../../../../domain/catalog/elements/references';
import type { Element } from '../../../../domain/kernel/element';
import { date, list, object, type Properties, ref, text } from '../../../platform/http/schema';

const described = (elements: Readonly<Record<string, Element>>): Properties =>
  Object.fromEntries(
    Object.entries(elements).map(([field, { name, example }]) => [
      field,
      text(example, `The ${name}.`),
    ]),
  );

export const identification: Properties = {
  ...described(IDENTIFICATION_ELEMENTS),
  niinAssigned: date('2027-01-05'),
  ...Object.fromEntries(
    ['demilIntegrity', 'hcc', 'scheduleB', 'enac', 'iuid'].map((field) => [
      field,
      { type: 'string', description: 'Only an extract sets it.' },
    ]),
  ),
};

export const decision: Properties = {
  isc: text('1', 'The item standardization code.'),
  originator: text('KZ', 'The activity that made the decision.'),
  decided: date('2027-01-04'),
};

export const segments: Properties = {
  references: list(ref('ReferenceNumber')),
  standardization: object({}, { ...decision, relatedNsns: list(text('5305-01-900-0004')) }),
  characteristics: list(ref('Characteristic')),
  freight: ref('Freight'),
};

export const SEGMENT_SCHEMAS: Properties = {
  Identification: object({}, identification),
  ReferenceNumber: {
    ...object({}, described(REFERENCE_ELEMENTS)),
    required: ['cage', 'partNumber'],
  },
  Characteristic: { ...object({}, described(CHARACTERISTIC_ELEMENTS)), required: ['mrc'] },
  Freight: object({}, described(FREIGHT_ELEMENTS)),
};
