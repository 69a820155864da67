# The names that POSIX exports. The values are Linux's on x86-64.
package Sandcamel::POSIX::Headers;
use v5.36;

my ( $INF, $NAN ) = unpack 'F2', pack 'Q2', 0x7ff << 52, 0xfff << 51;

# What Perl leaves to C: calling one dies, and so does importing one by name.
our $C_ONLY = ' L_tmpnam atexit atof atoi atol bsearch calloc clearerr div execl execle execlp execv execve execvp fclose
  fdopen feof ferror fflush fgetc fgetpos fgets fileno fopen fprintf fputc fputs fread free freopen fscanf fseek fsetpos
  fsync ftell fwrite labs ldiv longjmp malloc memchr memcmp memcpy memmove memset offsetof putc putchar puts qsort rand
  realloc scanf setbuf setjmp setvbuf siglongjmp sigsetjmp srand sscanf strcat strchr strcmp strcpy strcspn strlen
  strncat strncmp strncpy strpbrk strrchr strspn strtok tmpfile tmpnam ungetc vfprintf vprintf vsprintf ';

sub is_c_only ($name) { scalar $C_ONLY =~ / \Q$name\E\s/ }

# What Sandcamel::POSIX::Builtins has.
our $BUILTINS = 'abs alarm assert atan2 chdir chmod chown closedir cos errno exit exp fabs fcntl fork getc getchar getegid
  getenv geteuid getgid getgrgid getgrnam getgroups getlogin getpgrp getpid getppid getpwnam getpwuid gets getuid gmtime
  isatty kill link localtime log mkdir opendir perror pow printf readdir remove rename rewind rewinddir rmdir sin sprintf
  sqrt stat strerror strstr system time umask unlink utime wait waitpid';

# Shared with Fcntl, so that a package can import them from both.
our $FROM_FCNTL = 'FD_CLOEXEC F_DUPFD F_GETFD F_GETFL F_GETLK F_RDLCK F_SETFD F_SETFL F_SETLK F_SETLKW F_UNLCK
  F_WRLCK O_ACCMODE O_APPEND O_CREAT O_EXCL O_NOCTTY O_NONBLOCK O_RDONLY O_RDWR O_TRUNC O_WRONLY
  SEEK_CUR SEEK_END SEEK_SET S_IRGRP S_IROTH S_IRUSR S_IRWXG S_IRWXO S_IRWXU S_ISBLK S_ISCHR S_ISDIR
  S_ISFIFO S_ISGID S_ISLNK S_ISREG S_ISSOCK S_ISUID S_IWGRP S_IWOTH S_IWUSR';

