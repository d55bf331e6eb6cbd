"""Reads the pages of `selfsame explain` in Chromium, with a mouse and a keyboard. Run by pages.sh.

If SCREENSHOTS names a folder, pictures of what was checked are left there.
"""

import os
import subprocess
from collections import Counter
from pathlib import Path

from chromium import Chromium

HERE = Path(__file__).parent
EXAMPLES = Path(os.environ["ROOT"]) / "examples"
WINDOWS = [(390, 844), (900, 800), (1280, 800)]
INPUTS = {
    "calculator/parser.y": "NUMBER + NUMBER * NUMBER end of line",
    "calculator/scanner.l": "1.5e+ x",
}

# `late` has more lines than a pane, and the code of its loop's head is spread all through it.
PROGRAM = (
    """\
int next(int);
static int twice(int x) { return next(x) * 2; }
int late(const int *values, int count) {
  int total = 0;
  for (int index = 0; index < count; index++) {
"""
    + "".join(f"    total = next(total ^ {number});\n" for number in range(50))
    + """\
    total += twice(values[index]); /* A line that is much longer than any pane is wide, however large the window. */
  }
  return total;
}
"""
)
LOOP_LINE, CALL_LINE = 5, 56


def explain(path, *options):
    page = f"{Path(path).parent.name}-{Path(path).name}.html".lstrip("-")
    command = [
        os.environ["SELFSAME"],
        "explain",
        "--sscc",
        os.environ["SSCC"],
        path,
        "-o",
        page,
        *options,
    ]
    subprocess.run(command, check=True)
    return page


class Reader(Chromium):
    def visit(self, page):
        self.open(page)
        self.run((HERE / "probes.js").read_text())

    def expect(self, expression, expected):
        actual = self.run(expression)
        assert actual == expected, f"{expression} is {actual!r}, not {expected!r}"

    def click_on(self, selector):
        self.click(*self.run(f"pointOn({selector!r})"))

    def record(self, name):
        if "SCREENSHOTS" in os.environ:
            self.screenshot(Path(os.environ["SCREENSHOTS"], f"{name}-{self.run('innerWidth')}.png"))


def check_holding_by_mouse(reader):
    reader.click_on(f'#s-late .source [data-line="{CALL_LINE}"]')
    for pane in (".ir", ".assembly"):  # The way there leads over other lines.
        box = reader.run(
            f"document.querySelector('#s-late {pane} pre').getBoundingClientRect().toJSON()"
        )
        reader.mouse("Moved", box["left"] + 40, box["top"] + 12)
    reader.expect(f"heldFaults('late', {CALL_LINE})", [])
    reader.record("mouse")


def check_holding_by_keyboard(reader):
    reader.press("Escape")
    reader.expect("all('.lit').length", 0)
    reader.run("document.querySelector('#s-late .source pre').focus()")
    reader.press("Tab")
    while int(reader.run("document.activeElement.dataset.line")) != LOOP_LINE:
        reader.press(
            "Home"
            if int(reader.run("document.activeElement.dataset.line")) > LOOP_LINE
            else "ArrowDown"
        )
    reader.press("Enter")
    visited = set()
    while "Assembly" not in visited:
        reader.press("Tab")
        visited.add(
            reader.run(
                "document.activeElement.closest('.phases') && document.activeElement.ariaLabel"
            )
        )
        assert reader.run("Boolean(document.activeElement.closest('#s-late .phases'))"), visited
    assert "Three-address IR" in visited, visited
    reader.expect(f"heldFaults('late', {LOOP_LINE})", [])
    reader.record("keyboard")


def check_inlined_code(reader):
    reader.click_on('#s-twice .source [data-line="2"]')
    reader.expect("all('#s-late .source .lit').map((line) => line.dataset.line)", [str(CALL_LINE)])
    reader.click_on("#s-twice .inlined a")
    reader.expect(f"heldFaults('late', {CALL_LINE})", [])
    reader.expect(
        "all('#s-late .assembly .lit').some((line) => line.textContent.includes('next'))", True
    )


