const LANGUAGE = `abc annotationlib asyncgen augassign baseexception binop bool builtin bytes call class code compare compile
  complex contains context coroutines decorators descr descrtut dict dictcomps dictviews dynamic enumerate eof
  except_star exception_group exception_hierarchy exception_variations exceptions extcall finalization float flufl format
  frame fstring funcattrs future_stmt gc generator_stop generators genericalias genericclass genexps global grammar hash
  index int int_literal isinstance iter iterlen keywordonlyarg list listcomps long longexp memoryview metaclass module
  named_expressions numeric_tower opcodes patma pep646_syntax positional_only_arg pow print property raise range richcmp
  scope set setcomps slice sort source_encoding str string_literals subclassinit super syntax sys sys_setprofile
  sys_settrace traceback tstring tuple type_aliases type_annotations type_cache type_params typechecks types unary
  unicode_identifiers unpack unpack_ex weakref with yield_from`;

/** Left out are the files whose whole subject is sockets, TLS, processes, threads or Windows. */
const ASYNCIO = `base_events context eager_task_factory futures futures2 graph locks pep492 protocols queues runners
  selector_events staggered taskgroups tasks timeouts tools transports waitfor`;

const MODULES = 'decimal hashlib tempfile ucn unicodedata zoneinfo';

/** These try the files, clocks and errors that the sandbox supplies, and the modules that are imported ahead of time. */
const SYSTEM = `atexit bufio collections dataclasses datetime enum errno file fileio functools glob itertools json math
  os pathlib posixpath random re shutil signal stat strftime time`;

const named = (prefix: string, names: string): string[] => names.split(/\s+/).map((name) => `${prefix}test_${name}`);

/** The modules below `test` that are run, by the part of Python that they try. */
export const GROUPS: Record<string, string[]> = {
  language: named('', LANGUAGE),
  modules: [...named('', MODULES), ...named('test_asyncio.', ASYNCIO)],
  system: named('', SYSTEM),
};

/**
 * Tests of faults that CPython mended after 3.14.2. They make that version touch memory that is not its own, hang, or
 * fail to compile the test. They are not run, and count as failures. Some would pass or crash by chance: to find those,
 * run the tests in a native build of that version with PYTHONMALLOC=debug.
 */
export const LEFT_OUT: Record<string, string> = {
  test_annotationlib: `test_eval_str_wrapped_cycle_mutual test_eval_str_wrapped_cycle_self
    test_eval_str_wrapped_partial_cycle_self`,
  'test_asyncio.test_futures': 'test_futureiter_send_after_close_no_crash test_futureiter_send_after_throw_no_crash',
  'test_asyncio.test_tasks': 'test_register_task_resurrection test_get_context_uninitialized_segfault',
  test_bytes: 'test_join_concurrent_buffer_mutation',
  test_collections: 'test_update_reentrant_add_clears_counter',
  test_descr: 'test_type_with_null_new_metaclass test_method_get_meth_method_invalid_type',
  test_dict: 'test_reversed_dict_after_clear_and_restore test_clear_reentrant_cycle',
  test_frame: 'test_f_trace_lines_and_opcodes',
  test_genericalias: 'test_evil_repr1 test_evil_repr2 test_evil_repr3 test_gh150146',
  test_int: 'test_pylong_int_divmod_crash',
  test_itertools: 'test_groupby_reentrant_eq_does_not_crash test_grouper_reentrant_eq_does_not_crash',
  test_json: 'test_current_indent_level test_mutate_dict_items_during_encode',
  test_listcomps: `test_references___class___nested_used test_references___classdict___nested`,
  test_long: 'test_huge_lshift_overflow',
  test_set: 'test_hash_collision_concurrent_add',
  test_tuple: 'test_hash_deeply_nested',
  test_type_annotations: 'test_conditional_annotations_rebound',
  test_types: 'test_replace_invalid_subtype',
  test_zoneinfo: `test_bad_zones test_invalid_transition_index test_transition_lookahead_out_of_bounds
    test_weak_cache_descriptor_use_after_free`,
};
