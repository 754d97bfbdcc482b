//! cargo-fuzz makes every comparison call libFuzzer, and a project cannot change its flags. On Linux the linker
//! can redirect those calls: see `fuzz_targets/runtime.rs`.

const HOOKS: [&str; 9] = [
    "cmp1",
    "cmp2",
    "cmp4",
    "cmp8",
    "const_cmp1",
    "const_cmp2",
    "const_cmp4",
    "const_cmp8",
    "switch",
];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux") {
        for hook in HOOKS {
            let redirect =
                format!("--defsym=__sanitizer_cov_trace_{hook}=__sanitizer_ignore_comparison");
            println!("cargo::rustc-link-arg-bin=bound_check=-Wl,{redirect}");
        }

        // The ends of the edge counters, for `news.rs`. Code that used their own names would keep
        // the instrumentation from using them.
        for (alias, end) in [("COUNTERS_START", "start"), ("COUNTERS_STOP", "stop")] {
            let define = format!("--defsym={alias}=__{end}___sancov_cntrs");
            println!("cargo::rustc-link-arg-bin=bound_check=-Wl,{define}");
        }
    }
}
