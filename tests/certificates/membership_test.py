"""The specification in Coq against membership in C++.

`fails T none by E` is true when E is in T, and `fails any? T by E` when it is not. So rowproof must accept the one that
the reference says is true, and reject the other.
"""

import random
import unittest
from dataclasses import replace

from certificate import Certificate, TooLong
from programs import RELATIONS, ProofTest


def claiming(certificate, element, term, belongs):
    count = len(certificate.terms)
    terms = [*certificate.terms, ["none"], ["absent"], ["union", ["1", str(count + 2)]]]
    sides = [term, str(count + 1)] if belongs else [str(count + 3), term]
    return replace(certificate, terms=terms, places=[], lemmas=[], claims=[["fails", *sides, "by", element]]).text()


class MembershipTest(ProofTest):
    def expect_agreement(self, cases):
        """Each case is a certificate, an element and a term of it, and whether the element belongs to the term."""
        for answer in (True, False):
            self.assertGreater(sum(belongs is answer for *_, belongs in cases), len(cases) / 8)
        for lies, ruling in [(False, "accepted"), (True, "rejected")]:
            texts = [claiming(*case, belongs != lies) for *case, belongs in cases]
            self.assertEqual([text for text, said in zip(texts, self.rulings_on(texts)) if said != ruling], [])

    def test_generated_member_queries(self):
        verdicts = self.certify("--engine=reference", "-", text=self.generate("member", 1000, seed=2))
        texts = self.texts_of(verdicts)
        self.assertEqual(set(self.rulings_on(texts)), {"accepted"})
        cases = []
        for verdict, certificate in zip(verdicts, map(Certificate.read, texts)):
            [(_, left, right, _, element)] = certificate.claims
            cases.append((certificate, element, left if verdict["answer"] else right, verdict["answer"]))
        self.expect_agreement(cases)

    def test_the_parts_of_witnesses_in_the_parts_of_terms(self):
        verdicts = self.certify("--engine=optimized", "-", text=self.generate(RELATIONS, 400, seed=3))
        lots = random.Random(3)
        cases, queries = [], []
        for certificate in map(Certificate.read, self.texts_of(verdicts)):
            for _ in range(10 if certificate.elements else 0):
                element, term = (str(lots.randint(1, len(all))) for all in (certificate.elements, certificate.terms))
                try:
                    queries.append(f"member {certificate.element(element)} of {certificate.term(term)}")
                except TooLong:
                    continue
                cases.append((certificate, element, term))
        answers = self.reference_answers(queries)
        self.assertLess(answers.count(None), len(answers) / 10)
        self.expect_agreement([(*case, answer) for case, answer in zip(cases, answers) if answer is not None])


if __name__ == "__main__":
    unittest.main()
