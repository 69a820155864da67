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
const SYSTEM = `atexit bufio collections dataclasses datetime enum errno file fileio functools glob itertools json math mmap
  os pathlib poll posixpath random re select shutil signal stat strftime time`;

const named = (prefix: string, names: string): string[] => names.split(/\s+/).map((name) => `${prefix}test_${name}`);

/** The modules below `test` that are run, by the part of Python that they try. */
export const GROUPS: Record<string, string[]> = {
  language: named('', LANGUAGE),
  modules: [...named('', MODULES), ...named('test_asyncio.', ASYNCIO)],
  system: named('', SYSTEM),
};
