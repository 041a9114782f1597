"""A revision is stored as its difference from an earlier one.

Counted from 0, that is the revision whose number lacks its lowest binary 1. So any of n revisions
is rebuilt from at most log2(n) differences, and only the first is stored whole.
"""

import sys
from collections.abc import Iterable

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd


def chain(number: int) -> list[int]:
    """The revisions that rebuild this one, from the first to itself."""
    index = number - 1
    return [*chain((index & (index - 1)) + 1), number] if index > 0 else [number]


def pack(text: str, earlier: str) -> bytes:
    data, known = text.encode(), earlier.encode()
    options: dict[int, int] = {
        zstd.CompressionParameter.compression_level: 6,
        zstd.CompressionParameter.checksum_flag: True,
        # Matches lie a whole file back, further than the compressor looks by default.
        zstd.CompressionParameter.window_log: min(27, max(10, len(data + known).bit_length())),
        zstd.CompressionParameter.enable_long_distance_matching: True,
    }
    prefix = zstd.ZstdDict(known, is_raw=True).as_prefix if known else None
    return zstd.compress(data, options=options, zstd_dict=prefix)


def unpack(deltas: Iterable[bytes | memoryview]) -> str:
    data = b""
    for delta in deltas:
        prefix = zstd.ZstdDict(data, is_raw=True).as_prefix if data else None
        data = zstd.decompress(delta, zstd_dict=prefix)
    return data.decode()
