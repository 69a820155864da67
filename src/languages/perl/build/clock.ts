import binaryen from 'binaryen';
import { PATCHED_FUNCTIONS } from '../guest/c/patch-points.ts';
import { type Editor, IMPORT_MODULE } from './editor.ts';

const { f64, i32, i64, none } = binaryen;
const DUE_AT = 'signals_due_at';

/** Imports the bare clock, which is all that `time` needs, and a test of it, which is all that a running alarm needs. */
export function addClock(editor: Editor): void {
  const m = editor.module;
  m.addFunctionImport('now', 'clock', 'now', none, f64);
  const now = (): binaryen.ExpressionRef => m.call('now', [], f64);

  const steps = [
    m.local.set(1, m.i64.trunc_s_sat.f64(m.f64.div(now(), m.f64.const(1000)))),
    m.if(m.local.get(0, i32), m.i64.store(0, 8, m.local.get(0, i32), m.local.get(1, i64))),
    m.local.get(1, i64),
  ];
  editor.add({ ...editor.remove(PATCHED_FUNCTIONS.time), vars: [i64], body: m.block(null, steps, i64) });

  m.addFunctionImport('has_come', 'clock', 'has_come', f64, i32);
  m.addGlobal(DUE_AT, f64, true, m.f64.const(0));
  m.addGlobalExport(DUE_AT, DUE_AT);
  m.addFunctionImport('deliver_signals', IMPORT_MODULE, 'deliver_signals', none, none);
  const body = m.if(m.call('has_come', [m.global.get(DUE_AT, f64)], i32), m.call('deliver_signals', [], none));
  editor.add({ ...editor.remove(PATCHED_FUNCTIONS.despatch_signals), vars: [], body });
}
