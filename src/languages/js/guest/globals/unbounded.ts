import { construct, defineBuiltIn, deleteProperty, each, isObject, NativeTypeError, realm } from '../intrinsics.ts';
import { withConstruct } from './proxy.ts';

/** Memory that the isolate's limit does not count, and callbacks that would run outside our event loop. */
const REMOVED = ['WebAssembly', 'SharedArrayBuffer', 'Atomics', 'FinalizationRegistry'];

export function removeUnbounded(): void {
  each(REMOVED, (name) => deleteProperty(realm, name));

  const NativeArrayBuffer = ArrayBuffer;
  const FixedArrayBuffer = withConstruct(NativeArrayBuffer, (args, newTarget) => {
    const options = args[1];
    if (isObject(options) && options.maxByteLength !== undefined) {
      throw new NativeTypeError('Resizable ArrayBuffers are not available here');
    }
    // The options are never passed on: a getter could answer differently the second time.
    return construct(NativeArrayBuffer, [args[0]], newTarget);
  });
  defineBuiltIn(NativeArrayBuffer.prototype, 'constructor', FixedArrayBuffer);
  defineBuiltIn(realm, 'ArrayBuffer', FixedArrayBuffer);
}
