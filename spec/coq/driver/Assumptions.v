(** Lists the axioms and the unproved lemmas that the theorem rests on. *)

From Fixcert Require Soundness.

Print Assumptions Soundness.check_is_sound.
