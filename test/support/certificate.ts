import { generate } from 'selfsigned';

/** A made-up certificate that is its own authority. */
export function certificate(name = 'localhost') {
  const { cert, private: key } = generate([{ name: 'commonName', value: name }], {
    keySize: 2048,
    algorithm: 'sha256',
    extensions: [
      { name: 'basicConstraints', cA: true },
      { name: 'subjectAltName', altNames: [{ type: 2, value: name }] },
    ],
  });
  return { cert, key };
}
