import { ADDRESSES } from './abi.ts';

/** `string` is a pointer to bytes that end with a NUL, `name` one to a shared hash key, and `address` the field's own. */
type Kind = 'u8' | 'u16' | 'u32' | 'i32' | 'i64' | 'f64' | 'string' | 'name' | 'address';

export type Field = readonly [offset: number, kind: Kind, firstBit?: number, bitCount?: number];

export interface Struct {
  /** For a struct that is given by a value's address: where that value's head points to it. */
  via?: number;
  /** For a struct that stands in arrays. */
  size?: number;
  fields: Record<string, Field>;
}

const BODY = 0;
const SLOT = 16;
const [ALL_WARNINGS, NO_WARNINGS, ZERO] = [29956496, 29956497, 29957016];

/** The values that B knows by an index. The one that has no address stands for a statement's default warnings. */
export const SPECIALS = [
  0,
  ADDRESSES.PL_sv_undef,
  ADDRESSES.PL_sv_yes,
  ADDRESSES.PL_sv_no,
  ALL_WARNINGS,
  NO_WARNINGS,
  -1,
  ZERO,
];

/** Perl's structs as B reads them: Perl 5.42 for wasm32, with 64-bit integers and no threads. A pointer is a `u32`. */
export const STRUCTS: Record<string, Struct> = {
  list: { size: 4, fields: { item: [0, 'u32'] } },

  sv: { fields: { refcnt: [4, 'u32'], flags: [8, 'u32'], slot: [SLOT, 'u32'], pv: [SLOT, 'string'] } },
  scalar: {
    via: BODY,
    fields: {
      stash: [0, 'u32'],
      magic: [4, 'u32'],
      cur: [8, 'u32'],
      len: [12, 'u32'],
      iv: [16, 'i64'],
      nv: [24, 'f64'],
    },
  },
  av: { via: BODY, fields: { fill: [8, 'i32'], max: [12, 'i32'] } },
  hv: {
    via: BODY,
    fields: {
      keys: [8, 'u32'],
      max: [12, 'u32'],
      riter: [28, 'i32'],
      is_class: [48, 'u32', 2, 1],
      superclass: [52, 'u32'],
      field_initialiser: [56, 'u32'],
      adjust_blocks: [60, 'u32'],
      fields: [64, 'u32'],
    },
  },
  gv: { via: BODY, fields: { flags: [8, 'u32'], name: [16, 'u32'], stash: [24, 'u32'] } },
  gp: {
    via: SLOT,
    fields: {
      sv: [0, 'u32'],
      io: [4, 'u32'],
      cv: [8, 'u32'],
      cvgen: [12, 'u32'],
      refcnt: [16, 'u32'],
      hv: [20, 'u32'],
      av: [24, 'u32'],
      form: [28, 'u32'],
      egv: [32, 'u32'],
      line: [36, 'u32', 0, 31],
      flags: [36, 'u32', 31, 1],
      file: [40, 'name'],
    },
  },
  cv: {
    via: BODY,
    fields: {
      stash: [16, 'u32'],
      start: [24, 'u32'],
      root: [32, 'u32'],
      gv: [36, 'u32'],
      name: [36, 'name'],
      file: [40, 'string'],
      padlist: [44, 'u32'],
      outside: [48, 'u32'],
      outside_seq: [52, 'u32'],
      flags: [56, 'u32'],
      is_named: [56, 'u32', 15, 1],
      depth: [60, 'i32'],
    },
  },
  regexp: {
    via: BODY,
    fields: {
      address: [0, 'address'],
      nparens: [28, 'u32'],
      extflags: [72, 'u32'],
      compflags: [96, 'u32', 4, 9],
      qr_anoncv: [120, 'u32'],
    },
  },
  invlist: { via: BODY, fields: { previous_index: [16, 'i64'], is_offset: [28, 'u8'] } },
  magic: {
    fields: {
      next: [0, 'u32'],
      private: [8, 'u16'],
      type: [10, 'u8'],
      flags: [11, 'u8'],
      length: [12, 'i32'],
      object: [16, 'u32'],
      pointer: [20, 'u32'],
    },
  },

  op: {
    fields: {
      next: [0, 'u32'],
      sibling_or_parent: [4, 'u32'],
      targ: [12, 'i32'],
      type: [16, 'u16', 0, 9],
      opt: [16, 'u16', 9, 1],
      slabbed: [16, 'u16', 10, 1],
      savefree: [16, 'u16', 11, 1],
      static: [16, 'u16', 12, 1],
      folded: [16, 'u16', 13, 1],
      moresib: [16, 'u16', 14, 1],
      spare: [16, 'u16', 15, 1],
      flags: [18, 'u8'],
      private: [19, 'u8'],
      // Each of the rest is there only in some classes of op.
      first: [20, 'u32'],
      sv: [20, 'u32'],
      pv: [20, 'string'],
      table: [20, 'u32'],
      last: [24, 'u32'],
      other: [24, 'u32'],
      aux: [24, 'u32'],
      rclass: [24, 'u32'],
    },
  },
  loop: { fields: { redoop: [28, 'u32'], nextop: [32, 'u32'], lastop: [36, 'u32'] } },
  pmop: {
    fields: {
      regexp: [28, 'u32'],
      flags: [32, 'u32'],
      replroot: [36, 'u32'],
      replstart: [40, 'u32'],
      stash: [40, 'u32'],
      code_list: [44, 'u32'],
    },
  },
  cop: {
    fields: {
      line: [20, 'u32'],
      stash: [24, 'u32'],
      filegv: [28, 'u32'],
      hints: [32, 'u32'],
      seq: [36, 'u32'],
      warnings: [40, 'u32'],
      hints_hash: [44, 'u32'],
    },
  },
  /** Given by the address of its text. The length counts a NUL at the end. */
  counted_string: { fields: { length: [-4, 'u32'] } },
  hint: {
    fields: {
      next: [0, 'u32'],
      key: [4, 'name'],
      iv: [8, 'i64'],
      length: [8, 'u32'],
      type: [20, 'u8', 4, 3],
      text: [21, 'address'],
    },
  },
  aux: { size: 8, fields: { iv: [0, 'i64'], size: [0, 'i32'], pointer: [0, 'u32'] } },
  argcheck: { fields: { params: [0, 'i64'], optional_params: [8, 'i64'], slurpy: [16, 'u8'] } },
  tr_table: { fields: { size: [0, 'u32'], map: [4, 'address'] } },

  padlist: { fields: { max: [0, 'i32'], array: [4, 'u32'], id: [8, 'u32'], outid: [12, 'u32'] } },
  padnamelist: { fields: { fill: [0, 'i32'], array: [4, 'u32'] } },
  padname: {
    fields: {
      pv: [0, 'string'],
      ourstash: [4, 'u32'],
      type_or_protocv: [8, 'u32'],
      fieldinfo: [12, 'u32'],
      low: [16, 'u32'],
      high: [20, 'u32'],
      refcnt: [24, 'u32'],
      gen: [28, 'i32'],
      len: [32, 'u8'],
      flags: [33, 'u8'],
    },
  },
  fieldinfo: {
    fields: {
      index: [4, 'i32'],
      default: [12, 'u32'],
      parameter: [16, 'u32'],
      if_undef: [20, 'u8', 0, 1],
      if_false: [20, 'u8', 1, 1],
    },
  },

  /** The interpreter's variables, at address 0. */
  perl: {
    fields: {
      begin_blocks: [29956676, 'u32'],
      unitcheck_blocks: [29956696, 'u32'],
      check_blocks: [29956692, 'u32'],
      init_blocks: [ADDRESSES.PL_initav, 'u32'],
      end_blocks: [29990376, 'u32'],
      main_cv: [29990396, 'u32'],
      main_root: [29990400, 'u32'],
      main_start: [ADDRESSES.PL_main_start, 'u32'],
      compiling_cv: [29990508, 'u32'],
      compiling_stash: [ADDRESSES.PL_curstash, 'u32'],
      die_hook: [29990216, 'u32'],
      warn_hook: [29990220, 'u32'],
      all_warnings: [ALL_WARNINGS, 'address'],
      no_warnings: [NO_WARNINGS, 'address'],
    },
  },
  /** Its tables by type of op, at address 0. */
  op_type: {
    size: 4,
    fields: {
      name: [ADDRESSES.PL_op_name, 'string'],
      description: [24816480, 'string'],
      class: [ADDRESSES.PL_opargs, 'u32', 8, 4],
    },
  },
};

/** The interpreter's switches that B can turn on. */
export const SWITCHES = { compile_only: 29990232, save_blocks: 29956594 };
