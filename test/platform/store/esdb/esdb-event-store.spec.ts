import { tempDir } from '../../../support/sandbox';
import { esdbServer, keepOn, storeOf } from '../../../support/store';
import { eventStoreContract } from '../contract';
import { storeAt, unsteadyCluster } from '../../../support/esdb';

describe('the EventStoreDB store, on a server that other logs share', () => {
  const server = esdbServer();
  eventStoreContract(async () => {
    const url = storeOf(keepOn(server(), tempDir()));
    return () => storeAt(url);
  });
});

describe('the EventStoreDB store, on a cluster that loses replies and changes its leader', () => {
  eventStoreContract(async () => {
    const url = await unsteadyCluster();
    return () => storeAt(url);
  });
});
