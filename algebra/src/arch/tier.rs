//! Which vector instructions this process uses.

use alloc::format;
use alloc::string::String;
use core::sync::atomic::{AtomicU8, Ordering};

use crate::error::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Tier {
    Portable,
    Simd128,
    Neon,
    Avx2,
    Avx512,
    /// 64 lanes in plain Rust. It is never the active tier.
    #[cfg(test)]
    Model,
}

const TIERS: [(Tier, &str); 5] = [
    (Tier::Portable, "portable"),
    (Tier::Simd128, "simd128"),
    (Tier::Neon, "neon"),
    (Tier::Avx2, "avx2"),
    (Tier::Avx512, "avx512"),
];

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
cpufeatures::new!(has_avx2, "avx2", "pclmulqdq", "popcnt", "bmi1", "bmi2");
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
cpufeatures::new!(
    has_avx512,
    "avx512f",
    "avx512bw",
    "avx512dq",
    "avx512vl",
    "avx512vbmi",
    "avx512vpopcntdq",
    "gfni"
);

impl Tier {
    /// Whether this processor has every instruction of the tier.
    pub(crate) fn is_supported(self) -> bool {
        match self {
            Self::Portable => true,
            #[cfg(test)]
            Self::Model => true,
            Self::Simd128 => cfg!(all(target_arch = "wasm32", target_feature = "simd128")),
            Self::Neon => cfg!(all(target_arch = "aarch64", target_feature = "neon")),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx2 => has_avx2::get(),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx512 => has_avx2::get() && has_avx512::get(),
            #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
            Self::Avx2 | Self::Avx512 => false,
        }
    }

    /// The tiers that this processor can run, slowest first.
    pub(crate) fn supported() -> impl Iterator<Item = Self> {
        TIERS.into_iter().map(|(tier, _)| tier).filter(|tier| tier.is_supported())
    }

    /// The best supported tier within the cap, settled on first use.
    #[inline]
    pub(crate) fn active() -> Self {
        static ACTIVE: AtomicU8 = AtomicU8::new(u8::MAX);
        #[cold]
        fn settle() -> Tier {
            let cap = cap().unwrap_or(Tier::Portable);
            let tier =
                Tier::supported().filter(|&tier| tier <= cap).last().unwrap_or(Tier::Portable);
            ACTIVE.store(tier as u8, Ordering::Relaxed);
            tier
        }
        match ACTIVE.load(Ordering::Relaxed) {
            0 => Self::Portable,
            1 => Self::Simd128,
            2 => Self::Neon,
            3 => Self::Avx2,
            4 => Self::Avx512,
            _ => settle(),
        }
    }
}

fn cap() -> Result<Tier, Error> {
    #[cfg(feature = "std")]
    let setting: String =
        std::env::var_os("EVARISTE_SIMD").unwrap_or_default().to_string_lossy().into();
    #[cfg(not(feature = "std"))]
    let setting = String::new();
    if setting.is_empty() {
        return Ok(Tier::Avx512);
    }
    let named = TIERS.iter().find(|(_, name)| name.eq_ignore_ascii_case(&setting));
    named.map(|&(tier, _)| tier).ok_or_else(|| {
        Error::Syntax(format!(
            "EVARISTE_SIMD is `{setting}`; set it to portable, avx2, avx512 or neon"
        ))
    })
}

/// The vector instructions in use: `portable`, `simd128` (WebAssembly), `neon`, `avx2` or `avx512`
/// (with GFNI).
///
/// This is the best tier that the processor has. With the `std` feature, the environment
/// variable `EVARISTE_SIMD` caps it at the tier of that name.
///
/// # Errors
///
/// If `EVARISTE_SIMD` names no tier. The portable one is then in use.
pub fn simd_tier() -> Result<&'static str, Error> {
    cap().map(|_| TIERS[Tier::active() as usize].1)
}
