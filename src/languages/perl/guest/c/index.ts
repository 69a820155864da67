import type { Originals } from './exports.ts';
import { Handles } from './handles.ts';
import { HookArguments } from './hook-arguments.ts';
import { Layers } from './layers.ts';
import { Lexer } from './lexer.ts';
import type { Machine } from './machine.ts';
import { MainProgram } from './main-program.ts';
import { Scopes } from './scopes.ts';
import { Stack } from './stack.ts';
import { State } from './state.ts';
import { Structs } from './structs.ts';
import { Subs } from './subs.ts';
import { Values } from './values.ts';

/** One interpreter's C side, by name. Addresses, offsets and the memory itself are known only in this folder. */
export class Internals {
  readonly values: Values;
  readonly stack: Stack;
  readonly scopes: Scopes;
  readonly state: State;
  readonly handles: Handles;
  readonly layers: Layers;
  readonly lexer: Lexer;
  readonly mainProgram: MainProgram;
  readonly structs: Structs;
  readonly subs: Subs;
  readonly hookArguments: HookArguments;
  readonly originals: Originals;
  readonly #machine: Machine;

  constructor(machine: Machine) {
    this.#machine = machine;
    this.values = new Values(machine);
    this.stack = new Stack(machine);
    this.scopes = new Scopes(machine);
    this.state = new State(machine);
    this.handles = new Handles(machine, this.values);
    this.layers = new Layers(machine);
    this.lexer = new Lexer(machine, this.values);
    this.mainProgram = new MainProgram(machine, this.stack);
    this.structs = new Structs(machine);
    this.subs = new Subs(machine);
    this.hookArguments = new HookArguments(machine, this.values);
    this.originals = machine.c;
  }

  /** Runs a system call the C way: when it fails, errno is set and the result is `failed`. */
  call<T>(systemCall: () => T, failed: T): T {
    return this.#machine.systemCall(systemCall, failed);
  }
}
