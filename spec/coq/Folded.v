(** Folded graphs (spec/general/stable-image.md). *)

From Fixcert Require Export Graph Automaton.

(** A start, an end and a label. *)
Notation edge := (N * N * word)%type (only parsing).

(** Each edge, both ways. *)
Definition directions (edges : list edge) : list edge :=
  flat_map (fun '(s, t, l) => [(s, t, l); (t, s, l⁻¹)]) edges.

Lemma in_directions edges s t l : In (s, t, l) (directions edges) <-> In (s, t, l) edges \/ In (t, s, l⁻¹) edges.
Proof.
  unfold directions. rewrite in_flat_map. split.
  - intros ([[a b] m] & I & [[= <- <- <-]|[[= <- <- <-]|[]]]); rewrite ?inv_inv; auto.
  - intros [I|I]; eexists; (split; [exact I|]); cbn; rewrite ?inv_inv; auto.
Qed.
Lemma directions_inv edges s t l : In (s, t, l) (directions edges) -> In (t, s, l⁻¹) (directions edges).
Proof. rewrite !in_directions, inv_inv. tauto. Qed.
Lemma path_direction edges s t l w u : In (s, t, l) (directions edges) -> path edges t w u -> path edges s (l ++ w) u.
Proof.
  intros [I|I]%in_directions P; [eapply path_forward; eauto|]. rewrite <- (inv_inv l). eapply path_backward; eauto.
Qed.

Lemma path_induction edges (P : N -> word -> N -> Prop) : (forall s, P s [] s) ->
  (forall s t l w u, In (s, t, l) (directions edges) -> path edges t w u -> P t w u -> P s (l ++ w) u) ->
  forall s w t, path edges s w t -> P s w t.
Proof. intros Nil Step. induction 1; auto; eapply Step; eauto; apply in_directions; rewrite ?inv_inv; auto. Qed.

Lemma path_first edges s w u : path edges s w u ->
  (w = [] /\ s = u) \/ exists t l v, In (s, t, l) (directions edges) /\ w = l ++ v /\ path edges t v u.
Proof. revert s w u. apply path_induction; eauto 7. Qed.

Definition labelled (n : nat) (edges : list edge) : Prop := forall s t l, In (s, t, l) edges -> element n l /\ l <> [].

Lemma labelled_directions n edges : labelled n edges -> labelled n (directions edges).
Proof. intros L s t l [[]%L|[]%L]%in_directions; [easy|]. rewrite <- (inv_inv l). auto with words. Qed.

Lemma path_over n edges s w t : labelled n edges -> path edges s w t -> over n w.
Proof.
  intros L%labelled_directions. revert s w t. apply path_induction; [constructor|]. intros s t l w u I _ IH.
  apply over_app. split; [apply (L _ _ _ I) | easy].
Qed.

(** Two directions at a vertex start with different letters. *)
Definition folded (edges : list edge) : Prop :=
  forall s t l t' l', In (s, t, l) (directions edges) -> In (s, t', l') (directions edges) ->
  hd_error l = hd_error l' -> t = t' /\ l = l'.

(** * The test *)

(** For each vertex, the ends and the labels of its directions. *)
Definition stars := PositiveMap.t (list (N * word)).

Definition star (table : stars) (v : N) : list (N * word) :=
  match PositiveMap.find (N.succ_pos v) table with Some list => list | None => [] end.

Lemma succ_pos_injective u v : N.succ_pos u = N.succ_pos v -> u = v.
Proof. intros E. now rewrite <- (N.pos_pred_succ u), E, N.pos_pred_succ. Qed.

Definition add_direction '((s, t, l) : edge) (table : option stars) : option stars :=
  match table, l with
  | Some table, x :: _ =>
      if existsb (fun '(_, l') => is_prefix [x] l') (star table s) then None
      else Some (PositiveMap.add (N.succ_pos s) ((t, l) :: star table s) table)
  | _, _ => None
  end.

(** Fails if a label is empty, or if the graph is not folded. *)
Definition fold_graph (edges : list edge) : option stars :=
  fold_right add_direction (Some (PositiveMap.empty _)) (directions edges).

Lemma fold_graph_rule edges table : fold_graph edges = Some table ->
  (forall s t l, In (t, l) (star table s) <-> In (s, t, l) (directions edges)) /\
  (forall s t l, In (s, t, l) (directions edges) -> l <> []) /\ folded edges.
Proof.
  unfold fold_graph, folded. revert table. induction (directions edges) as [|[[s t] l] list IH]; intros table.
  { intros [= <-]. unfold star. now split; intros; rewrite ?PositiveMap.gempty. }
  cbn [fold_right add_direction]. destruct (fold_right _ _ list) as [old|]; [|easy].
  destruct (IH old eq_refl) as (Stars & Full & Folded). destruct l as [|x l]; [easy|].
  destruct (existsb _ _) eqn:Clash; [easy|]. intros [= <-].
  assert (New : forall t' l', In (s, t', l') list -> hd_error l' <> Some x).
  { intros t' [|y l'] I%Stars [= ->]. apply not_true_iff_false in Clash. apply Clash, existsb_exists.
    eexists. split; [exact I|]. unfold is_prefix. cbn. now destruct (letter_eqb_spec x x). }
  split; [|split].
  - intros s' t' l'. unfold star at 1. cbn [In]. rewrite <- Stars. destruct (N.eq_dec s' s) as [->|D].
    + rewrite PositiveMap.gss. cbn [In]. intuition congruence.
    + rewrite PositiveMap.gso by now intros E%succ_pos_injective. fold (star old s'). intuition congruence.
  - intros s' t' l' [[= <- <- <-]|I]; [easy|eauto].
  - intros s1 t1 l1 t2 l2 [[= <- <- <-]|I] [[=]|I']; subst; eauto.
    + intros E. now destruct (New _ _ I').
    + intros E. now destruct (New _ _ I).
Qed.

(** Whether w is the label of a path from s to t. The fuel is any list that is as long as w. *)
Fixpoint traces (table : stars) (fuel w : word) (s t : N) : bool :=
  match w, fuel with
  | [], _ => (s =? t)%N
  | _, [] => false
  | x :: _, _ :: fuel =>
      match find (fun '(_, l) => is_prefix [x] l) (star table s) with
      | Some (s', l) => match strip l w with Some rest => traces table fuel rest s' t | None => false end
      | None => false
      end
  end.

Lemma traces_path edges table t fuel : fold_graph edges = Some table ->
  forall w s, traces table fuel w s t = true -> path edges s w t.
Proof.
  intros [Stars _]%fold_graph_rule.
  induction fuel as [|? fuel IH]; intros [|x w] s; cbn [traces]; try easy; try (intros ->%N.eqb_eq; constructor).
  destruct (find _ _) as [[s' l]|] eqn:E; [|easy]. destruct (strip _ _) eqn:Rest; [|easy].
  apply strip_spec in Rest as ->. apply find_some in E as [I%Stars _]. eauto using path_direction.
Qed.

(** * Removing backtracks *)

Section Tight.
  Variables (n : nat) (edges : list edge).
  Hypotheses (Labelled : labelled n edges) (Folded : folded edges).

  Lemma backtrack_or_not s t l u m : In (s, t, l) (directions edges) -> In (t, u, m) (directions edges) ->
    (u = s /\ m = l⁻¹) \/ reduced (l ++ m).
  Proof.
    intros I J. destruct (labelled_directions _ _ Labelled _ _ _ I), (labelled_directions _ _ Labelled _ _ _ J).
    apply directions_inv in I. pose proof (Folded _ _ _ _ _ J I) as Same. rewrite reduced_app.
    destruct m as [|x m]; [easy|]. destruct l⁻¹ as [|y l']; [auto with words|].
    destruct (letter_eqb_spec y x) as [->|D]; [auto|]. rewrite apart_cons. auto with words.
  Qed.

  Lemma path_reduce s w t : path edges s w t -> path edges s (reduce w) t.
  Proof.
    revert s w t. apply path_induction; [constructor|]. intros s t l w u I _ IH.
    destruct (labelled_directions _ _ Labelled _ _ _ I) as [L _]. pose proof (reduced_reduce w) as R.
    rewrite reduce_app, mul_reduce_l. pose proof (path_direction _ _ _ _ _ _ I IH) as Whole.
    destruct (path_first _ _ _ _ IH) as [[E _]|(r & m & v & J & E & P)]; rewrite E in *.
    { rewrite mul_app; [easy|]. rewrite app_nil_r. auto with words. }
    destruct (backtrack_or_not _ _ _ _ _ I J) as [[-> ->]|Straight].
    - replace (l · _) with v; [easy|]. group. now apply reduced_app_r in R.
    - rewrite mul_app; [easy|]. apply reduced_overlap; auto. apply (labelled_directions _ _ Labelled _ _ _ J).
  Qed.

  (** A loop can be tightened around its end as well. *)
  Lemma loop_period w : forall v, path edges v w v -> reduced w -> w <> [] ->
    exists v' c, path edges v' c v' /\ period c w.
  Proof.
    induction w as [w IH] using (induction_ltof1 _ (@length _)). intros v P R N.
    destruct (path_first _ _ _ _ P) as [[]|(t & l & r & I & -> & Rest)]; [easy|].
    destruct (labelled_directions _ _ Labelled _ _ _ I) as [L Nl]. destruct (snoc_cases r) as [->|(r' & y & E)].
    { rewrite app_nil_r in *. exists v, l. repeat (split; [easy|]). split; [|easy]. split; [easy|].
      assert (t = v) as ->.
      { apply path_first in Rest as [[]|(? & m & ? & J & E & _)]; [easy|].
        apply (labelled_directions _ _ Labelled) in J. now destruct m. }
      destruct (backtrack_or_not _ _ _ _ _ I I) as [[_ E]|]; [|easy].
      destruct N. apply (copies_trivial 1); [easy|]. cbn [copies]. rewrite E at 2. group. }
    assert (Nr : r <> []) by (subst; now destruct r'). clear E.
    destruct (mul_split r l) as (a & c & b & Er & El & E); eauto using reduced_app_r with words.
    assert (Line : same_line (r · l) (l ++ r)) by (apply same_line_conjugates; exists r; group).
    destruct c as [|z c].
    - rewrite app_nil_r in Er. change (l = b) in El. subst a b. exists v, (l ++ r). split; [easy|]. repeat split; try easy.
      rewrite <- app_assoc. apply reduced_overlap; auto. apply reduced_overlap; auto. rewrite <- E. auto with words.
    - destruct (IH (r · l)) with (v := t) as (v' & d & Loop & D); eauto using period_same with words.
      + unfold ltof. rewrite E, Er, El, !app_length. cbn [length]. lia.
      + apply path_reduce, (path_app _ _ _ _ _ _ Rest). rewrite <- (app_nil_r l). eauto using path_direction, path_nil.
      + eapply same_line_nonempty; eauto.
  Qed.
End Tight.
