"""Fetching the official W3C archive."""
import http.client
import shutil
import tarfile
import tempfile
import urllib.request
import zlib
from pathlib import Path

from suite import SuiteError

W3C_ARCHIVE = "https://www.w3.org/Graphics/SVG/Test/20110816/archives/W3C_SVG_11_TestSuite.tar.gz"


def unpack(archive: tarfile.TarFile, folder: Path) -> None:
    """Takes regular files alone, and none from outside the archive's own tree."""
    for member in archive:
        path = (folder / member.name).resolve()
        content = archive.extractfile(member) if member.isfile() else None
        if content and path.is_relative_to(folder):
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("wb") as file:
                shutil.copyfileobj(content, file)


def fetch_suite(url: str, folder: Path) -> Path:
    """The folder appears only once it is whole, so a broken download is tried again."""
    if folder.is_dir():
        return folder
    print(f"downloading {url}", flush=True)
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
        draft = Path(scratch, "suite").resolve()
        try:
            with urllib.request.urlopen(url, timeout=60) as response:
                with tarfile.open(fileobj=response, mode="r|gz") as archive:
                    unpack(archive, draft)
            draft.rename(folder)
        except (OSError, EOFError, ValueError, tarfile.TarError, zlib.error,
                http.client.HTTPException) as error:
            raise SuiteError(f"could not download {url}: {error}\n"
                             "Fetch it some other way, unpack it into a new folder DIR, "
                             "and run: ./run conformance DIR") from error
    return folder