# For each tag: whether it is exported by default, its functions (and constants that have no value here), its
# constants, and the names that it shares with Fcntl or an earlier tag.
our @TABLE = (
    assert_h => 1, 'NDEBUG assert', [], '',

    builtins => 0,
    'L_tmpnam abs alarm atan2 chdir chmod chown close closedir cos exit exp fcntl fileno fork getc getgrgid getgrnam
     getlogin getpgrp getppid getpwnam getpwuid gmtime kill lchown link localtime log mkdir nice open opendir pipe
     printf rand read readdir rename rewinddir rmdir sin sleep sprintf sqrt srand stat system time times umask unlink
     utime wait waitpid write',
    [],
    '',

    ctype_h => 1, '', [], '',
    dirent_h => 1, '', [], '',

    errno_h => 1,
    'EOTHER EPROCLIM errno',
    [ E2BIG => 7, EACCES => 13, EADDRINUSE => 98, EADDRNOTAVAIL => 99, EAFNOSUPPORT => 97, EAGAIN => 11,
      EALREADY => 114, EBADF => 9, EBADMSG => 74, EBUSY => 16, ECANCELED => 125, ECHILD => 10, ECONNABORTED => 103,
      ECONNREFUSED => 111, ECONNRESET => 104, EDEADLK => 35, EDESTADDRREQ => 89, EDOM => 33, EDQUOT => 122,
      EEXIST => 17, EFAULT => 14, EFBIG => 27, EHOSTDOWN => 112, EHOSTUNREACH => 113, EIDRM => 43, EILSEQ => 84,
      EINPROGRESS => 115, EINTR => 4, EINVAL => 22, EIO => 5, EISCONN => 106, EISDIR => 21, ELOOP => 40,
      EMFILE => 24, EMLINK => 31, EMSGSIZE => 90, ENAMETOOLONG => 36, ENETDOWN => 100, ENETRESET => 102,
      ENETUNREACH => 101, ENFILE => 23, ENOBUFS => 105, ENODATA => 61, ENODEV => 19, ENOENT => 2, ENOEXEC => 8,
      ENOLCK => 37, ENOLINK => 67, ENOMEM => 12, ENOMSG => 42, ENOPROTOOPT => 92, ENOSPC => 28, ENOSR => 63,
      ENOSTR => 60, ENOSYS => 38, ENOTBLK => 15, ENOTCONN => 107, ENOTDIR => 20, ENOTEMPTY => 39,
      ENOTRECOVERABLE => 131, ENOTSOCK => 88, ENOTSUP => 95, ENOTTY => 25, ENXIO => 6, EOPNOTSUPP => 95,
      EOVERFLOW => 75, EOWNERDEAD => 130, EPERM => 1, EPFNOSUPPORT => 96, EPIPE => 32, EPROTO => 71,
      EPROTONOSUPPORT => 93, EPROTOTYPE => 91, ERANGE => 34, EREMOTE => 66, ERESTART => 85, EROFS => 30,
      ESHUTDOWN => 108, ESOCKTNOSUPPORT => 94, ESPIPE => 29, ESRCH => 3, ESTALE => 116, ETIME => 62,
      ETIMEDOUT => 110, ETOOMANYREFS => 109, ETXTBSY => 26, EUSERS => 87, EWOULDBLOCK => 11, EXDEV => 18 ],
    '',

    fcntl_h => 1, 'creat', [], $FROM_FCNTL,

    fenv_h => 0,
    'fegetround fesetround',
    [ FE_DOWNWARD => 1024, FE_TONEAREST => 0, FE_TOWARDZERO => 3072, FE_UPWARD => 2048 ],
    '',

    float_h => 1,
    'LDBL_EPSILON LDBL_MAX LDBL_MIN',
    [ DBL_DIG => 15, DBL_EPSILON => 2.220446049250313e-16, DBL_MANT_DIG => 53, DBL_MAX => 1.7976931348623157e+308,
      DBL_MAX_10_EXP => 308, DBL_MAX_EXP => 1024, DBL_MIN => 2.2250738585072014e-308, DBL_MIN_10_EXP => -307,
      DBL_MIN_EXP => -1021, FLT_DIG => 6, FLT_EPSILON => 1.1920928955078125e-07, FLT_MANT_DIG => 24,
      FLT_MAX => 3.4028234663852886e+38, FLT_MAX_10_EXP => 38, FLT_MAX_EXP => 128, FLT_MIN => 1.1754943508222875e-38,
      FLT_MIN_10_EXP => -37, FLT_MIN_EXP => -125, FLT_RADIX => 2, FLT_ROUNDS => 1, LDBL_DIG => 18,
      LDBL_MANT_DIG => 64, LDBL_MAX_10_EXP => 4932, LDBL_MAX_EXP => 16384, LDBL_MIN_10_EXP => -4931,
      LDBL_MIN_EXP => -16381 ],
    '',

    grp_h => 1, '', [], '',

    limits_h => 1,
    'ARG_MAX CHILD_MAX LINK_MAX OPEN_MAX STREAM_MAX TZNAME_MAX',
    [ CHAR_BIT => 8, CHAR_MAX => 127, CHAR_MIN => -128, INT_MAX => 2147483647, INT_MIN => -2147483648,
      LONG_MAX => 9223372036854775807, LONG_MIN => -9223372036854775808, MAX_CANON => 255, MAX_INPUT => 255,
      MB_LEN_MAX => 16, NAME_MAX => 255, NGROUPS_MAX => 65536, PATH_MAX => 4096, PIPE_BUF => 4096, SCHAR_MAX => 127,
      SCHAR_MIN => -128, SHRT_MAX => 32767, SHRT_MIN => -32768, SSIZE_MAX => 9223372036854775807, UCHAR_MAX => 255,
      UINT_MAX => 4294967295, ULONG_MAX => 18446744073709551615, USHRT_MAX => 65535, _POSIX_ARG_MAX => 4096,
      _POSIX_CHILD_MAX => 25, _POSIX_LINK_MAX => 8, _POSIX_MAX_CANON => 255, _POSIX_MAX_INPUT => 255,
      _POSIX_NAME_MAX => 14, _POSIX_NGROUPS_MAX => 8, _POSIX_OPEN_MAX => 20, _POSIX_PATH_MAX => 256,
      _POSIX_PIPE_BUF => 512, _POSIX_SSIZE_MAX => 32767, _POSIX_STREAM_MAX => 8, _POSIX_TZNAME_MAX => 6 ],
    '',

    locale_h => 1,
    'LC_SYNTAX LC_TOD localeconv setlocale',
    [ LC_ADDRESS => 9, LC_ALL => 6, LC_COLLATE => 3, LC_CTYPE => 0, LC_IDENTIFICATION => 12, LC_MEASUREMENT => 11,
      LC_MESSAGES => 5, LC_MONETARY => 4, LC_NAME => 8, LC_NUMERIC => 1, LC_PAPER => 7, LC_TELEPHONE => 10,
      LC_TIME => 2, NULL => 0 ],
    '',

    math_h => 1,
    'acos asin atan ceil cosh fabs floor fmod frexp ldexp log10 modf pow sinh tan tanh',
    [ FP_ILOGB0 => -2147483648, FP_ILOGBNAN => -2147483648, FP_INFINITE => 1, FP_NAN => 0, FP_NORMAL => 4,
      FP_SUBNORMAL => 3, FP_ZERO => 2, HUGE_VAL => $INF, INFINITY => $INF,
      M_1_PI => 0.3183098861837907, M_2_PI => 0.6366197723675814, M_2_SQRTPI => 1.1283791670955126,
      M_E => 2.718281828459045, M_LN10 => 2.302585092994046, M_LN2 => 0.6931471805599453,
      M_LOG10E => 0.4342944819032518, M_LOG2E => 1.4426950408889634, M_PI => 3.141592653589793,
      M_PI_2 => 1.5707963267948966, M_PI_4 => 0.7853981633974483, M_SQRT1_2 => 0.7071067811865476,
      M_SQRT2 => 1.4142135623730951, NAN => $NAN ],
    '',

    math_h_c99 => 0,
    'acosh asinh atanh cbrt copysign erf erfc exp2 expm1 fdim fma fmax fmin fpclassify hypot ilogb isfinite isgreater
     isgreaterequal isinf isless islessequal islessgreater isnan isnormal isunordered j0 j1 jn lgamma log1p log2 logb
     lrint lround nan nearbyint nextafter nexttoward remainder remquo rint round scalbn signbit tgamma trunc y0 y1
     yn',
    [ Inf => $INF, NaN => $NAN ],
    '',

    nan_payload => 0, 'getpayload issignaling setpayload setpayloadsig', [], '',

    netdb_h => 0,
    '',
    [ EAI_AGAIN => -3, EAI_BADFLAGS => -1, EAI_FAIL => -4, EAI_FAMILY => -6, EAI_MEMORY => -10, EAI_NONAME => -2,
      EAI_OVERFLOW => -12, EAI_SERVICE => -8, EAI_SOCKTYPE => -7, EAI_SYSTEM => -11 ],
    '',

    pwd_h => 1, '', [], '',
    setjmp_h => 1, 'longjmp setjmp siglongjmp sigsetjmp', [], '',

    signal_h => 1,
    'raise sigaction signal sigpending sigprocmask sigsuspend',
    [ SA_NOCLDSTOP => 1, SA_NOCLDWAIT => 2, SA_NODEFER => 1073741824, SA_ONSTACK => 134217728,
      SA_RESETHAND => 2147483648, SA_RESTART => 268435456, SA_SIGINFO => 4, SIGABRT => 6, SIGALRM => 14, SIGBUS => 7,
      SIGCHLD => 17, SIGCONT => 18, SIGFPE => 8, SIGHUP => 1, SIGILL => 4, SIGINT => 2, SIGKILL => 9, SIGPIPE => 13,
      SIGPOLL => 29, SIGPROF => 27, SIGQUIT => 3, SIGRTMAX => 64, SIGRTMIN => 34, SIGSEGV => 11, SIGSTOP => 19,
      SIGSYS => 31, SIGTERM => 15, SIGTRAP => 5, SIGTSTP => 20, SIGTTIN => 21, SIGTTOU => 22, SIGURG => 23,
      SIGUSR1 => 10, SIGUSR2 => 12, SIGVTALRM => 26, SIGXCPU => 24, SIGXFSZ => 25, SIG_BLOCK => 0, SIG_DFL => 0,
      SIG_ERR => -1, SIG_IGN => 1, SIG_SETMASK => 2, SIG_UNBLOCK => 1 ],
    '',

    signal_h_si_code => 0,
    '',
    [ BUS_ADRALN => 1, BUS_ADRERR => 2, BUS_OBJERR => 3, CLD_CONTINUED => 6, CLD_DUMPED => 3, CLD_EXITED => 1,
      CLD_KILLED => 2, CLD_STOPPED => 5, CLD_TRAPPED => 4, FPE_FLTDIV => 3, FPE_FLTINV => 7, FPE_FLTOVF => 4,
      FPE_FLTRES => 6, FPE_FLTSUB => 8, FPE_FLTUND => 5, FPE_INTDIV => 1, FPE_INTOVF => 2, ILL_BADSTK => 8,
      ILL_COPROC => 7, ILL_ILLADR => 3, ILL_ILLOPC => 1, ILL_ILLOPN => 2, ILL_ILLTRP => 4, ILL_PRVOPC => 5,
      ILL_PRVREG => 6, POLL_ERR => 4, POLL_HUP => 6, POLL_IN => 1, POLL_MSG => 3, POLL_OUT => 2, POLL_PRI => 5,
      SEGV_ACCERR => 2, SEGV_MAPERR => 1, SI_ASYNCIO => -4, SI_MESGQ => -3, SI_QUEUE => -1, SI_TIMER => -2,
      SI_USER => 0, TRAP_BRKPT => 1, TRAP_TRACE => 2 ],
    '',

    stdarg_h => 1, '', [], '',
    stddef_h => 1, 'offsetof', [], 'NULL',

    stdlib_h => 1,
    'abort atexit atof atoi atol bsearch calloc div free getenv labs ldiv malloc mblen mbstowcs mbtowc qsort realloc
     strtod strtol strtoul wcstombs wctomb',
    [ EXIT_FAILURE => 1, EXIT_SUCCESS => 0, MB_CUR_MAX => 1, RAND_MAX => 2147483647 ],
    'NULL',

    stdlib_h_c99 => 0, 'strtold', [], '',

    string_h => 1,
    'memchr memcmp memcpy memmove memset strcat strchr strcmp strcoll strcpy strcspn strerror strlen strncat strncmp
     strncpy strpbrk strrchr strspn strstr strtok strxfrm',
    [],
    'NULL',

    sys_resource_h => 0, '', [ PRIO_PGRP => 1, PRIO_PROCESS => 0, PRIO_USER => 2 ], '',

    sys_socket_h => 0,
    '',
    [ MSG_CTRUNC => 8, MSG_DONTROUTE => 4, MSG_EOR => 128, MSG_OOB => 1, MSG_PEEK => 2, MSG_TRUNC => 32,
      MSG_WAITALL => 256 ],
    '',

    sys_stat_h => 1,
    'fstat mkfifo',
    [ S_IXGRP => 8, S_IXOTH => 1, S_IXUSR => 64 ],
    'S_IRGRP S_IROTH S_IRUSR S_IRWXG S_IRWXO S_IRWXU S_ISBLK S_ISCHR S_ISDIR S_ISFIFO S_ISGID S_ISLNK S_ISREG S_ISSOCK
     S_ISUID S_IWGRP S_IWOTH S_IWUSR',

    sys_times_h => 1, '', [], '',
    sys_types_h => 1, '', [], '',
    sys_utsname_h => 1, 'uname', [], '',

    sys_wait_h => 1,
    'WEXITSTATUS WIFEXITED WIFSIGNALED WIFSTOPPED WSTOPSIG WTERMSIG',
    [ WNOHANG => 1, WUNTRACED => 2 ],
    '',

    termios_h => 1,
    'cfgetispeed cfgetospeed cfsetispeed cfsetospeed tcdrain tcflow tcflush tcgetattr tcsendbreak tcsetattr',
    [ B0 => 0, B110 => 3, B1200 => 9, B134 => 4, B150 => 5, B1800 => 10, B19200 => 14, B200 => 6, B2400 => 11,
      B300 => 7, B38400 => 15, B4800 => 12, B50 => 1, B600 => 8, B75 => 2, B9600 => 13, BRKINT => 2, CLOCAL => 2048,
      CREAD => 128, CS5 => 0, CS6 => 16, CS7 => 32, CS8 => 48, CSIZE => 48, CSTOPB => 64, ECHO => 8, ECHOE => 16,
      ECHOK => 32, ECHONL => 64, HUPCL => 1024, ICANON => 2, ICRNL => 256, IEXTEN => 32768, IGNBRK => 1,
      IGNCR => 128, IGNPAR => 4, INLCR => 64, INPCK => 16, ISIG => 1, ISTRIP => 32, IXOFF => 4096, IXON => 1024,
      NCCS => 32, NOFLSH => 128, OPOST => 1, PARENB => 256, PARMRK => 8, PARODD => 512, TCIFLUSH => 0, TCIOFF => 2,
      TCIOFLUSH => 2, TCION => 3, TCOFLUSH => 1, TCOOFF => 0, TCOON => 1, TCSADRAIN => 1, TCSAFLUSH => 2,
      TCSANOW => 0, TOSTOP => 256, VEOF => 4, VEOL => 11, VERASE => 2, VINTR => 0, VKILL => 3, VMIN => 6, VQUIT => 1,
      VSTART => 8, VSTOP => 9, VSUSP => 10, VTIME => 5 ],
    '',

    time_h => 1,
    'CLK_TCK asctime clock ctime difftime mktime strftime tzname tzset',
    [ CLOCKS_PER_SEC => 1000000 ],
    'NULL',

    utime_h => 1, '', [], '',

    stdio_h => 1,
    'clearerr fclose fdopen feof ferror fflush fgetc fgetpos fgets fopen fprintf fputc fputs fread freopen fscanf
     fseek fsetpos ftell fwrite getchar gets perror putc putchar puts remove rewind scanf setbuf setvbuf sscanf
     stderr stdin stdout tmpfile tmpnam ungetc vfprintf vprintf vsprintf',
    [ BUFSIZ => 8192, EOF => -1, FILENAME_MAX => 4096, L_ctermid => 9, L_cuserid => 9, TMP_MAX => 238328 ],
    'NULL SEEK_CUR SEEK_END SEEK_SET STREAM_MAX',

    unistd_h => 1,
    '_exit access ctermid cuserid dup dup2 execl execle execlp execv execve execvp fpathconf fsync getcwd getegid
     geteuid getgid getgroups getpid getuid isatty lseek pathconf pause setgid setpgid setsid setuid sysconf
     tcgetpgrp tcsetpgrp ttyname',
    [ F_OK => 0, R_OK => 4, STDERR_FILENO => 2, STDIN_FILENO => 0, STDOUT_FILENO => 1, W_OK => 2, X_OK => 1,
      _PC_CHOWN_RESTRICTED => 6, _PC_LINK_MAX => 0, _PC_MAX_CANON => 1, _PC_MAX_INPUT => 2, _PC_NAME_MAX => 3,
      _PC_NO_TRUNC => 7, _PC_PATH_MAX => 4, _PC_PIPE_BUF => 5, _PC_VDISABLE => 8, _POSIX_CHOWN_RESTRICTED => 0,
      _POSIX_JOB_CONTROL => 1, _POSIX_NO_TRUNC => 1, _POSIX_SAVED_IDS => 1, _POSIX_VDISABLE => 0,
      _POSIX_VERSION => 200809, _SC_ARG_MAX => 0, _SC_CHILD_MAX => 1, _SC_CLK_TCK => 2, _SC_JOB_CONTROL => 7,
      _SC_NGROUPS_MAX => 3, _SC_OPEN_MAX => 4, _SC_PAGESIZE => 30, _SC_SAVED_IDS => 8,
      _SC_STREAM_MAX => 5, _SC_TZNAME_MAX => 6, _SC_VERSION => 29 ],
    'NULL SEEK_CUR SEEK_END SEEK_SET',

);

1;
