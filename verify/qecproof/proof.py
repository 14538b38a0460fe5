"""What a prover hands over: an outcome, evidence as plain data, and compressed chunks."""

import base64
import json
import lzma
import tempfile
import weakref
import zlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from qeccheck.data import Outcome

Json = dict[str, Any]
_IN_MEMORY = 1 << 22


def encode_chunk(content: bytes, codec: str = "lzma") -> bytes:
    """One chunk as a line of JSON. "lzma" is the smaller; "zlib" is the faster, and suits tree tokens."""
    if codec == "lzma":
        packed = lzma.compress(content, preset=6)
    else:
        stream = zlib.compressobj(strategy=zlib.Z_HUFFMAN_ONLY)
        packed = stream.compress(content) + stream.flush()
    chunk = {"codec": codec, "size": len(content), "data": base64.b64encode(packed).decode()}
    return json.dumps(chunk, separators=(",", ":")).encode()


class Chunks:
    """Encoded chunks in order, kept on disk once they are large."""

    def __init__(self, lines: Iterable[bytes] = ()) -> None:
        self._spool = tempfile.SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115
        weakref.finalize(self, self._spool.close)
        self.count = self.size = 0
        for line in lines:
            self.append(line)

    def append(self, line: bytes) -> None:
        self._spool.seek(self.size)
        self.size += self._spool.write(line + b"\n")
        self.count += 1

    def __iter__(self) -> Iterator[bytes]:
        self._spool.seek(0)
        return (line[:-1] for line in self._spool)


@dataclass(frozen=True)
class Proof:
    """Evidence for or against one statement. It counts for nothing until the checker accepts it."""

    outcome: Outcome
    evidence: Json = field(default_factory=dict)
    chunks: Sequence[Chunks] = ()  # in the order in which the checker asks for them


def decided(holds: bool, evidence: Json | None = None) -> Proof:
    return Proof("true" if holds else "false", evidence or {})
