import { readerFor } from '../../../../domain/catalog/intake/reading';
import { INPUTS } from '../../../../domain/catalog/registry';
import { readFields } from '../../../../domain/kernel/read-shape';
import { tableEntries } from '../../../../src/contexts/catalog/transaction-files/table-entries';
import { findTransactionTable } from '../../../../src/contexts/catalog/transaction-files/table-header';
import { TransactionColumns } from '../../../../src/contexts/catalog/transaction-files/transaction-columns';
import { partsOf } from '../../../../src/formats/files/parts';
import { firstLines } from '../../../../src/formats/files/text-lines';
import { tableBytes } from '../../../../src/formats/spreadsheets/write-table';
import { all, fileOf } from '../../../support/files';
import { LZZ, lzz } from '../../../support/made-up-dics';

const columns = new TransactionColumns([LZZ, { ...LZZ, dic: 'LZY', namesNoItem: true }, ...INPUTS]);

async function read(content: string | Buffer) {
  const [part] = await partsOf(fileOf(content));
  const notes: string[] = [];
  const table = findTransactionTable(part, await firstLines(part, 5), columns)!;
  const entries = await all(await tableEntries(table, columns, (note) => notes.push(note)));
  return {
    notes,
    rows: entries.map(({ transaction }) => transaction.value ?? transaction.problem),
  };
}

const header = { dcn: 'D', nsn: '019000001' };

describe('the columns of a made-up DIC', () => {
  it('make a template without its rare and unused fields, and without a heading of another field', async () => {
    const template = columns.templates.get('LZZ')!;
    expect(template.join(' ')).toBe(
      'dic dcn nsn status remarks LZZ.price inspected partNumber references.cage references.partNumber ' +
        'references.rncc references.rnvc references.dac references.rnaac lots.number lots.count lots.status place.depot place.description',
    );
    expect(await read(await tableBytes(template, [], 'csv'))).toEqual({ notes: [], rows: [] });
  });

  it('hold all of a transaction, in values that its reader takes', async () => {
    const rows = (columns.rowsOf(lzz) as any).value;
    const found = await read(await tableBytes([...rows[0].keys()], rows, 'xlsx'));
    expect(found).toEqual({ notes: [], rows: [lzz] });
    const body = { ...lzz, dic: undefined, dcn: undefined, nsn: undefined };
    expect(readFields(readerFor(found.rows[0]), LZZ.body)).toEqual(body);
  });

  it("leave other DICs' tables as they were", async () => {
    expect(
      await read(
        'dic,dcn,nsn,Price,Remarks,Part number,Status,Remark\nLCD,D,019000001,2.00,x,y,z,w',
      ),
    ).toEqual({
      notes: [
        'These columns of the file are not read: "Remarks", "Part number", "Status", "Remark".',
      ],
      rows: [{ dic: 'LCD', ...header, cmd: { unitPrice: '2.00' } }],
    });
  });

  it('count only in its own rows of a mixed table', async () => {
    const { rows } = await read(
      'dic,dcn,nsn,Price,Remarks\nLCD,D,019000001,2.00,x\nLZZ,D,019000001,,y',
    );
    expect(rows).toEqual([
      { dic: 'LCD', ...header, cmd: { unitPrice: '2.00' } },
      { dic: 'LZZ', ...header, remarks: 'y' },
    ]);
  });

  it('are suggested for a slip in a table that has the DIC', () =>
    expect(read('dic,dcn,nsn,Remark\nLZZ,D,019000001,x')).rejects.toThrow('Did you mean remarks?'));

  it('need no stock number if it names no item', async () => {
    expect((await read('dic,dcn,status\nLZY,D,OK')).rows).toEqual([
      { dic: 'LZY', dcn: 'D', status: 'OK' },
    ]);
    await expect(read('dic,dcn,status\nLZZ,D,OK')).rejects.toThrow('It has no column nsn');
  });
});
