"""Checks what `selfsame explain` says of grammars and scanners. Run by facts.sh."""

import json
import os
import subprocess
from html.parser import HTMLParser
from pathlib import Path

GRAMMARS = Path(__file__).parent / "grammars"


def explain(path, *options):
    command = [os.environ["SELFSAME"], "explain", str(path), *options]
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


def check_expression_grammar():
    """The tables are those that every textbook prints for this grammar."""
    found = facts(GRAMMARS / "slr_expr.y", "--input", "id+ID * id")
    rewritten = found["without_left_recursion"]
    equal((rewritten["rules"]["E′"], rewritten["ll1"]), (["'+' T E′", "ε"], True))
    equal(found["ll1_table"]["T"]["ID"], ["T → T '*' F", "T → F"])
    functions = found["operator_precedence"]["functions"]
    equal([functions[token] for token in ("'+'", "'*'", "ID", "$end")], [[2, 1], [4, 3], [4, 5], [0, 0]])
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
    equal((found["lalr1"], found["automata"][2]["conflicts"][0]["by_precedence"]), (False, "shift to 3"))
    equal(flat(found["parses"][-1]["tree"]), "e(e('n') '+' e(e('n') '+' e('n')))")
    endless = facts(saved("cycle.y", "%%\ns: a s | b 'x'; a: ; b: ;"), "--input", "x")
    assert "limit" in endless["parses"][0]["steps"][-1]["action"]


def check_rewriting():
    found = facts(saved("indirect.y", "%%\nS: A 'a' | 'b'; A: A 'c' | S 'd' | ;"))
    equal(found["without_left_recursion"]["rules"],
          {"S": ["A 'a'", "'b'"], "A": ["'b' 'd' A′", "A′"], "A′": ["'c' A′", "'a' 'd' A′", "ε"]})
    found = facts(saved("prefix.y", "%%\nS: 'a' 'b' 'c' | 'a' 'b' | 'a' 'd';"))
    equal(found["left_factored"]["rules"], {"S": ["'a' S′"], "S′": ["'b' S′′", "'d'"], "S′′": ["'c'", "ε"]})
    assert facts(saved("hidden.y", "%%\nS: E S 'a' | 'b'; E: ;"))["left_factored"]["left_recursive"]


def check_scanners():
    expected = json.loads((GRAMMARS / "regex.json").read_text())
    rules = facts(saved("all.l", "%%\n" + "".join(f"{case['regex']} ;\n" for case in expected)))["rules"]
    equal([{"regex": rule["pattern"], "min_dfa_states": rule["min_dfa_states"]} for rule in rules], expected)
    equal(rules[0]["automata"]["dfa"][1]["members"], [1, 2, 3, 4, 6, 7, 8])
    text = '%x Q\n%%\nif ;\n[a-z]+ ;\n[0-9]+/"."+ ;\n\\" BEGIN(Q);\n<Q>.+ ;\n'
    scan = facts(saved("scan.l", text), "--input", 'if iffy12.."if')["scan"]
    equal([(match["text"], match["rule"]) for match in scan],
          [("if", 0), (" ", None), ("iffy", 1), ("12", 2), (".", None), (".", None), ('"', 3), ("if", 4)])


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
    ]:
        page = Page(explain(path, "-o", "-", *options))
        assert markup in page.text and "svg" in page.tags and "img" not in page.tags, path
        assert all(link.startswith("#") for link in page.links), path


for name, check in list(globals().items()):
    if name.startswith("check_"):
        check()
