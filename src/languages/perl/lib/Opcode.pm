# Perl's Opcode reads its tags from its own manual, which this build lacks. This supplies them.
package Opcode;
use v5.36;
use Sandcamel::Lazy ();

Sandcamel::Lazy::load_all();

{
    local $SIG{__WARN__} = sub ($warning) { warn $warning if $warning !~ /\AUntagged opnames/ };
    require Sandcamel::Stock::Opcode;
}

my @TAGS = (
    ':base_core' => 'null stub scalar pushmark wantarray const rv2sv av2arylen rv2cv anoncode prototype match qr
      trans transr sassign aassign chop schop chomp schomp defined undef study pos preinc i_preinc predec i_predec
      postinc i_postinc postdec i_postdec pow multiply i_multiply divide i_divide modulo i_modulo add i_add subtract
      i_subtract stringify left_shift right_shift lt i_lt gt i_gt le i_le ge i_ge eq i_eq ne i_ne ncmp i_ncmp slt sgt
      sle sge seq sne scmp bit_and bit_xor bit_or nbit_and nbit_xor nbit_or sbit_and sbit_xor sbit_or negate i_negate
      not complement ncomplement scomplement int hex oct abs length substr vec index rindex ord chr ucfirst lcfirst
      uc lc quotemeta rv2av aelemfast aelemfast_lex aelem aslice kvaslice aeach avalues akeys each values keys delete
      exists rv2hv helem hslice kvhslice multideref split list lslice splice push pop shift unshift reverse flip flop
      and or xor dor cond_expr andassign orassign dorassign entersub leavesub leavesublv argcheck argelem argdefelem
      warn die lineseq nextstate enter leave scope return method method_named method_super method_redir
      method_redir_super leaveeval coreargs avhvswitch fc anonconst isa cmpchain_and cmpchain_dup is_bool is_weak
      weaken unweaken substr_left aelemfastlex_store helemexistsor methstart initfield classname',
    ':base_mem' => 'repeat concat multiconcat join anonlist anonhash range emptyavhv',
    ':base_loop' => 'grepstart grepwhile mapstart mapwhile unstack enteriter iter enterloop leaveloop last next redo
      goto anystart allstart anywhile',
    ':base_io' => 'readline rcatline formline getc read enterwrite leavewrite print say sysseek sysread syswrite eof
      tell seek send recv readdir telldir seekdir rewinddir',
    ':base_orig' => 'gvsv gv gelem padsv padav padhv padany rv2gv refgen srefgen ref bless regcmaybe regcreset
      regcomp subst substcont smartmatch sprintf crypt entergiven leavegiven enterwhen leavewhen break continue
      pipe_op tie untie dbmopen dbmclose sselect select prtf sockpair getppid getpgrp setpgrp getpriority setpriority
      localtime gmtime entertry leavetry once custom padcv introcv clonecv padrange refassign lvref lvrefslice
      lvavref entertrycatch leavetrycatch poptry catch pushdefer blessed refaddr reftype ceil floor padsv_store
      is_tainted',
    ':base_math' => 'atan2 sin cos rand srand exp log sqrt',
    ':base_thread' => 'lock',
    ':filesys_read' => 'fileno lstat stat ftrread ftrwrite ftrexec fteread ftewrite fteexec ftis ftsize ftmtime
      ftatime ftctime ftrowned fteowned ftzero ftsock ftchr ftblk ftfile ftdir ftpipe ftsuid ftsgid ftsvtx ftlink
      fttty fttext ftbinary readlink',
    ':sys_db' => 'ghbyname ghbyaddr ghostent gnbyname gnbyaddr gnetent gpbyname gpbynumber gprotoent gsbyname
      gsbyport gservent shostent snetent sprotoent sservent ehostent enetent eprotoent eservent gpwnam gpwuid gpwent
      spwent epwent ggrnam ggrgid ggrent sgrent egrent getlogin',
    ':filesys_open' => 'open close umask binmode sysopen open_dir closedir',
    ':filesys_write' => 'truncate fcntl chown unlink chmod utime rename link symlink mkdir rmdir',
    ':subprocess' => 'backtick glob fork wait waitpid system',
    ':ownprocess' => 'exit exec kill time tms',
    ':others' => 'shmget shmctl shmread shmwrite msgget msgctl msgsnd msgrcv semop semget semctl',
    ':load' => 'caller require dofile runcv',
    ':still_to_be_decided' => 'unpack pack sort reset dbstate tied ioctl flock socket bind connect listen accept
      shutdown gsockopt ssockopt getsockname getpeername chdir alarm sleep hintseval entereval',
    ':dangerous' => 'dump chroot syscall',
    ':default' => ':base_core :base_mem :base_loop :base_orig :base_thread',
    ':browse' => ':default :filesys_read :sys_db',
);

for my ( $tag, $ops ) (@TAGS) {
    define_optag( $tag, opset( split ' ', $ops ) );
}

1;
