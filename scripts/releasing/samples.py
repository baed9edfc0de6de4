"""What every file of a release must read: a text, a flag, and an archive under XOR."""

import gzip
import itertools
from dataclasses import dataclass

from .tools import ROOT


@dataclass(frozen=True)
class Sample:
    name: str
    ciphertext: bytes
    key: str
    message: bytes


def samples() -> list[Sample]:
    archive = gzip.compress((ROOT / "LICENSE-APACHE").read_bytes(), mtime=0)
    masked = bytes(byte ^ key for byte, key in zip(archive, itertools.cycle(b"oar")))
    return [
        Sample(
            "text",
            b"Dfucg lzg zmctwjp ozs wsav tag mw tgvucd lzg bagtz ychq",
            "COMPASS",
            b"Bring the lantern and wait for me behind the north gate",
        ),
        Sample("flag", b"eqbnCIN{u1f3n3g3_1a_m0s_s3rcq3}", "PIZZA", b"picoCTF{v1g3n3r3_1s_n0t_s3cur3}"),
        Sample("file", masked, "oar", archive),
    ]
