# SPDX-License-Identifier: GPL-2.0-only
"""Measures "signagectl check" on long generated captures, and fails if it is too slow or large."""
import random
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable, Iterable
from pathlib import Path

MOST_SECONDS = 10
MOST_MB = 20

# Every capture but the noise shows this panel with its backlight on, and a 120 Hz PWM at 40%.
PANEL = "ld840eqd"
PWM_HZ = 120
DUTY = 0.4

RATE = 1_000_000
SECONDS = 10


def pwm_level(sample: int, rate: int = RATE) -> int:
    return int(sample * PWM_HZ % rate < DUTY * rate)


def write_csv(path: Path, channels: str, rows: Iterable[tuple[float, str]], seconds: int) -> None:
    """Repeats @rows, which cover one second, so that writing takes less time than checking."""
    one_second = "".join(f"@{f'{time:.6f}'[1:]},{values}\n" for time, values in rows)
    with path.open("w") as file:
        file.write(f"Time [s],{channels}\n")
        for second in range(seconds):
            file.write(one_second.replace("@", str(second)))


def noisy_voltages(path: Path) -> None:
    def row(sample: int) -> str:
        return ",".join(f"{random.gauss(volts, 0.02):.6e}"
                        for volts in (12, 24, 3.3, 3.3 * pwm_level(sample)))

    write_csv(path, "vlcd [V],vbl [V],blon [V],pwm [V]",
              ((sample / RATE, row(sample)) for sample in range(RATE)), SECONDS)


def logic_edges(path: Path) -> None:
    write_csv(path, "vlcd,vbl,blon,pwm",
              [((cycle + phase) / PWM_HZ, f"1,1,1,{level}")
               for cycle in range(PWM_HZ) for phase, level in ((0, 1), (DUTY, 0))],
              RATE * SECONDS // (2 * PWM_HZ))


def logic_samples(path: Path) -> None:
    write_csv(path, "vlcd,vbl,blon,pwm",
              ((sample / RATE, f"1,1,1,{pwm_level(sample)}") for sample in range(RATE)), SECONDS)


def logic_noise(path: Path) -> None:
    write_csv(path, "vlcd,vbl,blon,pwm,blon2,pwm2,video,lockn,tx,straps",
              ((sample / RATE, ",".join(f"{random.getrandbits(10):010b}"))
               for sample in range(RATE)), SECONDS)


def sigrok_session(path: Path) -> None:
    rate = 24 * RATE
    period = bytes(0b0111 | pwm_level(sample, rate) << 3 for sample in range(rate // PWM_HZ))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as session:
        session.writestr("version", "2")
        session.writestr("metadata", f"[device 1]\ncapturefile=logic-1\nsamplerate={rate}\n"
                         "probe1=vlcd\nprobe2=vbl\nprobe3=blon\nprobe4=pwm\nunitsize=1\n")
        for second in range(20):
            session.writestr(f"logic-1-{second + 1}", period * PWM_HZ)


CAPTURES: dict[str, Callable[[Path], None]] = {
    "Ten million rows of four noisy voltages": noisy_voltages,
    "Ten million logic rows, an edge on each": logic_edges,
    "Ten million logic rows, one for every sample": logic_samples,
    "A sigrok session of 480 million samples": sigrok_session,
    "Ten million logic rows, ten channels of noise": logic_noise,
}


def main(tool: str) -> int:
    missed = []

    random.seed(1)
    print("signagectl check\n  Capture                                        CPU s  Peak MB")
    for title, write in CAPTURES.items():
        with tempfile.NamedTemporaryFile() as capture:
            write(Path(capture.name))
            done = subprocess.run(["/usr/bin/time", "-f", "%U %S %M", tool, "check", PANEL,
                                   capture.name, "--refresh", str(PWM_HZ)],
                                  capture_output=True, text=True)
        if done.returncode not in (0, 1):
            print(f"bench: {title}: {done.stderr}", file=sys.stderr)
            return 2
        user, system, kilobytes = (float(word) for word in done.stderr.split()[-3:])
        print(f"  {title:45}  {user + system:5.1f}  {kilobytes / 1000:7.1f}")
        # Noise has five edges per row and breaks rules millions of times. It shows the worst
        # case, which no board produces, so only its memory is limited.
        if user + system > MOST_SECONDS and write is not logic_noise:
            missed.append(f"{title} must take at most {MOST_SECONDS} s")
        if kilobytes / 1000 > MOST_MB:
            missed.append(f"{title} must need at most {MOST_MB} MB")

    for target in missed:
        print(f"bench: missed: {target}", file=sys.stderr)
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
