import { niinRange } from '../../../domain/catalog/families/assignment/range';
import { surchargeYear } from '../../../domain/catalog/families/surcharge/year';
import { claim } from '../../../domain/catalog/intake/claim';
import { requestStream } from '../../../domain/catalog/intake/request';
import { suspenseEntry } from '../../../domain/catalog/intake/suspense-entry';
import { cage } from '../../../domain/catalog/model/cage';
import { catalogItem } from '../../../domain/catalog/model/fold';
import { referenceTable } from '../../../domain/catalog/model/reference-table';
import { OUTPUTS } from '../../../domain/catalog/registry';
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
    referenceTable,
  ],
  outputs: OUTPUTS,
};
