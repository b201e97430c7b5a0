(** The rule [bound] (spec/general/maps.md). *)

From Fixcert Require Export Remnant Moves.
From Fixcert Require Volume.

Definition bound (φ : hom) (list : list (letter * letter * N)) : option nat :=
  match moves φ list with
  | None => None
  | Some (η, cost) =>
      if remnant η
      then Some (N.to_nat (N.min (N.of_nat (most_shared η) + cost) (N.of_nat (Volume.volume φ))))
      else None
  end.

Lemma bound_moves φ list B : bound φ list = Some B ->
  exists η cost, moves φ list = Some (η, cost) /\ remnant η = true.
Proof.
  unfold bound. destruct (moves φ list) as [[η cost]|]; [|easy].
  destruct (remnant η) eqn:R; [eauto|easy].
Qed.

Lemma bound_rule φ list B : endo φ -> bound φ list = Some B -> bounded φ B.
Proof.
  intros F. unfold bound. destruct (moves φ list) as [[η cost]|] eqn:E; [|easy].
  destruct (remnant η) eqn:R; [|easy]. intros [= <-].
  destruct (moves_rule _ _ _ _ _ F E) as [_ F' I _ Bounds].
  assert (injective φ) by apply I, (remnant_rule _ _ F' R). split; [easy..|].
  apply N.min_case; rewrite ?N2Nat.inj_add, Nat2N.id.
  - apply Bounds, (remnant_bounds _ _ F' R).
  - now apply (Volume.volume_bounds _ _ F).
Qed.
