# What Moose and Class::MOP have in C.
package Sandcamel::XS::Moose;
use v5.36;
no warnings 'experimental::builtin';
use mro       ();
use Sub::Util ();

# For each class under Class::MOP, the methods that only read the field of their name, or the field after the colon.
my %READERS = (
    'Attribute'            => [qw(associated_class associated_methods)],
    'Class'                => [qw(constructor_class constructor_name destructor_class immutable_trait instance_metaclass)],
    'Instance'             => [qw(associated_metaclass)],
    'Method'               => [qw(body name package_name)],
    'Method::Generated'    => [qw(definition_context is_inline)],
    'Method::Inlined'      => [qw(_expected_method_class)],
    'Mixin::AttributeCore' => [
        qw(accessor builder clearer definition_context init_arg initializer insertion_order name predicate reader writer)
    ],
    'Mixin::HasAttributes' => [qw(_attribute_map:attributes attribute_metaclass)],
    'Mixin::HasMethods'    => [qw(method_metaclass wrapped_method_metaclass)],
    'Package'              => [qw(name:package)],
);

my sub install ( $name, $code ) {
    no strict 'refs';
    *$name = Sub::Util::set_subname( $name, $code );
    return;
}

my sub refuse_read ( $field, @arguments ) {
    my ( undef, $file, $line ) = caller 1;
    my $fault =
        @arguments != 1   ? 'expected exactly one argument'
      : ref $arguments[0] ? 'object is not a hashref'
      :                     "can't call $field as a class method";
    die "$fault at $file line $line.\n";
}

for my ( $class, $readers ) (%READERS) {
    for my $reader (@$readers) {
        my ( $method, $field ) = split /:/, $reader;
        $field //= $method;
        install "Class::MOP::${class}::$method", sub {
            no overloading;
            @_ == 1 && ( builtin::reftype( $_[0] ) // '' ) eq 'HASH' ? $_[0]{$field} : refuse_read( $field, @_ );
        };
    }
}

install 'Class::MOP::get_code_info', sub : prototype($) ($code) {
    return if ( builtin::reftype($code) // '' ) ne 'CODE';
    my $name = Sub::Util::subname($code);
    my $end  = rindex $name, '::';
    return substr( $name, 0, $end ), substr( $name, $end + 2 );
};

install 'Class::MOP::Method::is_stub', sub ($method) { !defined &{ $method->{body} } };

# Drops the methods that the package has lost or replaced since the map was last checked.
install 'Class::MOP::Mixin::HasMethods::_method_map', sub ($meta) {
    my $package    = $meta->{package};
    my $generation = mro::get_pkg_gen($package);
    my $map        = ref $meta->{methods} eq 'HASH' ? $meta->{methods} : ( $meta->{methods} = {} );
    return $map if $generation == ( $meta->{_package_cache_flag} // -1 );

    no strict 'refs';
    no overloading;
    for my ( $name, $method ) (%$map) {
        next if !ref $method;
        my $body = ref $method ne 'CODE' && $method isa Class::MOP::Method ? $method->body : $method;
        my $sub  = "${package}::$name";
        delete $map->{$name} if !exists &$sub || \&$sub != $body;
    }
    $meta->{_package_cache_flag} = $generation;
    return $map;
};

# The flag must last until the glob is next assigned to, even with the same sub. So does a match position on it.
install 'Moose::Exporter::_flag_as_reexport', sub ($glob) { pos(*$glob) = 0; return };
install 'Moose::Exporter::_export_is_flagged', sub ($glob) { ref $glob eq 'GLOB' && defined pos *$glob };

install 'Moose::Util::TypeConstraints::Builtins::_RegexpRef', sub ( $value = $_ ) { !!re::is_regexp($value) };

# Only a Perl older than 5.18 keeps overloading on each reference, and has something to reset.
install 'Moose::Meta::Role::Application::ToInstance::_reset_amagic', sub ($) { return };

1;
