//! The `ocsbound` command.

fn main() -> std::process::ExitCode {
    ocsbound::internal::main()
}
