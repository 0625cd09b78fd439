# Checks the proof and builds rowproof from it, in the current folder. `./run proof` calls this:
#   make -C BUILD_FOLDER -f THIS_FILE PROGRAM=PATH
source := $(dir $(lastword $(MAKEFILE_LIST)))
PROGRAM ?= bin/rowproof

theories := $(patsubst $(source)%,%,$(wildcard $(source)*.v $(source)*/*.v))
# In the order of their dependencies.
modules := $(patsubst %,rowproof/%.ml,numbers text words reader sharing printer main)
# All but those on catch-all patterns, on names that types or `open` resolve, and on missing interfaces.
warnings := -strict-sequence -w +a-4-40-41-42-44-45-70 -warn-error +a

.DELETE_ON_ERROR:

$(PROGRAM): checker.cmx $(modules) | closed
	mkdir -p $(@D)
	ocamlfind ocamlopt -package unix -linkpkg -I rowproof $(warnings) $^ -o $@

closed: Theorems.vo
	test "$$(cat assumptions.out)" = 'Closed under the global context' || { cat assumptions.out; exit 1; }
	touch $@

# An untrusted file that told the extraction what to write could put any code in place of what is proved.
checker.cmx: rowproof/Extract.vo
	! grep -n Extr $(filter Checker/%,$(theories))
	ocamlfind ocamlopt -w -a -inline 100 -c checker.mli checker.ml

%.vo: %.v
	coqc -q -noglob -w +default -Q . Rowproof $<

# The compilers write beside their input, so they get copies.
$(theories) $(modules): %: $(source)%
	@mkdir -p $(@D) && cp $< $@

dependencies.mk: $(theories)
	coqdep -Q . Rowproof $^ >$@

include dependencies.mk
