"""Writes THIRD-PARTY-NOTICES.txt from the libraries that a build of the tool holds. With --check it only compares."""
from __future__ import annotations

import json
import sys
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
NOTICES = ROOT / "THIRD-PARTY-NOTICES.txt"
LICENCES = Path(__file__).parent / "licences"
RULE = "\n\n" + "=" * 100 + "\n"

# What the packages' own metadata leaves out, and what is shipped without being a package.
STATED = {
    "asyncio": "MPL-2.0",
    "k4os.compression.lz4": "MIT",
    "microsoft.aspnetcore.html.abstractions": "Apache-2.0",
    "netmq": "LGPL-3.0",
}
OTHERS = [
    ("The .NET runtime, in wheels", "MIT", "Copyright (c) .NET Foundation and Contributors"),
    ("plotly.js", "MIT", "Copyright (c) Plotly, Inc."),
    ("Temml", "MIT", "Copyright (c) Ron Kok"),
]


def shipped() -> list[Path]:
    """The folders of the packages that give the tool a file."""
    assets = json.loads((ROOT / "src/Cli/obj/project.assets.json").read_text("utf-8"))
    dependencies = json.loads((ROOT / "src/Cli/bin/Debug/net10.0/gof.deps.json").read_text("utf-8"))
    cache = Path(next(iter(assets["packageFolders"])))
    target = dependencies["targets"][dependencies["runtimeTarget"]["name"]]
    return [
        cache / library["path"]
        for name, library in sorted(dependencies["libraries"].items(), key=lambda item: str(item[0]).lower())
        if library["type"] == "package" and {"runtime", "runtimeTargets"} & target[name].keys()
    ]


def describe(folder: Path) -> tuple[str, str, str, str | None]:
    """A package's name, licence and holder, and the text of the licence if the package has it."""
    fields = {field.tag.rpartition("}")[2]: field for field in ElementTree.parse(next(folder.glob("*.nuspec"))).getroot()[0]}
    texts = {name: " ".join((field.text or "").split()) for name, field in fields.items()}
    holder = texts.get("copyright") or f"By {texts['authors']}"
    if "license" in fields and fields["license"].get("type") == "file":
        return texts["id"], "its own, below", holder, (folder / texts["license"]).read_text("utf-8-sig")
    licence = texts.get("license") or STATED.get(texts["id"].lower())
    if licence is None:
        sys.exit(f"{texts['id']} states no licence. Find it at {texts.get('licenseUrl')}, and add it to STATED.")
    return texts["id"], licence, holder, None


def notices() -> str:
    packages = [describe(folder) for folder in shipped()]
    entries = [*(package[:3] for package in packages), *OTHERS]
    licences = {licence for _, licence, _, own in packages if own is None} | {"MIT", "GPL-3.0", "LGPL-3.0"}
    sections = ["The libraries that the gof tool ships. python/tools/notices.py writes this file.\n"]
    sections[0] += "".join(f"\n{name}\n  Licence: {licence}\n  {holder}\n" for name, licence, holder in entries)
    sections += [f"{licence}\n\n{(LICENCES / f'{licence}.txt').read_text('utf-8')}" for licence in sorted(licences)]
    sections += [f"The licence of {name}\n\n{own}" for name, _, _, own in packages if own is not None]
    return "\n".join(line.rstrip() for line in RULE.join(section.strip() for section in sections).splitlines()) + "\n"


def main() -> None:
    if "--check" not in sys.argv:
        NOTICES.write_text(notices(), "utf-8")
    elif NOTICES.read_text("utf-8") != notices():
        sys.exit(f"{NOTICES.name} is out of date. Run python3 python/tools/notices.py after a build.")


if __name__ == "__main__":
    main()
