"""Campaigns, Ctrl-C, other threads, and the command."""

import json
import signal
import subprocess
import sys
import sysconfig
import time
from pathlib import Path

import pytest

from ocsbound import InputError, campaign

SCRIPT = str(Path(sysconfig.get_path("scripts")) / "ocsbound")
COMMANDS = [[SCRIPT], [sys.executable, "-m", "ocsbound"]]

# A thread can send the signal only if the call has released the GIL. It would otherwise run for minutes.
INTERRUPTED = """
import os, signal, threading, time
from ocsbound import System, campaign

def interrupt():
    global sent
    sent = time.process_time()
    os.kill(os.getpid(), signal.SIGINT)

signal.signal(signal.SIGINT, signal.default_int_handler)
n = 4000
rules = [(p, (p * k + k) % n, k % 3 - 1) for p in range(n) for k in range(1, 7)]
plain, model = System(rules), System([*rules, (0, 1, 2)])
threading.Timer(1, interrupt).start()
try:
    {call}
except KeyboardInterrupt:
    # The work must end too, and not go on behind the caller's back.
    busy = -1.0
    while time.process_time() - busy > 0.01:
        busy = time.process_time()
        time.sleep(0.5)
    print(time.process_time() - sent, System.family("sawtooth", 4).solve().length)
"""


def interrupt(call: str) -> None:
    output = subprocess.check_output([sys.executable, "-c", INTERRUPTED.format(call=call)], timeout=60)
    work_after_signal, length = map(float, output.split())
    assert work_after_signal < 5 and length == 41


@pytest.mark.parametrize("call", ["plain.distances()", "plain.check()", "model.pairs()"])
def test_a_long_call_frees_other_threads_and_stops_on_ctrl_c(call: str) -> None:
    interrupt(call)


def test_an_interrupted_campaign_resumes(tmp_path: Path) -> None:
    interrupt(f"campaign({str(tmp_path)!r}, seed=7, states=3, strategy='random', theorems='zero')")
    before = json.loads((tmp_path / "stats.json").read_text())["systems"]

    findings = campaign(tmp_path, resume=True, progress=lambda now: now.systems > before)
    assert findings.seed == 7 and findings.systems > before and not findings.finished


def test_a_campaign_refutes_a_false_bound(tmp_path: Path) -> None:
    findings = campaign(tmp_path, bounds="n^2", states=2, count=2000, seed=1, theorems="zero")
    assert (findings.systems, findings.finished, findings.longest) == (2000, True, {2: 6})

    system, file = findings.counterexamples[0]
    system.verify()
    assert file.exists() and not system.check("n^2", counters=[0])

    with pytest.raises(InputError, match="generator is one of uniform"):
        campaign(tmp_path / "other", generator="none")


def test_an_error_in_progress_stops_the_campaign(tmp_path: Path) -> None:
    with pytest.raises(ZeroDivisionError):
        campaign(tmp_path, states=2, theorems="zero", strategy="random", progress=lambda _: 1 / 0)
    assert (tmp_path / "stats.json").exists()


@pytest.mark.parametrize("command", COMMANDS)
def test_the_commands_output_and_exit_codes(command: list[str]) -> None:
    def run(*arguments: str) -> subprocess.CompletedProcess[str]:
        rules = "p -> q +1\nq -> r -1\nfrom p:0\nto r:0"
        return subprocess.run([*command, *arguments], input=rules, capture_output=True, text=True)

    assert json.loads(run("solve", "-", "--json").stdout)["length"] == 2
    assert "Usage: ocsbound" in run("--help").stdout
    lines = [["--version"], ["check", "-", "--bound", "1"], ["solve", "missing"], ["--unknown"]]
    assert [run(*line).returncode for line in lines] == [0, 1, 2, 2]


def start(*arguments: str) -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [SCRIPT, *arguments],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        # A shell ignores the signal in its background jobs.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_saves_the_commands_campaign(tmp_path: Path, number: signal.Signals) -> None:
    with start(
        "campaign", "--states", "2", "--theorems", "zero", "--time", "60s", "--out", str(tmp_path)
    ) as process:
        assert process.stderr and process.stderr.readline()
        time.sleep(0.5)
        process.send_signal(number)
        _, errors = process.communicate(timeout=30)
    assert process.returncode == 128 + number and b"Traceback" not in errors
    assert (tmp_path / "stats.json").exists()


def test_ctrl_c_ends_any_other_command_at_once() -> None:
    with start("solve", "-") as process:
        # More than a pipe holds, so the command is reading by the time that this returns.
        assert process.stdin and process.stdin.write(b"\n" * (1 << 20))
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=5) == -signal.SIGINT


@pytest.mark.parametrize("command", COMMANDS)
def test_submit_gives_its_jobs_the_command_and_not_the_interpreter(
    tmp_path: Path, command: list[str]
) -> None:
    sbatch = tmp_path / "sbatch"
    sbatch.write_text('#!/bin/sh\necho "$@" >> "$0.log"\necho 1\n')
    sbatch.chmod(0o755)

    line = ["submit", str(tmp_path / "run"), "2", "--", "campaign", "--seed", "1", "--count", "10"]
    subprocess.run([*command, *line], env={"PATH": str(tmp_path)}, check=True, capture_output=True)
    assert SCRIPT in (tmp_path / "sbatch.log").read_text()
