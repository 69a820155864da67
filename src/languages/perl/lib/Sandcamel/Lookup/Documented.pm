# What Perl's documentation has. It does not come with our Perl, so the interpreter cannot say.
package Sandcamel::Lookup::Documented;
use v5.36;

# The headings of perlvar.
my %VARIABLES = map { $_ => 1 } split ' ', <<'END';
$! $" $# $$ $% $& $' $( $) $* $+ $, $- $. $/ $0 $: $; $< $= $> $? $@ $ACCUMULATOR $ARG $ARGV $BASETIME $CHILD_ERROR
$COMPILING $DEBUGGING $EFFECTIVE_GROUP_ID $EFFECTIVE_USER_ID $EGID $ERRNO $EUID $EVAL_ERROR $EXCEPTIONS_BEING_CAUGHT
$EXECUTABLE_NAME $EXTENDED_OS_ERROR $FORMAT_FORMFEED $FORMAT_LINES_LEFT $FORMAT_LINES_PER_PAGE
$FORMAT_LINE_BREAK_CHARACTERS $FORMAT_NAME $FORMAT_PAGE_NUMBER $FORMAT_TOP_NAME $GID $INC $INPLACE_EDIT
$INPUT_LINE_NUMBER $INPUT_RECORD_SEPARATOR $LAST_PAREN_MATCH $LAST_REGEXP_CODE_RESULT $LAST_SUBMATCH_RESULT
$LIST_SEPARATOR $MATCH $NR $OFS $OLD_PERL_VERSION $ORS $OSNAME $OS_ERROR $OUTPUT_AUTOFLUSH $OUTPUT_FIELD_SEPARATOR
$OUTPUT_RECORD_SEPARATOR $PERLDB $PERL_VERSION $PID $POSTMATCH $PREMATCH $PROCESS_ID $PROGRAM_NAME $REAL_GROUP_ID
$REAL_USER_ID $RS $SUBSCRIPT_SEPARATOR $SUBSEP $SYSTEM_FD_MAX $UID $WARNING $[ $\ $] $^ $^A $^C $^D $^E $^F $^H $^I
$^L $^M $^N $^O $^P $^R $^S $^T $^V $^W $^X $_ $` $a $b ${^CHILD_ERROR_NATIVE} ${^ENCODING} ${^GLOBAL_PHASE}
${^LAST_FH} ${^LAST_SUCCESSFUL_PATTERN} ${^MATCH} ${^MAX_NESTED_EVAL_BEGIN_BLOCKS} ${^OPEN} ${^POSTMATCH} ${^PREMATCH}
${^RE_COMPILE_RECURSION_LIMIT} ${^RE_DEBUG_FLAGS} ${^RE_TRIE_MAXBUF} ${^SAFE_LOCALES} ${^TAINT} ${^UNICODE}
${^UTF8CACHE} ${^UTF8LOCALE} ${^WARNING_BITS} ${^WIN32_SLOPPY_STAT} $| $~ %! %+ %- %ENV %ERRNO %INC %LAST_PAREN_MATCH
%OS_ERROR %SIG %^H %{^CAPTURE_ALL} %{^CAPTURE} %{^HOOK} @+ @- @ARG @ARGV @F @INC @ISA @LAST_MATCH_END
@LAST_MATCH_START @_ @{^CAPTURE} ARGV ARGVOUT
END

# The pages in pod/ and pod/perl.pod of Perl's source, without each release's list of changes, and those in utils.lst.
my %PAGES = map { $_ => 1 } split ' ', <<'END';
corelist cpan enc2xs encguess h2ph h2xs instmodsh json_pp libnetcfg perl perlaix perlamiga perlandroid perlapi perlapio
perlartistic perlbook perlboot perlbot perlbs2000 perlbug perlcall perlcheat perlclass perlclassguts perlclib perlcn
perlcommunity perlcygwin perldata perldbmfilter perldebguts perldebtut perldebug perldelta perldeprecation perldiag
perldoc perldocstyle perldsc perldtrace perlebcdic perlembed perlexperiment perlfaq perlfaq1 perlfaq2 perlfaq3 perlfaq4
perlfaq5 perlfaq6 perlfaq7 perlfaq8 perlfaq9 perlfilter perlfork perlform perlfreebsd perlfunc perlgit perlglossary
perlgov perlgpl perlguts perlhack perlhacktips perlhacktut perlhaiku perlhist perlhpux perlhurd perlintern perlinterp
perlintro perliol perlipc perlirix perlivp perljp perlko perllexwarn perllinux perllocale perllol perlmacosx perlmod
perlmodinstall perlmodlib perlmodstyle perlmroapi perlnewmod perlnumber perlobj perlootut perlop perlopenbsd
perlopentut perlos2 perlos390 perlos400 perlpacktut perlperf perlplan9 perlpod perlpodspec perlpodstyle perlpolicy
perlport perlpragma perlqnx perlre perlreapi perlrebackslash perlrecharclass perlref perlreftut perlreguts
perlrepository perlrequick perlreref perlretut perlriscos perlrun perlsec perlsecpolicy perlsolaris perlsource
perlstyle perlsub perlsyn perlsynology perlthanks perlthrtut perltie perltoc perltodo perltooc perltoot perltrap
perltru64 perltw perlunicode perlunicook perlunifaq perluniintro perluniprops perlunitut perlutil perlvar perlvms
perlvos perlwin32 perlxs perlxstut perlxstypemap piconv pl2pm pod2html pod2man pod2text pod2usage podchecker prove ptar
ptardiff ptargrep shasum splain streamzip xsubpp zipdetails
END

sub has_variable ($name) {
    return $VARIABLES{$name} || $name =~ /\A\$[1-9]\d*\z/a;
}

# A stable release's changes are in a page such as perl5100delta. The first few are named less regularly.
sub has_page ($name) {
    my ($release) = $name =~ /\Aperl5(\d+)delta\z/a or return $PAGES{$name};
    return 1 if $release =~ /\A(?:00[45]|61?|8[1-9]?)\z/;
    my ( $minor, $patch ) = $release =~ /\A([1-9][02468])(\d)\z/ or return;
    require Module::CoreList;
    return Module::CoreList->find_version( 0 + sprintf '5.%03d%03d', $minor, $patch );
}

1;
