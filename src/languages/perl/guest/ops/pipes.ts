import { fromBinary, toBinary } from '../../../../capture/utf8.ts';
import { pipe } from '../../../../system/fs/calls.ts';
import type { OpenFile } from '../../../../system/fs/descriptors.ts';
import { MAX_MESSAGE_BYTES, socketOf, socketPair, transferFor } from '../../../../system/fs/sockets.ts';
import type { Sv } from '../c/exports.ts';
import { Bytes } from '../c/values.ts';
import type { System } from '../system.ts';
import { bytes, integer } from './operands.ts';
import type { OpCall, OpTable } from './types.ts';

function integers(system: System, args: Sv[]): number[] {
  return args
    .toReversed()
    .map((sv) => integer(system, sv))
    .reverse();
}

function openPipe({ system: { handles, kernel }, args: [reader = 0, writer = 0] }: OpCall): boolean {
  handles.clear(reader);
  handles.clear(writer);
  const [readEnd, writeEnd] = pipe(kernel);
  handles.attach(reader, readEnd, 'reader');
  handles.attach(writer, writeEnd, 'writer');
  return true;
}

function openSocketPair({ system, args: [first = 0, second = 0, ...rest] }: OpCall): boolean {
  const { handles, kernel, state } = system;
  const [family = 0, type = 0, protocol = 0] = integers(system, rest);
  handles.clear(first);
  handles.clear(second);
  state.checkTaint('socketpair');
  const [one, other] = socketPair(kernel, family, type, protocol);
  handles.attach(first, one, 'socket');
  handles.attach(second, other, 'socket');
  return true;
}

function fileOf({ handles, descriptors }: System, glob: Sv): OpenFile {
  handles.provide(glob);
  return descriptors.get(handles.fileno(handles.requireFile(glob)));
}

/** `send` and `recv` go past the handle's layers. */
function rawFileOf(system: System, glob: Sv, operation: string): OpenFile {
  const { handles, values } = system;
  const file = fileOf(system, glob);
  return handles.isUtf8(handles.file(glob)) ? values.croak(`${operation}() isn't allowed on :utf8 handles`) : file;
}

function send({ system, args: [glob = 0, message = 0, flags = 0] }: OpCall): number {
  const file = rawFileOf(system, glob, 'send');
  const content = fromBinary(bytes(system, message, 'send'));
  return socketOf(file).send(content, transferFor(file, 'writable', integer(system, flags)));
}

/** Returns the sender's address, which is empty for a pair. */
function receive({ system, args: [glob = 0, buffer = 0, lengthOperand = 0, flagsOperand = 0] }: OpCall): string {
  const { values } = system;
  if (!values.isDefined(buffer)) values.setString(buffer, '');
  const length = integer(system, lengthOperand);
  if (length < 0) values.croak('Negative length');
  const flags = integer(system, flagsOperand);
  const file = rawFileOf(system, glob, 'recv');
  values.fetch(buffer);
  const target = new Uint8Array(Math.min(length, MAX_MESSAGE_BYTES));
  const count = socketOf(file).receive(target, transferFor(file, 'readable', flags));
  values.setString(buffer, toBinary(target.subarray(0, count)));
  values.announce(buffer);
  return '';
}

function shutdown({ system, args: [glob = 0, operand = 0] }: OpCall): number {
  const how = integer(system, operand);
  const file = fileOf(system, glob);
  return system.call(() => {
    socketOf(file).shutDown(how);
    return 1;
  }, 0);
}

function getOption({ system, args: [glob = 0, ...rest] }: OpCall): Bytes {
  const [level = 0, name = 0] = integers(system, rest);
  return new Bytes(toBinary(socketOf(fileOf(system, glob)).option(level, name)));
}

/** A string is taken for a packed value, and anything else for an integer. */
function setOption({ system, args: [glob = 0, levelOperand = 0, nameOperand = 0, value = 0] }: OpCall): boolean {
  const { values } = system;
  const [level = 0, name = 0] = integers(system, [levelOperand, nameOperand]);
  const file = fileOf(system, glob);
  const packed = values.isString(values.fetch(value))
    ? fromBinary(values.text(value))
    : new Uint8Array(Int32Array.of(values.integer(value)).buffer);
  socketOf(file).setOption(level, name, packed);
  return true;
}

function address({ system, args: [glob = 0] }: OpCall): Bytes {
  return new Bytes(toBinary(socketOf(fileOf(system, glob)).address));
}

/** Pipes and pairs of sockets, whose two ends are both the snippet's. */
export const PIPE_OPS: OpTable = {
  pipe_op: { arity: 2, run: openPipe },
  sockpair: { arity: 5, run: openSocketPair },
  send: { arity: 'list', run: send },
  recv: { arity: 'list', run: receive },
  shutdown: { arity: 2, run: shutdown },
  gsockopt: { arity: 3, run: getOption },
  ssockopt: { arity: 4, run: setOption },
  getsockname: { arity: 1, run: address },
  getpeername: { arity: 1, run: address },
};
