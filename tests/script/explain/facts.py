"""Checks what `selfsame explain` says of grammars, scanners and C. Run by facts.sh."""

import json
import os
import random
import subprocess
from html.parser import HTMLParser
from pathlib import Path

GRAMMARS = Path(__file__).parent / "grammars"
AMBIGUOUS = {"amb_brackets", "amb_else", "amb_mutual"}


def explain(path, *options):
    command = [os.environ["SELFSAME"], "explain", "--sscc", os.environ["SSCC"], str(path), *options]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def facts(path, *options):
    return json.loads(explain(path, "--json", *options))


def saved(name, text):
    Path(name).write_text(text)
    return name


def equal(actual, expected):
    assert actual == expected, f"got {actual!r}, expected {expected!r}"


def flat(tree):
    children = " ".join(map(flat, tree.get("children", [])))
    return f"{tree['symbol']}({children})" if children else tree["symbol"]


def check_classes_and_sets():
    for name, expected in json.loads((GRAMMARS / "expected.json").read_text()).items():
        actual = list(facts(GRAMMARS / f"{name}.y").items())[: len(expected)]
        equal(json.dumps(dict(actual)), json.dumps(expected))


def lr1_by_definition(rules):
    """The number of canonical item sets, and whether they are free of conflicts."""
    first = {left: set() for left, _ in rules}  # With "" if the symbol is nullable.

    def first_of(symbols):
        own = first.get(symbols[0], {symbols[0]})
        return own - {""} | first_of(symbols[1:]) if "" in own and symbols[1:] else own

    for left, right in rules * 100:
        first[left] |= first_of((*right, ""))

    def closure(items):
        new = items
        while new:
            wanted = {
                (body[dot], token)
                for _, body, dot, ahead in new
                if body[dot:]
                for token in first_of((*body[dot + 1 :], ahead))
            }
            new = {
                (left, right, 0, token)
                for symbol, token in wanted
                for left, right in rules
                if left == symbol
            } - items
            items |= new
        return items

    states, is_lr1 = [closure({(*rules[0], 0, "$end")})], True
    for state in states:
        shifted = {body[dot] for _, body, dot, _ in state if body[dot:]}
        reduced = [ahead for _, body, dot, ahead in state if not body[dot:]]
        is_lr1 &= len(shifted | set(reduced)) == len(shifted) + len(reduced)
        for symbol in shifted:
            target = closure(
                {
                    (left, body, dot + 1, ahead)
                    for left, body, dot, ahead in state
                    if body[dot : dot + 1] == (symbol,)
                }
            )
            states += [] if target in states else [target]
    return len(states), is_lr1


def check_random_lr1():
    generator, symbols = random.Random(1), ["A", "B", "C", "'x'", "'y'", "'z'"]
    for _ in range(20):
        rights = lambda: {
            " ".join(generator.choices(symbols, k=generator.randrange(4))) for _ in range(2)
        }
        text = "".join(
            f"{left}: {' | '.join(sorted(rights() | {end}))};"
            for left, end in zip("ABC", symbols[3:])
        )
        found = facts(saved("random.y", "%%\n" + text))
        sides = (rule.replace("ε", "").split(" → ") for rule in found["rules"])
        rules = [(left, tuple(right.split())) for left, right in sides]
        equal((text, found["lr1_states"], found["lr1"]), (text, *lr1_by_definition(rules)))


