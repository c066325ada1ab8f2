// A recording guards only what the story reached, so the story must reach all that a release has.
import { recorded, releases } from './recordings';

describe.each(releases())('the recording of %s', (release) => {
  const keysOf = (topic: string) => Object.keys(recorded(release, topic));
  const missingFrom = (reached: string[], wanted: string[]) => {
    expect(wanted).not.toEqual([]);
    return wanted.filter((each) => !reached.some((key) => `${key} `.startsWith(`${each} `)));
  };

  it('has a good answer from each route', () => {
    // These three have topics of their own.
    const others = ['GET /metrics', 'GET /v1/dictionary', 'GET /asyncapi.json'];
    const answered = [...keysOf('route-answers'), ...others.map((route) => `${route} 200`)];
    const wanted = keysOf('routes').map((route) => `${route} 200`);
    expect(missingFrom(answered, wanted)).toEqual([]);
  });

  it('has a run of each command, and of each of its flags', () => {
    const runs = Object.entries<any>(recorded(release, 'command-answers'))
      .filter(([, { exit }]) => exit === 0 || exit === 1)
      .map(([command]) => command)
      // The story itself cannot do without these.
      .concat('flis serve --host --port', 'flis export', 'flis init --clock --date');
    const unused = Object.entries<any>(recorded(release, 'commands'))
      .filter(([, usage]) => usage.arguments !== '[command]')
      .flatMap(([command, { flags }]) => {
        const words = runs
          .filter((run) => `${run} `.startsWith(`${command} `))
          .join(' ')
          .split(' ');
        const wanted = ['flis', ...flags.map((flag: string) => flag.split(' ')[0])];
        return wanted.filter((word) => !words.includes(word)).map((word) => `${command}: ${word}`);
      });
    expect(unused).toEqual([]);
  });

  it('has an approval, a template, cards and errors for each input DIC', () => {
    const forms = Object.entries<any>(recorded(release, 'dictionary').forms);
    const dics = [...forms.map(([, { dic }]) => dic), 'YBA'];
    const approved = Object.entries<string[]>(recorded(release, 'results'))
      .filter(([, attempts]) => attempts.some((each) => each.startsWith('approved')))
      .map(([transaction]) => transaction);
    expect(missingFrom(approved, dics)).toEqual([]);
    expect(missingFrom(keysOf('templates'), dics)).toEqual([]);
    const kinds = [...forms.map(([id]) => id), 'YBA'];
    for (const topic of ['input-records', 'tables', 'transaction-errors'])
      expect(missingFrom(keysOf(topic), kinds)).toEqual([]);
  });

  it('has JSON and cards for each output DIC', () => {
    const dics = Object.keys(recorded(release, 'dictionary').outputs);
    for (const topic of ['outputs', 'output-records'])
      expect(missingFrom(keysOf(topic), dics)).toEqual([]);
  });
});
