;; Loops that make pixels, in 128-bit SIMD. Each works through whole vectors, so it reads and writes up to 16 bytes past its range.
;; The filters are integer arithmetic, so that a pixel's value does not depend on where in a bitmap it lies.
(module
  (import "host" "memory" (memory 1))

  ;; Writes pixels whose channels, in 16.16 fixed point, change by a step from each to the next.
  (func (export "ramp") (param $to i32) (param $count i32)
    (param $blue i32) (param $green i32) (param $red i32) (param $alpha i32)
    (param $blueStep i32) (param $greenStep i32) (param $redStep i32) (param $alphaStep i32)
    (local $end i32) (local $step v128) (local $a v128) (local $b v128) (local $c v128) (local $d v128)
    (local.set $end (i32.add (local.get $to) (i32.shl (local.get $count) (i32.const 2))))
    (local.set $a (call $channels (local.get $blue) (local.get $green) (local.get $red) (local.get $alpha)))
    (local.set $step
      (call $channels (local.get $blueStep) (local.get $greenStep) (local.get $redStep) (local.get $alphaStep)))
    (local.set $b (i32x4.add (local.get $a) (local.get $step)))
    (local.set $c (i32x4.add (local.get $b) (local.get $step)))
    (local.set $d (i32x4.add (local.get $c) (local.get $step)))
    (local.set $step (i32x4.shl (local.get $step) (i32.const 2)))
    (loop $next
      (v128.store (local.get $to)
        (i8x16.narrow_i16x8_u
          (i16x8.narrow_i32x4_s (i32x4.shr_s (local.get $a) (i32.const 16)) (i32x4.shr_s (local.get $b) (i32.const 16)))
          (i16x8.narrow_i32x4_s (i32x4.shr_s (local.get $c) (i32.const 16)) (i32x4.shr_s (local.get $d) (i32.const 16)))))
      (local.set $a (i32x4.add (local.get $a) (local.get $step)))
      (local.set $b (i32x4.add (local.get $b) (local.get $step)))
      (local.set $c (i32x4.add (local.get $c) (local.get $step)))
      (local.set $d (i32x4.add (local.get $d) (local.get $step)))
      (br_if $next (i32.lt_u (local.tee $to (i32.add (local.get $to) (i32.const 16))) (local.get $end)))))

  (func $channels (param i32 i32 i32 i32) (result v128)
    (i32x4.replace_lane 3
      (i32x4.replace_lane 2 (i32x4.replace_lane 1 (i32x4.splat (local.get 0)) (local.get 1)) (local.get 2))
      (local.get 3)))

  ;; Writes pixels along a line. Each is the shade whose index is nearest to its distance from the origin, less $hole.
  (func (export "rings") (param $to i32) (param $count i32) (param $shades i32) (param $last f32)
    (param $x f32) (param $y f32) (param $stepX f32) (param $stepY f32) (param $hole f32)
    (local $end i32) (local $steps v128) (local $u v128) (local $v v128) (local $at v128)
    (local.set $end (i32.add (local.get $to) (i32.shl (local.get $count) (i32.const 2))))
    (local.set $steps (v128.const f32x4 0 1 2 3))
    (loop $next
      (local.set $u (f32x4.add (f32x4.splat (local.get $x)) (f32x4.mul (local.get $steps) (f32x4.splat (local.get $stepX)))))
      (local.set $v (f32x4.add (f32x4.splat (local.get $y)) (f32x4.mul (local.get $steps) (f32x4.splat (local.get $stepY)))))
      (local.set $at
        (f32x4.sub
          (f32x4.sqrt (f32x4.add (f32x4.mul (local.get $u) (local.get $u)) (f32x4.mul (local.get $v) (local.get $v))))
          (f32x4.splat (local.get $hole))))
      (local.set $at (f32x4.pmin (f32x4.pmax (local.get $at) (v128.const f32x4 0 0 0 0)) (f32x4.splat (local.get $last))))
      ;; Adding 2²³ rounds a float, and leaves the whole number in its low bits. The shift drops all the others.
      (local.set $at
        (i32x4.shr_u
          (i32x4.shl (f32x4.add (local.get $at) (f32x4.splat (f32.const 0x1p23))) (i32.const 16))
          (i32.const 14)))
      (i32.store (local.get $to) (i32.load (i32.add (local.get $shades) (i32x4.extract_lane 0 (local.get $at)))))
      (i32.store offset=4 (local.get $to) (i32.load (i32.add (local.get $shades) (i32x4.extract_lane 1 (local.get $at)))))
      (i32.store offset=8 (local.get $to) (i32.load (i32.add (local.get $shades) (i32x4.extract_lane 2 (local.get $at)))))
      (i32.store offset=12 (local.get $to) (i32.load (i32.add (local.get $shades) (i32x4.extract_lane 3 (local.get $at)))))
      (local.set $steps (f32x4.add (local.get $steps) (f32x4.splat (f32.const 4))))
      (br_if $next (i32.lt_u (local.tee $to (i32.add (local.get $to) (i32.const 16))) (local.get $end)))))

  ;; Adds bytes to as many 16-bit sums.
  (func (export "accumulate") (param $from i32) (param $sums i32) (param $bytes i32)
    (local $end i32)
    (local.set $end (i32.add (local.get $from) (local.get $bytes)))
    (loop $next
      (v128.store (local.get $sums) (i16x8.add (v128.load (local.get $sums)) (v128.load8x8_u (local.get $from))))
      (v128.store offset=16 (local.get $sums)
        (i16x8.add (v128.load offset=16 (local.get $sums)) (v128.load8x8_u offset=8 (local.get $from))))
      (local.set $sums (i32.add (local.get $sums) (i32.const 32)))
      (br_if $next (i32.lt_u (local.tee $from (i32.add (local.get $from) (i32.const 16))) (local.get $end)))))

  ;; Makes a pixel of each $step pixels of sums: their total, times $weight over 256.
  (func (export "average") (param $sums i32) (param $to i32) (param $count i32) (param $step i32) (param $weight i32)
    (local $end i32) (local $last i32) (local $total v128) (local $weights v128)
    (local.set $end (i32.add (local.get $to) (i32.shl (local.get $count) (i32.const 2))))
    (local.set $weights (i16x8.splat (local.get $weight)))
    (loop $next
      (local.set $total (v128.const i64x2 0 0))
      (local.set $last (i32.add (local.get $sums) (i32.shl (local.get $step) (i32.const 3))))
      (loop $block
        (local.set $total (i16x8.add (local.get $total) (v128.load64_zero (local.get $sums))))
        (br_if $block (i32.lt_u (local.tee $sums (i32.add (local.get $sums) (i32.const 8))) (local.get $last))))
      (local.set $total
        (i16x8.shr_u
          (i16x8.add (i16x8.mul (local.get $total) (local.get $weights)) (i16x8.splat (i32.const 128)))
          (i32.const 8)))
      (v128.store32_lane 0 (local.get $to) (i8x16.narrow_i16x8_u (local.get $total) (local.get $total)))
      (br_if $next (i32.lt_u (local.tee $to (i32.add (local.get $to) (i32.const 4))) (local.get $end)))))

  ;; Convolves bytes whose neighbours lie $pitch apart with $taps 16-bit weights, which add up to 256.
  (func (export "convolve") (param $from i32) (param $to i32) (param $bytes i32) (param $pitch i32)
    (param $weights i32) (param $taps i32)
    (local $end i32) (local $at i32) (local $tap i32) (local $lastTap i32)
    (local $weight v128) (local $low v128) (local $high v128)
    (local.set $end (i32.add (local.get $to) (local.get $bytes)))
    (local.set $lastTap (i32.add (local.get $weights) (i32.shl (local.get $taps) (i32.const 1))))
    (loop $next
      (local.set $low (local.tee $high (i16x8.splat (i32.const 128))))
      (local.set $at (local.get $from))
      (local.set $tap (local.get $weights))
      (loop $taps
        (local.set $weight (v128.load16_splat (local.get $tap)))
        (local.set $low (i16x8.add (local.get $low) (i16x8.mul (v128.load8x8_u (local.get $at)) (local.get $weight))))
        (local.set $high
          (i16x8.add (local.get $high) (i16x8.mul (v128.load8x8_u offset=8 (local.get $at)) (local.get $weight))))
        (local.set $at (i32.add (local.get $at) (local.get $pitch)))
        (br_if $taps (i32.lt_u (local.tee $tap (i32.add (local.get $tap) (i32.const 2))) (local.get $lastTap))))
      (v128.store (local.get $to)
        (i8x16.narrow_i16x8_u (i16x8.shr_u (local.get $low) (i32.const 8)) (i16x8.shr_u (local.get $high) (i32.const 8))))
      (local.set $from (i32.add (local.get $from) (i32.const 16)))
      (br_if $next (i32.lt_u (local.tee $to (i32.add (local.get $to) (i32.const 16))) (local.get $end)))))

  ;; Makes 16-bit pixels, each of two neighbours. A column is the first one's offset, and two weights of up to 128.
  (func (export "mixAcross") (param $from i32) (param $to i32) (param $count i32) (param $columns i32)
    (local $end i32) (local $paired v128)
    (local.set $end (i32.add (local.get $to) (i32.shl (local.get $count) (i32.const 3))))
    (local.set $paired (v128.const i8x16 0 -1 4 -1 1 -1 5 -1 2 -1 6 -1 3 -1 7 -1))
    (loop $next
      (v128.store (local.get $to)
        (i16x8.narrow_i32x4_s
          (i32x4.dot_i16x8_s
            (i8x16.swizzle (v128.load64_zero (i32.add (local.get $from) (i32.load (local.get $columns))))
              (local.get $paired))
            (v128.load32_splat offset=4 (local.get $columns)))
          (i32x4.dot_i16x8_s
            (i8x16.swizzle (v128.load64_zero (i32.add (local.get $from) (i32.load offset=8 (local.get $columns))))
              (local.get $paired))
            (v128.load32_splat offset=12 (local.get $columns)))))
      (local.set $columns (i32.add (local.get $columns) (i32.const 16)))
      (br_if $next (i32.lt_u (local.tee $to (i32.add (local.get $to) (i32.const 16))) (local.get $end)))))

  ;; Makes pixels of two such rows. The lower has $weight parts in 128.
  (func (export "mixDown") (param $upper i32) (param $lower i32) (param $to i32) (param $count i32) (param $weight i32)
    (local $end i32) (local $weights v128) (local $a v128) (local $b v128)
    (local.set $end (i32.add (local.get $to) (i32.shl (local.get $count) (i32.const 2))))
    (local.set $weights (i16x8.splat (i32.shl (local.get $weight) (i32.const 8))))
    (loop $next
      (local.set $a (v128.load (local.get $upper)))
      (local.set $b (v128.load offset=16 (local.get $upper)))
      (v128.store (local.get $to)
        (i8x16.narrow_i16x8_u
          (i16x8.shr_u
            (i16x8.add (local.get $a)
              (i16x8.q15mulr_sat_s (i16x8.sub (v128.load (local.get $lower)) (local.get $a)) (local.get $weights)))
            (i32.const 7))
          (i16x8.shr_u
            (i16x8.add (local.get $b)
              (i16x8.q15mulr_sat_s (i16x8.sub (v128.load offset=16 (local.get $lower)) (local.get $b))
                (local.get $weights)))
            (i32.const 7))))
      (local.set $upper (i32.add (local.get $upper) (i32.const 32)))
      (local.set $lower (i32.add (local.get $lower) (i32.const 32)))
      (br_if $next (i32.lt_u (local.tee $to (i32.add (local.get $to) (i32.const 16))) (local.get $end))))))
