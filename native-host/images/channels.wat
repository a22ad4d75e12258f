;; Pixel loops in 128-bit SIMD. Each works through whole vectors, so it reads and writes up to 16 bytes past its range.
(module
  (memory (export "memory") 8)

  ;; One channel of four pixels, divided by alpha and rounded. Adding 2^23 leaves the whole number in the low bits.
  (func $divide (param $pixels v128) (param $shift i32) (param $alpha v128) (result v128)
    (v128.and (v128.const i32x4 255 255 255 255)
      (f32x4.add (v128.const f32x4 0x1p23 0x1p23 0x1p23 0x1p23)
        (f32x4.floor
          (f32x4.add (v128.const f32x4 0.5 0.5 0.5 0.5)
            (f32x4.pmin (v128.const f32x4 255 255 255 255)
              (f32x4.div
                (f32x4.mul (v128.const f32x4 255 255 255 255)
                  (f32x4.convert_i32x4_s
                    (v128.and (v128.const i32x4 255 255 255 255)
                      (i32x4.shr_u (local.get $pixels) (local.get $shift)))))
                (local.get $alpha))))))))

  ;; Premultiplied BGRA to straight RGBA.
  (func (export "unpremultiply") (param $from i32) (param $to i32) (param $count i32)
    (local $end i32) (local $pixels v128) (local $alphas v128) (local $divisors v128)
    (local.set $end (i32.add (local.get $from) (i32.shl (local.get $count) (i32.const 2))))
    (loop $next
      (local.set $pixels (v128.load (local.get $from)))
      (local.set $alphas (i32x4.shr_u (local.get $pixels) (i32.const 24)))
      (v128.store (local.get $to)
        (v128.andnot
          ;; Pixels that are opaque or clear need no division.
          (if (result v128)
            (v128.any_true
              (v128.and (v128.const i32x4 254 254 254 254)
                (i32x4.add (local.get $alphas) (v128.const i32x4 1 1 1 1))))
            (then
              (local.set $divisors (f32x4.convert_i32x4_s (local.get $alphas)))
              (v128.or
                (v128.or
                  (call $divide (local.get $pixels) (i32.const 16) (local.get $divisors))
                  (i32x4.shl (call $divide (local.get $pixels) (i32.const 8) (local.get $divisors)) (i32.const 8)))
                (v128.or
                  (i32x4.shl (call $divide (local.get $pixels) (i32.const 0) (local.get $divisors)) (i32.const 16))
                  (i32x4.shl (local.get $alphas) (i32.const 24)))))
            (else (i8x16.shuffle 2 1 0 3 6 5 4 7 10 9 8 11 14 13 12 15 (local.get $pixels) (local.get $pixels))))
          (i32x4.eq (local.get $alphas) (v128.const i32x4 0 0 0 0))))
      (local.set $to (i32.add (local.get $to) (i32.const 16)))
      (br_if $next (i32.lt_u (local.tee $from (i32.add (local.get $from) (i32.const 16))) (local.get $end)))))

  ;; Straight RGBA to premultiplied BGRA, rounded as GTK rounds: with t = c * a + 127, (t + (t >> 8) + 1) >> 8.
  (func (export "premultiply") (param $from i32) (param $to i32) (param $count i32)
    (local $end i32) (local $pixels v128) (local $factors v128) (local $low v128) (local $high v128)
    (local.set $end (i32.add (local.get $from) (i32.shl (local.get $count) (i32.const 2))))
    (loop $next
      (local.set $pixels (v128.load (local.get $from)))
      (local.set $factors
        (v128.or (v128.const i32x4 0xff000000 0xff000000 0xff000000 0xff000000)
          (i8x16.shuffle 3 3 3 3 7 7 7 7 11 11 11 11 15 15 15 15 (local.get $pixels) (local.get $pixels))))
      (local.set $low
        (i16x8.add (v128.const i16x8 127 127 127 127 127 127 127 127)
          (i16x8.extmul_low_i8x16_u (local.get $pixels) (local.get $factors))))
      (local.set $high
        (i16x8.add (v128.const i16x8 127 127 127 127 127 127 127 127)
          (i16x8.extmul_high_i8x16_u (local.get $pixels) (local.get $factors))))
      (v128.store (local.get $to)
        (i8x16.shuffle 5 3 1 7 13 11 9 15 21 19 17 23 29 27 25 31
          (i16x8.add (v128.const i16x8 1 1 1 1 1 1 1 1)
            (i16x8.add (local.get $low) (i16x8.shr_u (local.get $low) (i32.const 8))))
          (i16x8.add (v128.const i16x8 1 1 1 1 1 1 1 1)
            (i16x8.add (local.get $high) (i16x8.shr_u (local.get $high) (i32.const 8))))))
      (local.set $to (i32.add (local.get $to) (i32.const 16)))
      (br_if $next (i32.lt_u (local.tee $from (i32.add (local.get $from) (i32.const 16))) (local.get $end)))))

  ;; BGRA to RGB. Returns whether every pixel that it read was opaque.
  (func (export "dropAlpha") (param $from i32) (param $to i32) (param $count i32) (result i32)
    (local $end i32) (local $pixels v128) (local $all v128)
    (local.set $end (i32.add (local.get $from) (i32.shl (local.get $count) (i32.const 2))))
    (local.set $all (v128.const i32x4 -1 -1 -1 -1))
    (loop $next
      (local.set $pixels (v128.load (local.get $from)))
      (local.set $all (v128.and (local.get $all) (local.get $pixels)))
      (v128.store (local.get $to)
        (i8x16.swizzle (local.get $pixels) (v128.const i8x16 2 1 0 6 5 4 10 9 8 14 13 12 0 0 0 0)))
      (local.set $to (i32.add (local.get $to) (i32.const 12)))
      (br_if $next (i32.lt_u (local.tee $from (i32.add (local.get $from) (i32.const 16))) (local.get $end))))
    (i32x4.all_true (i32x4.eq (i32x4.shr_u (local.get $all) (i32.const 24)) (v128.const i32x4 255 255 255 255))))

  ;; PNG's Up filter, with the byte that names it before each row. The row above the first lies just before $from.
  (func (export "filterUp") (param $from i32) (param $to i32) (param $rowBytes i32) (param $rows i32)
    (local $above i32) (local $x i32)
    (loop $nextRow
      (i32.store8 (local.get $to) (i32.const 2))
      (local.set $above (i32.sub (local.get $from) (local.get $rowBytes)))
      (local.set $x (i32.const 0))
      (loop $next
        (v128.store offset=1 (i32.add (local.get $to) (local.get $x))
          (i8x16.sub
            (v128.load (i32.add (local.get $from) (local.get $x)))
            (v128.load (i32.add (local.get $above) (local.get $x)))))
        (br_if $next (i32.lt_u (local.tee $x (i32.add (local.get $x) (i32.const 16))) (local.get $rowBytes))))
      (local.set $from (i32.add (local.get $from) (local.get $rowBytes)))
      (local.set $to (i32.add (local.get $to) (i32.add (local.get $rowBytes) (i32.const 1))))
      (br_if $nextRow (local.tee $rows (i32.sub (local.get $rows) (i32.const 1)))))))
