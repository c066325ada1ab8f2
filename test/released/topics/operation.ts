// What other systems read: metrics, logs, webhooks, exports and seals.
import { type Build, linesOf } from '../build';
import { groupBy, mapValues, shapeOf } from '../shapes';
import { story } from '../story';

/** Which routes and statuses have been counted depends on the traffic, so one route stands for all. */
const isSteady = (label: string) => !/^(route|status)=/.test(label) || label.endsWith('/:nsn');

export async function metrics(build: Build) {
  const lines = linesOf((await story(build)).metrics);
  const declared = lines.filter((line) => line.startsWith('# TYPE')).map((line) => line.split(' '));
  return Object.fromEntries(
    declared.map(([, , name, type]) => {
      const samples = lines.filter((line) => new RegExp(`^${name}(_bucket)?[{ ]`).test(line));
      const pairs = samples.flatMap((line) => line.match(/\w+="[^"]*/g) ?? []);
      const values = [...new Set(pairs.map((pair) => pair.replace('"', '')))].sort();
      const labels = [...new Set(values.map((pair) => pair.split('=')[0]))];
      return [name, { type, labels, values: values.filter(isSteady) }];
    }),
  );
}

export async function messages(build: Build) {
  const { api, webhook } = await story(build);
  const logged = (message: string) =>
    shapeOf(api.logged().filter((line) => line.message === message));
  const [asyncapi] = (await api.call('GET /asyncapi.json', { role: 'nobody' })).values;
  const { headers, body } = webhook.message;
  const { specversion, source, type, datacontenttype } = body;
  return {
    log: { Request: logged('Request'), Transaction: logged('Transaction') },
    webhook: {
      headers: Object.keys(headers)
        .filter((name) => name.startsWith('webhook-'))
        .sort(),
      contentType: headers['content-type'],
      attributes: { specversion, source, type, datacontenttype },
      ...shapeOf([body]),
    },
    asyncapi: {
      channels: mapValues<any, string>(asyncapi.channels, ({ address }) => address),
      operations: Object.keys(asyncapi.operations).sort(),
      messages: Object.keys(asyncapi.components.messages).sort(),
    },
  };
}

export async function exportAndSeal(build: Build) {
  const { exported, seal } = await story(build);
  const [header, ...events] = exported;
  const trailer = events.pop();
  // The keys of facts name what each fact is about, so they are data and no part of the form.
  const envelopes = events.map((event) =>
    JSON.parse(
      JSON.stringify(event, (key, value) => (['data', 'facts'].includes(key) ? {} : value)),
    ),
  );
  const categories = groupBy(events, ({ stream }) => stream.split('-')[0]);
  return {
    header: { version: header.version, ...shapeOf([header]) },
    event: shapeOf(envelopes),
    eventTypes: mapValues(categories, (each) => [...new Set(each.map(({ type }) => type))].sort()),
    trailer: { countsTheEvents: trailer.events === events.length, ...shapeOf([trailer]) },
    seal: { version: seal.version, ...shapeOf([seal]) },
  };
}
