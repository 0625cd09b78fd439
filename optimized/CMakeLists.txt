roworacle_library(roworacle_optimized
  SOURCES
    engine.cpp
    types/arities.cpp types/compiler.cpp types/constants.cpp types/copies.cpp types/diagrams.cpp types/members.cpp
    types/occurrences.cpp types/store.cpp types/term_bounds.cpp
    specimens/contains.cpp specimens/specimens.cpp specimens/witness.cpp
    emptiness/box.cpp emptiness/emptiness.cpp emptiness/functions.cpp emptiness/label_cut.cpp emptiness/layers.cpp
    emptiness/lengths.cpp emptiness/phi.cpp emptiness/pivot.cpp emptiness/record_clauses.cpp emptiness/records.cpp
    emptiness/junctions/cubes.cpp emptiness/junctions/junction_index.cpp emptiness/junctions/propagation.cpp
    emptiness/junctions/tableau.cpp
    emptiness/recursion/agenda.cpp emptiness/recursion/specimen_phi.cpp emptiness/recursion/stock.cpp
    gradual/bounds.cpp gradual/relations.cpp
    operators/operations.cpp operators/operators.cpp operators/projection.cpp operators/substitution.cpp
    proofs/arrows.cpp proofs/connectives.cpp proofs/constructor_index.cpp proofs/leaves.cpp proofs/notebook.cpp
    proofs/part_search.cpp proofs/products.cpp proofs/prover.cpp proofs/refutation.cpp
    simplifier/constants.cpp simplifier/constructors.cpp simplifier/covers.cpp simplifier/shapes.cpp
    simplifier/simplifier.cpp
    tallying/decomposition.cpp tallying/equations.cpp tallying/groups.cpp tallying/harmonisation.cpp
    tallying/merging.cpp tallying/normalisation.cpp tallying/saturation.cpp tallying/tallying.cpp
    typing/additivity.cpp typing/cleaning.cpp typing/explainer.cpp typing/floor.cpp typing/instances.cpp
    typing/lower_bounds.cpp typing/typer.cpp
  PUBLIC roworacle_syntax)