def check_expression_grammar():
    """The tables are those that every textbook prints for this grammar."""
    found = facts(GRAMMARS / "slr_expr.y", "--input", "id+ID * id")
    rewritten = found["without_left_recursion"]
    equal((rewritten["rules"]["E′"], rewritten["ll1"]), (["'+' T E′", "ε"], True))
    equal(found["ll1_table"]["T"]["ID"], ["T → T '*' F", "T → F"])
    functions = found["operator_precedence"]["functions"]
    equal(
        [functions[token] for token in ("'+'", "'*'", "ID", "$end")],
        [[2, 1], [4, 3], [4, 5], [0, 0]],
    )
    lr0, slr = (automaton["states"] for automaton in found["automata"][:2])
    equal(slr[9]["actions"], {"$end": ["r1"], "'+'": ["r1"], "'*'": ["s7"], "')'": ["r1"]})
    equal(lr0[9]["actions"]["'*'"], ["s7", "r1"])
    trees = {parse["method"]: flat(parse["tree"]) for parse in found["parses"]}
    equal(trees.pop("Operator precedence"), "E(F(ID) '+' T(F(ID) '*' F(ID)))")
    tree = "E(E(T(F(ID))) '+' T(T(F(ID)) '*' F(ID)))"
    equal(trees, {"SLR(1)": tree, "LALR(1)": tree, "LR(1)": tree})


def check_parses():
    parses = facts(GRAMMARS / "ll1_expr.y", "--input", "(INT) * INT")["parses"]
    equal((parses[0]["method"], parses[0]["tree"]), ("LL(1)", parses[-1]["tree"]))
    for parse in facts(GRAMMARS / "ll1_expr.y", "--input", "INT +")["parses"]:
        equal((parse["accepted"], parse["steps"][-1]["action"][:17]), (False, "error: found $end"))
    found = facts(saved("sum.y", "%right '+'\n%%\ne: e '+' e | 'n';"), "--input", "n+n+n")
    equal(
        (found["lalr1"], found["automata"][2]["conflicts"][0]["by_precedence"]),
        (False, "shift to 3"),
    )
    equal(flat(found["parses"][-1]["tree"]), "e(e('n') '+' e(e('n') '+' e('n')))")
    endless = facts(saved("cycle.y", "%%\ns: a s | b 'x'; a: ; b: ;"), "--input", "x")
    assert "limit" in endless["parses"][0]["steps"][-1]["action"]


def check_what_yacc_will_do():
    found = facts(Path(os.environ["ROOT"], "examples/calculator/parser.y"))
    equal([found["automata"][2][key] for key in ("conflict_count", "unsettled_count")], [48, 0])
    equal((found["yacc"]["conflicts"], found["yacc"]["expected"]), ([], None))
    rules = "%left '+'\n%%\ns: 'i' s | 'i' s 'e' s | e; e: e '+' e | 'n';"
    for declaration, outcome in [
        ("", "will warn of 1 shift/reduce conflict"),
        ("%expect 1", "is what %expect says"),
        ("%expect 0", "will refuse the grammar"),
    ]:
        text = Page(explain(saved("else.y", declaration + rules), "-o", "-")).text
        assert (
            "1 conflict is left. Precedence settles the other 1" in text and outcome in text
        ), declaration
    found = facts("else.y")
    (conflict,) = found["yacc"]["conflicts"]
    equal((conflict["token"], conflict["actions"][0][:5]), ("'e'", "shift"))
    equal("".join(found["ambiguity"]["tokens"]).replace("'", ""), "iinen")
    built = [
        flat(reading["tree"]) for reading in found["ambiguity"]["readings"] if reading["by_yacc"]
    ]
    equal(built, ["s('i' s('i' s(e('n')) 'e' s(e('n'))))"])


def check_ambiguity():
    for path in GRAMMARS.glob("*.y"):
        if path.stem.startswith("amb_") or not facts(path)["lr1"]:
            equal((path.stem, bool(facts(path)["ambiguity"])), (path.stem, path.stem in AMBIGUOUS))
    # No LR parser takes the palindromes, and yacc's rejects this one.
    found = facts(saved("palindrome.y", "%%\ns: 'a' s 'a' | 'b' s 'b' | ;"), "--input", "abba")
    equal([(parse["accepted"], parse["agrees"]) for parse in found["parses"]], [(False, False)])
    (reading,) = found["general_parse"]["readings"]
    equal(reading["leftmost"], ["s", "'a' s 'a'", "'a' 'b' s 'b' 'a'", "'a' 'b' 'b' 'a'"])
    equal(
        facts(GRAMMARS / "slr_expr.y", "--input", "ID + )")["general_parse"]["error"],
        "error: found ')', expected one of: ID '(' (token 3)",
    )


