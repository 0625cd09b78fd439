"""rowproof accepts what roworacle writes, and what it prints is true."""

import re
import unittest

from programs import RELATIONS, ROOT, ProofTest

# The queries that may rest on no relation.
OTHER_QUERY = re.compile(r"(tally|solvable|typeof|typed|eval)\b")


class AcceptedTest(ProofTest):
    def accepted_claims(self, verdicts):
        """For each verdict, the claims that rowproof prints."""
        files = [verdict["certificate"] for verdict in verdicts]
        self.assertCountEqual(files, [f"made/{file.name}" for file in (self.folder / "made").iterdir()])
        parts = re.split(r"^\S+: accepted\n", self.output("rowproof", *files), flags=re.MULTILINE)
        self.assertEqual(len(parts), len(files) + 1)
        return parts[1:]

    def replay(self, claims):
        self.assertTrue(all(" expect " in claim for claim in claims))
        self.output("roworacle", "replay", "--engine=optimized", "-", text="".join(claims))

    def test_the_corpus(self):
        verdicts = self.certify(*sorted((ROOT / "corpus").rglob("*.row")))
        self.assertEqual([verdict["query"] for verdict in verdicts
                          if "certificate" not in verdict and not OTHER_QUERY.match(verdict["query"])], [])
        self.assertTrue(all("certificate" in verdict for verdict in verdicts if verdict.get("solution")))
        self.replay(self.accepted_claims([verdict for verdict in verdicts if "certificate" in verdict]))

    def test_generated_relations(self):
        verdicts = self.certify("--engine=optimized", "-", text=self.generate(RELATIONS, 1000, seed=4))
        claims = self.accepted_claims(verdicts)
        self.replay(claims)
        for verdict, claim in zip(verdicts, claims):
            if not verdict["query"].startswith("compatible"):
                self.assertEqual(" expect false;" not in claim, verdict["answer"], verdict["query"])

    def test_generated_operators_solutions_and_programs(self):
        queries = "subst,select,delete,extend,domain,apply,fetch,insert,remove,head,tail,put,lookup,simplify,lower," \
                  "upper,tally,solvable,program"
        verdicts = self.certify("-", text=self.generate(queries, 300, seed=5))
        certified = [verdict for verdict in verdicts if "certificate" in verdict]
        self.assertGreater(len(certified), 250)
        self.replay(self.accepted_claims(certified))

    def test_text_stays_text(self):
        odd = r'''"a \"b\" \\ \n # ] é \u202e \u0000"'''
        verdicts = self.certify("-e", f"{{{odd}: {odd}}} <= {{{odd}: :{odd}}}; {{{odd}: :{odd}}} <= {{{odd}: atom}}")
        self.replay(self.accepted_claims(verdicts))


if __name__ == "__main__":
    unittest.main()
