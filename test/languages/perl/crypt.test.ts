import { test } from 'node:test';
import fc from 'fast-check';
import { usePerl } from './compare.ts';

const { agreeOn } = usePerl();

test('crypt hashes any password with any salt', () => {
  const line = fc
    .tuple(fc.uint8Array({ maxLength: 10 }), fc.stringMatching(/^[./0-9A-Za-z]{2,4}$/))
    .map(([password, salt]) => `${Buffer.from(password).toString('hex')} ${salt}`);
  const code = 'chomp, @F = split(/ /), say crypt pack("H*", $F[0]), $F[1] while <STDIN>';
  return agreeOn(code, fc.sample(line, { seed: 1, numRuns: 500 }));
});
