;; Stands in for one function that calls setjmp. See jumps.wat.
(module
  (import "ruby" "enter_catcher" (func $enter (param i32 i32) (result i32)))
  (import "ruby" "leave_catcher" (func $leave (param i32) (result i32)))
  (import "ruby" "{NAME}" (func $original {PARAMETERS} {RESULT}))

  (func (export "catching {NAME}") {PARAMETERS} {RESULT}
    (local $frame i32)
    (local.set $frame (call $enter (i32.const {SLOTS}) (i32.const {SLOT_BYTES})))
    (loop $again {RESULT}
      (call $original {ARGUMENTS})
      (br_if $again (call $leave (local.get $frame))))))
