import { niinRange } from '../../../domain/catalog/families/assignment/range';
import { surchargeYear } from '../../../domain/catalog/families/surcharge/year';
import { claim } from '../../../domain/catalog/intake/claim';
import { requestStream } from '../../../domain/catalog/intake/request';
import { suspenseEntry } from '../../../domain/catalog/intake/suspense-entry';
import { cage } from '../../../domain/catalog/model/cage';
import { description } from '../../../domain/catalog/model/description';
import { catalogItem } from '../../../domain/catalog/model/fold';
import { nsnOf } from '../../../domain/catalog/model/item';
import { referenceTable } from '../../../domain/catalog/model/reference-table';
import { OUTPUTS } from '../../../domain/catalog/registry';
import { nextDue, settle } from '../../../domain/catalog/timeline/settle';
import { CATALOG_PROJECTIONS } from '../../../projections/catalog';
import { readableBy } from '../../../projections/catalog/items/readable-outputs';
import { dueWork } from '../../../projections/kernel/due-work';
import type { ContextModel } from '../../platform/context/context';
import { unprocessableInput } from './transactions/unprocessable-inputs';

export const model: ContextModel = {
  aggregates: [
    catalogItem,
    suspenseEntry,
    unprocessableInput,
    requestStream,
    claim,
    niinRange,
    surchargeYear,
    cage,
    description,
    referenceTable,
  ],
  dueWork: [
    dueWork({
      aggregate: catalogItem,
      nextDue,
      settle,
      nameOf: nsnOf,
      dates: { table: 'items', idColumn: 'niin' },
    }),
  ],
  projections: CATALOG_PROJECTIONS,
  outputs: OUTPUTS,
  outputsReadableBy: readableBy,
};
