(** Goldstein and Turner's graph: its special edges and its rays (spec/general/flow.md). *)

From Fixcert Require Export Cancel.

Section States.
  Variables (φ : hom) (B : nat).
  Local Notation F := (element (length φ)).

  (** * The graph G *)

  (** The end of the path from the state s with label w. *)
  Definition act (s w : word) : word := w⁻¹ · s · image φ w.

  Lemma reduced_act s w : reduced (act s w).
  Proof. apply reduced_mul. Qed.
  Lemma act_nil s : reduced s -> act s [] = s.
  Proof. unfold act. intros. group. Qed.
  Lemma act_app s u v : act s (u ++ v) = act (act s u) v.
  Proof. unfold act. group. Qed.
  Lemma act_cons s x w : act s (x :: w) = act (act s [x]) w.
  Proof. apply (act_app s [x]). Qed.
  Lemma act_inv s w : reduced s -> act (act s w) w⁻¹ = s.
  Proof. unfold act. intros. group. Qed.
  Lemma act_flip s x : reduced s -> act (act s [x]) [flip x] = s.
  Proof. apply (act_inv s [x]). Qed.

  (** The edge y from s is the flow edge of neither end, or of both. *)
  Definition source (s : word) (y : letter) : Prop :=
    hd_error s <> Some y /\ hd_error (act s [y]) <> Some (flip y).
  Definition sink (s : word) (y : letter) : Prop :=
    hd_error s = Some y /\ hd_error (act s [y]) = Some (flip y).
  Definition special (s : word) (y : letter) : Prop := source s y \/ sink s y.

  Lemma source_flip s y : reduced s -> source s y -> source (act s [y]) (flip y).
  Proof. intros R []. unfold source. now rewrite act_flip, flip_flip. Qed.
  Lemma sink_flip s y : reduced s -> sink s y -> sink (act s [y]) (flip y).
  Proof. intros R []. unfold sink. now rewrite act_flip, flip_flip. Qed.
  Lemma special_flip s y : reduced s -> special s y -> special (act s [y]) (flip y).
  Proof. intros R []; [left; now apply source_flip | right; now apply sink_flip]. Qed.

  Lemma reduced_around s y t : reduced s -> reduced t -> hd_error s <> Some y ->
    hd_error t <> Some (flip y) -> reduced (s⁻¹ ++ y :: t).
  Proof.
    intros S T A C. apply reduced_app. rewrite inv_inv. repeat split; auto with words.
    intros x; cbn; congruence.
  Qed.

  (** Lemma 8. *)
  Lemma source_image s y : reduced s -> source s y -> image φ [y] = s⁻¹ ++ y :: act s [y].
  Proof.
    intros R [A C]. pose proof (reduced_around _ _ _ R (reduced_act s [y]) A C). unfold act in *.
    group.
  Qed.

  Lemma sink_image s y : reduced s -> sink s y ->
    exists p q, s = y :: p /\ act s [y] = flip y :: q /\ image φ [y] = p⁻¹ ++ flip y :: q.
  Proof.
    intros R [A C]. pose proof (reduced_act s [y]) as T.
    destruct s as [|? p]; [easy|]. destruct (act _ [y]) as [|? q] eqn:E; [easy|].
    injection A as ->. injection C as ->. exists p, q. repeat split.
    assert (reduced (p⁻¹ ++ flip y :: q)) by (apply reduced_around; (apply R || apply T)).
    rewrite <- E in *. unfold act in *. group.
  Qed.

  Lemma special_prefix s y : reduced s -> special s y -> prefix s⁻¹ (image φ [y]).
  Proof.
    intros R [->%(source_image _ _ R)|(p & q & -> & _ & ->)%(sink_image _ _ R)];
      [apply prefix_app|].
    exists q. now rewrite inv_cons, <- app_assoc.
  Qed.

  (** * Rays *)

  (** α starts the ray from s. *)
  Fixpoint flows (s α : word) : Prop :=
    match α with [] => True | e :: rest => hd_error s = Some e /\ flows (act s [e]) rest end.

  (** Besides, it crosses no sink. *)
  Fixpoint glides (s α : word) : Prop :=
    match α with [] => True | e :: rest => hd_error s = Some e /\ ~ sink s e /\
      glides (act s [e]) rest end.

  Lemma glides_flows α : forall s, glides s α -> flows s α.
  Proof. induction α; cbn; intuition. Qed.

  Lemma flows_app α β : forall s, reduced s -> flows s (α ++ β) <-> flows s α /\ flows (act s α) β.
  Proof.
    induction α as [|e α IH]; intros s R; cbn [app flows]; [rewrite act_nil; tauto|].
    rewrite IH, (act_cons s e α) by apply reduced_act. tauto.
  Qed.
  Lemma glides_app α β :
    forall s, reduced s -> glides s (α ++ β) <-> glides s α /\ glides (act s α) β.
  Proof.
    induction α as [|e α IH]; intros s R; cbn [app glides]; [rewrite act_nil; tauto|].
    rewrite IH, (act_cons s e α) by apply reduced_act. tauto.
  Qed.

  Lemma act_flow e rest : act (e :: rest) [e] = rest · image φ [e].
  Proof. unfold act. group. Qed.

  (** A ray that crosses a sink stays on it. So its label is reduced up to any other edge. *)
  Lemma flows_reduced s α :
    reduced s -> forall e, flows s (α ++ [e]) -> ~ sink (act s α) e -> reduced (α ++ [e]).
  Proof.
    intros R. induction α as [|d α IH] using rev_ind; [easy|].
    intros e [Fl [E _]]%flows_app N; [|easy].
    pose proof Fl as [_ [D _]]%flows_app; [|easy]. rewrite act_app in E, N.
    assert (N' : ~ sink (act s α) d).
    { intros S. apply N. replace e with (flip d) by (destruct S; congruence). apply sink_flip, S.
      apply reduced_act. }
    rewrite <- app_assoc. apply reduced_overlap; [easy|auto|]. split; [|easy]. intros [= ->].
    now apply N'.
  Qed.

  Hypothesis Bounded : bounded φ B.
  Let Endo := bounded_endo _ _ Bounded.
  Let Bounds := bounded_bounds _ _ Bounded.

  Lemma element_act s w : F s -> over (length φ) w -> F (act s w).
  Proof.
    intros S W%element_reduce.
    replace (act s w) with (act s (reduce w)); unfold act; [auto with words|group].
  Qed.

  Lemma flows_over α : forall s, F s -> flows s α -> over (length φ) α.
  Proof.
    induction α as [|e α IH]; intros s S; [constructor|]. intros [E Fl].
    assert (generator e < length φ)
      by (destruct s; [easy|injection E as ->; now apply element_cons in S]).
    constructor; [easy|]. refine (IH _ _ Fl). apply element_act; [easy|now constructor].
  Qed.

  (** Ends of special edges that have one state are short. So a state names a vertex of Γ. *)
  Lemma shared_end_short s x y : reduced s -> generator x < length φ -> generator y < length φ ->
    x <> y -> special s x -> special s y -> length s <= B.
  Proof.
    intros R X Y N P Q. rewrite <- inv_length.
    apply (Bounds [x] [y]); auto using special_prefix with words. now apply apart_cons.
  Qed.
End States.

#[export] Hint Resolve reduced_act : words.
