/** What the build and the guest agree on. */

const KB = 1024;
const MB = 1024 * KB;

/** The module's first 16 MB were all C stack. Ruby's static data follows them. */
export const LAYOUT = {
  MAIN_STACK_END: 4 * KB,
  /** The thread's own stack of 8 MB fills about 2.5 times as fast, and its end would be a crash. */
  MAIN_STACK_TOO_DEEP: 5.5 * MB,
  MAIN_STACK_START: 8 * MB,
  /** The word that holds the top of Asyncify's buffer. Above it, nothing can overwrite that word. */
  BUFFER_TOP: 8 * MB,
  BUFFER_START: 8 * MB + 16,
  BUFFER_END: 16 * MB,
};
export const PAGE_BYTES = 64 * KB;
/** Where the memory ended as the module was published, and so where `sbrk` goes on from. */
export const HEAP_START = 334 * PAGE_BYTES;
export const INITIAL_MEMORY_BYTES = HEAP_START + 30 * MB;
/** Addresses with the top bit set stand for tags, and must be out of bounds. */
export const MAX_MEMORY_BYTES = 2048 * MB;

export const ASYNCIFY = { RUNNING: 0, UNWINDING: 1, REWINDING: 2 };
/** Why the calls are being unwound. The first two end in the module, and the others in the guest. */
export const REASON = { CAPTURE: 1, JUMP: 2, SCAN: 3, SWITCH: 4, PAUSE: 5 };

/** `struct coroutine_context`, and where its fiber keeps the end of the stack that the collector is to scan. */
export const CONTEXT = {
  entry: 0,
  arguments: 4,
  savedEnd: 16,
  isStarted: 24597,
  stackBase: 24612,
  stackBytes: 24616,
  scannedStackEnd: 152 - 49384,
};

/** The WASI calls that the guest serves. */
export const WASI_CALLS =
  `clock_res_get clock_time_get environ_sizes_get fd_advise fd_close fd_datasync fd_fdstat_get fd_fdstat_set_flags
  fd_filestat_set_size fd_pread fd_prestat_get fd_pwrite fd_read fd_readdir fd_renumber fd_seek fd_sync fd_tell fd_write
  path_create_directory path_filestat_set_times path_link path_readlink path_remove_directory path_rename path_symlink
  path_unlink_file poll_oneoff proc_exit random_get`.split(/\s+/);

/** The C functions that the guest stands in for. */
export const REPLACED = `sbrk abort rb_memerror ruby_memerror rb_bug_without_die_internal ruby_default_signal
  __wasilibc_find_relpath __wasilibc_find_relpath_alloc __wasilibc_nocwd_openat_nomode __wasilibc_nocwd_fstatat
  open fstat access mkdir chdir getcwd chmod fchmod chown umask flock fcntl dup dup2 pipe
  __wasilibc_iftodt __localtime_r mktime __clock strerror __nl_langinfo`.split(/\s+/);

/** Functions that the guest calls under `rb_protect`. Each gets a global, `address of NAME`. */
export const PROTECTED = ['rb_funcallv', 'rb_check_funcall', 'rb_f_eval', 'rb_obj_as_string'] as const;

/** Functions that the guest calls directly. */
export const EXPORTED = `malloc free getenv setenv unsetenv rb_errno_ptr coroutine_trampoline stop_unwinding rewind_from
  ruby_init ruby_options ruby_cleanup rb_protect rb_intern rb_id2name rb_frame_this_func rb_path2class rb_const_get
  rb_utf8_str_new rb_str_cat rb_str_set_len rb_any_to_s rb_obj_classname rb_ary_entry rb_hash_to_a rb_big2str rb_sym2str
  rb_float_value gc_disable rb_gc_enable rb_gc_register_address`.split(/\s+/);
