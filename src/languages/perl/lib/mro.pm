package mro;

# Method resolution orders. The sandbox gives Perl the C3 algorithm itself; this is the module round it.

use strict;
use warnings;

our $VERSION = '1.29';

my sub fail {
    my ($message) = @_;
    my $level = 1;
    $level++ while ( caller($level) // '' ) =~ /\A(?:mro|next|maybe::next)\z/;
    my ( undef, $file, $line ) = caller $level;
    die "$message at $file line $line.\n";
}

my sub is_c3 {
    my ($order) = @_;
    fail("Invalid mro name: '$order'") if $order ne 'c3' && $order ne 'dfs';
    return $order eq 'c3';
}

# Nothing for a package that does not exist, which looking must not create.
my sub stash_of {
    my $stash = \%main::;
    for my $part ( grep { length } split /::|'/, $_[0] ) {
        return if !exists $stash->{"${part}::"};
        $stash = *{ $stash->{"${part}::"} }{HASH};
    }
    return $stash;
}

my sub parents_of {
    my $stash = stash_of( $_[0] );
    return if !$stash || !exists $stash->{ISA} || ref \$stash->{ISA} ne 'GLOB';
    return @{ *{ $stash->{ISA} }{ARRAY} // [] };
}

my sub depth_first {
    my ( $class, $seen ) = @_;
    return if $seen->{$class}++;
    return $class, map { CORE::__SUB__->( $_, $seen ) } parents_of($class);
}

my sub all_packages {
    my @packages = ('main');
    my %seen     = ( 0 + \%main:: => 1 );
    for ( my $next = 0 ; $next < @packages ; $next++ ) {
        my $stash  = stash_of( $packages[$next] );
        my $prefix = $next ? "$packages[$next]::" : '';
        for my $key ( grep { /\w::\z/ } keys %$stash ) {
            push @packages, $prefix . substr $key, 0, -2 if !$seen{ 0 + *{ $stash->{$key} }{HASH} }++;
        }
    }
    return @packages;
}

sub import {
    set_mro( scalar caller, $_[1] ) if $_[1];
    return;
}

sub set_mro : prototype($$) {
    fail('Usage: mro::set_mro(classname, type)') if @_ != 2;
    Sandcamel::Host::use_c3( $_[0], is_c3( $_[1] ) ? 1 : 0 );
    return;
}

sub get_mro : prototype($) {
    fail('Usage: mro::get_mro(classname)') if @_ != 1;
    return Sandcamel::Host::uses_c3( $_[0] ) ? 'c3' : 'dfs';
}

sub get_linear_isa : prototype($;$) {
    fail('Usage: mro::get_linear_isa(classname [, type ])') if @_ < 1 || @_ > 2;
    my ( $class, $order ) = ( "$_[0]", $_[1] // get_mro( $_[0] ) );
    return [ depth_first( $class, {} ) ] if !is_c3($order);
    my @classes;
    local $@;
    eval { @classes = Sandcamel::Host::c3_order($class); 1 } or fail( $@ =~ s/ at \S+ line \d+.*\n\z//r );
    return \@classes;
}

sub get_isarev : prototype($) {
    my $class = "$_[0]";
    return [ grep { $_ ne $class && grep { $_ eq $class } depth_first( $_, {} ) } all_packages() ];
}

sub is_universal : prototype($) {
    my $class = "$_[0]";
    return !!grep { $_ eq $class } depth_first( 'UNIVERSAL', {} );
}

# Perl takes a change in UNIVERSAL as a change everywhere.
sub invalidate_all_caches : prototype() { method_changed_in('UNIVERSAL'); return }

# The manual has the name above, and Perl's own module this one.
sub invalidate_all_method_caches : prototype() { return invalidate_all_caches() }

sub get_pkg_gen : prototype($) { return Sandcamel::Host::package_generation( $_[0] ) }

# The method of the same name, in the next class that has one, after the class of the sub that asks.
sub _nextcan {
    my ( $invocant, $must_exist ) = @_;
    my ( $level, $caller ) = (2);
    do {
        $caller = ( caller $level++ )[3]
          // fail('next::method/next::can/maybe::next::method must be used in method context');
    } while ( $caller =~ /\A\(eval\)\z|::__ANON__\z|\ADB::sub\z/ );
    my ( $after, $method ) = $caller =~ /\A(.*)::(.*)\z/s
      or fail('next::method/next::can/maybe::next::method cannot find enclosing method');

    my $class   = builtin::blessed($invocant) // $invocant;
    my @classes = @{ get_linear_isa( $class, 'c3' ) };
    1 while @classes && shift(@classes) ne $after;
    for my $name ( map { "${_}::$method" } @classes ) {
        no strict 'refs';
        return \&$name if exists &$name;
    }
    fail("No next::method '$method' found for $class") if $must_exist;
    return;
}

package next;

sub can { return mro::_nextcan( $_[0], 0 ) }
sub method { goto &{ mro::_nextcan( $_[0], 1 ) } }

package maybe::next;

sub method { goto &{ mro::_nextcan( $_[0], 0 ) // return } }

1;
