"""A certificate that is altered to make a claim false must be rejected. The reference says which claims are false."""

import random
import unittest

from alterations import ALTERATIONS
from certificate import Certificate, TooLong
from programs import RELATIONS, ProofTest

MOST_TERMS = 40
MOST_OF_A_KIND = 1000


class AlteredTest(ProofTest):
    def originals(self):
        verdicts = self.certify("--engine=optimized", "-", text=self.generate(RELATIONS, 600, seed=1))
        small = [one for one in map(Certificate.read, self.texts_of(verdicts)) if len(one.terms) <= MOST_TERMS]
        # So the test's own reading and writing break nothing, and a rejection is due to the alteration.
        self.assertEqual(set(self.rulings_on([one.text() for one in small])), {"accepted"})
        return small

    def with_a_false_claim(self, certificates):
        owners, queries = [], []
        for index, certificate in enumerate(certificates):
            try:
                queries += [certificate.query(claim) for claim in certificate.claims]
            except TooLong:
                continue
            owners += [index] * len(certificate.claims)
        false = {index for index, answer in zip(owners, self.reference_answers(queries)) if answer is False}
        return [certificates[index] for index in sorted(false)]

    def test_each_false_claim_is_rejected(self):
        originals = self.originals()
        self.assertEqual(self.with_a_false_claim(originals), [])
        lots = random.Random(1)
        for name, alter in ALTERATIONS.items():
            with self.subTest(name):
                choices = [altered for original in originals for altered in alter(original)]
                false = self.with_a_false_claim(lots.sample(choices, min(len(choices), MOST_OF_A_KIND)))
                rulings = self.rulings_on([one.text() for one in false])
                self.assertEqual([one.text() for one, said in zip(false, rulings) if said == "accepted"], [])
                # It is the proved checker that rejects them, and not its reader.
                self.assertGreaterEqual(rulings.count("rejected"), max(10, 0.9 * len(false)))


if __name__ == "__main__":
    unittest.main()
