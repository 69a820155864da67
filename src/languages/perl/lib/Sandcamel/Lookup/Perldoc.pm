# The address of a page of Perl's documentation.
package Sandcamel::Lookup::Perldoc;
use v5.36;

my $SITE = 'https://perldoc.perl.org';

# The headings of perlvar. The interpreter cannot say which of its variables are documented.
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

# Punctuation is escaped too, since a chat client would leave it off the end of a link.
sub escaped ($text) {
    utf8::encode($text);
    return $text =~ s/([^\w\$\@-]|(?<=.)[\$\@-]\z)/sprintf '%%%02X', ord $1/gear;
}

sub function_page ($name) {
    $name =~ s/\ACORE:://;
    $name =~ s/\A(\w+)(?:\(\)|\/+)\z/$1/;
    return "$SITE/functions/-X" if $name =~ /\A-[rwxoRWXOezsfdlpSbctugkTBMAC]\z/;
    return                      if $name !~ /\A\w+\z/a;

    # `prototype` dies at what is no keyword. perlfunc has an entry for each that is, and for these two.
    my $is_known = $name eq 'import' || $name eq 'elseif' || eval { my $prototype = prototype "CORE::$name"; 1 };
    return $is_known ? "$SITE/functions/$name" : ();
}

sub variable_page ($name) {
    $name =~ s/\A([\$\@%])\{(\^?\w|\w+|\W)\}\z/$1$2/;
    $name =~ s/\A\$(\w+|[-+!]|\^H|\{\^\w+\})(?:(\[).*\]|\{.*\})\z/( $2 ? '@' : '%' ) . $1/e;
    return $VARIABLES{$name} || $name =~ /\A\$[1-9]\d*\z/a ? "$SITE/variables/" . escaped($name) : ();
}

sub any_page ($name) {
    return variable_page($name) // 'Perl has no such variable' if $name =~ /\A[\$\@%]/;
    $name = $name =~ s/\.p(?:m|od)\z//r =~ s{\b/\b}{::}gr;
    return function_page($name) // 'that is not the name of a page or a module' if $name !~ /\A\w+(?:::\w+)*\z/a;
    return "$SITE/$name"                                                        if $name =~ /\Aperl[a-z0-9]*\z/;

    require Module::CoreList;
    return "$SITE/$name" if exists Module::CoreList->find_version( 0 + $] )->{$name} || $name eq 'CORE';
    return function_page($name) // "no such page comes with Perl; if CPAN has it, it is at https://metacpan.org/pod/$name";
}

sub answer ($question) {
    my ( $switch, $name ) = $question =~ /\A(?:-([fvq])(?:\s+|\z))?(.*)\z/s;
    return "-$switch needs something to look up" if $name eq '';
    $name =~ s/\A(['"])(.+)\1\z/$2/;
    $name =~ s/\A\\(?=\$)//;
    return any_page($name)                   if !$switch;
    return "$SITE/search?q=" . escaped($name) if $switch eq 'q';
    return function_page($name) // 'Perl has no such function' if $switch eq 'f';
    return variable_page($name) // 'Perl has no such variable';
}

1;
