# SPDX-License-Identifier: GPL-2.0-only
"""sigrok's sessions."""
import struct

from captures import archive, power_cycle, sampled, session_members, vcd
from support import by_key, refused, report, rules, save

MODULE = "ld320eun"
EDGES = sampled(power_cycle(MODULE), 50_000)
MEMBERS = session_members(EDGES, 50_000, chunks=12)


def bad(cause: str, packed: bytes) -> None:
    refused(cause, "check", MODULE, "-", given=packed)


def with_metadata(old: str, new: str) -> dict:
    return MEMBERS | {"metadata": str(MEMBERS["metadata"]).replace(old, new)}


def test_from_a_file_or_a_pipe() -> None:
    clean = rules(MODULE, vcd(EDGES))
    assert rules(MODULE, archive(MEMBERS)) == clean
    assert by_key(report("check", MODULE, *save({"a.sr": archive(MEMBERS)}))) == clean
    assert rules(MODULE, archive(dict(reversed(MEMBERS.items())))) == clean


def test_channels_far_from_the_first() -> None:
    members = with_metadata("unitsize=1", "unitsize=3")
    members["metadata"] = members["metadata"].replace("probe5", "probe21")
    for name in list(members)[2:]:
        wide = bytearray(3 * len(members[name]))
        wide[0::3] = members[name].translate(bytes(byte & 15 for byte in range(256)))
        wide[2::3] = members[name]
        members[name] = bytes(wide)
    assert rules(MODULE, archive(members)) == rules(MODULE, vcd(EDGES))


def test_damage() -> None:
    packed = archive(MEMBERS)
    bad("this session is damaged", packed[:-30])
    bad("damaged: logic-1-5", archive({k: v for k, v in MEMBERS.items() if k != "logic-1-5"}))
    bad("not a sigrok session", archive({"xl/workbook.xml": ""}))
    bad("give --sample-rate", archive(with_metadata("samplerate", "other")))
    bad("exceeds the bits in a sample", archive(with_metadata("probe5", "probe9")))
    checksum = packed.rindex(b"PK\1\2") + 16
    bad("wrong size or checksum", packed[:checksum] + b"\0\0\0\0" + packed[checksum + 4:])


def test_the_unpacked_size_has_a_limit() -> None:
    packed = archive(MEMBERS)
    size = packed.rindex(b"PK\1\2") + 24
    for stated, cause in ((2 << 30, "more than 1 GiB"), (100, "damaged"), (10**6, "damaged")):
        bad(cause, packed[:size] + struct.pack("<I", stated) + packed[size + 4:])