def check_rewriting():
    found = facts(saved("indirect.y", "%%\nS: A 'a' | 'b'; A: A 'c' | S 'd' | ;"))
    equal(
        found["without_left_recursion"]["rules"],
        {"S": ["A 'a'", "'b'"], "A": ["'b' 'd' A′", "A′"], "A′": ["'c' A′", "'a' 'd' A′", "ε"]},
    )
    found = facts(saved("prefix.y", "%%\nS: 'a' 'b' 'c' | 'a' 'b' | 'a' 'd';"))
    equal(
        found["left_factored"]["rules"],
        {"S": ["'a' S′"], "S′": ["'b' S′′", "'d'"], "S′′": ["'c'", "ε"]},
    )
    assert facts(saved("hidden.y", "%%\nS: E S 'a' | 'b'; E: ;"))["left_factored"]["left_recursive"]


def check_scanners():
    expected = json.loads((GRAMMARS / "regex.json").read_text())
    rules = facts(saved("all.l", "%%\n" + "".join(f"{case['regex']} ;\n" for case in expected)))[
        "rules"
    ]
    equal(
        [{"regex": rule["pattern"], "min_dfa_states": rule["min_dfa_states"]} for rule in rules],
        expected,
    )
    equal(rules[0]["automata"]["dfa"][1]["members"], [1, 2, 3, 4, 6, 7, 8])
    text = '%x Q\n%%\nif ;\n[a-z]+ ;\n[0-9]+/"."+ ;\n\\" BEGIN(Q);\n<Q>.+ ;\n'
    found = facts(saved("scan.l", text), "--input", 'if iffy12.."if')
    scan, states = found["scan"], found["scanner_dfa"]
    equal([state["state"] for state in states], list(range(found["scanner_states"])))
    for match in scan:
        trail = [states[number] for number in match["states"]]
        assert match["condition"] in trail[0]["starts"], match
        assert all(
            after["state"] in dict(state["moves"]).values()
            for state, after in zip(trail, trail[1:])
        ), match
        equal([state["rule"] for state in trail if state["accepting"]][-1], match["rule"])
    equal(
        [(match["text"], match["rule"]) for match in scan],
        [
            ("if", 0),
            (" ", None),
            ("iffy", 1),
            ("12", 2),
            (".", None),
            (".", None),
            ('"', 3),
            ("if", 4),
        ],
    )


PROGRAM = """\
#include <stdio.h>
int sum(const int *values);
static int twice(int x) { return 2 * x; }
int
sum(const int *values) {
  int total = 0;
  char line[40];
  while (fgets(line, sizeof line, stdin))
    total += twice(*values++);
  return total;
}
"""


def check_program():
    twice, function = facts(saved("a b.c", PROGRAM))["functions"]
    equal((twice["name"], twice["assembly"]), ("twice", []))
    equal([line["line"] for line in function["source"]], list(range(4, 12)))
    equal(
        [token["text"] for token in function["tokens"] if token["line"] == 10],
        ["return", "total", ";"],
    )
    for phase, text in [("tree", "name fgets"), ("ir", "call @fgets"), ("assembly", "call fgets")]:
        equal({line["line"] for line in function[phase] if text in line["text"]}, {8})
    changes = {run["name"]: run["changes"] for run in function["passes"]}["inline"]
    assert any(line["change"] == "removed" and "@twice" in line["text"] for line in changes)

    # Inlined code knows its own line and its call's.
    equal((twice["inlined_into"], function["inlined_into"]), ([{"function": "sum", "line": 9}], []))
    inlined = [line for line in function["optimized_ir"] if line["line"] == 3]
    assert inlined and all(line["inlined_at"] == [9] for line in inlined), inlined

    # The pointer and the total live across the call, so they go round the loop in saved registers.
    blocks, (loop,) = function["flow"]["blocks"], function["flow"]["loops"]
    assert all(loop["header"] in blocks[block]["dominators"] for block in loop["blocks"])
    equal((blocks[0]["live_in"], blocks[0]["immediate_dominator"]), ([], None))
    assert len(blocks[loop["latches"][0]]["live_out"]) >= 2
    frame = {part["contents"]: part["size"] for part in function["frame"]}
    equal(frame["line"], 40)
    in_phis = {
        place
        for value in function["registers"]
        if "phi" in value["text"]
        for place in value["places"]
    }
    assert any(f"saved {place}" in frame for place in in_phis)
    equal(
        {value["variable"] for value in function["registers"] if "phi" in value["text"]},
        {"values", "total"},
    )

    # The assembly is what -O2 gives without the flags that ask for the listings.
    command = [os.environ["SSCC"], "-O2", "-S", "-o", "-", "a b.c"]
    plain = subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()
    instructions = lambda lines: [
        line.strip() for line in lines if line[:1].isspace() and line.strip()[0] != "."
    ]
    equal(instructions(line["text"] for line in function["assembly"]), instructions(plain))


