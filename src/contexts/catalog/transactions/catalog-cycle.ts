import { Injectable } from '@nestjs/common';
import type { Provenance } from '../../../../domain/kernel/log';
import type { Niin } from '../../../../domain/kernel/values/stock-number';
import { inputsInProcess } from '../../../../projections/catalog/suspense/entries';
import type { Due } from '../../../../projections/kernel/due-work';
import type { Sql } from '../../../../projections/kernel/projection';
import type { CyclePart } from '../../../platform/context/context';
import { TransactionProcessor } from './transaction-processor';

/**
 * The catalog's part of the daily cycle: interrupted transactions, and items' due work through
 * their one writer.
 */
@Injectable()
export class CatalogCycle implements CyclePart {
  constructor(private readonly processor: TransactionProcessor) {}

  recoveries(sql: Sql): (() => Promise<boolean>)[] {
    return inputsInProcess(sql).map((dcn) => () => this.processor.recover(dcn));
  }

  settle({ id, date }: Due, provenance: Provenance): Promise<boolean> {
    return this.processor.items.doDueWork(id as Niin, date, provenance);
  }
}