def check_zooming_and_panning(reader):
    figure = "#s-SLR-28-1-29- .drawing"
    measure = f"['scrollWidth', 'scrollLeft'].map((key) => document.querySelector('{figure} .viewport')[key])"
    fitted = reader.run(measure)
    for _ in range(3):
        reader.click_on(f"{figure} [aria-label='Zoom in']")
    width, left = reader.run(measure)
    assert width > 1.5 * fitted[0], (fitted, width)
    x, y = reader.run(f"pointOn('{figure} .viewport')")
    reader.mouse("Pressed", x + 90, y, button="left", clickCount=1)
    reader.mouse("Moved", x, y, button="left", buttons=1)
    reader.mouse("Released", x, y, button="left", clickCount=1)
    assert abs(reader.run(measure)[1] - left - 90) <= 1, (left, reader.run(measure))
    reader.press("0")
    reader.expect(measure, fitted)

    reader.click_on(f"{figure} [data-node='9'] rect")
    shown = f"all('{figure} .neighbours :is(.arrow, .card > :first-child)').map((part) => part.innerText.split('\\n')[0])"
    reader.expect(shown, ["I6", "T", "I9", "'*'", "I7"])
    reader.click_on(f"{figure} .neighbours button")
    reader.expect(f"document.querySelector('{figure} select').value", "6")
    reader.record("neighbours")


def check_conflict_link(reader):
    reader.record("conflicts")
    reader.click_on(".lead li a")
    reader.expect(
        "isInView(document.querySelector('.card.conflict:target strong').nextSibling)", True
    )


def at_every_width(reader, page, *checks):
    reader.visit(page)
    for window in WINDOWS:
        reader.resize(*window)
        reader.run("scrollTo(0, 0), settle()")
        for check in checks:
            check(reader)
        reader.expect("[...frameFaults(), ...fitFaults()]", [])


def check_planted_faults(reader):
    """The test of the geometry sees what it looks for."""
    reader.run(
        """{
      const [one, other] = all('svg:has(.label) .label text');
      for (const name of 'xy') one.setAttribute(name, other.getAttribute(name));
      const { x, y, width, height } = document.querySelector('svg .node').getBBox();
      document.querySelector('svg .edge path').setAttribute('d', `M${x},${y}L${x + width},${y + height}`);
    }"""
    )
    faults = " ".join(reader.run("geometry()")["faults"])
    assert " is on " in faults and "an edge goes through" in faults, faults


def compilable(path):
    """One example uses an extension that the usual sscc lacks, and a macro stands in for that."""
    pragma = "#pragma selfsame use unless"
    if pragma not in path.read_text().splitlines():
        return path
    Path(path.name).write_text(
        path.read_text().replace(pragma, "#define unless(test) if (!(test))")
    )
    return Path(path.name)


def check_geometry(reader):
    totals = Counter()
    reader.resize(*WINDOWS[0])
    files = [
        *(path for path in EXAMPLES.rglob("*") if path.suffix in (".c", ".l", ".y")),
        *HERE.glob("grammars/*.[ly]"),
    ]
    for path in sorted(files):
        text = INPUTS.get(f"{path.parent.name}/{path.name}")
        options = (
            ["--input", text] if text else ["-I", EXAMPLES.parent / "selfhost", "--", "-std=gnu23"]
        )
        reader.visit(explain(compilable(path), *options))
        found = reader.run("geometry()")
        faults = found.pop("faults") + found.pop("omitted") + reader.run("frameFaults()")
        assert not faults, (path, faults)
        assert found["pictures"] + found["walked"] > 0, path
        totals.update(found, pages=1)
    check_planted_faults(reader)
    print(dict(totals))


with Reader() as reader:
    Path("late.c").write_text(PROGRAM)
    at_every_width(
        reader,
        explain("late.c"),
        check_holding_by_mouse,
        check_holding_by_keyboard,
        check_inlined_code,
    )
    at_every_width(
        reader, explain(HERE / "grammars/slr_expr.y", "--input", "ID+ID"), check_zooming_and_panning
    )
    at_every_width(reader, explain(HERE / "grammars/amb_else.y"), check_conflict_link)
    check_geometry(reader)
