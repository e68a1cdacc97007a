//! Builds the shims, and links the peers that `install-peers` has fetched.

fn main() {
    println!("cargo::rerun-if-changed=shims");
    println!("cargo::rerun-if-changed=.peers/bch");
    if std::env::var_os("CARGO_FEATURE_C_PEERS").is_none() {
        return;
    }
    assert!(
        std::path::Path::new(".peers/bch/bch.c").exists(),
        "the peers are missing; run bench/install-peers"
    );
    cc::Build::new()
        .file(".peers/bch/bch.c")
        .flag("-march=native")
        .warnings(false)
        .compile("linux_bch");
    cc::Build::new()
        .cpp(true)
        .file("shims/algebra.cpp")
        .flag("-march=native")
        .warnings(false)
        .compile("shims");
    for library in ["fec", "isal", "ntl", "flint", "gmp", "m4rie", "m4ri"] {
        println!("cargo::rustc-link-lib={library}");
    }
}
