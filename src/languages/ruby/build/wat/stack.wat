;; The limits of the C stack that is in use. The guest moves them when fibers switch.
(module
  (import "ruby" "stack_pointer" (global $stack_pointer (mut i32)))

  ;; Below this, the next function to take stack traps.
  (global (export "stack_end") (mut i32) (i32.const {MAIN_STACK_END}))
  ;; Below this, the next method or block that C calls raises SystemStackError.
  (global $too_deep (export "stack_too_deep") (mut i32) (i32.const {MAIN_STACK_TOO_DEEP}))

  (func (export "is_too_deep") (param $context i32) (result i32)
    (i32.lt_s (global.get $stack_pointer) (global.get $too_deep)))

  (func (export "main_stack_start") (result i32)
    (i32.const {MAIN_STACK_START})))
