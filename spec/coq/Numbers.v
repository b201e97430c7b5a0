(** Numbers from a certificate are binary, and are never trusted to be small. *)

From Fixcert Require Export Words.

(** The list without its first k members, if it has so many. *)
Fixpoint drop {A} (k : N) (l : list A) : option (list A) :=
  match k, l with
  | 0%N, _ => Some l
  | _, [] => None
  | _, _ :: rest => drop (N.pred k) rest
  end.

Lemma drop_spec {A} (l : list A) : forall k rest, drop k l = Some rest ->
  exists p, l = p ++ rest /\ length p = N.to_nat k.
Proof.
  induction l as [|x l IH]; intros [|k] rest; cbn [drop]; try easy;
    try (intros [= <-]; now exists []).
  intros (p & -> & L)%IH. exists (x :: p). split; [easy|]. cbn [length]. lia.
Qed.

Definition lookup {A} (l : list A) (k : N) : option A :=
  match drop k l with Some (x :: _) => Some x | _ => None end.

Lemma lookup_nth {A} (l : list A) k x : lookup l k = Some x -> nth_error l (N.to_nat k) = Some x.
Proof.
  unfold lookup. destruct drop as [[|y rest]|] eqn:E; try easy. intros [= ->].
  apply drop_spec in E as (p & -> & <-). now rewrite nth_error_app2, Nat.sub_diag.
Qed.

Lemma lookup_in {A} (l : list A) k x : lookup l k = Some x -> In x l.
Proof. intros H%lookup_nth. eapply nth_error_In, H. Qed.

(** Takes k steps, and stops at the first that fails. *)
Fixpoint repeat_positive {A} (step : A -> option A) (k : positive) (a : A) : option A :=
  let twice p a :=
    match repeat_positive step p a with Some b => repeat_positive step p b | None => None end in
  match k with
  | xH => step a
  | xO p => twice p a
  | xI p => match step a with Some b => twice p b | None => None end
  end.

Definition repeat_step {A} (step : A -> option A) (k : N) (a : A) : option A :=
  match k with 0%N => Some a | Npos p => repeat_positive step p a end.

Lemma repeat_step_invariant {A} (P : A -> Prop) step :
  (forall a b, P a -> step a = Some b -> P b) ->
  forall k a b, P a -> repeat_step step k a = Some b -> P b.
Proof.
  intros Step [|p]; [now intros a b H [= <-]|]. cbn.
  induction p as [p IH|p IH|]; intros a b H; cbn; [destruct (step a) eqn:E; [|easy]|..]; eauto;
    destruct repeat_positive eqn:R; try easy; eauto.
Qed.
