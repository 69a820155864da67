<?php
// Runs one script of PHP's tests. The first line of the input describes it, and the rest is the script's own input.

declare(strict_types=1);

require (static function (): string {
    $test = json_decode(fgets(STDIN), true);
    foreach ($test['extensions'] as $extension) {
        if (!extension_loaded($extension)) {
            exit("skip: it needs $extension");
        }
    }
    foreach ($test['files'] as $path => $content) {
        is_dir(dirname($path)) || mkdir(dirname($path), recursive: true);
        file_put_contents($path, base64_decode($content));
    }
    // Some settings are deprecated, and @ would undo a change of error_reporting.
    set_error_handler(static fn (): bool => true);
    foreach ($test['settings'] as $name => $text) {
        ini_set($name, parse_ini_string("value=$text")['value']);
    }
    restore_error_handler();
    foreach ($test['environment'] as $entry) {
        putenv($entry);
    }
    return $test['script'];
})();
