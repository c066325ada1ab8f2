import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { amount, atMost, memory } from '../support/figures.mjs';

const DLN = 'FEDLOG0001';

const rowOf = (_, index) =>
  `DL,D${String(index).padStart(6, '0')},${index % 10},MADE-UP DEPOT ${index},ATTN: CATALOG OFFICE,${index} MAIN ST,` +
  `BATTLE CREEK MI,${10_000 + ((index * 7_919) % 80_000)},${DLN},${1 + (index % 5)}\n`;

async function measured(processes, folder, count) {
  const file = (name, text) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  const flis = (...args) => processes.flis(join(folder, 'store'), 'mailing', ...args);
  const submit = (input) =>
    flis('submit', file('input.json', JSON.stringify({ id: input.action, ...input })));
  mkdirSync(folder);
  await submit({ action: 'addProduct', dln: DLN, title: 'FED LOG DISC' });
  const rows = Array.from({ length: count }, rowOf).join('');
  const text = { from: 'MAIN ST', to: 'MAIN STREET' };
  return {
    load: await flis(
      'load',
      file('list.csv', `entity,code,priority,line1,line2,line3,line4,zip,dln,copies\n${rows}`),
    ),
    'global change': await submit({
      action: 'changeAllAddresses',
      entity: 'DL',
      text,
      expect: count,
    }),
    labels: await flis('labels', '--dln', DLN, '--out', join(folder, 'labels.html')),
  };
}

/** Ten times the addresses may cost twelve times as much. */
export async function mailing({ processes, folder, items }) {
  const small = await measured(processes, join(folder, 'short-list'), Math.ceil(items / 10));
  const big = await measured(processes, join(folder, 'long-list'), items);
  const cost = ({ cpuSeconds }) => amount(cpuSeconds, 'CPU s');
  return Object.keys(big).flatMap((work) => [
    atMost(12, `Mailing list: ${work}`, cost(big[work]), cost(small[work])),
    memory(`Mailing list: ${work}`, big[work]),
  ]);
}
