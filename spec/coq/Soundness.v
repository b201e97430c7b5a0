(** The theorem. [sound] is defined in Statements.v, and [check] is the function that
    verified-checker runs. It takes hints from an adviser, and is sound whatever they are. *)

From Fixcert Require Statements Check.

Theorem check_is_sound : forall advice, Statements.sound (Check.check advice).
Proof. exact Check.check_rule. Qed.
