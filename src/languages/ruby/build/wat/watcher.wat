;; Tells the guest of each call of one function, before it is made.
(module
  (import "ruby" "asyncify_state" (global $state (mut i32)))
  (import "ruby" "host.before_{NAME}" (func $tell {PARAMETERS}))
  (import "ruby" "{NAME}" (func $original {PARAMETERS} {RESULT}))

  (func (export "watching {NAME}") {PARAMETERS} {RESULT}
    (if (i32.eqz (global.get $state)) (then (call $tell {ARGUMENTS})))
    (call $original {ARGUMENTS})))
