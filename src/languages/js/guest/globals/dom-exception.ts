import { defineBuiltIn, toText } from '../intrinsics.ts';

export class DOMException extends Error {
  constructor(message: unknown = '', name: unknown = 'Error') {
    super(toText(message));
    defineBuiltIn(this, 'name', toText(name));
  }
}

// A bundler may rename the class.
Object.defineProperty(DOMException, 'name', { value: 'DOMException' });
