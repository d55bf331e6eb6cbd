#!/usr/bin/env python3
"""Checks the rules of docs/architecture.md on who may include, and who may name, what.

usage: scripts/imports.py [SOURCE_ROOT]
"""

import graphlib
import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# A layer may include from itself and from those before it.
LAYERS = """
    stage1/include stage1/libc stage1/base stage1/target stage1/object stage1/ir stage1/preprocess
    stage1/runtime stage1/check stage1/parse stage1/lower stage1/compile stage1/elf stage1/emit
    stage1/arch stage1/targets stage1/main
    selfhost/include selfhost/runtime selfhost/language selfhost/analysis selfhost/optimize
    selfhost/codegen selfhost/assemble selfhost/debug selfhost/link selfhost/text selfhost/selfsame
    selfhost/extend selfhost/extensions selfhost/platform selfhost/driver selfhost/arch
    selfhost/targets
""".split()
LISTS_OF_TARGETS = {"stage1/targets.c", "selfhost/targets.c", "stage1/libc/include/sys/kernel.h"}
# What is compiled as part of a user's program, and so has its names to itself.
SHIPPED = ("stage1/include/", "stage1/libc/", "selfhost/include/", "selfhost/selfsame/")

PROCESSOR_WORDS = re.compile(
    r"\b(?:[re](?:[abcd]x|[sd]i|[sb]p)|rip|[xy]mm\d+|R_X86_64_\w+|X86_\w+|[xX]87|[sS][sS][eE][2-4]"
    r"|R[ABCD]X|R[SD]I|R[SB]P|XMM\d+|cmov\w*|cmpxchg|movaps|movups|lea|mfence|GOTPCRELX?|GOTTPOFF"
    r"|(?:R_)?AARCH64_\w+|adrp|ldaxr|stlxr)\b"
)
INCLUDE = re.compile(r'^\s*#\s*include\s+["<](.*)[">]')
TYPE_NAME = re.compile(
    r"^(?:\} |typedef (?!struct \w+ \w+;).* \**|struct (?=\w+ \{))([A-Z]\w*)(?:;| \{)"
)
RUST_IMPORT = re.compile(r"^\s*(?:pub )?(?:use|extern crate) ([a-z_0-9]+)")

Fault = tuple[Path, int, str]


def sources(*patterns: str) -> list[Path]:
    return sorted(path for pattern in patterns for path in Path().glob(pattern))


def numbered_lines(path: Path) -> Iterator[tuple[int, str]]:
    return enumerate(path.read_text(errors="replace").splitlines(), 1)


def layer_of(path: Path) -> str:
    return f"{path.parts[0]}/{Path(path.parts[1]).stem}"


def processor_of(path: Path) -> str | None:
    """The folder under arch/ that a file lies in, or the file's own name directly under arch/."""
    return Path(path.parts[path.parts.index("arch") + 1]).stem if "arch" in path.parts else None


def includes(path: Path) -> Iterator[tuple[int, Path]]:
    for number, line in numbered_lines(path):
        if match := INCLUDE.match(line):
            folders = [path.parent] * ('"' in line) + [Path("stage1"), Path("selfhost")]
            places = (Path(os.path.normpath(folder / match[1])) for folder in folders)
            if found := next((place for place in places if place.is_file()), None):
                yield number, found


def check_includes(path: Path) -> Iterator[Fault]:
    if layer_of(path) not in LAYERS:
        yield path, 1, f"{layer_of(path)} has no place among the layers in scripts/imports.py"
        return
    for number, header in includes(path):
        if processor_of(header) and str(path) in LISTS_OF_TARGETS:
            continue
        if processor_of(header) not in (None, processor_of(path)):
            yield path, number, f"only its own target and the lists of targets may include {header}"
        elif layer_of(header) in LAYERS[LAYERS.index(layer_of(path)) + 1 :]:
            yield path, number, f"{layer_of(path)} may not include the later {layer_of(header)}"


def check_cycles(paths: list[Path]) -> Iterator[Fault]:
    """The layers order the main folders; this covers the folders within one."""
    sorter: graphlib.TopologicalSorter[Path] = graphlib.TopologicalSorter()
    edges: dict[tuple[Path, Path], tuple[Path, int]] = {}
    for path in paths:
        for number, header in includes(path):
            if layer_of(path) == layer_of(header) and path.parent != header.parent:
                sorter.add(path.parent, header.parent)
                edges[path.parent, header.parent] = path, number
    try:
        sorter.prepare()
    except graphlib.CycleError as error:
        cycle = error.args[1]
        yield (
            *edges[cycle[1], cycle[0]],
            "these folders include one another: " + ", ".join(map(str, cycle[1:])),
        )


def check_words(path: Path) -> Iterator[Fault]:
    if processor_of(path) or str(path) in LISTS_OF_TARGETS:
        return
    for number, line in numbered_lines(path):
        if match := PROCESSOR_WORDS.search(line):
            yield path, number, f"only arch/ may name '{match[0]}', which belongs to one processor"


def check_type_names(headers: list[Path]) -> Iterator[Fault]:
    """Two targets may each have their own type of one name."""
    homes: dict[str, list[Path]] = {}
    for path in headers:
        for number, line in numbered_lines(path):
            if not (match := TYPE_NAME.match(line)):
                continue
            for other in homes.setdefault(match[1], []):
                if other != path and len({processor_of(path), processor_of(other)} - {None}) < 2:
                    yield path, number, f"{other} defines the type '{match[1]}' too"
            homes[match[1]].append(path)


def check_seed(path: Path) -> Iterator[Fault]:
    own = {"std", "crate", "super", "self"} | {it.stem for it in path.parent.iterdir()}
    for number, line in numbered_lines(path):
        match = RUST_IMPORT.match(line)
        if (match and match[1] not in own) or "#[path" in line:
            yield path, number, "stage0 may use only itself and std"


def faults() -> Iterator[Fault]:
    c_files = sources(
        "stage1/**/*.[ch]", "selfhost/**/*.[ch]", "stage1/**/*.inc", "selfhost/**/*.inc"
    )
    for path in c_files:
        yield from check_includes(path)
    yield from check_cycles(c_files)
    for path in c_files + sources("tools/**/*.rs"):
        yield from check_words(path)
    yield from check_type_names(
        [it for it in c_files if it.suffix == ".h" and not str(it).startswith(SHIPPED)]
    )
    for path in sources("stage0/**/*.rs"):
        yield from check_seed(path)


def main() -> None:
    os.chdir(sys.argv[1] if len(sys.argv) > 1 else Path(__file__).parent.parent)
    found = list(faults())
    for path, number, message in found:
        print(f"{path}:{number}: error: {message}", file=sys.stderr)
    sys.exit(bool(found))


if __name__ == "__main__":
    main()