NESTED = """\
int get(int);
static int inner(int x) { return get(x) + 1; }
static int outer(int y) { return inner(y) * 3; }
int pick(int key) {
  switch (key) {
  case 1: case 2: return outer(4);
  case -7: return outer(5) + get(0);
  case 10 ... 20: return get(6);
  }
  return get(key);
}
"""


def check_nested_inlining():
    inner, _, pick = facts(saved("nested.c", NESTED))["functions"]
    equal(
        [(caller["function"], caller["line"]) for caller in inner["inlined_into"]],
        [("outer", 3), ("pick", 6), ("pick", 7)],
    )
    calls = [
        (line["line"], line.get("inlined_at", []))
        for line in pick["assembly"]
        if " get" in line["text"]
    ]
    equal(sorted(calls), [(2, [6, 3]), (2, [7, 3]), (7, []), (8, []), (10, [])])
    graph = (
        explain("nested.c", "-o", "-").split('type="application/json">')[-1].split("</script>")[0]
    )
    equal(
        {label for source, _, label in json.loads(graph)["edges"] if source == 0},
        {"default", "-7", "1 to 2", "10 to 20"},
    )


def check_inputs_are_kept():
    saved("a header.h", "#define ONE 1\n")
    command = [os.environ["SELFSAME"], "explain", "--sscc", os.environ["SSCC"], "-o", "a header.h"]
    result = subprocess.run(
        [*command, saved("user.c", '#include "a header.h"\n')], capture_output=True
    )
    equal((result.returncode, Path("a header.h").read_text()), (1, "#define ONE 1\n"))


def check_odd_definitions():
    text = """#define TWO(name) int name(void) { return 1; } int name##2(void) { return 2; }
        TWO(made)
        int old(a) int a; { return a; }
        struct s { int a; } whole(void) { return (struct s){1}; }
        int renamed(void) asm("other"); int renamed(void) { for (;;); }"""
    functions = facts(saved("odd.c", text))["functions"]
    equal(
        [
            (function["name"], len(function["tokens"]), bool(function["assembly"]))
            for function in functions
        ],
        [
            ("made", 10, True),
            ("made2", 10, True),
            ("old", 13, True),
            ("whole", 22, True),
            ("renamed", 13, True),
        ],
    )


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.links, self.text = [], [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for name, value in attributes if name in ("href", "src")]

    def handle_data(self, data):
        self.text += data


def check_pages():
    """A page has drawings, refers to nothing outside it, and keeps the user's text as text."""
    markup = "</script></svg><img>"
    for path, options in [
        (saved("<img>.y", f'%%\ns: "{markup}" s | ;'), ["--input", markup]),
        (saved("<img>.l", f'%%\n"{markup}" ;'), ["--input", markup]),
        (saved("<img>.c", f'const char *f(void) {{ return "{markup}"; }}'), []),
    ]:
        page = Page(explain(path, "-o", "-", *options))
        assert markup in page.text and "svg" in page.tags and "img" not in page.tags, path
        assert all(link.startswith("#") for link in page.links), path


for name, check in list(globals().items()):
    if name.startswith("check_"):
        check()
