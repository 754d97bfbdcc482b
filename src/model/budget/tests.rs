use std::fs;

use rayon::prelude::*;

use super::*;

/// More than any machine has.
const TOO_MUCH: usize = usize::MAX / 2;

#[test]
#[cfg(target_os = "linux")]
fn a_request_beyond_the_budget_is_an_error_with_the_amount_also_from_another_thread() {
    let outcome = within_budget(|| {
        let scope = Scope::current();
        (0..4)
            .into_par_iter()
            .for_each(|_| scope.enter(|| reserve(1 << 50)));
        Ok(())
    });

    let Err(Error::Limit(message)) = outcome else {
        panic!("{outcome:?}")
    };
    assert!(message.contains("needs at least 10737"), "{message}");
}

#[test]
fn nothing_is_stopped_outside_and_a_panic_stays_a_panic() {
    assert!(catch_unwind(|| reserve(TOO_MUCH)).is_ok());

    let payload =
        catch_unwind(|| within_budget::<()>(|| resume_unwind(Box::new(7u8)))).unwrap_err();
    assert_eq!(payload.downcast_ref(), Some(&7u8));
    assert!(!INSIDE.get());
}

#[test]
fn another_thread_cancels_endless_work_and_the_next_work_runs() {
    let (flag, (started, waiting)) = (Cancel::new(), std::sync::mpsc::channel());
    let remote = flag.clone();
    std::thread::spawn(move || waiting.recv().map(|()| remote.cancel()));

    let outcome = flag.run::<()>(|| {
        started.send(()).unwrap();
        loop {
            spend(1);
        }
    });
    assert!(matches!(outcome, Err(Error::Cancelled)));

    let next = within_budget(|| {
        spend(2 * STEPS_BETWEEN_LOOKS);
        Ok(())
    });
    assert!(next.is_ok());
}

#[test]
fn the_tightest_cgroup_of_either_version_counts() {
    let mount = tempfile::tempdir().unwrap();
    for (file, text) in [
        ("job/memory.max", "1000\n"),
        ("job/memory.stat", "anon_thp 7\nanon 100\nfile 800\n"),
        ("job/step/memory.max", "max\n"),
        ("memory/memory.limit_in_bytes", "9223372036854771712\n"),
        ("memory/job/memory.limit_in_bytes", "500\n"),
        ("memory/job/memory.stat", "rss 1\ntotal_rss 20\n"),
    ] {
        let path = mount.path().join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    let room = |memberships: &str| machine::cgroup_room(mount.path(), memberships);
    assert_eq!(room("0::/job/step\n"), Some(900));
    assert_eq!(room("4:memory:/job/unseen\n3:cpu:/\n0::/\n"), Some(480));
    assert_eq!(room("0::/other\n"), None);
}

#[test]
fn the_soft_limit_on_address_space_counts() {
    let limits =
        "Max data size   unlimited  unlimited  bytes\nMax address space   2048  4096  bytes\n";
    assert_eq!(machine::address_space(limits), Some(2048));
    assert_eq!(
        machine::address_space(&limits.replace("2048", "unlimited")),
        None
    );
}
