import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { START } from '../../../../domain/kernel/log';
import { parseConnectionString } from '../../../../src/platform/store/esdb/connection-string';
import { Settings } from '../../../../src/platform/store/settings';
import { certificate } from '../../../support/certificate';
import { flis, json, serve } from '../../../support/cli';
import { client } from '../../../support/http';
import { open, tempDir, tempFile } from '../../../support/sandbox';
import { keepOn } from '../../../support/store';
import { sealed } from '../../../support/sealed';
import { ownDouble, storeAt, valuesOf } from '../../../support/esdb';

const PASSWORD = 's3cr3t:@/?#';
const ENCODED = encodeURIComponent(PASSWORD);

describe('a connection string', () => {
  it.each([
    ['esdb://db', { hosts: [{ address: 'db', port: 2113 }], tls: true, namespace: 'flis' }],
    [' esdb://db:1/?TLS=False& ', { hosts: [{ port: 1 }], tls: false, discover: false }],
    ['esdb://a:1,[::1]:2', { hosts: [{ port: 1 }, { address: '[::1]' }], discover: true }],
    ['kurrentdb+discover://db?namespace=test_1', { discover: true, namespace: 'test_1' }],
    [`esdb://me:${ENCODED}@db`, { credentials: { username: 'me', password: PASSWORD } }],
    [`esdb://me:${PASSWORD}@db`, { credentials: { password: PASSWORD }, hosts: [{ port: 2113 }] }],
    ['esdb://db?tlsVerifyCert=false&tlsCaFile=/a%20b/ca.crt', { tlsCAFile: '/a b/ca.crt' }],
  ])('%s is understood', (text, target) => {
    expect(parseConnectionString(text)).toMatchObject(target);
  });

  it.each([
    ['mysql://me:s3cr3t@db', /must begin with postgres:.., esdb:/],
    ['esdb://me:s3cr3t', /each host must be/],
    ['esdb://s3cr3t@db', /USER:PASSWORD/],
    ['esdb://me:s3cr3t%@db', /%25/],
    ['esdb://me:s3cr3t@', /each host must be/],
    ['esdb://me:s3cr3t@db:70000', /port from 1 to 65535/],
    ['esdb://me:s3cr3t@db?tls', /name=value/],
    ['esdb://me:s3cr3t@db?tls=no', /true or false/],
    ['esdb://db?password=s3cr3t', /no option password/],
    ['esdb://me:s3cr3t@db?namespace=a.b', /letters, digits or _/],
    ['esdb://me:s3cr3t@db?defaultDeadline=0', /above 0/],
    ['esdb://me:s3cr3t@db?userCertFile=a', /go together/],
  ])('%s is refused, without its password', async (text, message) => {
    const error = await (async () => new Settings('', false, undefined, text))().catch(
      (thrown) => thrown,
    );
    expect(error.message).toMatch(message);
    expect(inspect(error)).not.toContain('s3cr3t');
  });
});

