import { parseListName } from '../../domain/kernel/delivery/item-list';
import { ListChanges } from '../../src/contexts/catalog/changes/list-changes';
import { SaveList } from '../../src/contexts/catalog/lists/saved-lists';
import {
  LookUpFile,
  LookupParameters,
  lookupRowOf,
} from '../../src/contexts/catalog/lookup/look-up-file';
import { readParameters } from '../../src/platform/parameters/read-parameters';
import { all, fileOf } from './files';
import { operator, type Sandbox } from './sandbox';

export const subscriber = (...activities: string[]) =>
  ({ id: 'test', role: 'subscriber', activities }) as const;

export const named = (name: string) => (parseListName(name) as any).value;

export async function lookUp(
  flis: Sandbox,
  content: string,
  parameters = {},
  caller: any = operator,
) {
  const query = new LookUpFile(
    fileOf(content),
    readParameters(LookupParameters, parameters),
    caller,
  );
  const { batches } = await flis.app.queries.execute(query);
  return (await all(batches)).flat().map(lookupRowOf) as any[];
}

export const saveList = (flis: Sandbox, name: string, content: string, caller: any = operator) =>
  flis.app.commands.execute(new SaveList(named(name), fileOf(content), {}, caller));

export const changesOf = async (flis: Sandbox, filter: any = {}, caller: any = operator) =>
  (await all(await flis.app.queries.execute(new ListChanges(filter, caller)))).flat();

/** A change on one line, to compare many at a glance. */
export const brief = ({ effectiveDate, pending, withdrawn, nsn, line, field, ...values }: any) =>
  [
    effectiveDate,
    pending && 'pending',
    withdrawn && 'withdrawn',
    nsn,
    line,
    field,
    `${values.old ?? ''}>${values.new ?? ''}`,
  ]
    .filter(Boolean)
    .join(' ');
