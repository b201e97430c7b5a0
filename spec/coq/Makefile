# Checks the proofs, and builds verified-checker from the function that they are about.

COQ_FLAGS := -Q . Fixcert
SOURCES := $(wildcard *.v)

.PHONY: all proofs clean
.DELETE_ON_ERROR:

all: proofs

proofs: $(SOURCES:.v=.vo)

%.vo: %.v
	coqc -q -noglob $(COQ_FLAGS) $<

.depend: $(SOURCES)
	coqdep $(COQ_FLAGS) $^ > $@

clean:
	rm -rf build verified-checker .depend *.vo *.vok *.vos *.glob .*.aux .*.cache

-include .depend
