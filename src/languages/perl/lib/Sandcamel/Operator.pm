# Finds files in the operator's folders, for a module of ours that stands before them in @INC.
package Sandcamel::Operator;
use v5.36;

my $our_folder = __FILE__ =~ s{/Sandcamel/Operator\.pm\z}{}r;

# The first folder other than ours that has all of these files. The operator's count even when @INC has lost them.
sub folder_with (@files) {
    local $!;
    my @mounted;
    push @mounted, '/lib' . ( @mounted + 1 ) while -d '/lib' . ( @mounted + 1 );
    for my $folder ( grep { !ref && $_ ne $our_folder } @INC, @mounted ) {
        return $folder if !grep { !-e "$folder/$_" } @files;
    }
    return undef;
}

sub require_theirs ($file) {
    my $folder = folder_with($file) // die "Can't locate $file in \@INC (it is not in PERL_LIB_DIRS)\n";
    require "$folder/$file";
}

1;
