# B's classes for globs and subs.
package Sandcamel::B::Symbols;
use v5.36;
use Sandcamel::B::Values ();
use Sandcamel::Lazy      ();

BEGIN {
    no strict 'refs';
    *$_ = \&{"Sandcamel::B::Values::$_"} for qw(field has reference_to wrap wrap_op wrap_padlist);
}

sub glob_part ( $gv, $name ) { field( 'sv.slot', $$gv ) && field( "gp.$name", $$gv ) }

sub B::GV::SAFENAME     ($gv) { B::safename( $gv->NAME ) }
sub B::GV::GvFLAGS      ($gv) { field( 'gv.flags', $$gv ) }
sub B::GV::GP           ($gv) { field( 'sv.slot',  $$gv ) }
sub B::GV::is_empty     ($gv) { !$gv->GP }
sub B::GV::isGV_with_GP ($gv) { !!has( $gv, B::SVp_SCREAM ) }
sub B::GV::SV           ($gv) { wrap( glob_part( $gv, 'sv' ) ) }
sub B::GV::IO           ($gv) { wrap( glob_part( $gv, 'io' ) ) }
sub B::GV::CV           ($gv) { wrap( glob_part( $gv, 'cv' ) ) }
sub B::GV::HV           ($gv) { wrap( glob_part( $gv, 'hv' ) ) }
sub B::GV::AV           ($gv) { wrap( glob_part( $gv, 'av' ) ) }
sub B::GV::FORM         ($gv) { wrap( glob_part( $gv, 'form' ) ) }
sub B::GV::EGV          ($gv) { wrap( glob_part( $gv, 'egv' ) ) }
sub B::GV::CVGEN        ($gv) { glob_part( $gv, 'cvgen' ) }
sub B::GV::GvREFCNT     ($gv) { glob_part( $gv, 'refcnt' ) }
sub B::GV::GPFLAGS      ($gv) { glob_part( $gv, 'flags' ) }
sub B::GV::LINE         ($gv) { glob_part( $gv, 'line' ) }
sub B::GV::FILE         ($gv) { $gv->GP ? glob_part( $gv, 'file' ) : undef }

# What a sub that is written in C keeps in the places of these is something else.
sub is_xs     ($cv)          { $cv->CvFLAGS & B::CVf_ISXSUB }
sub perl_part ( $cv, $name ) { is_xs($cv) ? 0 : field( "cv.$name", $$cv ) }
sub xs_part   ( $cv, $name ) { is_xs($cv) ? field( "cv.$name", $$cv ) : 0 }

sub B::CV::START       ($cv) { wrap_op( perl_part( $cv, 'root' ) && perl_part( $cv, 'start' ) ) }
sub B::CV::ROOT        ($cv) { wrap_op( perl_part( $cv, 'root' ) ) }
sub B::CV::PADLIST     ($cv) { wrap_padlist( perl_part( $cv, 'padlist' ) ) }
sub B::CV::XSUB        ($cv) { xs_part( $cv, 'root' ) }
sub B::CV::XSUBANY     ($cv) { $cv->CvFLAGS & B::CVf_CONST ? wrap( xs_part( $cv, 'start' ) ) : xs_part( $cv, 'start' ) }
sub B::CV::NAME_HEK    ($cv) { $cv->CvFLAGS & B::CVf_NAMED ? field( 'cv.name', $$cv ) : undef }
sub B::CV::FILE        ($cv) { field( 'cv.file', $$cv ) }
sub B::CV::OUTSIDE     ($cv) { wrap( field( 'cv.outside', $$cv ) ) }
sub B::CV::OUTSIDE_SEQ ($cv) { field( 'cv.outside_seq', $$cv ) }
sub B::CV::DEPTH       ($cv) { field( 'cv.depth',       $$cv ) }
sub B::FM::LINES ($) { 0 }

# A list constant has no single value.
sub B::CV::const_sv ($cv) {
    my $value = wrap( $cv->CvFLAGS & B::CVf_CONST ? xs_part( $cv, 'start' ) : 0 );
    return ref $value eq 'B::AV' ? wrap(0) : $value;
}

# For `GV`. A sub may hold just its name until something asks for its glob. For a lexical sub, only Sub::Util does that.
sub B::CV::_make_glob ($cv) {
    my ( $stash, $name ) = ( $cv->STASH, $cv->NAME_HEK );
    if ( !( $cv->CvFLAGS & B::CVf_LEXICAL ) && $$stash && defined $stash->NAME ) {
        no strict 'refs';
        () = \*{ $stash->NAME . "::$name" } if exists reference_to($$stash)->{$name};
    }
    return if !( $cv->CvFLAGS & B::CVf_NAMED );
    Sandcamel::Lazy::part('Sub/Util.pm');
    Sub::Util::subname( reference_to($$cv) );
    return;
}

1;
