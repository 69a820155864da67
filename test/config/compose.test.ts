import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { LANGUAGE_SETTINGS } from '../../src/config/language-settings.ts';
import { DEFINITIONS } from '../../src/config/schema.ts';

const read = (name: string) => readFileSync(`${import.meta.dirname}/../../${name}`, 'utf8');
const [, sandbox] = read('compose.yaml').split(/^ {2}sandbox:$/m);

test("Compose's sandbox gets every setting about snippets from .env, and no other but the log's", () => {
  const passed = [...sandbox.matchAll(/^ +(\w+): \$\{\1\b/gm)].map(([, name]) => name);
  for (const [name] of DEFINITIONS) {
    const isNeeded = name in LANGUAGE_SETTINGS || /^(EVAL_(?!SERVER)|LOG_LEVEL)/.test(name);
    assert.equal(passed.includes(name), isNeeded, name);
  }
});

test("the defaults that compose.yaml repeats are the image's", () => {
  const repeated = [...sandbox.matchAll(/\$\{(\w+)-(.+)\}/g)];
  assert.ok(repeated.length > 0);
  for (const [, name, value] of repeated) assert.ok(read('Dockerfile').includes(`${name}=${value} `), name);
});
