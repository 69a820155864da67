# B's functions. Its classes are in Sandcamel/B.
package B;
use v5.36;
use Exporter              ();
use Sandcamel::Lazy       ();
use Sandcamel::B::Symbols ();
use Sandcamel::B::Values  ();

BEGIN { Sandcamel::Host::load_module(__PACKAGE__) }

our $VERSION = '1.89';
our @ISA     = 'Exporter';

our @optype = qw(OP UNOP BINOP LOGOP LISTOP PMOP SVOP PADOP PVOP LOOP COP METHOP UNOP_AUX);
our @specialsv_name =
  ( qw(Nullsv &PL_sv_undef &PL_sv_yes &PL_sv_no), ( map { "(SV*)pWARN_$_" } qw(ALL NONE STD) ), '&PL_sv_zero' );

my @WALKS = qw(walkoptree walkoptree_slow walkoptree_exec peekop parents compile_stats);

# The functions that give one of the interpreter's variables.
my %VALUES = (
    main_cv      => 'main_cv',
    curstash     => 'compiling_stash',
    begin_av     => 'begin_blocks',
    unitcheck_av => 'unitcheck_blocks',
    check_av     => 'check_blocks',
    init_av      => 'init_blocks',
    end_av       => 'end_blocks',
    diehook      => 'die_hook',
    warnhook     => 'warn_hook',
);

our @EXPORT_OK = (
    qw(@optype @specialsv_name svref_2object class cstring perlstring cchar safename cast_I32 hash sub_generation
      amagic_generation opnumber ppname sv_undef sv_yes sv_no defstash inc_gv dowarn walksymtable main_root main_start
      comppadlist minus_c save_BEGINs),
    @WALKS,
    keys %VALUES,
    @Sandcamel::B::Constants::NAMES,
);

$B::OP::does_parent = 1;

sub _variable ($name) { Sandcamel::B::Values::field("perl.$name") }

{
    no strict 'refs';
    for my $name ( keys %VALUES ) {
        *$name = sub { Sandcamel::B::Values::wrap( _variable( $VALUES{$name} ) ) };
    }
    for my $name ( @WALKS, 'walkoptree_debug' ) {
        *$name = sub { Sandcamel::Lazy::part('Sandcamel/B/Walks.pm'); goto &{"Sandcamel::B::Walks::$name"} };
    }
}

sub main_root   { Sandcamel::B::Values::wrap_op( _variable('main_root') ) }
sub main_start  { Sandcamel::B::Values::wrap_op( _variable('main_start') ) }
sub comppadlist { Sandcamel::B::Values::wrap( _variable('main_cv') || _variable('compiling_cv') )->PADLIST }
sub minus_c     { Sandcamel::Host::compile_only(); return }
sub save_BEGINs { Sandcamel::Host::save_blocks();  return }

sub sv_undef { svref_2object( \undef ) }
sub sv_yes   { svref_2object( \!!1 ) }
sub sv_no    { svref_2object( \!!0 ) }
sub defstash { svref_2object( \%main:: ) }
sub inc_gv   { svref_2object( \*INC ) }
sub dowarn   { 0 + $^W }

sub class    ($object) { ref($object) =~ s/.*:://sr }
sub cast_I32 ($number) { unpack 'l', pack 'l', $number }

sub hash ($key) {
    Sandcamel::Lazy::part('Hash/Util.pm');
    Sandcamel::B::Values::fail('Wide character in subroutine entry') if !utf8::downgrade( $key, 1 );
    return sprintf '0x%x', Hash::Util::hash_value($key);
}

# Callers only ask whether any method may have changed since they last looked, and "yes" is always safe.
sub sub_generation    { state $generation; ++$generation }
sub amagic_generation { 0 }

sub _op_names () {
    state @names = Sandcamel::Host::op_names();
    return \@names;
}

sub ppname ($number) {
    my $name = $number >= 0 && _op_names()->[$number];
    return $name ? "pp_$name" : undef;
}

sub opnumber ($name) {
    state %numbers = map { _op_names()->[$_] => $_ } keys _op_names()->@*;
    return $numbers{ $name =~ s/\App_//r } // -1;
}

sub safename ($name) { $name =~ s/\A([\0-\x1f\x7f])/'^' . chr( ord($1) ^ 64 )/er }

sub walksymtable ( $stash, $method, $should_enter, $prefix = '' ) {
    no strict 'refs';
    for my $name ( sort keys %$stash ) {
        my $copy      = $stash->{$name};    # Copying a glob drops the inherited method that it may have cached.
        my $full_name = "main::$prefix$name";
        if    ( $name !~ /::\z/ ) { svref_2object( \*$full_name )->$method }
        elsif ( $name ne 'main::' && $name ne '<none>::' && $should_enter->("$prefix$name") ) {
            walksymtable( \%$full_name, $method, $should_enter, "$prefix$name" );
        }
    }
}

1;
