# Perl's diagnostics looks for perldiag in one folder, where this build has none. This lets it look in the operator's.
package diagnostics;
use v5.36;
use Config              ();
use Sandcamel::Operator ();

if ( my $folder = Sandcamel::Operator::folder_with('pod/perldiag.pod') ) {
    local tied(%Config::Config)->{privlibexp} = $folder;
    require Sandcamel::Stock::diagnostics;
}
else {
    # With nothing to explain them, warnings are still turned on.
    warn "diagnostics has no explanations here: perldiag is not in PERL_LIB_DIRS\n";
    no warnings 'once';
    *import   = *enable  = sub (@) { $^W = 1 };
    *unimport = *disable = sub (@) { $^W = 0 };
}

1;
