"""`qecproof checker`: the checker as one file that can travel with certificates."""

import io
import zipfile
from pathlib import Path
from typing import Annotated

import typer

import qeccheck

from ..files import write_atomically
from .options import AsJson
from .output import FINE, say, say_json

_ENTRY = b'from qeccheck.command import main\n\nif __name__ == "__main__":\n    main()\n'


def _archive() -> bytes:
    """The checker's sources as a zip application. It holds no dates, so equal sources give equal bytes."""
    folder = Path(qeccheck.__file__).parent
    sources = {path.relative_to(folder.parent).as_posix(): path.read_bytes() for path in folder.rglob("*.py")}
    content = io.BytesIO()
    content.write(b"#!/usr/bin/env python3\n")
    with zipfile.ZipFile(content, "w") as archive:
        for name, source in sorted((sources | {"__main__.py": _ENTRY}).items()):
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, source, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def checker(
    output: Annotated[Path, typer.Option("-o", "--output", metavar="FILE")] = Path("qeccheck.pyz"),
    as_json: AsJson = False,
) -> int:
    """Write the checker as one file, qeccheck.pyz, that needs only Python."""
    write_atomically(output, _archive())
    output.chmod(output.stat().st_mode | 0o111)
    if as_json:
        say_json({"file": str(output)})
    else:
        say(f"wrote {output}; run it with: python3 {output} CERT...")
    return FINE
