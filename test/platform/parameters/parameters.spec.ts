import { IsOptional, validateSync } from 'class-validator';
import { group } from '../../../domain/kernel/shape';
import { SchemaBook } from '../../../src/formats/json-schema/schema-book';
import { readFlags } from '../../../src/platform/cli/arguments';
import {
  About,
  IsOutputDic,
  IsSwitch,
  IsWholeNumber,
} from '../../../src/platform/parameters/constraints';
import { parameterFields } from '../../../src/platform/parameters/parameter-fields';
import { readParameters } from '../../../src/platform/parameters/read-parameters';

class Order {
  @About('How many to send.', '2')
  @IsWholeNumber(1, 9)
  readonly boxCount!: number;

  @About('Outputs to wait for.')
  @IsOptional()
  @IsOutputDic({ each: true })
  readonly dic?: string[];

  @About('Send them today.')
  @IsOptional()
  @IsSwitch()
  readonly urgent?: boolean;
}

/** A made-up context's outputs. */
const vocabulary = { outputs: [{ dic: 'ZAA' }, { dic: 'ZAB' }] };
const read = (given: object) => readParameters(Order, given, { vocabulary });

it('gives each parameter its type', () => {
  expect(read({ boxCount: '09', dic: 'zab, ZAA', urgent: 'False' })).toEqual({
    boxCount: 9,
    dic: ['ZAB', 'ZAA'],
    urgent: false,
  });
});

it('tells every fault at once, and quotes each value as it was given', () => {
  expect(() => read({ boxCount: '010', dic: ['ZAA', '$value'], urgent: '' })).toThrow(
    'boxCount: "010" is not a whole number from 1 to 9. dic: "$value" is not one of ZAA, ZAB. urgent: "" is not one of true, false.',
  );
});

it('leaves the bounds to class-validator', () => {
  const [fault] = validateSync(Object.assign(new Order(), { boxCount: 10 }));
  expect(Object.keys(fault.constraints!)).toEqual(['max']);
});

it('speaks of a flag or an argument as it is typed', () => {
  expect(() => readFlags(Order, {})).toThrow('Give --box-count, as in --box-count 2.');
  expect(() => readFlags(Order, { boxCount: 'x' })).toThrow(/^--box-count: "x" is not/);
  expect(() => readFlags(Order, {}, { boxCount: undefined })).toThrow(
    'Give an argument such as 2.',
  );
  expect(() => readFlags(Order, {}, { boxCount: 'x' })).toThrow(/^"x" is not/);
});

it('makes the schema from the same checks', () => {
  expect(new SchemaBook().schemaOf(group(parameterFields(Order, vocabulary)))).toEqual({
    type: 'object',
    required: ['boxCount'],
    properties: {
      boxCount: {
        type: 'integer',
        minimum: 1,
        maximum: 9,
        description: 'How many to send.',
        example: 2,
      },
      dic: {
        type: 'array',
        items: { type: 'string', enum: ['ZAA', 'ZAB'] },
        description: 'Outputs to wait for.',
      },
      urgent: { type: 'boolean', description: 'Send them today.' },
    },
  });
});
