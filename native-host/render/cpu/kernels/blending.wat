;; Loops that put premultiplied pixels on a box of others, which is never empty, in 128-bit SIMD. They round as pixman
;; does: a product of two bytes is t = a·b + 128, then (t + t / 256) / 256. It is spelt out at each use, as V8 does not
;; inline calls. Up to three pixels after each row are read, and written back unchanged.
(module
  (import "host" "memory" (memory 1))

  ;; V8 builds a constant anew inside a loop that branches, but leaves what it has read from a mutable global in a register.
  (global $half (mut v128) (v128.const i16x8 128 128 128 128 128 128 128 128))
  (global $ones (mut v128) (v128.const i32x4 -1 -1 -1 -1))
  (global $alphas (mut v128) (v128.const i8x16 3 3 3 3 7 7 7 7 11 11 11 11 15 15 15 15))
  (global $spread (mut v128) (v128.const i8x16 0 0 0 0 1 1 1 1 2 2 2 2 3 3 3 3))
  (global $colors (mut v128) (v128.const i32x4 0 0 0 0))

  ;; An opaque colour.
  (func (export "fill") (param $to i32) (param $stride i32) (param $width i32) (param $rows i32) (param $color i32)
    (local $at i32) (local $last i32) (local $source v128)
    (local.set $source (i32x4.splat (local.get $color)))
    (local.set $width (i32.shl (local.get $width) (i32.const 2)))
    (loop $row
      (local.set $at (local.get $to))
      (local.set $last (i32.add (local.get $to) (local.get $width)))
      (if (i32.ge_u (local.get $width) (i32.const 16))
        (then
          (v128.store (local.tee $last (i32.sub (local.get $last) (i32.const 16))) (local.get $source))
          (loop $next
            (v128.store (local.get $at) (local.get $source))
            (br_if $next (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $last)))))
        (else
          (loop $next
            (i32.store (local.get $at) (local.get $color))
            (br_if $next (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 4))) (local.get $last))))))
      (local.set $to (i32.add (local.get $to) (local.get $stride)))
      (br_if $row (local.tee $rows (i32.sub (local.get $rows) (i32.const 1))))))

  ;; A translucent colour.
  (func (export "tint") (param $to i32) (param $stride i32) (param $width i32) (param $rows i32) (param $color i32)
    (local $at i32) (local $end i32) (local $last v128)
    (local $half v128) (local $ones v128) (local $alphas v128)
    (local $source v128) (local $clear v128) (local $under v128) (local $t v128)
    (local.set $half (global.get $half))
    (local.set $ones (global.get $ones))
    (local.set $alphas (global.get $alphas))
    (local.set $last
      (i32x4.lt_s (v128.const i32x4 0 1 2 3) (i32x4.splat (i32.and (local.get $width) (i32.const 3)))))
    (loop $row
      (local.set $at (local.get $to))
      (local.set $end (i32.add (local.get $to) (i32.shl (local.get $width) (i32.const 2))))
      (local.set $source (i32x4.splat (local.get $color)))
      (loop $next
        (if (i32.gt_u (i32.add (local.get $at) (i32.const 16)) (local.get $end))
          (then (local.set $source (v128.and (local.get $source) (local.get $last)))))
        (local.set $clear (v128.xor (i8x16.swizzle (local.get $source) (local.get $alphas)) (local.get $ones)))
        (local.set $under (v128.load (local.get $at)))
        (v128.store (local.get $at)
          (i8x16.add_sat_u (local.get $source)
            (i8x16.narrow_i16x8_u
              (i16x8.shr_u
                (i16x8.add (local.tee $t (i16x8.add (i16x8.mul (i16x8.extend_low_i8x16_u (local.get $under)) (i16x8.extend_low_i8x16_u (local.get $clear))) (local.get $half)))
                  (i16x8.shr_u (local.get $t) (i32.const 8)))
                (i32.const 8))
              (i16x8.shr_u
                (i16x8.add (local.tee $t (i16x8.add (i16x8.mul (i16x8.extend_high_i8x16_u (local.get $under)) (i16x8.extend_high_i8x16_u (local.get $clear))) (local.get $half)))
                  (i16x8.shr_u (local.get $t) (i32.const 8)))
                (i32.const 8)))))
        (br_if $next (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
      (local.set $to (i32.add (local.get $to) (local.get $stride)))
      (br_if $row (local.tee $rows (i32.sub (local.get $rows) (i32.const 1))))))

  ;; A colour, through a byte of coverage for each pixel.
  (func (export "mask") (param $to i32) (param $stride i32) (param $width i32) (param $rows i32) (param $color i32)
    (param $mask i32) (param $maskStride i32)
    (local $x i32) (local $at i32) (local $cover i32) (local $last i32)
    (local $spread v128) (local $colors v128) (local $covers v128)
    (local $half v128) (local $ones v128) (local $alphas v128)
    (local $source v128) (local $clear v128) (local $under v128) (local $t v128)
    (local.set $half (global.get $half))
    (local.set $ones (global.get $ones))
    (local.set $alphas (global.get $alphas))
    (local.set $spread (global.get $spread))
    (global.set $colors (i16x8.extend_low_i8x16_u (i32x4.splat (local.get $color))))
    (local.set $colors (global.get $colors))
    ;; The bytes that count of a row's last, partial word. A shift is taken modulo 32.
    (local.set $last (i32.sub (i32.shl (i32.const 1) (i32.shl (local.get $width) (i32.const 3))) (i32.const 1)))
    (loop $row
      (local.set $x (i32.const 0))
      (loop $next
        (block $done
          ;; Testing more than is drawn keeps the branch predictable in text, and quick in a shadow's hollow.
          (if (i32.eqz (v128.any_true (v128.load (i32.add (local.get $mask) (local.get $x)))))
            (then (local.set $x (i32.add (local.get $x) (i32.const 16))) (br $done)))
          (local.set $cover (i32.load (i32.add (local.get $mask) (local.get $x))))
          (local.set $at (i32.add (local.get $to) (i32.shl (local.get $x) (i32.const 2))))
          (if (i32.gt_u (local.tee $x (i32.add (local.get $x) (i32.const 4))) (local.get $width))
            (then (local.set $cover (i32.and (local.get $cover) (local.get $last)))))
          (br_if $done (i32.eqz (local.get $cover)))
          (if (i32.eq (i32.and (local.get $cover) (i32.shr_s (local.get $color) (i32.const 24))) (i32.const -1))
            (then (v128.store (local.get $at) (i32x4.splat (local.get $color))) (br $done)))
          (local.set $covers (i8x16.swizzle (i32x4.splat (local.get $cover)) (local.get $spread)))
          (local.set $source
            (i8x16.narrow_i16x8_u
              (i16x8.shr_u
                (i16x8.add (local.tee $t (i16x8.add (i16x8.mul (local.get $colors) (i16x8.extend_low_i8x16_u (local.get $covers))) (local.get $half)))
                  (i16x8.shr_u (local.get $t) (i32.const 8)))
                (i32.const 8))
              (i16x8.shr_u
                (i16x8.add (local.tee $t (i16x8.add (i16x8.mul (local.get $colors) (i16x8.extend_high_i8x16_u (local.get $covers))) (local.get $half)))
                  (i16x8.shr_u (local.get $t) (i32.const 8)))
                (i32.const 8))))
          (local.set $clear (v128.xor (i8x16.swizzle (local.get $source) (local.get $alphas)) (local.get $ones)))
          (local.set $under (v128.load (local.get $at)))
          (v128.store (local.get $at)
            (i8x16.add_sat_u (local.get $source)
              (i8x16.narrow_i16x8_u
                (i16x8.shr_u
                  (i16x8.add (local.tee $t (i16x8.add (i16x8.mul (i16x8.extend_low_i8x16_u (local.get $under)) (i16x8.extend_low_i8x16_u (local.get $clear))) (local.get $half)))
                    (i16x8.shr_u (local.get $t) (i32.const 8)))
                  (i32.const 8))
                (i16x8.shr_u
                  (i16x8.add (local.tee $t (i16x8.add (i16x8.mul (i16x8.extend_high_i8x16_u (local.get $under)) (i16x8.extend_high_i8x16_u (local.get $clear))) (local.get $half)))
                    (i16x8.shr_u (local.get $t) (i32.const 8)))
                  (i32.const 8))))))
        (br_if $next (i32.lt_u (local.get $x) (local.get $width))))
      (local.set $mask (i32.add (local.get $mask) (local.get $maskStride)))
      (local.set $to (i32.add (local.get $to) (local.get $stride)))
      (br_if $row (local.tee $rows (i32.sub (local.get $rows) (i32.const 1))))))

  ;; An image, through coverage unless $mask is negative.
  (func (export "over") (param $to i32) (param $stride i32) (param $width i32) (param $rows i32) (param $from i32) (param $fromStride i32)
    (param $mask i32) (param $maskStride i32)
    (local $x i32) (local $at i32) (local $cover i32) (local $last i32) (local $spread v128) (local $covers v128)
    (local $b v128) (local $c v128) (local $d v128)
    (local $half v128) (local $ones v128) (local $alphas v128)
    (local $source v128) (local $clear v128) (local $under v128) (local $t v128)
    (local.set $half (global.get $half))
    (local.set $ones (global.get $ones))
    (local.set $alphas (global.get $alphas))
    (local.set $spread (global.get $spread))
    (local.set $last (i32.sub (i32.shl (i32.const 1) (i32.shl (local.get $width) (i32.const 3))) (i32.const 1)))
    (loop $row
      (local.set $x (i32.const 0))
      (loop $next
        ;; Sixteen pixels that are opaque and wholly covered are copied. The last of a row are left to what follows.
        (block $mixed
          (br_if $mixed (i32.and (local.get $x) (i32.const 15)))
          (br_if $mixed (i32.ge_u (i32.add (local.get $x) (i32.const 16)) (local.get $width)))
          (if (i32.ge_s (local.get $mask) (i32.const 0))
            (then
              (br_if $mixed
                (v128.any_true (v128.xor (v128.load (i32.add (local.get $mask) (local.get $x))) (local.get $ones))))))
          (local.set $source
            (v128.load (local.tee $at (i32.add (local.get $from) (i32.shl (local.get $x) (i32.const 2))))))
          (local.set $b (v128.load offset=16 (local.get $at)))
          (local.set $c (v128.load offset=32 (local.get $at)))
          (local.set $d (v128.load offset=48 (local.get $at)))
          (local.set $t (v128.and (v128.and (local.get $source) (local.get $b)) (v128.and (local.get $c) (local.get $d))))
          (br_if $mixed (v128.any_true (i32x4.shr_u (v128.xor (local.get $t) (local.get $ones)) (i32.const 24))))
          (v128.store (local.tee $at (i32.add (local.get $to) (i32.shl (local.get $x) (i32.const 2))))
            (local.get $source))
          (v128.store offset=16 (local.get $at) (local.get $b))
          (v128.store offset=32 (local.get $at) (local.get $c))
          (v128.store offset=48 (local.get $at) (local.get $d))
          (local.set $x (i32.add (local.get $x) (i32.const 16)))
          (br $next))
        (local.set $cover
          (if (result i32) (i32.lt_s (local.get $mask) (i32.const 0))
            (then (i32.const -1))
            (else (i32.load (i32.add (local.get $mask) (local.get $x))))))
        (local.set $source (v128.load (i32.add (local.get $from) (i32.shl (local.get $x) (i32.const 2)))))
        (local.set $at (i32.add (local.get $to) (i32.shl (local.get $x) (i32.const 2))))
        (if (i32.gt_u (local.tee $x (i32.add (local.get $x) (i32.const 4))) (local.get $width))
          (then (local.set $cover (i32.and (local.get $cover) (local.get $last)))))
        (if (i32.ne (local.get $cover) (i32.const -1))
          (then
            (local.set $covers (i8x16.swizzle (i32x4.splat (local.get $cover)) (local.get $spread)))
            (local.set $source
              (i8x16.narrow_i16x8_u
                (i16x8.shr_u
                  (i16x8.add (local.tee $t (i16x8.add (i16x8.mul (i16x8.extend_low_i8x16_u (local.get $source)) (i16x8.extend_low_i8x16_u (local.get $covers))) (local.get $half)))
                    (i16x8.shr_u (local.get $t) (i32.const 8)))
                  (i32.const 8))
                (i16x8.shr_u
                  (i16x8.add (local.tee $t (i16x8.add (i16x8.mul (i16x8.extend_high_i8x16_u (local.get $source)) (i16x8.extend_high_i8x16_u (local.get $covers))) (local.get $half)))
                    (i16x8.shr_u (local.get $t) (i32.const 8)))
                  (i32.const 8))))))
        (if (v128.any_true (v128.xor (i8x16.swizzle (local.get $source) (local.get $alphas)) (local.get $ones)))
          (then
            (local.set $clear (v128.xor (i8x16.swizzle (local.get $source) (local.get $alphas)) (local.get $ones)))
            (local.set $under (v128.load (local.get $at)))
            (v128.store (local.get $at)
              (i8x16.add_sat_u (local.get $source)
                (i8x16.narrow_i16x8_u
                  (i16x8.shr_u
                    (i16x8.add (local.tee $t (i16x8.add (i16x8.mul (i16x8.extend_low_i8x16_u (local.get $under)) (i16x8.extend_low_i8x16_u (local.get $clear))) (local.get $half)))
                      (i16x8.shr_u (local.get $t) (i32.const 8)))
                    (i32.const 8))
                  (i16x8.shr_u
                    (i16x8.add (local.tee $t (i16x8.add (i16x8.mul (i16x8.extend_high_i8x16_u (local.get $under)) (i16x8.extend_high_i8x16_u (local.get $clear))) (local.get $half)))
                      (i16x8.shr_u (local.get $t) (i32.const 8)))
                    (i32.const 8))))))
          (else (v128.store (local.get $at) (local.get $source))))
        (br_if $next (i32.lt_u (local.get $x) (local.get $width))))
      (local.set $from (i32.add (local.get $from) (local.get $fromStride)))
      (local.set $mask (i32.add (local.get $mask) (local.get $maskStride)))
      (local.set $to (i32.add (local.get $to) (local.get $stride)))
      (br_if $row (local.tee $rows (i32.sub (local.get $rows) (i32.const 1))))))

  ;; Adds a glyph's coverage, which is held as columns 16 bytes wide, to a line's.
  (func (export "stamp") (param $to i32) (param $stride i32) (param $from i32) (param $columns i32) (param $rows i32)
    (local $at i32) (local $end i32)
    (loop $column
      (local.set $at (local.get $to))
      (local.set $end (i32.add (local.get $from) (i32.shl (local.get $rows) (i32.const 4))))
      (loop $next
        (v128.store (local.get $at) (i8x16.add_sat_u (v128.load (local.get $at)) (v128.load (local.get $from))))
        (local.set $at (i32.add (local.get $at) (local.get $stride)))
        (br_if $next (i32.lt_u (local.tee $from (i32.add (local.get $from) (i32.const 16))) (local.get $end))))
      (local.set $to (i32.add (local.get $to) (i32.const 16)))
      (br_if $column (local.tee $columns (i32.sub (local.get $columns) (i32.const 1)))))))
