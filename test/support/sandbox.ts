// A real application over a real store in a temporary folder.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { OUTPUTS } from '../../domain/catalog/registry';
import { START } from '../../domain/kernel/log';
import { parseStockNumber } from '../../domain/kernel/values/stock-number';
import { findExtracts } from '../../src/contexts/catalog/import/find-extracts';
import { ImportFiles } from '../../src/contexts/catalog/import/import-files';
import { GetItem, ItemParameters } from '../../src/contexts/catalog/items/get-item';
import { GetSuspenseEntry } from '../../src/contexts/catalog/suspense/get-suspense-entry';
import {
  ListSuspense,
  SuspenseParameters,
} from '../../src/contexts/catalog/suspense/list-suspense';
import { SubmitTransaction } from '../../src/contexts/catalog/transactions/submit-transaction';
import { openApplication } from '../../src/hosts/application/application';
import type { Application } from '../../src/platform/buses';
import type { Context } from '../../src/platform/context/context';
import { AdvanceClock } from '../../src/platform/cycle/advance-clock';
import { InitStore } from '../../src/platform/cycle/init-store';
import { RunCycle } from '../../src/platform/cycle/run-cycle';
import { ListOutputs, OutputParameters } from '../../src/platform/delivery/outputs/list-outputs';
import { readParameters } from '../../src/platform/parameters/read-parameters';
import type { EventStore } from '../../src/platform/store/event-store';
import { connectStore } from '../../src/platform/store/open-store';
import { settingsFor } from './store';

export const ROOT = join(__dirname, '../..');
export const EXAMPLE = join(ROOT, 'example');
export const SCREW = '5305-01-900-0001';
export const operator = { id: 'test', role: 'operator', activities: [] } as const;

const cleanups: (() => unknown)[] = [];

/** Runs after the test, last in first out. */
export const afterTest = (cleanup: () => unknown) => cleanups.push(cleanup);

afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});

let parentOfTempDirs = process.env.TEST_MEMORY_FOLDER ?? tmpdir();

/** For a spec about durability. Other specs keep their stores in memory, where the system allows. */
export const useRealDisk = () => void (parentOfTempDirs = tmpdir());

export function tempDir() {
  const dir = mkdtempSync(join(parentOfTempDirs, 'flis-test-'));
  afterTest(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

export function tempFile(content: string | Buffer, name = 'input') {
  const path = join(tempDir(), name);
  writeFileSync(path, content);
  return path;
}

/** An LCD by DLA on the example's screw, which is approved on 2027-01-05. */
export const lcd = (serial: number, more: object = {}) => ({
  dic: 'LCD',
  dcn: `KZKZ27005OKE${String(serial).padStart(4, '0')}`,
  nsn: SCREW,
  effectiveDate: '2027-03-01',
  cmd: { unitPrice: '13.10' },
  ...more,
});

export class Sandbox {
  constructor(
    readonly app: Application,
    readonly store: EventStore,
    readonly dir: string,
  ) {}

  submit(transaction: object, dryRun = false): Promise<any> {
    return this.app.commands.execute(new SubmitTransaction(transaction, operator, dryRun));
  }

  advance(to: string) {
    return this.app.commands.execute(new AdvanceClock(to as any, operator));
  }

  cycle() {
    return this.app.commands.execute(new RunCycle(operator));
  }

  async import(...paths: string[]) {
    const skippedRows: any[] = [];
    const { extracts } = await findExtracts(paths);
    const summary = await this.app.commands.execute(
      new ImportFiles(extracts, operator, (row) => skippedRows.push(row)),
    );
    return { ...summary, skippedRows };
  }

  item(nsn = SCREW, parameters = {}): Promise<any> {
    const number = (parseStockNumber(nsn) as any).value;
    return this.app.queries.execute(
      new GetItem(number, readParameters(ItemParameters, parameters), operator),
    );
  }

  /** The first page of a list query. */
  async list(Query: any, Parameters: any, parameters = {}): Promise<any[]> {
    const page: any = await this.app.queries.execute(
      new Query(
        readParameters(
          Parameters,
          { limit: 1000, ...parameters },
          { vocabulary: { outputs: OUTPUTS } },
        ),
        operator,
      ),
    );
    return page.items;
  }

  outputs(parameters = {}) {
    return this.list(ListOutputs, OutputParameters, parameters);
  }

  suspense(parameters = {}) {
    return this.list(ListSuspense, SuspenseParameters, parameters);
  }

  entry(dcn: string): Promise<any> {
    return this.app.queries.execute(new GetSuspenseEntry(dcn as any, operator));
  }

  log(): Promise<any[]> {
    return this.store.readAll(START, 1_000_000);
  }
}

interface Options {
  /** Stands between the application and its store, to inject faults. */
  wrap?: (store: EventStore) => EventStore;
  now?: () => Date;
  /** The monotonic clock. Without it, whatever `now` does counts as time that really passed. */
  elapsedMs?: () => number;
  /** Another list than the hosts' own. */
  contexts?: readonly Context[];
}

/** One more instance on a folder. */
export async function open(
  dir: string,
  { wrap = (store) => store, now, elapsedMs, contexts }: Options = {},
) {
  const settings = settingsFor(dir, now, elapsedMs);
  const store = await connectStore(settings);
  const app = await openApplication(settings, wrap(store), contexts);
  afterTest(() => app.close());
  return new Sandbox(app, store, dir);
}

/** An empty store with a manual clock. */
export async function emptySandbox(date = '2027-01-05', options?: Options) {
  const sandbox = await open(tempDir(), options);
  await sandbox.app.commands.execute(
    new InitStore({ mode: 'manual', date: date as any }, operator),
  );
  return sandbox;
}

/** The same, with the example catalog. */
export async function sandbox(date?: string, options?: Options) {
  const made = await emptySandbox(date, options);
  await made.import(join(EXAMPLE, 'catalog'));
  return made;
}
