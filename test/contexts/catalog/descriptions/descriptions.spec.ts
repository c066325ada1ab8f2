import { INPUTS, OUTPUTS } from '../../../../domain/catalog/registry';
import { Dictionary } from '../../../../src/contexts/catalog/descriptions/dictionary';
import { formsOf } from '../../../../src/contexts/catalog/descriptions/forms';
import {
  outputsPage,
  transactionsPage,
} from '../../../../src/contexts/catalog/descriptions/reference-pages';
import { KZZ, LZZ } from '../../../support/made-up-dics';

const [inputs, outputs] = [
  [LZZ, ...INPUTS],
  [KZZ, ...OUTPUTS],
];
const dictionary = new Dictionary(inputs, outputs);
const forms = formsOf(inputs, dictionary);

describe('the dictionary', () => {
  it("has a made-up DIC's elements, with their codes", () => {
    expect(dictionary.elements).toMatchObject({
      remarks: { name: 'remarks', example: 'None' },
      inspectionStatus: {
        codes: [
          { code: 'OK', meaning: 'Passed' },
          { code: 'NO', meaning: 'Failed' },
        ],
      },
    });
  });

  it('keeps an entry for each of the elements that share the name of a field', () => {
    expect(dictionary.elements).toMatchObject({
      description: { example: 'Steel, pan head.' },
      freightDescription: { example: 'SCREWS, IRON OR STEEL' },
      descriptionOfThePlace: { example: 'Dry' },
      niinStatus: { name: 'NIIN status' },
      requester: { example: 'KZ' },
      ybaRequester: { example: 'OKE' },
    });
  });
});

it('gives a made-up DIC a form, whose fields lead to their own entries', () => {
  const { fields, ...form } = forms.find(({ id }) => id === 'LZZ')!;
  expect(form).toEqual({
    id: 'LZZ',
    dic: 'LZZ',
    topic: 'Identification',
    title: LZZ.title,
    namesItem: true,
  });
  expect(fields.slice(0, 2)).toEqual([
    { field: 'status', kind: 'value', element: 'inspectionStatus' },
    { field: 'remarks', kind: 'value' },
  ]);
  expect(fields.at(-1)).toMatchObject({ field: 'lots', kind: 'list', fields: { length: 4 } });
});

it('asks for the stock number of a member in an LMX, and not in an LMD', () => {
  const asked = (dic: string) => forms.find(({ id }) => id === dic)!.fields.at(-1)!.fields;
  expect([asked('LMD'), asked('LMX')]).toEqual([[], [{ field: 'nsn', kind: 'value' }]]);
});

it.each([
  ['LZZ', 'Report an inspection', transactionsPage(inputs)],
  ['KZZ', 'An item was inspected', outputsPage(outputs)],
])('describes a made-up %s in the reference', (dic, title, page) => {
  expect(page).toContain(`### ${dic}\n\n${title}.`);
  expect(page).toContain('| `status` | inspection status |  | yes | `OK` | One of `OK`, `NO`. |');
  expect(page).toContain('A list, each with [the fields of `lots`](#the-fields-of-lots).');
  expect(page.match(/\| `(depot|cage)` \|/g)).toHaveLength(2);
});
