//! Builds the shims, and links the peers that `install-peers` has fetched.

fn main() {
    println!("cargo::rerun-if-changed=shims");
    println!("cargo::rerun-if-changed=.peers/bch");
    if std::env::var_os("CARGO_FEATURE_C_PEERS").is_none() {
        return;
    }
    let conda = std::fs::canonicalize(".peers/conda")
        .expect("the peers are missing; run bench/install-peers");
    for (source, name) in [(".peers/bch/bch.c", "linux_bch"), (".peers/zfec/fec.c", "zfec")] {
        cc::Build::new().file(source).flag("-march=native").warnings(false).compile(name);
    }
    cc::Build::new()
        .cpp(true)
        .file("shims/algebra.cpp")
        .include(conda.join("include"))
        .flag("-march=native")
        .warnings(false)
        .compile("shims");
    let libraries = conda.join("lib");
    println!("cargo::rustc-link-search={}", libraries.display());
    println!("cargo::rustc-link-arg=-Wl,-rpath,{}", libraries.display());
    println!("cargo::rustc-link-search={}", conda.with_file_name("flint").display());
    for library in ["static=flint_native", "fec", "isal", "ntl", "flint", "gmp", "m4rie", "m4ri"] {
        println!("cargo::rustc-link-lib={library}");
    }
}
