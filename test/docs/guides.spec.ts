// Runs the manual's commands in one shell, as a reader would.
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { blocksOf, PAGES } from '../support/manual';
import { runInShell } from '../support/shell';

/** Each guide, and what it must print besides the `text` blocks that it shows. */
const GUIDES = {
  'README.md': /2 approved, 1 returned.*In effect.*2027-03-01 +D +SMS +HD +13\.10/s,
  'docs/tutorial.md': /0003 +LCD .* reject.*1 approved, 0 returned/s,
  'docs/guides/look-up-a-list.md': /unreadable.*The list bay-4 has 3 items/s,
  'docs/guides/import-an-extract.md': /0 items added, 1 changed/,
  'docs/guides/submit-a-spreadsheet.md': /0002 +returned.*86 days away.*0002 +approved/s,
  'docs/guides/keep-a-mailing-list.md':
    /8 added.*D000002.*count 2.*Grand total +4 +16.*DL.january +labels.*processed/s,
  'docs/guides/submit-over-http.md':
    /"returned".*"reject".*"approved".*"duplicate":true.*"unitPrice":"13.10".*"future":\[\]/s,
  'docs/guides/receive-outputs.md':
    /"items":\[\{.*"KSS".*"items":\[\].*data: \{.*"KSS".*"sos": "SMS".*"lag":1.*"lag":0.*Received KSS/s,
  'docs/guides/audit-the-catalog.md':
    /Set by LCD KZKZ27005OKE0001.*KIM.*KCM.*nothing is wrong.*does not match its hash.*sealed them.* 0 different/s,
  'docs/guides/recover-from-a-restore.md':
    /has lost its log.*Revoked 1 token.*is not in this log.*KNA/s,
  'docs/guides/recover-from-a-wrong-clock.md': /has jumped to.*minutes behind the log/s,
  'docs/guides/recover-from-damage.md':
    /XLOS.*PLATE.*PLATÉ.*1 approved.*"status":"ok".*"approved".*new TLS certificate.*whsec_.*cannot be read.*"sha256".*nothing is wrong/s,
  'docs/guides/run-a-server.md':
    /https:.*"status":"ok".*pricing desk.*"message":"Transaction".*total\{result="returned"\} 1.*Restored.*nothing is wrong/s,
};

/** Pages whose commands go on from another page's, and so run after them in the same shell. */
const SEQUELS = {
  'README.md': [
    'docs/reference/statistics.md',
    'docs/reference/transactions/item-life.md',
    'docs/reference/transactions/annual-price-change.md',
  ],
  'docs/guides/run-a-server.md': ['docs/guides/back-up-and-restore.md'],
};

/** The benchmark takes far too long for a test. */
const NOT_RUN = ['docs/explanation/performance.md'];

const NOT_COMMANDS = ['text', 'json', 'csv', 'js', 'ts'];

const commandsOf = (page: string) =>
  blocksOf(page)
    .filter(({ language, excuse }) => !NOT_COMMANDS.includes(language) && !excuse)
    .map(({ body }) => body);

/** It is below the range from which the system hands out ports, so that no other spec is given it. */
async function freePort(from: number): Promise<number> {
  const port = from + randomInt(5_000);
  const server = createServer().listen(port, '127.0.0.1');
  try {
    await once(server, 'listening');
  } catch {
    return freePort(from);
  }
  await once(server.close(), 'close');
  return port;
}

async function follow(...pages: string[]) {
  const [api, receiver] = [await freePort(20_000), await freePort(25_000)];
  const script = pages
    .flatMap(commandsOf)
    .join('')
    .replace(/\b[34]000\b/g, (port) => String(port === '3000' ? api : receiver))
    .replace(/^(.*?) +#.*exits with (\d)$/gm, 'if $1; then false; else test $? = $2; fi');
  return runInShell(script);
}

it.each(Object.entries(GUIDES))(
  '%s works as it is written',
  async (page, story) => {
    const printed = await follow(page, ...(SEQUELS[page] ?? []));
    expect(printed).toMatch(story);
    for (const { language, body } of blocksOf(page))
      if (language === 'text') expect(printed).toContain(body.trim());
  },
  300_000,
);

it('no other page has a block of commands without an excuse', () => {
  const known = [...Object.keys(GUIDES), ...Object.values(SEQUELS).flat(), ...NOT_RUN];
  expect(PAGES.filter((page) => !known.includes(page) && commandsOf(page).length > 0)).toEqual([]);
});
