<?php
// Gives a function that writes a value as JSON. It gives false unless all of it is plain data that may fit the limit.

return static function (mixed $whole, int $room): string|false {
    $maxDepth = 64;
    // Readers of JSON round any integer beyond it.
    $maxExact = 2 ** 53;

    $isPlain = static function (mixed $value, int $depth) use (&$isPlain, &$room, $maxDepth, $maxExact): bool {
        $room -= is_string($value) ? strlen($value) + 2 : 2;
        if ($room < 0 || $depth > $maxDepth) {
            return false;
        }
        if (is_array($value) || (is_object($value) && $value::class === stdClass::class)) {
            foreach ((array) $value as $element) {
                if (!$isPlain($element, $depth + 1)) {
                    return false;
                }
            }
            return true;
        }
        return is_int($value) ? abs($value) <= $maxExact : is_scalar($value) || $value === null;
    };

    // It fails for INF, NAN, and a string that is not UTF-8.
    return $isPlain($whole, 0) ? json_encode($whole, JSON_UNESCAPED_UNICODE | JSON_UNESCAPED_SLASHES) : false;
};
