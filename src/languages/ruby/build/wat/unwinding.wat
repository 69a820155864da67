;; Asyncify can save the calls that are under way by returning from each of them (unwinding), and make them again from
;; what it saved (rewinding). Every unwinding here goes to one large buffer, whose first word is the address of its top.
;; Whoever stops an unwinding checks that top before any other code runs.
;;
;; None of these functions is itself saved. Each is called again on the way back, and so first asks whether it is rewinding.
(module
  (import "ruby" "memory" (memory 0))
  (import "ruby" "table" (table 0 funcref))
  (import "ruby" "stack_pointer" (global $stack_pointer (mut i32)))
  (import "ruby" "asyncify_state" (global $state (mut i32)))
  (import "ruby" "asyncify_data" (global $data (mut i32)))
  (type $takes_range (func (param i32 i32)))

  (global $reason (export "unwind_reason") (mut i32) (i32.const 0))
  ;; A tag, or the context that a fiber switches to.
  (global $target (export "unwind_target") (mut i32) (i32.const 0))
  ;; What setjmp is to return, the context that a fiber leaves, or the top of the buffer for the collector.
  (global $detail (export "unwind_detail") (mut i32) (i32.const 0))

  (func $unwind (export "unwind") (param $reason i32) (param $target i32) (param $detail i32)
    (global.set $reason (local.get $reason))
    (global.set $target (local.get $target))
    (global.set $detail (local.get $detail))
    (i32.store (i32.const {BUFFER_TOP}) (i32.const {BUFFER_START}))
    (global.set $data (i32.const {BUFFER_TOP}))
    (global.set $state (i32.const {UNWINDING})))

  ;; Stops the unwinding, and returns how many bytes it saved.
  (func (export "stop_unwinding") (result i32)
    (if (i32.gt_u (i32.load (i32.const {BUFFER_TOP})) (i32.const {BUFFER_END})) (then unreachable))
    (global.set $state (i32.const {RUNNING}))
    (i32.sub (i32.load (i32.const {BUFFER_TOP})) (i32.const {BUFFER_START})))

  ;; Rewinding only reads, and downwards, so the saved calls may be anywhere.
  (func (export "rewind_from") (param $top i32)
    (i32.store (i32.const {BUFFER_TOP}) (local.get $top))
    (global.set $state (i32.const {REWINDING})))

  (func $ends_rewinding (export "ends_rewinding") (result i32)
    (i32.eq (global.get $state) (i32.const {REWINDING}))
    (global.set $state (i32.const {RUNNING})))

  ;; Shows the collector the locals of every call.
  (func (export "scan_locals") (param $scan i32)
    (if (call $ends_rewinding)
      (then (call_indirect (type $takes_range) (i32.const {BUFFER_START}) (global.get $detail) (local.get $scan)))
      (else (call $unwind (i32.const {SCAN}) (i32.const 0) (i32.const 0)))))

  (func (export "swap_context") (param $from i32) (param $to i32)
    (if (i32.eqz (call $ends_rewinding))
      (then (call $unwind (i32.const {SWITCH}) (local.get $to) (local.get $from))))))
