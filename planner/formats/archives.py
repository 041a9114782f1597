"""Unpacks zip and tar archives in memory, within the limit on their unpacked size."""

import gzip
import io
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import PurePosixPath

from planner.errors import InputError
from planner.formats.source import Source, size_words
from planner.limits import MEGABYTE, Limits

_ZIP_STARTS = (b"PK\x03\x04", b"PK\x05\x06")
_GZIP_START = b"\x1f\x8b"
_DAMAGE = (
    zipfile.BadZipFile,
    tarfile.TarError,
    zlib.error,
    EOFError,
    NotImplementedError,
    OSError,
    OverflowError,
    ValueError,
)


def is_archive(data: bytes) -> bool:
    return data.startswith((*_ZIP_STARTS, _GZIP_START)) or _is_tar(data)


def unpack(source: Source, limits: Limits) -> list[Source]:
    """The files by their paths inside the archive, without the hidden ones that systems add."""
    try:
        if source.data.startswith(_ZIP_STARTS):
            files = list(_unzip(source.data, limits))
        else:
            data = source.data if _is_tar(source.data) else _gunzip(source.data, limits)
            name = PurePosixPath(source.name).stem
            files = list(_untar(data, limits)) if _is_tar(data) else [Source(name, data)]
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError("the archive is damaged or incomplete") from error
    return [
        Source("".join(filter(str.isprintable, file.name)), file.data)
        for file in files
        if not PurePosixPath(file.name).name.startswith(".")
    ]


def _is_tar(data: bytes) -> bool:
    return data[257:263] in (b"ustar\0", b"ustar ") and b"\0" in data[:257]


def _check_unpacked(size: int, limits: Limits) -> None:
    if size > limits.unpacked_bytes:
        limit = size_words(limits.unpacked_bytes)
        raise InputError(f"unpacked, the file is larger than the limit of {limit}")


def _unzip(data: bytes, limits: Limits) -> Iterator[Source]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        entries = [entry for entry in archive.infolist() if not entry.filename.endswith("/")]
        _check_unpacked(sum(entry.file_size for entry in entries), limits)
        for entry in entries:
            if entry.flag_bits & 1:
                raise InputError("the archive has a password; pack it again without one")
            # With other methods, zipfile unpacks more than an entry declares before it notices.
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise InputError("the archive uses an unusual compression; pack it as a plain zip")
            with archive.open(entry) as file:
                yield Source(entry.filename, file.read(entry.file_size + 1))


def _gunzip(data: bytes, limits: Limits) -> bytes:
    """Measures first, since gzip does not declare its size reliably."""
    with gzip.open(io.BytesIO(data)) as file:
        while file.read(MEGABYTE):
            _check_unpacked(file.tell(), limits)
        file.seek(0)
        return file.read()


def _untar(data: bytes, limits: Limits) -> Iterator[Source]:
    size = 0
    with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        for entry in archive:
            if entry.isfile() and (file := archive.extractfile(entry)):
                _check_unpacked(size := size + entry.size, limits)
                yield Source(entry.name.removeprefix("./"), file.read())
