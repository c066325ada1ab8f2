import { serverOn } from '../../../support/http';
import { lcd, sandbox } from '../../../support/sandbox';

it("GET /v1/outputs?format= gives a subscriber's own packages", async () => {
  const flis = await sandbox();
  await flis.submit(lcd(1));
  await flis.advance('2027-01-15');
  const subscriber = await (await serverOn(flis.dir)).as('subscriber', 'GM');
  const { text, headers } = await subscriber.get('/v1/outputs?format=wire');
  expect(text.match(/^.*A01.*$/gm)).toEqual(['0048KIMA01 KZKZ27005OKE0001   5305019000001LCDGM']);
  const next = await subscriber.get(`/v1/outputs?format=cards&after=${headers.get('flis-next')}`);
  expect(next).toMatchObject({ status: 200, text: '' });
});
