import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createMetrics } from '../../src/web/metrics.ts';

test('labelled series start at zero, for the languages on offer', async () => {
  const page = await createMetrics(() => ({ queued: 0, running: 0, restarts: 0 }), ['js']).render();
  for (const series of [
    'evaluations_total{language="js",status="ok"}',
    'evaluations_total{language="js",status="crashed"}',
    'evaluation_duration_seconds_count{language="js"}',
    'refusals_total{reason="busy"}',
    'refusals_total{reason="rate-limit"}',
  ]) {
    assert.ok(page.includes(`\nsandcamel_${series} 0\n`), series);
  }
  assert.doesNotMatch(page, /language="perl"/);
});
