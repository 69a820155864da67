import { DATABASES, type Database, type Entry } from '../../../../system/databases.ts';
import type { Value } from '../c/values.ts';
import { binary, integer, readAll } from './operands.ts';
import type { OpTable, Replacement } from './types.ts';

/** In scalar context, a look-up gives whichever of the name and the number it was not given. */
function lookUp(database: Database, key: 'name' | 'number'): Replacement {
  const entries: Entry[] = DATABASES[database];
  return {
    arity: database === 'services' ? 2 : 1,
    run({ system, args: [wanted = 0, protocolName], wantsList }): Value | Value[] {
      const protocol = protocolName ? binary(system, protocolName) : '';
      const given = key === 'name' ? binary(system, wanted) : integer(system, wanted);
      const entry = entries.find(
        (each) =>
          [each.number, each.name, ...each.aliases].includes(given) && (!protocol || each.protocol === protocol),
      );
      return wantsList ? (entry?.fields ?? []) : entry?.[key === 'name' ? 'number' : 'name'];
    },
  };
}

function next(database: Database): Replacement {
  return {
    arity: 0,
    run({ system: { entriesRead } }): Value[] {
      const index = entriesRead[database] ?? 0;
      entriesRead[database] = index + 1;
      return DATABASES[database][index]?.fields ?? [];
    },
  };
}

function rewind(database: Database, arity = 0): Replacement {
  return {
    arity,
    run({ system, args }): boolean {
      readAll(system, args, 'i');
      system.entriesRead[database] = 0;
      return true;
    },
  };
}

export const DATABASE_OPS: OpTable = {
  gpwnam: lookUp('users', 'name'),
  gpwuid: lookUp('users', 'number'),
  gpwent: next('users'),
  spwent: rewind('users'),
  epwent: rewind('users'),

  ggrnam: lookUp('groups', 'name'),
  ggrgid: lookUp('groups', 'number'),
  ggrent: next('groups'),
  sgrent: rewind('groups'),
  egrent: rewind('groups'),

  gpbyname: lookUp('protocols', 'name'),
  gpbynumber: lookUp('protocols', 'number'),
  gprotoent: next('protocols'),
  sprotoent: rewind('protocols', 1),
  eprotoent: rewind('protocols'),

  gsbyname: lookUp('services', 'name'),
  gsbyport: lookUp('services', 'number'),
  gservent: next('services'),
  sservent: rewind('services', 1),
  eservent: rewind('services'),
};
