import { drafts, seal } from '../../src/platform/store/hash-chain';

const provenance: any = { date: '2027-01-05', caller: 'test', cause: { kind: 'operator' } };

/** Made-up events for a stream, ready to append. */
export const sealed = (stream: string, nextRevision: number, ...data: unknown[]) =>
  seal(
    stream,
    { nextRevision, hash: '' },
    drafts(
      data.map((each) => ({ type: 'Tested', data: { value: each } })),
      provenance,
    ),
    new Date(),
  );
