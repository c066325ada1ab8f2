import { serverOn } from '../../../support/http';
import { tempDir } from '../../../support/sandbox';
import { keepOn } from '../../../support/store';
import {
  becomes,
  environment,
  firstSeen,
  ids,
  listen,
  receiver,
  repricing,
} from '../../../support/delivery';
import { catalogOn, ownDouble } from '../../../support/esdb';

it('a stream and a webhook get every output in order, through drops and elections', async () => {
  environment({ FLIS_WEBHOOK_ALLOW_PRIVATE: '127.0.0.1/32', FLIS_WEBHOOK_KEY: 'k'.repeat(32) });
  const double = await ownDouble({ nodes: 3 });
  const machine = () => keepOn(`${double.url}&namespace=shared`, tempDir());
  const writer = await catalogOn(machine());
  const [first, second] = [await serverOn(machine()), await serverOn(machine())];
  const [admin, hook] = [await first.as('operator'), await receiver()];
  await admin.send('PUT', '/v1/webhooks/supply', { url: hook.url });
  const stream = await listen(second.url, admin.token);

  for (let serial = 1; serial <= 6; serial += 1) {
    await writer.submit(repricing(serial));
    double.elect(serial % 3);
    double.dropConnections();
    if (serial % 2 === 0) await becomes(() => firstSeen(hook.taken()).length, serial * 2);
  }
  await writer.advance('2027-03-01');

  const outputs = ids(await writer.outputs());
  expect(outputs).toHaveLength(14);
  await becomes(() => ids(stream.outputs()), outputs);
  await becomes(() => firstSeen(hook.taken()), outputs);
});
