# `make` checks the proofs, and builds verified-checker from the function that they are about.
# `make check` tests that the theorem rests on no axiom, and has coqchk check the proofs again.

COQ_FLAGS := -Q . Fixcert
PROOFS := $(wildcard *.v)
# In the order of linking.
DRIVER := sha256.ml convert.ml decode.ml graphs.ml adviser.ml report.ml guard.ml main.ml

.PHONY: all check clean
.DELETE_ON_ERROR:

all: Soundness.vo verified-checker

%.vo: %.v
	coqc -q -noglob $(COQ_FLAGS) $<

.depend: $(PROOFS)
	@coqdep $(COQ_FLAGS) $^ > $@

build/verified.ml: driver/Extract.v Check.vo
	mkdir -p build
	coqc -q -noglob $(COQ_FLAGS) -o build/Extract.vo $<

verified-checker: build/verified.ml $(addprefix driver/,$(DRIVER))
	cp driver/*.ml build
	cd build && ocamlopt -w -a -inline 50 -c verified.mli verified.ml
	cd build && ocamlopt -strict-sequence -warn-error +a unix.cmxa verified.cmx $(DRIVER) -o ../$@

check: all
	coqc -q -noglob $(COQ_FLAGS) -o build/Assumptions.vo driver/Assumptions.v | tee build/assumptions
	test "$$(cat build/assumptions)" = 'Closed under the global context'
	coqchk -silent $(COQ_FLAGS) Fixcert.Soundness

clean:
	rm -rf build verified-checker .depend *.vo *.vok *.vos *.glob .*.aux .*.cache

-include .depend
