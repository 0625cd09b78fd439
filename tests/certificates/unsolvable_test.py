"""`unsolvable` gets a certificate, and no problem does that has a solution in terms, as the reference applies them."""

import json
import random
import re
import unittest
from dataclasses import replace

from alterations import ALTERATIONS, with_item
from certificate import Certificate, TooLong
from programs import ProofTest

MOST_TERMS = 25
MOST_OF_A_KIND = 1500


def fewer_fixed(original):
    claim = original.claims[0]
    for index in range(0, len(claim[2]), 2):
        yield replace(original, claims=[with_item(claim, 2, claim[2][:index] + claim[2][index + 2:])])


def other_sides(original):
    claim = original.claims[0]
    for index in range(len(claim[1])):
        for term in range(1, len(original.terms) + 1):
            yield replace(original, claims=[with_item(claim, 1, with_item(claim[1], index, str(term)))])


class UnsolvableTest(ProofTest):
    def verdicts(self, *options, text):
        lines = self.call("roworacle", "check", "--json", *options, "-", text=text).stdout
        return [json.loads(line) for line in lines.split("\n")[:-1]]

    def denials(self):
        """A generated suite has only solvable problems, so one inclusion of each becomes an equation."""
        problems = [re.sub(" [<>]= ", " == ", line.replace(" expect true;", ";"), count=1)
                    for line in self.generate("solvable", 1000, seed=6).split("\n")]
        verdicts = self.verdicts("--engine=optimized", "--certificates=made", text="\n".join(problems))
        return [verdict for verdict in verdicts if verdict.get("answer") is False]

    def solved(self, certificates):
        """Those whose problem has a solution that the reference confirms."""
        owners, queries = [], []
        for certificate in certificates:
            try:
                queries.append(f"solvable {certificate.problem()};\n")
            except TooLong:
                continue
            owners.append(certificate)
        return [owners[verdict["line"] - 1] for verdict in self.verdicts("--timeout=2", text="".join(queries))
                if verdict["status"] == "ok" and verdict["answer"]]

    def test_generated_problems(self):
        denials = self.denials()
        files = [verdict["certificate"] for verdict in denials if "certificate" in verdict]
        self.assertGreaterEqual(len(files), max(100, 0.99 * len(denials)))
        claims = [line for line in self.output("rowproof", *files).split("\n") if line.startswith("  tally ")]
        self.assertEqual(len(claims), len(files))
        again = self.verdicts("--engine=optimized", text="\n".join(claims))
        self.assertEqual([verdict["answer"] for verdict in again], [[]] * len(claims))

    def test_a_problem_that_is_altered_to_have_a_solution_is_rejected(self):
        texts = self.texts_of(verdict for verdict in self.denials() if "certificate" in verdict)
        originals = [one for one in map(Certificate.read, texts) if len(one.terms) <= MOST_TERMS]
        self.assertEqual(set(self.rulings_on([one.text() for one in originals])), {"accepted"})
        of_terms = {name: ALTERATIONS[name] for name in ("labels of terms", "tails", "forms", "operands")}
        lots = random.Random(1)
        for name, alter in {"fewer fixed": fewer_fixed, "other sides": other_sides, **of_terms}.items():
            with self.subTest(name):
                choices = [altered for original in originals for altered in alter(original)]
                solved = self.solved(lots.sample(choices, min(len(choices), MOST_OF_A_KIND)))
                rulings = self.rulings_on([one.text() for one in solved])
                self.assertEqual([one.text() for one, said in zip(solved, rulings) if said == "accepted"], [])
                self.assertGreaterEqual(rulings.count("rejected"), max(5, 0.9 * len(solved)))


if __name__ == "__main__":
    unittest.main()
