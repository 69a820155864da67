;; What the guest needs to run a program as `ruby` does. A function that goes on to one of Ruby's may be called again by
;; rewinding, and must then come to the same call.
(module
  (import "ruby" "memory" (memory 0))
  (import "ruby" "table" (table 0 funcref))
  (import "ruby" "asyncify_state" (global $state (mut i32)))
  (import "ruby" "unwind" (func $unwind (param i32 i32 i32)))
  (import "ruby" "ends_rewinding" (func $ends_rewinding (result i32)))
  (import "ruby" "pm_parse_string" (func $parse (param i32 i32 i32 i32) (result i32)))
  (import "ruby" "pm_void_statement_check" (func $check_use (param i32 i32)))
  (import "ruby" "eval_make_iseq" (func $compile (param i32 i32 i32 i32) (result i32)))
  (import "ruby" "catching rb_ec_error_print_detailed" (func $print_error (param i32 i32 i32)))
  (import "ruby" "rb_syserr_fail" (func $fail (param i32 i32)))
  (import "ruby" "fiber_pool_expand" (func $expand_pool (param i32 i32)))
  (import "ruby" "host.error_printed" (func $error_printed))
  (import "ruby" "host.process_refused" (func $process_refused (result i32)))
  (type $takes_one (func (param i32) (result i32)))
  (type $takes_three (func (param i32 i32 i32) (result i32)))
  (type $takes_four (func (param i32 i32 i32 i32) (result i32)))

  (global $is_parsing_main (export "is_parsing_main") (mut i32) (i32.const 0))
  ;; The main program, from when it is compiled until it runs.
  (global $program (export "main_program") (mut i32) (i32.const 0))
  ;; The string to which the text of each uncaught error is added.
  (global $errors (export "error_text") (mut i32) (i32.const 0))

  ;; For rb_protect, which passes on only one argument. The words at it are a count, a function, and its arguments.
  (func (export "call_with_words") (param $words i32) (result i32)
    (local $count i32) (local $function i32) (local $first i32)
    (local.set $count (i32.load (local.get $words)))
    (local.set $function (i32.load offset=4 (local.get $words)))
    (local.set $first (i32.load offset=8 (local.get $words)))
    (if (i32.eq (local.get $count) (i32.const 1))
      (then (return (call_indirect (type $takes_one) (local.get $first) (local.get $function)))))
    (if (i32.eq (local.get $count) (i32.const 3))
      (then
        (return
          (call_indirect (type $takes_three)
            (local.get $first) (i32.load offset=12 (local.get $words)) (i32.load offset=16 (local.get $words))
            (local.get $function)))))
    (call_indirect (type $takes_four)
      (local.get $first) (i32.load offset=12 (local.get $words)) (i32.load offset=16 (local.get $words))
      (i32.load offset=20 (local.get $words)) (local.get $function)))

  (func (export "pause_and_parse") (param i32) (param $source i32) (param i32 i32) (result i32)
    (if (i32.eqz (global.get $is_parsing_main))
      (then
        (if (i32.eqz (call $ends_rewinding))
          (then
            (call $unwind (i32.const {PAUSE}) (local.get $source) (i32.const 0))
            (return (i32.const 0))))
        (global.set $is_parsing_main (i32.const 1))))
    (call $parse (local.get 0) (local.get $source) (local.get 2) (local.get 3))
    (if (i32.eqz (global.get $state)) (then (global.set $is_parsing_main (i32.const 0)))))

  (func (export "check_unless_main") (param $parser i32) (param $statement i32)
    (if (i32.eqz (global.get $is_parsing_main)) (then (call $check_use (local.get $parser) (local.get $statement)))))

  (func (export "compile_unless_main") (param i32 i32 i32 i32) (result i32)
    (if (result i32) (global.get $program)
      (then (global.get $program) (global.set $program (i32.const 0)))
      (else (call $compile (local.get 0) (local.get 1) (local.get 2) (local.get 3)))))

  (func (export "report_error") (param $context i32) (param $error i32) (param $destination i32)
    (call $print_error (local.get $context) (local.get $error) (global.get $errors))
    (if (i32.eqz (global.get $state)) (then (call $error_printed))))

  (func (export "refuse_process") (param i32 i32 i32 i32)
    (call $fail
      (i32.const {ENOSYS})
      (if (result i32) (global.get $state) (then (i32.const 0)) (else (call $process_refused)))))

  (func (export "expand_pool_slightly") (param $pool i32) (param $count i32)
    (call $expand_pool (local.get $pool) (i32.const 2))))
