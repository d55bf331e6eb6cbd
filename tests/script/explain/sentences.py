"""Checks Earley's parser and the search for ambiguity against a count of trees by brute force, and the
other parsers against Earley's, on random grammars. Run by sentences.sh; FIRST and LAST choose the seeds.
"""

import json
import os
import random
import subprocess
from collections import Counter
from pathlib import Path

LONGEST = 5
TOKENS = ["'x'", "'y'", "'z'"]


def facts(*options):
    command = [os.environ["SELFSAME"], "explain", "--json", "random.y", *options]
    return json.loads(subprocess.run(command, check=True, capture_output=True).stdout)


def random_rules(generator):
    symbols, rules = ["A", "B", "C", *TOKENS, *TOKENS], set()
    for left in "ABC":
        rules.add((left, (generator.choice(TOKENS),)))
        for _ in range(generator.randint(1, 2)):
            rules.add((left, tuple(generator.choices(symbols, k=generator.randrange(4)))))
    return sorted(rules)


def count_trees(rules):
    """For each short sentence, how many trees it has: 1, or 2 for several."""
    counts, old = {token: {(token,): 1} for token in TOKENS} | {left: {} for left in "ABC"}, None
    while counts != old:
        old, sums = dict(counts), {left: Counter() for left in "ABC"}
        for left, right in rules:
            heads = {(): 1}
            for symbol in right:
                longer = Counter()
                for head, ways in heads.items():
                    for tail, more in old[symbol].items():
                        if len(head + tail) <= LONGEST:
                            longer[head + tail] += ways * more
                heads = longer
            sums[left].update(heads)
        counts |= {left: {text: min(ways, 2) for text, ways in sums[left].items()} for left in sums}
    return counts["A"]


def leaves(tree, rules):
    """Also checks that each branch is a rule."""
    if "children" not in tree:
        return [tree["symbol"]]
    children = [child for child in tree["children"] if child["symbol"] != "ε"]
    assert (tree["symbol"], tuple(child["symbol"] for child in children)) in rules, tree
    return [leaf for child in children for leaf in leaves(child, rules)]


def check_derivation(forms, choose, rules, tokens):
    forms = [form.replace("ε", "").split() for form in forms]
    assert (forms[0], forms[-1]) == (["A"], tokens), forms
    for form, following in zip(forms, forms[1:]):
        at = choose(index for index, symbol in enumerate(form) if symbol not in TOKENS)
        assert any(
            form[:at] + list(right) + form[at + 1 :] == following
            for left, right in rules
            if left == form[at]
        ), forms


def check_readings(sentence, rules):
    trees = [reading["tree"] for reading in sentence["readings"]]
    assert len(trees) < 2 or trees[0] != trees[1], sentence
    for reading in sentence["readings"]:
        assert (reading["tree"]["symbol"], leaves(reading["tree"], rules)) == (
            "A",
            sentence["tokens"],
        ), reading
        check_derivation(reading["leftmost"], min, rules, sentence["tokens"])
        check_derivation(reading["rightmost"], max, rules, sentence["tokens"])


def check_input(tokens, tree_count, rules):
    found = facts("--input", " ".join(tokens))
    general = found["general_parse"]
    assert (general["accepted"], len(general["readings"])) == (tree_count > 0, tree_count), general
    check_readings(general, rules)
    is_exact = {
        "LL(1)": True,
        "LR(0)": True,
        "SLR(1)": True,
        "LALR(1)": found["lalr1"],
        "LR(1)": True,
    }
    for parse in found["parses"]:
        assert parse["agrees"] == (parse["accepted"] == general["accepted"]), parse
        if is_exact.get(parse["method"]):
            trees = [reading["tree"] for reading in general["readings"]]
            assert trees == [parse["tree"]] * parse["accepted"], parse
            totals["parses"] += 1


totals = Counter()
for seed in range(int(os.environ.get("FIRST", 1)), int(os.environ.get("LAST", 40)) + 1):
    print("seed", seed)
    generator = random.Random(seed)
    rules = random_rules(generator)
    text = "".join(f"{left}: {' '.join(right)};\n" for left, right in rules)
    Path("random.y").write_text(f"%token {' '.join(TOKENS)}\n%%\n{text}")
    counts, ambiguity = count_trees(rules), facts()["ambiguity"]
    assert ambiguity or 2 not in counts.values(), text
    if ambiguity:
        assert len(ambiguity["readings"]) == 2
        check_readings(ambiguity, rules)
    totals["ambiguous" if ambiguity else "others"] += 1
    sentences = generator.choices(sorted(counts), k=3)
    for tokens in [*sentences, sentences[0][1:], (*sentences[1][:-1], generator.choice(TOKENS))]:
        check_input(tokens, counts.get(tokens, 0), rules)
print(dict(totals))
assert totals["ambiguous"] and totals["parses"]
