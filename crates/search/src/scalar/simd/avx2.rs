//! The kernel in AVX2 instructions.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{Kernel, Lanes, Table, Vectorised, VertexSet};

/// Proof that the processor has AVX2, BMI1, BMI2 and popcount.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt");
        present.then_some(Self(()))
    }

    #[inline]
    pub(super) fn run<W: Vectorised>(self, work: W) -> W::Output {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        fn enabled<W: Vectorised>(kernel: Avx2, work: W) -> W::Output {
            work.run(kernel)
        }
        // SAFETY: `self` exists only if `detect` found these four features.
        unsafe { enabled(self, work) }
    }
}

/// Every x86-64 processor can do this.
#[inline(always)]
pub(super) fn prefetch<T: ?Sized>(value: &T) {
    let start = std::ptr::from_ref(value).cast::<i8>();
    for offset in (0..size_of_val(value)).step_by(64) {
        // SAFETY: a prefetch needs only SSE, which x86-64 includes, and it never faults.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(start.wrapping_add(offset)) }
    }
}

#[inline(always)]
fn vector(lanes: Lanes) -> __m256i {
    // SAFETY: both types are 32 bytes, and every bit pattern is valid in both.
    unsafe { std::mem::transmute(lanes.0) }
}

#[inline(always)]
fn lanes(vector: __m256i) -> Lanes {
    // SAFETY: both types are 32 bytes, and every bit pattern is valid in both.
    Lanes(unsafe { std::mem::transmute::<__m256i, [u8; 32]>(vector) })
}

impl Kernel for Avx2 {
    #[inline(always)]
    fn equal(self, a: Lanes, b: Lanes) -> VertexSet {
        // SAFETY: `self` exists only if the processor has AVX2.
        unsafe { _mm256_movemask_epi8(_mm256_cmpeq_epi8(vector(a), vector(b))) as VertexSet }
    }

    #[inline(always)]
    fn matching(self, a: Lanes, byte: u8) -> VertexSet {
        // SAFETY: `self` exists only if the processor has AVX2.
        self.equal(a, lanes(unsafe { _mm256_set1_epi8(byte as i8) }))
    }

    #[inline(always)]
    fn above(self, a: Lanes, byte: u8) -> VertexSet {
        // SAFETY: `self` exists only if the processor has AVX2.
        unsafe {
            _mm256_movemask_epi8(_mm256_cmpgt_epi8(vector(a), _mm256_set1_epi8(byte as i8)))
                as VertexSet
        }
    }

    #[inline(always)]
    fn union(self, a: Lanes, b: Lanes) -> Lanes {
        // SAFETY: `self` exists only if the processor has AVX2.
        lanes(unsafe { _mm256_or_si256(vector(a), vector(b)) })
    }

    #[inline(always)]
    fn count_behind(self, sum: Lanes, cells: Lanes, cell: u8, edges: Lanes, bound: u8) -> Lanes {
        // SAFETY: `self` exists only if the processor has AVX2.
        lanes(unsafe {
            let in_cell = _mm256_cmpeq_epi8(vector(cells), _mm256_set1_epi8(cell as i8));
            let fewer = _mm256_cmpgt_epi8(_mm256_set1_epi8(bound as i8), vector(edges));
            // A true lane is −1.
            _mm256_sub_epi8(vector(sum), _mm256_and_si256(in_cell, fewer))
        })
    }

    #[inline(always)]
    fn distances(self, cells: Lanes, from: u8) -> Lanes {
        // SAFETY: `self` exists only if the processor has AVX2.
        lanes(unsafe {
            let distances = _mm256_sub_epi8(vector(cells), _mm256_set1_epi8(from as i8));
            _mm256_adds_epu8(distances, _mm256_set1_epi8(0x70))
        })
    }

    #[inline(always)]
    fn look_up(self, table: &Table, places: Lanes) -> Lanes {
        // SAFETY: `self` exists only if the processor has AVX2, and the load reads the 16 bytes of
        // the table, at any alignment.
        lanes(unsafe {
            let table = _mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast()));
            _mm256_shuffle_epi8(table, vector(places))
        })
    }

    #[inline(always)]
    fn choose(self, [a, b, c, d]: [Lanes; 4], by: Lanes) -> Lanes {
        // SAFETY: `self` exists only if the processor has AVX2.
        lanes(unsafe {
            // A blend goes by the top bit of each lane.
            let low_bit = _mm256_slli_epi16::<7>(vector(by));
            let a_or_b = _mm256_blendv_epi8(vector(a), vector(b), low_bit);
            let c_or_d = _mm256_blendv_epi8(vector(c), vector(d), low_bit);
            _mm256_blendv_epi8(a_or_b, c_or_d, _mm256_slli_epi16::<6>(vector(by)))
        })
    }

    #[inline(always)]
    fn add_high_halves(self, sum: Lanes, terms: Lanes) -> Lanes {
        // SAFETY: `self` exists only if the processor has AVX2.
        lanes(unsafe {
            let shifted = _mm256_srli_epi16::<4>(vector(terms));
            _mm256_add_epi8(vector(sum), _mm256_and_si256(shifted, _mm256_set1_epi8(0xf)))
        })
    }

    #[inline(always)]
    fn sum(self, lanes: Lanes) -> u32 {
        // SAFETY: `self` exists only if the processor has AVX2.
        unsafe {
            let four = _mm256_sad_epu8(vector(lanes), _mm256_setzero_si256());
            let two =
                _mm_add_epi32(_mm256_castsi256_si128(four), _mm256_extracti128_si256::<1>(four));
            _mm_cvtsi128_si32(_mm_add_epi32(two, _mm_unpackhi_epi64(two, two))) as u32
        }
    }
}
