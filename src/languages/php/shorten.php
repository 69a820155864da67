<?php
// Gives a function that cuts off the part of a value that lies beyond a limit, so that var_export need not write it.

return static function (mixed $whole, int $room): mixed {
    // Each element takes at least "0 => 0, ".
    $elementBytes = 8;

    $cut = static function (mixed $value, array $references) use (&$cut, &$room, $elementBytes): mixed {
        if (is_string($value)) {
            $start = substr($value, 0, max($room + 1, 0));
            $room -= strlen($start);
            return $start;
        }
        if (!is_array($value)) {
            return $value;
        }
        $kept = [];
        foreach ($value as $key => $element) {
            if ($room < 0) {
                break;
            }
            $room -= $elementBytes;
            $reference = ReflectionReference::fromArrayElement($value, $key)?->getId();
            if ($reference === null) {
                $kept[$key] = $cut($element, $references);
            } else {
                $kept[$key] = isset($references[$reference]) ? null : $cut($element, [$reference => true] + $references);
            }
        }
        return $kept;
    };

    $start = $cut($whole, []);
    return $room < 0 ? $start : $whole;
};
