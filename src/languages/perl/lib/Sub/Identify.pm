# namespace::autoclean needs this, and Debian keeps it in the architecture folder, which an operator may leave out.
package Sub::Identify;
use v5.36;
use Exporter 'import';
use Sub::Util ();

our $VERSION     = '0.14';
our @EXPORT_OK   = qw(sub_name stash_name sub_fullname get_code_info get_code_location is_sub_constant);
our %EXPORT_TAGS = ( all => \@EXPORT_OK );

my sub inspected ($code) {
    require B;
    return B::svref_2object($code);
}

BEGIN { Sandcamel::Host::load_module(__PACKAGE__) }

sub get_code_location : prototype($) ($code) {
    my $start = inspected($code)->START;
    return $start->isa('B::COP') ? ( $start->file, $start->line ) : ();
}

sub stash_name : prototype($) ($code)      { ( get_code_info($code) )[0] }
sub sub_name : prototype($) ($code)        { ( get_code_info($code) )[1] }
sub sub_fullname : prototype($) ($code)    { join '::', get_code_info($code) }
sub is_sub_constant : prototype($) ($code) { !!( inspected($code)->CvFLAGS & B::CVf_CONST() ) }

1;
