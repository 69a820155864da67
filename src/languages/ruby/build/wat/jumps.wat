;; setjmp and longjmp that unwind no further than the function that called setjmp. Each such function is called through
;; a catcher (catcher.wat), which keeps one saved call of it for each of its tags.
;;
;; A tag is what Ruby takes for the address of its jump buffer: the stack pointer, plus the tag's number in its function,
;; with the top bit set. That is beyond any memory, so code that we overlooked would trap at it rather than write.
;;
;; A catcher's frame is on the C stack, where the collector sees it:  0 stack pointer before, 4 slot size, 16 slots.
;; A slot:  0 tag, 4 stack pointer, 8 top of the saved call, 12 the saved call.
(module
  (import "ruby" "memory" (memory 0))
  (import "ruby" "table" (table 0 funcref))
  (import "ruby" "stack_pointer" (global $stack_pointer (mut i32)))
  (import "ruby" "stack_end" (global $stack_end (mut i32)))
  (import "ruby" "asyncify_state" (global $state (mut i32)))
  (import "ruby" "unwind_reason" (global $reason (mut i32)))
  (import "ruby" "unwind_target" (global $target (mut i32)))
  (import "ruby" "unwind_detail" (global $payload (mut i32)))
  (import "ruby" "unwind" (func $unwind (param i32 i32 i32)))
  (import "ruby" "stop_unwinding" (func $stop_unwinding (result i32)))
  (import "ruby" "rewind_from" (func $rewind_from (param i32)))
  (import "ruby" "ends_rewinding" (func $ends_rewinding (result i32)))
  (import "ruby" "rb_gc_impl_free" (func $free (param i32 i32 i32)))
  (import "ruby" "rb_notimplement" (func $not_implemented))
  (type $takes_one (func (param i32)))

  (func (export "new_tag") (param $number i32) (result i32)
    (i32.or (i32.const 0x80000000) (i32.or (global.get $stack_pointer) (local.get $number))))

  (func (export "free_unless_tag") (param $heap i32) (param $address i32) (param $bytes i32)
    (if (i32.ge_s (local.get $address) (i32.const 0))
      (then (call $free (local.get $heap) (local.get $address) (local.get $bytes)))))

  (func (export "set_jump") (param $tag i32) (result i32)
    (if (call $ends_rewinding) (then (return (global.get $payload))))
    ;; A real buffer is for other threads to find registers in, and is never jumped to.
    (if (i32.lt_s (local.get $tag) (i32.const 0))
      (then (call $unwind (i32.const {CAPTURE}) (local.get $tag) (i32.const 0))))
    (i32.const 0))

  (func (export "long_jump") (param $tag i32) (param $payload i32)
    (call $unwind (i32.const {JUMP}) (local.get $tag) (local.get $payload)))

  (func (export "refuse_continuation") (param $self i32) (result i32)
    (call $not_implemented)
    (i32.const 0))

  (func (export "enter_catcher") (param $slots i32) (param $slot_bytes i32) (result i32)
    (local $frame i32) (local $slot i32) (local $before i32)
    (if (i32.eq (global.get $state) (i32.const {REWINDING}))
      (then
        (call $rewind_from (i32.sub (i32.load (i32.const {BUFFER_TOP})) (i32.const 4)))
        (return (i32.load (i32.load (i32.const {BUFFER_TOP}))))))
    (local.set $before (global.get $stack_pointer))
    (local.set $slot (i32.sub (local.get $before) (i32.mul (local.get $slots) (local.get $slot_bytes))))
    (local.set $frame (i32.sub (local.get $slot) (i32.const 16)))
    (global.set $stack_pointer (local.get $frame))
    (if (i32.lt_s (local.get $frame) (global.get $stack_end)) (then unreachable))
    (i32.store (local.get $frame) (local.get $before))
    (i32.store offset=4 (local.get $frame) (local.get $slot_bytes))
    (loop $clear
      (i32.store (local.get $slot) (i32.const 0))
      (local.set $slot (i32.add (local.get $slot) (local.get $slot_bytes)))
      (br_if $clear (i32.lt_u (local.get $slot) (local.get $before))))
    (local.get $frame))

  ;; For when the catcher's function has returned or unwound. Says whether to call it again.
  (func (export "leave_catcher") (param $frame i32) (result i32)
    (local $slot i32) (local $bytes i32) (local $top i32)
    (if (i32.eqz (global.get $state))
      (then
        (global.set $stack_pointer (i32.load (local.get $frame)))
        (return (i32.const 0))))
    (local.set $slot
      (i32.add
        (i32.add (local.get $frame) (i32.const 16))
        (i32.mul (i32.and (global.get $target) (i32.const 15)) (i32.load offset=4 (local.get $frame)))))
    (if (i32.eq (global.get $reason) (i32.const {CAPTURE}))
      (then
        (local.set $bytes (call $stop_unwinding))
        (local.set $top (i32.add (i32.add (local.get $slot) (i32.const 12)) (local.get $bytes)))
        (if (i32.gt_u (local.get $top) (i32.add (local.get $slot) (i32.load offset=4 (local.get $frame))))
          (then unreachable))
        (i32.store (local.get $slot) (global.get $target))
        (i32.store offset=4 (local.get $slot) (global.get $stack_pointer))
        (i32.store offset=8 (local.get $slot) (local.get $top))
        (memory.copy (i32.add (local.get $slot) (i32.const 12)) (i32.const {BUFFER_START}) (local.get $bytes))
        (call $rewind_from (local.get $top))
        (return (i32.const 1))))
    (if (i32.and
          (i32.eq (global.get $reason) (i32.const {JUMP}))
          (i32.lt_u (local.get $slot) (i32.load (local.get $frame))))
      (then
        (if (i32.eq (i32.load (local.get $slot)) (global.get $target))
          (then
            (drop (call $stop_unwinding))
            (global.set $stack_pointer (i32.load offset=4 (local.get $slot)))
            (call $rewind_from (i32.load offset=8 (local.get $slot)))
            (return (i32.const 1))))))
    (local.set $top (i32.load (i32.const {BUFFER_TOP})))
    (i32.store (local.get $top) (local.get $frame))
    (i32.store (i32.const {BUFFER_TOP}) (i32.add (local.get $top) (i32.const 4)))
    (i32.const 0))

  ;; The VM's own loop needs no saved call. Its record:  0 function, 4 handler, 8 their argument, 12 stack pointer, 16 caught.
  (func (export "try_catch") (param $record i32) (param $tag i32)
    (if (i32.eqz (global.get $state))
      (then (i32.store offset=12 (local.get $record) (global.get $stack_pointer))))
    (loop $again
      (call_indirect (type $takes_one)
        (i32.load offset=8 (local.get $record))
        (select (i32.load offset=4 (local.get $record)) (i32.load (local.get $record)) (i32.load offset=16 (local.get $record))))
      (if (i32.eqz (global.get $state)) (then return))
      (if (i32.and (i32.eq (global.get $reason) (i32.const {JUMP})) (i32.eq (global.get $target) (local.get $tag)))
        (then
          (drop (call $stop_unwinding))
          (global.set $stack_pointer (i32.load offset=12 (local.get $record)))
          (i32.store offset=16 (local.get $record) (i32.const 1))
          (br $again))))))
