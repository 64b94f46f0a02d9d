"""The build backend (PEP 517). It needs Go and the standard library, and nothing from an index."""

import base64
import gzip
import hashlib
import io
import os
import re
import subprocess
import tarfile
import zipfile
from collections.abc import Mapping
from pathlib import Path

import causalent_binary
from causalent_binary import ROOT

_METADATA = """\
Metadata-Version: 2.1
Name: causalent
Version: {version}
Summary: Exact entropic inequalities of causal structures
License: MIT
Requires-Python: >=3.10
Classifier: Topic :: Scientific/Engineering :: Mathematics
Classifier: Typing :: Typed
Description-Content-Type: text/markdown

{description}"""

# Every file has this date, so that the same source gives the same archive.
_DATE = (2020, 1, 1, 0, 0, 0)
_SECONDS = 1577836800


def build_wheel(wheel_directory: str, config_settings: Mapping[str, str] | None = None,
                metadata_directory: str | None = None) -> str:
    """The settings may have a release's `version`, and a `target` such as linux/arm64."""
    settings = config_settings or {}
    release = settings.get("version") or _own_version()
    target = settings.get("target") or causalent_binary.own_target()
    stem = f"causalent-{pep440(release)}"
    platforms = causalent_binary.platform_tags(target)
    binary_name, binary = causalent_binary.build(target, release)

    package = ROOT / "python"
    sources = sorted([*package.glob("causalent/**/*.py"), package / "causalent/py.typed"])
    files = {path.relative_to(package).as_posix(): path.read_bytes() for path in sources}
    script = f"{stem}.data/scripts/{binary_name}"
    files[script] = binary
    tags = "".join(f"Tag: py3-none-{platform}\n" for platform in platforms)
    files |= {
        f"{stem}.dist-info/licenses/LICENSE": (ROOT / "LICENSE").read_bytes(),
        f"{stem}.dist-info/licenses/THIRD-PARTY.txt": causalent_binary.licences(target),
        f"{stem}.dist-info/METADATA": _metadata(release),
        f"{stem}.dist-info/WHEEL": f"Wheel-Version: 1.0\nGenerator: causalent\nRoot-Is-Purelib: false\n{tags}".encode(),
    }
    record = f"{stem}.dist-info/RECORD"
    files[record] = ("".join(_record_line(*file) for file in files.items()) + f"{record},,\n").encode()

    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as wheel:
        for name, contents in files.items():
            entry = zipfile.ZipInfo(name, _DATE)
            entry.create_system = 3  # Unix, whose modes follow
            entry.external_attr = (0o100755 if name == script else 0o100644) << 16
            wheel.writestr(entry, contents, zipfile.ZIP_DEFLATED)
    return _save(wheel_directory, f"{stem}-py3-none-{'.'.join(platforms)}.whl", archive.getvalue())


def build_sdist(sdist_directory: str, config_settings: Mapping[str, str] | None = None) -> str:
    release = (config_settings or {}).get("version") or _own_version()
    stem = f"causalent-{pep440(release)}"
    # Outside a checkout this is an sdist itself, and all its files are sources.
    tracked = _git("ls-files", "-z")
    paths = [ROOT / name for name in tracked.split("\0")] if tracked else sorted(ROOT.rglob("*"))
    sources = [path for path in paths if path.is_file() and "__pycache__" not in path.parts]
    files = {path.relative_to(ROOT).as_posix(): path.read_bytes() for path in sources}
    files["PKG-INFO"] = _metadata(release)

    archive = io.BytesIO()
    with tarfile.open(fileobj=archive, mode="w", format=tarfile.PAX_FORMAT) as sdist:
        for name, contents in files.items():
            entry = tarfile.TarInfo(f"{stem}/{name}")
            entry.size, entry.mtime = len(contents), _SECONDS
            entry.mode = 0o755 if contents.startswith(b"#!") else 0o644
            sdist.addfile(entry, io.BytesIO(contents))
    return _save(sdist_directory, f"{stem}.tar.gz", gzip.compress(archive.getvalue(), mtime=_SECONDS))


def pep440(release: str) -> str:
    """Spells the name of a release as Python's tools need it.

    v1.2.0 is 1.2.0, and v1.2.0-rc.1 is 1.2.0rc1. Any other suffix, as in v0.0.0-ci, makes a development release.
    """
    public, _, local = release.lower().partition("+")
    parts = re.fullmatch(r"(?:v?(\d+(?:\.\d+)+|\d+(?![^-.])))?(.*)", public)
    assert parts is not None  # the pattern takes every line
    version, suffix = _numbers(parts[1] or "0"), parts[2]
    if stage := re.fullmatch(r"[-.]?(a|alpha|b|beta|rc|dev|post)[-.]?(\d*)", suffix):
        spelled = {"alpha": "a", "beta": "b", "dev": ".dev", "post": ".post"}.get(stage[1], stage[1])
        version += spelled + _numbers(stage[2] or "0")
    elif suffix:
        version, local = version + ".dev0", f"{suffix}.{local}"
    words = re.findall(r"[a-z0-9]+", local)
    return version + "+" + _numbers(".".join(words)) if words else version


def _numbers(text: str) -> str:
    """Drops the leading zeros of the numbers between points."""
    return ".".join(str(int(word)) if word.isdigit() else word for word in text.split("."))


def _own_version() -> str:
    """That of an sdist, or the commit's tag, or else a version that grows with each commit."""
    if (ROOT / "PKG-INFO").is_file():
        return (ROOT / "PKG-INFO").read_text("utf-8").partition("\nVersion: ")[2].partition("\n")[0]
    commit = _git("rev-parse", "--short=12", "HEAD")
    if not commit:
        return "0.0.0.dev0"
    tag = _git("describe", "--tags", "--abbrev=0", "--match=v[0-9]*")
    if not tag:
        return f"0.0.0.dev{_git('rev-list', '--count', 'HEAD')}+g{commit}"
    distance = _git("rev-list", "--count", f"{tag}..HEAD")
    return tag if distance == "0" else f"{tag}+{distance}.g{commit}"


def _git(*arguments: str) -> str:
    """Returns nothing without git, or outside a checkout."""
    if not (ROOT / ".git").exists():
        return ""
    try:
        return subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True, encoding="utf-8").stdout.strip()
    except OSError:
        return ""


def _metadata(release: str) -> bytes:
    description = (ROOT / "docs/start/python.md").read_text("utf-8")
    return _METADATA.format(version=pep440(release), description=description).encode()


def _record_line(name: str, contents: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(contents).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(contents)}\n"


def _save(folder: str, name: str, contents: bytes) -> str:
    Path(folder).mkdir(parents=True, exist_ok=True)
    unfinished = Path(folder, f".{name}.tmp")
    unfinished.write_bytes(contents)
    os.replace(unfinished, Path(folder, name))
    return name
