#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""usage: pi_parameters.py OVERLAY.dtbo [NAME[=VALUE]...]

Apply parameters to an overlay in place, as a Raspberry Pi's firmware does. Debian
has no dtmerge, so this knows just the forms that our overlays use.
"""
import re
import subprocess
import sys
from pathlib import Path


def run(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def find_phandles(overlay: str, node: str = "") -> dict[int, str]:
    found = {int(run("fdtget", "-d", "0", overlay, node or "/", "phandle")): node}
    for child in run("fdtget", "-l", overlay, node or "/").split():
        if node or child.startswith("fragment@"):
            found |= find_phandles(overlay, f"{node}/{child}")
    return found


def set_property(overlay: str, node: str, target: str, value: str) -> None:
    target, _, literal = target.partition("=")
    name, _, offset = target.partition(":")
    value = literal or value
    if name.endswith("?"):
        run("fdtput", overlay, node, name[:-1])
    elif offset:
        cells = run("fdtget", "-t", "u", "-d", "0", overlay, node, name).split()
        cells[int(offset) // 4] = value
        run("fdtput", "-t", "u", overlay, node, name, *cells)
    else:
        run("fdtput", "-t", "s", overlay, node, name, value)


def wake(overlay: str, fragment: bytes) -> None:
    """Rename the fragment's body, and the paths to it, to a name of the same length."""
    path = Path(overlay)
    pattern = b"(fragment@" + fragment + b"(?:/|\0.*?))__dormant__"
    path.write_bytes(re.sub(pattern, rb"\1__overlay__", path.read_bytes(), flags=re.DOTALL))


def main(overlay: str, parameters: list[str]) -> None:
    nodes = find_phandles(overlay)
    woken = []
    for parameter in parameters:
        name, _, value = parameter.partition("=")
        data = bytes(map(int, run("fdtget", "-t", "bu", overlay, "/__overrides__", name).split()))
        for phandle, target in re.findall(b"(....)([^\0]*)\0", data, flags=re.DOTALL):
            if any(phandle):
                set_property(overlay, nodes[int.from_bytes(phandle, "big")], target.decode(), value)
            else:
                woken.append(target.removeprefix(b"+"))
    # The firmware lets a fragment's target keep its own phandle.
    for number, node in nodes.items():
        if number and node.endswith("/__dormant__"):
            run("fdtput", "-d", overlay, node, "phandle")
    for fragment in woken:
        wake(overlay, fragment)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
