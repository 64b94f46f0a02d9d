"""Building the command for a wheel. A target is written as Go has it, as in linux/amd64."""

import os
import platform
import re
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# The binary is static, so on Linux it suits every C library. Go 1.26 needs macOS 12.
PLATFORMS = {
    "linux/amd64": ["manylinux2014_x86_64", "manylinux_2_17_x86_64", "musllinux_1_1_x86_64"],
    "linux/arm64": ["manylinux2014_aarch64", "manylinux_2_17_aarch64", "musllinux_1_1_aarch64"],
    "darwin/amd64": ["macosx_12_0_x86_64"],
    "darwin/arm64": ["macosx_12_0_arm64"],
    "windows/amd64": ["win_amd64"],
    "windows/arm64": ["win_arm64"],
}

_ARCHITECTURES = {"x86_64": "amd64", "amd64": "amd64", "aarch64": "arm64", "arm64": "arm64"}


def own_target() -> str:
    """Returns the target of this Python, which may be emulated, or "" for one that has no wheel of its own."""
    system = platform.system().lower()
    # On macOS, Python's platform may be that of two architectures.
    machine = platform.machine() if system == "darwin" else sysconfig.get_platform().rpartition("-")[2]
    target = f"{system}/{_ARCHITECTURES.get(machine)}"
    return target if target in PLATFORMS else ""


def platform_tags(target: str) -> list[str]:
    return PLATFORMS[target] if target else [re.sub(r"[-.]", "_", sysconfig.get_platform())]


def build(target: str, version: str) -> tuple[str, bytes]:
    """Returns the name and the contents of the binary."""
    with tempfile.TemporaryDirectory() as folder:
        linker = f"-s -w -X main.version={version}"
        _go(target, "build", "-trimpath", "-buildvcs=false", "-ldflags", linker, "-o", folder, "./cmd/causalent")
        [binary] = Path(folder).iterdir()
        return binary.name, binary.read_bytes()


def licences(target: str) -> bytes:
    """Returns the licences of Go and of the modules that are linked in."""
    template = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}"
    modules = set(_go(target, "list", "-buildvcs=false", "-deps", "-f", template, "./cmd/causalent").splitlines())
    texts = []
    for line in ["Go " + _go(target, "env", "GOROOT"), *sorted(modules - {""})]:
        module, _, folder = line.partition(" ")
        for path in sorted([*Path(folder).glob("LICEN[SC]E*"), *Path(folder).glob("COPYING*")]):
            if path.is_file():
                texts.append(f"==== {module} ====\n\n".encode() + path.read_bytes() + b"\n")
    return b"".join(texts)


def _go(target: str, *arguments: str) -> str:
    go = shutil.which("go")
    needed = (ROOT / "go.mod").read_text("utf-8").partition("\ngo ")[2].partition("\n")[0]
    if go is None:
        raise SystemExit(f"Building causalent from source needs Go {needed} or later, and there is no go on the PATH.\n"
                         "Install it from https://go.dev/dl/, or install a wheel of causalent, which needs no Go.")
    system, _, architecture = target.partition("/")
    environment = os.environ | {"CGO_ENABLED": "0", "GOOS": system, "GOARCH": architecture, "GOWORK": "off"}
    done = subprocess.run([go, *arguments], cwd=ROOT, env=environment, stdout=subprocess.PIPE, encoding="utf-8")
    if done.returncode != 0:
        raise SystemExit(f"go {arguments[0]} failed. causalent needs Go {needed} or later, and its modules.")
    return done.stdout.strip()
