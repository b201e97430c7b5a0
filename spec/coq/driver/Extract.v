(** Writes the function of the theorem as OCaml. ExtrOcamlBasic gives it OCaml's booleans, options,
    pairs and lists. Its numbers stay those of Coq, which cannot overflow. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From Fixcert Require Check.

Extraction "build/verified.ml" Check.check.
