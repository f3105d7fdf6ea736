"""Builds a wheel with a self-contained gof inside. It needs the .NET SDK, and is also the backend that pip calls."""
from __future__ import annotations

import argparse
import base64
import hashlib
import json
import platform
import re
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TAGS = {
    "linux-x64": "manylinux_2_27_x86_64",
    "linux-arm64": "manylinux_2_27_aarch64",
    "win-x64": "win_amd64",
    "win-arm64": "win_arm64",
    "osx-x64": "macosx_12_0_x86_64",
    "osx-arm64": "macosx_12_0_arm64",
}

# Symbols, debuggers' helpers, and the packages of `gof install`, which a wheel has no need of.
NEVER_LOADED = re.compile(r"\.(pdb|nupkg)$|createdump|mscordaccore|mscordbi|coreclrtraceptprovider|SymReader\.Native|^gof\.xml$")
KERNEL = {
    "argv": ["python", "-m", "gofnotebooks", "kernel", "{connection_file}"],
    "display_name": "GofNotebooks (C#)",
    "language": "C#",
    "interrupt_mode": "message",
}


def this_runtime() -> str:
    system = {"win32": "win", "darwin": "osx"}.get(sys.platform, "linux")
    return f"{system}-{'arm64' if platform.machine().lower() in ('arm64', 'aarch64') else 'x64'}"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    return build(this_runtime(), Path(wheel_directory)).name


def build(runtime: str, destination: Path) -> Path:
    with tempfile.TemporaryDirectory() as folder:
        publish(runtime, Path(folder))
        return pack(runtime, Path(folder), destination)


def publish(runtime: str, folder: Path) -> None:
    options = ["--runtime", runtime, "--self-contained", "--artifacts-path", str(ROOT / "artifacts" / "wheel")]
    subprocess.run(["dotnet", "publish", str(ROOT / "src" / "Cli"), *options, "--output", str(folder)], check=True)


def chart_script(runtime: str, tool: Path) -> bytes:
    """From the tool itself. Another platform's runs as a library on this machine's .NET."""
    with tempfile.TemporaryDirectory() as folder:
        if runtime == this_runtime():
            command = [str(tool / "gof")]
        else:
            options = ["--artifacts-path", str(ROOT / "artifacts" / "wheel"), "--output", folder]
            subprocess.run(["dotnet", "build", str(ROOT / "src" / "Cli"), "--configuration", "Release", *options], check=True)
            command = ["dotnet", str(Path(folder) / "gof.dll")]
        return subprocess.run([*command, "call", "--chart-script"], check=True, stdout=subprocess.PIPE).stdout


def pack(runtime: str, tool: Path, destination: Path) -> Path:
    version = re.findall(r"<Version>(.+)</Version>", (ROOT / "Directory.Build.props").read_text("utf-8"))[0]
    name = f"gofnotebooks-{version}"
    tag = f"py3-none-{TAGS[runtime]}"
    kernel = f"{name}.data/data/share/jupyter/kernels/gofnotebooks-csharp"
    summary = "Goodness-of-fit and two-sample testing for notebooks"
    texts = {
        f"{kernel}/kernel.json": json.dumps(KERNEL, indent=2),
        f"{name}.dist-info/METADATA": (
            f"Metadata-Version: 2.1\nName: gofnotebooks\nVersion: {version}\nSummary: {summary}\n"
            "License: MIT\nRequires-Python: >=3.9\n"
        ),
        f"{name}.dist-info/WHEEL": f"Wheel-Version: 1.0\nGenerator: gofnotebooks\nRoot-Is-Purelib: false\nTag: {tag}\n",
        f"{name}.dist-info/entry_points.txt": "[console_scripts]\ngof = gofnotebooks.__main__:main\n",
    }
    files = {f"gofnotebooks/{path.name}": path.read_bytes() for path in (ROOT / "python" / "gofnotebooks").glob("*.*")}
    for path in sorted(tool.rglob("*")):
        if path.is_file() and not NEVER_LOADED.search(path.name):
            files[f"gofnotebooks/tool/{path.relative_to(tool).as_posix()}"] = path.read_bytes()
    files[f"{kernel}/charts.js"] = chart_script(runtime, tool)
    for notice in ("LICENSE", "NOTICES.md", "THIRD-PARTY-NOTICES.txt"):
        files[f"{name}.dist-info/{notice}"] = (ROOT / notice).read_bytes()
    files.update({path: text.encode() for path, text in texts.items()})
    return write(destination / f"{name}-{tag}.whl", files, f"{name}.dist-info/RECORD")


def write(wheel: Path, files: dict[str, bytes], record: str) -> Path:
    def digest(content: bytes) -> str:
        return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()

    lines = [f"{path},sha256={digest(content)},{len(content)}\n" for path, content in files.items()]
    wheel.parent.mkdir(parents=True, exist_ok=True)
    unfinished = wheel.with_suffix(".part")
    with zipfile.ZipFile(unfinished, "w") as archive:
        for path, content in {**files, record: "".join([*lines, f"{record},,\n"]).encode()}.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = (0o100755 if path.endswith("/tool/gof") else 0o100644) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return unfinished.replace(wheel)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runtime", nargs="?", choices=TAGS, default=this_runtime())
    parser.add_argument("--output", type=Path, default=ROOT / "artifacts")
    given = parser.parse_args()
    print(build(given.runtime, given.output))


if __name__ == "__main__":
    main()
