"""rowproof_test.py ROWPROOF [TEST...]: runs the proved checker on small certificates that no prover wrote."""
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROWPROOF = ""


def numbered(prefix, items):
    return [f"{prefix}{n} {item}" for n, item in enumerate(items, 1)]


def certificate(terms=(), places=(), elements=(), lemmas=(), claims=()):
    """Term 1 is `any`, so `terms` start at 2. A lemma is its facts, and then its steps."""
    lines = ["roworacle certificate 1", *numbered("term ", ["any", *terms]), *numbered("place ", places),
             *numbered("element ", elements)]
    for n, (facts, *steps) in enumerate(lemmas, 1):
        lines += [f"lemma {n} [ {facts} ]", *numbered("", steps)]
    return "\n".join([*lines, *claims, "end", ""])


TRUE = certificate(lemmas=[["+1 -1"]], claims=["holds 1 1 by 1"])
FALSE = certificate(["none"], lemmas=[["+1 -2"]], claims=["holds 1 2 by 1"])


def rowproof(*arguments, folder=None):
    return subprocess.run([ROWPROOF, *arguments], cwd=folder, capture_output=True, encoding="utf-8", check=False)


def check(*texts, options=()):
    with tempfile.TemporaryDirectory() as folder:
        names = [f"f{n}" for n in range(len(texts))]
        for name, text in zip(names, texts):
            Path(folder, name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return rowproof(*options, *names, folder=folder)


class Case(unittest.TestCase):
    def accepted(self, text):
        """Returns the lines of the claims."""
        result = check(text)
        self.assertEqual((result.returncode, result.stdout.split("\n")[0]), (0, "f0: accepted"))
        return [line.strip() for line in result.stdout.splitlines()[1:]]

    def rejected(self, text, why):
        result = check(text)
        self.assertEqual(result.returncode, 1, result.stdout)
        self.assertRegex(result.stdout, rf"\Af0: rejected: {why}.*\n\Z")


class Rules(Case):
    """The last step of each proof is tried in a lemma that supposes nothing, so that only its own rule can help."""

    def scene(self, terms, places=(), lemmas=()):
        self.terms, self.places, self.lemmas = terms, places, [["+1 -1"], *lemmas]

    def attempt(self, *steps):
        return certificate(self.terms, self.places, lemmas=[*self.lemmas, ["", *steps]], claims=["holds 1 1 by 1"])

    def gives(self, rule, clause):
        """The clause of the rule has these facts, and needs each of them."""
        facts, last = clause.split(), f"lemma {len(self.lemmas) + 1}"
        self.rejected(self.attempt(rule, f"derive [ {clause} ] [ 1 ]"), f"{last}: its proof does not end")
        for fact in facts:
            fewer = " ".join(other for other in facts if other != fact)
            self.rejected(self.attempt(rule, f"derive [ {fewer} ] [ 1 ]"), f"{last}, step 2: its hints")

    def refuses(self, *rules):
        for rule in rules:
            with self.subTest(rule):
                self.rejected(self.attempt(rule), f"lemma {len(self.lemmas) + 1}, step 1: the conditions")

    def test_use(self):
        self.scene(["none", "absent"], ["head"],
                   [["+2", "operands 2", "derive [ ] [ 1 ]"], ["-1 -3", "operands 3", "derive [ ] [ 1 ]"]])
        self.gives("use 2", "-2")
        self.gives("use 3", "+1 +3")
        self.gives("use 2 1", "-2@1")
        self.refuses("use 4", "use 5", "use 5 1", "use 3 1")

    def test_connectives(self):
        self.scene(["atoms", "floats", "none", "absent", "union [ 2 3 ]", "intersection [ 2 3 ]",
                    "difference 1 [ 2 3 ]", "complement 2"])
        for rule, clause in [("operands 4", "-4"), ("operands 5", "+5 +1"), ("operand 5 0", "-5 -1"),
                             ("operands 6", "-6 +2 +3"), ("operand 6 1", "+6 -3"), ("operands 7", "+7 -2 -3"),
                             ("operand 7 0", "-7 +2"), ("operands 8", "+8 -1 +2 +3"), ("operand 8 0", "-8 +1"),
                             ("operand 8 2", "-8 -3"), ("operands 9", "+9 -1 +2"), ("operand 9 1", "-9 -2")]:
            self.gives(rule, clause)
        self.refuses("operands 2", "operand 2 0", "operand 4 0", "operand 6 2", "operand 6 99999999999999999999")

    def test_lists(self):
        self.scene(["atoms", "list 2", "empty-list", "cons 2 3", "union [ 4 5 ]", "nonempty-list 2 4", "cons 1 1",
                    "difference 4 [ 8 ]", "union [ 7 9 ]", "cons 2 10", "union [ 7 4 ]", "cons 2 12", "list 1",
                    "union [ 2 5 ]", "difference 4 [ 5 ]", "union [ 7 16 ]", "cons 2 17"])
        self.gives("unfold 3 6", "-3 +6")
        self.gives("fold 3 6", "+3 -6")
        self.gives("unfold 7 11", "-7 +11")
        self.refuses("unfold 3 5", "fold 14 6", "fold 3 15", "unfold 7 13", "fold 7 18", "unfold 2 6", "fold 3 11")

    def test_defined(self):
        self.scene(['variable type "a"', "tuple [ ] open", 'variable field "f"', "absent", "union [ 5 2 ]"])
        self.gives("defined 2", "-2 +1")
        self.gives("defined 3", "-3 +1")
        self.refuses("defined 4", "defined 5", "defined 6")

    def test_constants(self):
        self.scene(['atom "a"', 'atom "b"', 'atom "\\x61"', "atoms", 'string "a"', "strings", "arrow [ 1 ] 1",
                    "arrow [ ] 1", "arrow [ 2 ] 2", 'variable type "a"', "list 1", "empty-list", "floats", "floats"])
        for a, b in [(2, 3), (2, 6), (8, 9), (8, 13)]:
            self.gives(f"disjoint {a} {b}", f"-{a} -{b}")
        self.refuses("disjoint 2 4", "disjoint 2 5", "disjoint 8 10", "disjoint 2 11", "disjoint 12 13", "disjoint 1 2")
        for a, b in [(2, 4), (2, 5), (6, 7), (14, 15)]:
            self.gives(f"within {a} {b}", f"-{a} +{b}")
        self.refuses("within 2 3", "within 5 2", "within 2 7", "within 2 6", "within 8 10")

    def test_cover(self):
        big = 10**30
        self.scene(["interval * *", f"interval 0 {big}", "interval * 4", f"interval 5 {big}", f"interval 6 {big}",
                    f"interval 5 {big - 1}", "interval 5 *", "atoms"])
        self.gives("cover 2 3 [ 4 5 ]", "-2 -3 +4 +5")
        self.gives("cover 2 2 [ 4 8 ]", "-2 +4 +8")
        self.gives("cover 4 5 [ ]", "-4 -5")
        self.refuses("cover 2 3 [ 4 6 ]", "cover 2 3 [ 4 7 ]", "cover 2 3 [ 5 4 ]", "cover 2 2 [ 3 8 ]",
                     "cover 2 2 [ 4 5 ]", "cover 3 4 [ ]", "cover 9 4 [ 2 ]", "cover 4 5 [ 9 ]")

    def test_parts(self):
        self.scene(["atoms", "complement 2", 'record [ "a" 2 ] [ ] closed', "record [ ] [ atom 2 ] open",
                    'record [ ] [ ] row "r"', "tuple [ 2 ] rest 2", "cons 2 3", "absent", "union [ 1 9 ]"],
                   ['label "a"', 'label "b"', "index 0", "index 99999999999999999999", "head", "tail", 'label "a"'])
        for rule, clause in [("listed 4 1", "-4 +2@7"), ("listed 7 3", "-7 +2@3"), ("listed 8 5", "-8 +2@5"),
                             ("listed 8 6", "-8 +3@6"), ("unlisted 4 2 1", "-4 -1@2"), ("unlisted 5 1 3", "-5 -3@1"),
                             ("unlisted 7 4 3", "-7 -3@4"), ("present 6 2 10", "-6 +10@2"),
                             ("earlier 4 2 3", "-2@4 +1@3")]:
            self.gives(rule, clause)
        self.refuses("listed 4 2", "listed 4 3", "listed 7 4", "listed 8 1", "unlisted 4 1 1", "unlisted 4 2 10",
                     "unlisted 5 1 1", "unlisted 6 1 1", "unlisted 7 3 3", "unlisted 7 1 3", "unlisted 4 3 1",
                     "present 7 1 10", "present 4 3 10", "present 4 2 1", "earlier 3 2 4", "earlier 3 2 3",
                     "earlier 4 2 1")

    def test_outside_record(self):
        self.scene(["atoms", 'atom "x"', "complement 2", 'record [ "a" 3 ] [ ] rest 2',
                    'record [ "a" 1 "b" 1 ] [ ] closed', "record [ ] [ ] rest 3", "record [ ] [ int 1 ] closed",
                    'record [ ] [ ] row "r"', 'record [ "b" 1 ] [ ] row "r"', 'record [ ] [ ] row "s"',
                    "record [ ] [ ] closed", "record [ ] [ atom 3 int 3 float 3 string 3 ] open"],
                   ['label "a"', 'label "b"'], [["+1 +3 -2", "within 3 2", "derive [ ] [ 1 ]"]])
        self.gives("outside-record 5 4 [ 6 ] [ ]", "-6 +5 -3@1 +4@2")
        self.gives("outside-record 5 4 [ 7 ] [ 2 ]", "-7 +5 -3@1")
        self.gives("outside-record 12 1 [ 6 7 ] [ ]", "-6 -7 +12 +1@1 +1@2")
        self.gives("outside-record 9 1 [ 10 ] [ ]", "-10 +9")
        self.refuses("outside-record 5 1 [ 6 ] [ ]", "outside-record 5 4 [ 7 ] [ ]", "outside-record 5 4 [ 7 ] [ 1 ]",
                     "outside-record 5 4 [ 8 ] [ 2 ]", "outside-record 5 4 [ 13 ] [ 2 ]",
                     "outside-record 12 1 [ 7 ] [ 2 ]", "outside-record 9 1 [ 11 ] [ ]", "outside-record 9 1 [ ] [ ]",
                     "outside-record 5 4 [ 6 2 ] [ ]", "outside-record 2 1 [ 6 ] [ ]")

    def test_outside_tuple(self):
        self.scene(["atoms", 'atom "x"', "complement 2", "tuple [ 3 ] rest 2", "tuple [ 1 1 ] closed",
                    "tuple [ ] rest 3", "tuple [ 2 ] open"],
                   ["index 0", "index 1", "index 2"], [["+3 -2", "within 3 2", "derive [ ] [ 1 ]"]])
        self.gives("outside-tuple 5 4 2 [ 6 ] [ ]", "-6 +5 -3@1 +4@2")
        self.gives("outside-tuple 5 4 2 [ 7 ] [ ]", "-7 +5 -3@1 +4@2 +1@3")
        self.gives("outside-tuple 5 4 1 [ 7 ] [ 2 ]", "-7 +5 -3@1")
        self.gives("outside-tuple 8 1 2 [ 7 ] [ ]", "-7 +8 -2@1")
        self.refuses("outside-tuple 5 4 1 [ 6 ] [ ]", "outside-tuple 6 1 1 [ 7 ] [ ]", "outside-tuple 5 1 2 [ 6 ] [ ]",
                     "outside-tuple 8 1 2 [ ] [ ]", "outside-tuple 5 4 2 [ 2 ] [ ]", "outside-tuple 2 1 2 [ 6 ] [ ]",
                     "outside-tuple 5 4 99999999999999999999 [ 6 ] [ ]")

    def test_outside_cell(self):
        self.scene(["atoms", "floats", "cons 2 3", "cons 1 1"], ["head", "tail"])
        self.gives("outside-cell 4 5", "-5 +4 -2@1 -3@2")
        self.refuses("outside-cell 4 2", "outside-cell 2 5")

    def test_arrows(self):
        self.scene(["atoms", "floats", "strings", "arrow [ 2 3 ] 4", "arrow [ 3 4 ] 2", "arrow [ 2 ] 2"],
                   ["argument 5 0", "argument 5 1", "result 5"])
        self.gives("argument 5 6 1", "-6 +5 +3@2")
        self.gives("result 5", "-4@3")
        self.gives("pair 5 6", "-6 +5 -3@1 -4@2 +2@3")
        self.refuses("argument 5 6 2", "argument 5 7 0", "argument 5 2 0", "result 2", "pair 5 7", "pair 2 6")


class Proofs(Case):
    def test_induction_proves_a_recursive_inclusion(self):
        text = certificate(["cons 1 2", "cons 1 3"], ["head", "tail"], claims=["holds 2 3 by 1"], lemmas=[
            ["+2 -3", "listed 2 1", "listed 2 2", "use 1 2", "outside-cell 3 2", "derive [ ] [ 1 2 3 4 ]"]])
        self.assertEqual(self.accepted(text),
                         ["(T2 where T2 = cons(any, T2)) <= (T3 where T3 = cons(any, T3)) expect true;"])

    def derivation(self, *steps):
        return certificate(["atoms", "floats", "union [ 2 2 ]", "union [ 2 3 ]"], claims=["holds 4 2 by 1"],
                           lemmas=[["+4 -2", "operands 4", "operands 5", "operand 5 1", *steps]])

    def test_derive_is_tolerant(self):
        for step in ["derive [ +3 -3 ] [ ]", "derive [ +4 ] [ ]", "derive [ ] [ 1 2 99 ]", "derive [ -5 -3 ] [ 3 1 ]"]:
            self.accepted(self.derivation(step, "derive [ ] [ 1 ]"))
        self.accepted(certificate(["atoms", "union [ 2 2 ]", "union [ 2 ]"], claims=["holds 3 4 by 1"],
                                  lemmas=[["+3 -4", "operands 3", "operand 4 0", "derive [ ] [ 1 1 2 ]"]]))

    def test_derive_needs_units_and_earlier_steps(self):
        for step in ["derive [ ] [ ]", "derive [ ] [ 2 1 ]", "derive [ ] [ 4 ]", "derive [ +5 ] [ 3 ]"]:
            self.rejected(self.derivation(step), "lemma 1, step 4")

    def test_the_last_clause_is_empty(self):
        self.rejected(self.derivation("derive [ ] [ 1 ]", "operands 4"), "lemma 1: ")
        self.rejected(FALSE, "lemma 1: ")

    def test_a_claim_needs_its_lemma(self):
        for claim in ["holds 1 2 by 1", "holds 2 1 by 1", "holds 1 1 by 2"]:
            self.rejected(certificate(["none"], lemmas=[["+1 -1"]], claims=["holds 1 1 by 1", claim]), "claim 2")

    def test_terms_are_contractive_and_start_with_any(self):
        for terms in [["complement 2"], ["union [ 1 3 ]", "none"], ["difference 2 [ 1 ]"], ["intersection [ 2 ]"]]:
            self.rejected(certificate(terms, lemmas=[["+1 -1"]], claims=["holds 1 1 by 1"]), "term 2")
        self.rejected(TRUE.replace("any", "none"), "term 1")


class Witnesses(Case):
    def test_membership(self):
        terms = ["none", "interval 1 1", "absent", 'variable field "f"']
        elements = ["int 1 [ ]", "int 2 [ ]", 'absent [ field "f" type "a" ]', "empty-list [ ]", "cell 1 4 [ ]",
                    "cell 1 1 [ ]"]
        for form, inside, outside in [
            ('variable type "a"', 'other [ type "a" ]', 'absent [ type "a" ]'),
            ("floats", 'float "1.5" [ ]', "int 1 [ ]"),
            ('atom "a"', 'atom "a" [ ]', 'string "a" [ ]'),
            ("complement 3", "other [ ]", "absent [ ]"),
            ("arrow [ 3 ] 3", "function 1 [ [ 2 ] error [ 1 ] 1 ] [ ]", "function 1 [ [ 1 ] error ] [ ]"),
            ("arrow [ ] 3", "function 0 [ [ ] 1 ] [ ]", "function 99999999999999999999 [ ] [ ]"),
            ('record [ "a" 5 ] [ ] closed', 'record [ "a" 3 "b" 3 ] [ ] [ ]', "record [ ] [ ] [ ]"),
            ('record [ "a" 1 ] [ atom 3 ] closed', 'record [ "a" 2 ] [ ] [ ]', 'record [ "a" 1 "b" 2 ] [ ] [ ]'),
            ("record [ ] [ int 1 ] rest 3", "record [ ] [ 1 2 4 1 ] [ ]", "record [ ] [ 4 2 ] [ ]"),
            ('record [ "a" 4 ] [ ] row "r"', 'record [ ] [ ] [ row "r" ]', 'record [ ] [ ] [ type "r" ]'),
            ("tuple [ 1 ] rest 3", "tuple [ 2 1 ] [ ]", "tuple [ 1 2 ] [ ]"),
            ("tuple [ 1 ] open", "tuple [ 2 2 ] [ ]", "tuple [ ] [ ]"),
            ("list 3", "cell 1 5 [ ]", "cell 1 6 [ ]"),
            ("nonempty-list 3 1", "cell 1 6 [ ]", "cell 2 6 [ ]"),
        ]:
            with self.subTest(form):
                parts = {"terms": [*terms, form], "elements": [*elements, inside, outside]}
                self.accepted(certificate(**parts, claims=["fails 6 2 by 7"]))
                self.rejected(certificate(**parts, claims=["fails 6 2 by 8"]), "claim 1")
                self.rejected(certificate(**parts, claims=["fails 1 6 by 7"]), "claim 1")

    def test_the_two_zeros_are_one_key(self):
        elements = ['float "0.0" [ ]', 'float "-0.0" [ ]', "record [ ] [ 1 1 2 1 ] [ ]"]
        self.rejected(certificate(["none"], elements=elements, claims=["fails 1 2 by 3"]), "element 3")

    def test_elements_are_well_formed(self):
        elements = ["int 1 [ ]", "absent [ ]", 'atom "a" [ ]', 'int 1 [ type "a" ]', "tuple [ 4 ] [ ]",
                    "function 1 [ ] [ ]", 'record [ "a" 1 "b" 3 ] [ ] [ ]', 'record [ "c" 2 "b" 3 "a" 1 ] [ ] [ ]',
                    'float "1" [ ]', 'float "1.0" [ ]', 'record [ "a" 1 ] [ ] [ ]']

        def with_element(value):
            return certificate(["none"], elements=[*elements, f"{value} [ ]"], claims=["fails 1 2 by 12"])

        self.accepted(with_element('record [ "a" 2 ] [ 1 1 7 1 9 1 11 1 ]'))
        for value in ["tuple [ 2 ]", "cell 1 2", "cell 1 12", "function 1 [ [ 2 ] 1 ]", "function 1 [ [ 1 ] 2 ]",
                      "function 2 [ [ 1 ] 1 ]", 'record [ "a" 1 "a" 1 ] [ ]',
                      *(f"record [ ] [ {keyed} ]" for keyed in
                        ["1 2", "2 1", "3 1", "5 1", "6 1", "1 1 1 3", "7 1 8 1", "8 1 7 1", "9 1 10 1"])]:
            with self.subTest(value):
                self.rejected(with_element(value), "element 12")

    def test_sharing_is_not_unfolded(self):
        depth = 20000
        terms = ["none", *(f"cons {n} {n}" for n in [1, *range(3, depth + 2)])]
        elements = ["other [ ]", *(f"cell {n} {n} [ ]" for n in range(1, depth + 1))]
        text = certificate(terms, elements=elements, claims=[f"fails {depth + 2} 2 by {depth + 1}"])
        self.assertLess(len(self.accepted(text)[0]), 3 * len(text))


class Unsolvable(Case):
    def proves(self, terms, elements, claim):
        return self.accepted(certificate(terms, elements=elements, claims=[f"unsolvable {claim}"]))

    def fails(self, terms, elements, claim):
        self.rejected(certificate(terms, elements=elements, claims=[f"unsolvable {claim}"]), "claim 1: in one of its")

    def test_both_cases_must_break_a_constraint(self):
        scene = ["interval 1 1", 'variable type "a"', "atoms", 'variable type "b"'], ["int 1 [ ]", "int 2 [ ]"]
        self.assertEqual(self.proves(*scene, '[ 2 3 3 4 ] [ ] by split type "a" 1 breaks 1 1 breaks 0 1'),
                         ["tally 1 <= 'a, 'a <= atom expect unsolvable;"])
        for cases in ["breaks 0 1", "breaks 1 1", 'split type "a" 1 breaks 0 1 breaks 1 1',
                      'split type "a" 1 breaks 1 1 breaks 1 1', 'split type "a" 1 breaks 0 1 breaks 0 1',
                      'split type "a" 1 breaks 2 1 breaks 0 1', 'split type "a" 2 breaks 1 1 breaks 0 1',
                      'split type "b" 1 breaks 1 1 breaks 0 1', 'split field "a" 1 breaks 1 1 breaks 0 1']:
            self.fails(*scene, f"[ 2 3 3 4 ] [ ] by {cases}")
        self.fails(*scene, '[ 2 3 5 4 ] [ ] by split type "a" 1 breaks 1 1 breaks 0 1')
        self.fails(*scene, "[ ] [ ] by breaks 0 1")

    def test_only_a_fixed_variable_is_a_tag(self):
        scene = ['variable type "a"', "none"], ['other [ type "a" ]', "other [ ]"]
        self.assertEqual(self.proves(*scene, '[ 2 3 ] [ type "a" row "r" ] by breaks 0 1'),
                         ["tally 'a <= none fixed 'a, ..r expect unsolvable;"])
        self.fails(*scene, "[ 2 3 ] [ ] by breaks 0 1")
        self.fails(*scene, '[ 2 3 ] [ field "a" ] by breaks 0 1')
        self.fails(*scene, "[ 1 2 ] [ ] by breaks 0 2")

    def test_only_a_field_variable_can_hold_absent(self):
        scene = ["absent", 'variable type "a"', 'variable field "f"', 'record [ "x" 4 ] [ ] closed',
                 "record [ ] [ ] closed"], ["absent [ ]", "record [ ] [ ] [ ]"]
        self.proves(*scene, "[ 2 3 ] [ ] by breaks 0 1")
        self.fails(*scene, "[ 2 4 ] [ ] by breaks 0 1")
        self.proves(*scene, '[ 6 5 4 1 ] [ ] by split field "f" 1 breaks 1 1 breaks 0 2')

    def test_a_type_variable_sees_no_field_tag(self):
        for sort, outcome in [("field", self.proves), ("type", self.fails)]:
            scene = (['variable type "a"', f'variable {sort} "f"', "intersection [ 1 3 ]"],
                     ["other [ ]", f'other [ {sort} "f" ]'])
            outcome(*scene, f'[ 4 2 2 3 ] [ {sort} "f" ] by split type "a" 1 breaks 1 1 breaks 0 2')

    def test_a_row_variable_sees_only_the_row(self):
        scene = (["interval 1 1", 'record [ "x" 2 ] [ ] closed', 'record [ "x" 1 ] [ ] row "r"',
                  'record [ "x" 2 ] [ ] open'],
                 ["int 1 [ ]", "int 2 [ ]", "record [ ] [ ] [ ]", 'record [ "x" 1 ] [ ] [ ]',
                  'record [ "x" 2 ] [ ] [ type "a" field "f" ]', 'record [ "x" 2 "y" 2 ] [ ] [ ]',
                  'record [ "x" 2 ] [ 1 1 ] [ ]'])
        claim = '[ 3 4 4 5 ] [ ] by split row "r" 3 breaks 1 {} breaks 0 4'
        self.assertEqual(self.proves(*scene, claim.format(5)),
                         ["tally {x: 1} <= {x: any, ..r}, {x: any, ..r} <= {x: 1, ..} expect unsolvable;"])
        self.fails(*scene, claim.format(6))
        self.fails(*scene, claim.format(7))

    def test_a_row_variable_sees_the_tags_of_those_that_lack_as_much(self):
        for label, outcome in [("y", self.proves), ("x", self.fails)]:
            scene = (["absent", "union [ 1 2 ]", 'record [ "x" 3 ] [ ] row "r"', f'record [ "{label}" 3 ] [ ] row "s"'],
                     ["record [ ] [ ] [ ]", 'record [ ] [ ] [ row "s" ]'])
            outcome(*scene, '[ 4 5 5 4 ] [ row "s" ] by split row "r" 1 breaks 0 1 breaks 1 2')

    def test_a_label_beside_any_occurrence_of_a_fixed_row_variable_is_lacked(self):
        """The printed query pads `{..s}` with the label of the last term. If that is `x`, `..s` can replace `..r`."""
        for label, outcome in [("y", self.proves), ("x", self.fails)]:
            scene = (["intersection [ ]", 'record [ "x" 2 ] [ ] row "r"', 'record [ ] [ ] row "s"',
                      f'record [ "{label}" 2 ] [ ] row "s"'], ["record [ ] [ ] [ ]", 'record [ ] [ ] [ row "s" ]'])
            outcome(*scene, '[ 3 4 4 3 5 1 ] [ row "s" ] by split row "r" 1 breaks 0 1 breaks 1 2')

    def test_malformed_claims(self):
        for claim in ["[ 1 ] [ ] by breaks 0 1", "[ 1 1 ] by breaks 0 1", "[ 1 1 ] [ ] by breaks 0 2",
                      '[ 1 1 ] [ ] by split type "a" 1 breaks 0 1', "[ 1 1 ] [ ] by breaks 0 1 breaks 0 1"]:
            result = check(certificate(elements=["other [ ]"], claims=[f"unsolvable {claim}"]))
            self.assertEqual(result.returncode, 2, claim)


class Output(Case):
    def shown(self, *terms):
        n = len(terms) + 1
        line, = self.accepted(certificate(terms, lemmas=[[f"+{n} -{n}"]], claims=[f"holds {n} {n} by 1"]))
        return line.split(" <= ")[0]

    def test_terms(self):
        self.assertEqual(self.shown("interval -100000000000000000000 *", "arrow [ 2 ] 1", "union [ 3 2 ]",
                                    "complement 4", "arrow [ 3 ] 5"),
                         "(-100000000000000000000..* -> any) -> "
                         "~((-100000000000000000000..* -> any) | -100000000000000000000..*)")
        self.assertEqual(self.shown("absent", "complement 2", "tuple [ 1 ] closed", "arrow [ ] 4",
                                    'record [ "a" 3 "b c" 5 ] [ int 4 ] rest 1'),
                         '{a: any \\ absent, "b c": fn() -> (any,), [int]: (any,), ..: any}')

    def test_a_cycle_is_named_at_a_type(self):
        self.assertEqual(self.shown('record [ "a" 4 ] [ ] open', "absent", "union [ 2 3 ]"),
                         "(T2 | absent where T2 = {a: T2 | absent, ..})")

    def test_witness(self):
        elements = ['float "1e2" [ ]', 'absent [ field "f" ]', "function 2 [ [ 1 1 ] error ] [ ]",
                    'record [ "a" 2 ] [ 1 3 ] [ row "r" ]']
        self.assertEqual(self.accepted(certificate(["none"], elements=elements, claims=["fails 1 2 by 4"])), [
            "any <= none expect false;  # witness: {a = absent@[^f], [100.0] = fun/2{(100.0, 100.0) => error}}@[..r]"])

    def test_text_stays_text(self):
        self.assertEqual(self.shown('string "é\\x22\\x0a\\x5c\\x1b\u2028\U0001F600\\xff"'),
                         '"é\\"\\u000a\\\\\\u001b\\u2028\\ud83d\\ude00\\xff"')
        self.assertEqual(self.shown('variable type "a | any"'), '\'"a | any"')
        self.assertEqual(self.shown('variable type "1"', 'record [ "1" 2 ] [ ] row "α"'), '{"1": \'1, ..α}')
        self.assertEqual(rowproof("a\nb: accepted").stdout.count("\n"), 1)


class CommandLine(Case):
    def test_malformed_files(self):
        bad_terms = ["", "any any", "list 3", "list 0", "list -1", "union [ 1", "union [1]", "interval 1 x", "atom a",
                     'atom "a', 'atom "a"b', 'atom "\\n"', 'atom "\t"', 'tuple [ ] row "r"', "dynamic",
                     'record [ "a" 1 "a" 1 ] [ ] open', "record [ ] [ int 1 int 1 ] open"]
        edits = [("certificate 1", "certificate 2"), ("end\n", ""), ("end\n", "end\nend\n"), ("term 1", "term 2"),
                 ("holds 1 1 by 1\n", ""), ("holds 1 1", "holds 1 2"), ("holds", "fails"), ("+1 ", "+1@1 "),
                 ("+1 ", "1 "), ("holds", "2 operands 1\nholds"), ("holds", "1 guess\nholds"),
                 ("holds", "term 2 any\nholds"), ("lemma", 'element 1 float "nan" [ ]\nlemma'),
                 ("lemma 1 [ +1", "place 1 head\nlemma 1 [ +1@1")]
        texts = ["", b"\xff\x00", *(TRUE.replace("lemma", f"term 2 {term}\nlemma") for term in bad_terms),
                 *(TRUE.replace(*edit) for edit in edits)]
        for text in texts:
            with self.subTest(text):
                result = check(text)
                self.assertEqual(result.returncode, 2)
                self.assertRegex(result.stdout, r"\Af0: malformed: line \d+: .*\n\Z")

    def test_comments_and_line_ends(self):
        self.accepted(TRUE.replace("lemma", "# why\nlemma").replace("\n", "\r\n"))

    def test_the_worst_file_decides_and_all_are_checked(self):
        for texts, status in [((TRUE, TRUE), 0), ((FALSE, TRUE), 1), (("", FALSE, TRUE), 2), ((FALSE, "", TRUE), 2)]:
            result = check(*texts, options=["--quiet"])
            self.assertEqual(result.returncode, status)
            self.assertEqual(result.stdout.splitlines()[len(texts) - 1:], [f"f{len(texts) - 1}: accepted"])

    def test_arguments(self):
        self.assertIn("Usage", rowproof("--help").stdout)
        for arguments, status in [(["--help"], 0), ([], 2), (["--quiet"], 2), (["--loud"], 2), (["."], 2), ([""], 2)]:
            self.assertEqual(rowproof(*arguments).returncode, status)


if __name__ == "__main__":
    ROWPROOF = os.path.abspath(sys.argv.pop(1))
    if not os.path.exists(ROWPROOF):
        print(f"{ROWPROOF} is missing; ./run proof builds it", file=sys.stderr)
        sys.exit(77)
    unittest.main()