describe('a secure cluster', () => {
  const tls = certificate();
  const users = [
    { name: 'admin', password: PASSWORD, isAdmin: true },
    { name: 'clerk', password: PASSWORD },
  ];
  const trusting = () => `tlsCAFile=${tempFile(tls.cert)}`;

  it('is discovered over TLS, and takes credentials', async () => {
    const { hosts } = await ownDouble({ nodes: 2, tls, users });
    const store = storeAt(`esdb+discover://admin:${ENCODED}@${hosts[1]}?${trusting()}`);
    await store.append(sealed('item-1', 0, 'a'));
    expect(valuesOf(await store.readAll(START, 9))).toEqual(['a']);
  });

  it("is shown the user's certificate", async () => {
    const own = certificate();
    const { url } = await ownDouble({ tls: { ...tls, clientCa: own.cert } });
    const files = `userCertFile=${tempFile(own.cert)}&userKeyFile=${tempFile(own.key)}`;
    expect(await storeAt(`${url}&${trusting()}&${files}`).readAll(START, 1)).toEqual([]);
    await expect(
      storeAt(`${url}&${trusting()}&defaultDeadline=300`).readAll(START, 1),
    ).rejects.toThrow(/Cannot reach/);
  });

  it.each([
    ['a wrong password', 'admin:s3cr3t@', trusting, /did not accept the sign-in of user admin/],
    ['a user without $all', `clerk:${ENCODED}@`, trusting, /to user clerk.*may read \$all/],
    ['no user', '', trusting, /denied access to a nameless user/],
    ['an unknown authority', 'admin:s3cr3t@', () => '', /self-signed certificate.*tlsCAFile/],
    ['no TLS', 'admin:s3cr3t@', () => 'tls=false', /Cannot reach.*refuses tls=false/],
    ['a missing file', 'admin:s3cr3t@', () => 'tlsCAFile=none.crt', /tlsCAFile.*no such file/],
    ['a wrong file', 'admin:s3cr3t@', () => 'tlsCAFile=README.md', /not a PEM file/],
  ])('with %s makes the command say so, in one line', async (_, user, options, message) => {
    const { hosts } = await ownDouble({ tls, users });
    const FLIS_STORE = `esdb://${user}${hosts[0]}?defaultDeadline=2000&${options()}`;
    const { status, stdout, stderr } = await flis(
      tempDir(),
      ['token', 'create', '--role', 'auditor'],
      { env: { FLIS_STORE } },
    );
    expect({ status, stderr }).toEqual({
      status: 2,
      stderr: expect.stringMatching(/^flis: .*\n$/),
    });
    expect(stderr).toMatch(message);
    expect(stdout + stderr).not.toContain('s3cr3t');
  });
});

describe('FLIS_STORE', () => {
  it('lets a machine with no folder read the log, once there is one', async () => {
    const { hosts } = await ownDouble();
    const url = `esdb://me:s3cr3t@${hosts[0]}?tls=false&namespace=shared`;
    const [first, second] = [keepOn(url, tempDir()), keepOn(url, join(tempDir(), 'new'))];
    expect((await flis(second, ['clock'])).stderr).toMatch(/no store in namespace shared/);
    expect(existsSync(second)).toBe(false);
    expect((await flis(first, ['init', '--clock', 'manual', '--date', '2027-01-05'])).stdout).toBe(
      `Made a store in namespace shared of EventStoreDB at ${hosts[0]}. The processing date is 2027-01-05, by a manual clock.\n`,
    );
    expect(await json(second, ['clock'])).toMatchObject([{ date: '2027-01-05' }]);
  });

  it("leaves the read models of the folder's other logs alone", async () => {
    const dir = tempDir();
    const embedded = await open(keepOn('', dir));
    await embedded.submit({ dic: 'LCD', dcn: 'KZKZ27005OKE0001' });
    const before = await embedded.outputs();
    const other = await open(keepOn((await ownDouble()).url, dir));
    await other.submit({ dic: 'LCD', dcn: 'KZKZ27005OKE0002' });
    await other.outputs();
    expect(before).toHaveLength(1);
    expect(await embedded.outputs()).toEqual(before);
  });

  it('is ignored by the demo', async () => {
    const double = await ownDouble();
    const ran = await flis(keepOn(double.url, tempDir()), ['demo', '--no-serve']);
    expect([ran.status, double.calls.append]).toEqual([0, 0]);
  });

  it('costs nothing when it is not set', async () => {
    const loaded = async (url: string) =>
      (await flis(keepOn(url, tempDir()), ['init'], { env: { NODE_DEBUG: 'module' } })).stderr;
    expect((await loaded('')).includes('grpc-js')).toBe(false);
    expect((await loaded((await ownDouble()).url)).includes('grpc-js')).toBe(true);
  });

  it('has a server answer 503 through an outage, and carry on after it', async () => {
    const double = await ownDouble();
    const { url, child, closed } = await serve(
      keepOn(`${double.url}&defaultDeadline=1500`, tempDir()),
    );
    double.leader.become('down');
    expect(await client(url).get('/health/ready')).toMatchObject({ status: 503 });
    double.leader.become('up');
    expect(await client(url).get('/health/ready')).toMatchObject({ status: 200 });
    child.kill('SIGTERM');
    expect(await closed).toEqual([0, null]);
  });
});
