(* Makes checker.ml. Only Booleans, pairs, options and lists become OCaml's own: numbers stay those of Coq. *)
From Coq Require Import Extraction ExtrOcamlBasic.
From Rowproof Require Import Checker.Check.

Extraction "checker.ml" check Z.of_N Z.add Z.mul Z.opp Z.to_N.
