(** Pulling an automaton back, and Lemma 13 (spec/general/sieve.md). *)

From Fixcert Require Export Automaton Bound.

(** Each image g(x) is cut into a head and a tail. The tail is held back until the next letter. *)
Section Cut.
  Variables (n : nat) (head tail : letter -> word) (remembered : letter -> bool).

  Definition written (x y : letter) : word := tail x · head y.

  Definition memory (x : letter) : state :=
    if remembered x then match x with Gen i => xO (Pos.of_succ_nat i) | Inv i => xI (Pos.of_succ_nat i) end
    else xH.

  Definition edges_after (held : word) (allowed : list letter) : list (letter * word * state) :=
    map (fun y => (y, held · head y, memory y)) allowed.

  (** The row of each state of the transducer. *)
  Definition rows : list (state * list (letter * word * state)) :=
    (xH, edges_after [] (letters n))
    :: map (fun x => (memory x, edges_after (tail x) (filter (fun y => negb (letter_eqb y (flip x))) (letters n))))
           (filter remembered (letters n)).

  Definition row_of (table : list (state * list (letter * word * state))) : transducer :=
    fun m => match find (fun entry => (fst entry =? m)%positive) table with Some entry => snd entry | None => [] end.

  (** What is written for w after the letter x. *)
  Fixpoint output (x : letter) (w : word) : word :=
    match w with [] => [] | y :: rest => written x y ++ output y rest end.

  (** Lemma 13 holds of g. *)
  Record cuts (g : hom) : Prop := {
    cuts_image : forall x, generator x < n -> image g [x] = head x · tail x;
    cuts_forgotten : forall x, remembered x = false -> tail x = [];
    cuts_reduced : forall x w, element n (x :: w) -> reduced (output x w) }.

  Variable g : hom.
  Hypothesis Cuts : cuts g.

  Lemma memory_start x : generator x < n -> In (memory x) (map fst rows).
  Proof.
    intros X%in_letters. destruct (remembered x) eqn:R; [right | left; unfold memory; now rewrite R].
    rewrite map_map. apply (in_map memory), filter_In. auto.
  Qed.

  Lemma row_of_memory x y : generator x < n -> generator y < n -> y <> flip x ->
    In (y, written x y, memory y) (row_of rows (memory x)).
  Proof.
    intros X Y%in_letters D. unfold row_of. destruct (find _ _) as [entry|] eqn:E.
    2:{ apply memory_start, in_map_iff in X as (entry & M & I). apply (find_none _ _ E), Pos.eqb_neq in I. easy. }
    apply find_some in E as [[<-|(z & <- & [_ Z]%filter_In)%in_map_iff] M%Pos.eqb_eq]; cbn [fst snd] in *;
      apply in_map_iff; exists y; unfold memory in M.
    - unfold written. rewrite (cuts_forgotten g Cuts); [easy|]. now destruct (remembered x), x.
    - assert (z = x) as ->.
      { rewrite Z in M. destruct (remembered x), x, z; try easy; injection M as ->%SuccNat2Pos.inj; easy. }
      rewrite filter_In. now destruct (letter_eqb_spec y (flip x)).
  Qed.

  Lemma writes_output w : forall x, element n (x :: w) -> writes (row_of rows) (memory x) w (output x w).
  Proof.
    induction w as [|y w IH]; [easy|]. intros x E. destruct (element_cons _ _ _ E) as [X W].
    exists (written x y), (memory y), (output y w). repeat split; auto.
    apply row_of_memory; [easy | apply (element_cons _ _ _ W)|]. intros ->. now apply (proj1 (proj1 E)).
  Qed.

  Lemma output_app u y v : forall x, output x ((u ++ [y]) ++ v) = output x (u ++ [y]) ++ output y v.
  Proof. induction u; intros x; cbn [app output]; now rewrite ?IHu, <- app_assoc. Qed.

  Lemma output_image y u : forall x, over n (u ++ [y]) ->
    reduce (output x (u ++ [y])) = tail x · image g (u ++ [y]) · (tail y)⁻¹.
  Proof.
    induction u as [|z u IH]; intros x [X O]%Forall_cons_iff; cbn [app output]; unfold written.
    - rewrite (cuts_image g Cuts y X). group.
    - rewrite reduce_app, IH, (image_cons g z), (cuts_image g Cuts z X) by easy. group.
  Qed.

  Lemma cut_rule advice A A' x : product advice A (row_of rows) (map fst rows) = Some A' ->
    element n x -> reads A (image g x) -> reads A' x.
  Proof.
    intros Product X [N Reads]. split; [now intros ->|]. intros c C.
    destruct (period_element _ _ _ C X) as [_ O]. destruct (snoc_cases c) as [->|(u & y & E)]; [now destruct C as [[]]|].
    assert (Copies : forall k, output y (copies k c) = copies k (output y c)).
    { induction k; [easy|]. cbn [copies]. rewrite <- IHk, E. apply output_app. }
    assert (Word : forall k, element n (y :: copies k c)).
    { intros k. apply (element_app n u). replace (u ++ _) with (copies (S k) c) by (cbn; now rewrite E, <- app_assoc).
      split; [apply reduced_copies, C | now apply copies_over]. }
    assert (Line : same_line (output y c) (image g x)).
    { rewrite <- same_line_reduce, E, output_image, <- E by now rewrite <- E.
      rewrite (same_line_conjugates _ _ (conjugates_by _ _)). apply same_line_image, C. }
    assert (D : period (output y c) (image g x)).
    { repeat split; auto; [eapply same_line_nonempty; eauto with words|].
      generalize (cuts_reduced g Cuts _ _ (Word 2)). rewrite Copies. cbn [copies]. now rewrite app_nil_r. }
    apply (product_rule _ _ _ _ _ (memory y) c (output y c) Product); [|apply D|].
    - apply memory_start, (element_cons _ _ _ (Word 0)).
    - split; [rewrite <- Copies; apply writes_output, Word | now apply Reads, period_copies].
  Qed.
End Cut.

(** * A map with remnant *)

Section Remnant.
  Variable η : hom.

  Definition cut_place (x : letter) : nat := length (letter_image η x) - shared η (flip x).
  Definition remnant_head (x : letter) : word := firstn (cut_place x) (letter_image η x).
  Definition remnant_tail (x : letter) : word := skipn (cut_place x) (letter_image η x).
  Definition cancels (x : letter) : bool := 0 <? shared η x + shared η (flip x).

  Hypotheses (Endo : endo η) (Remnant : remnant η = true).
  Local Notation head := remnant_head.
  Local Notation tail := remnant_tail.

  Lemma head_tail x : letter_image η x = head x ++ tail x.
  Proof. symmetry. apply firstn_skipn. Qed.

  Lemma remnant_output w : forall x, element (length η) (x :: w) -> reduced (head x ++ output head tail x w).
  Proof.
    assert (R : forall x, reduced (head x ++ tail x)).
    { intros x. rewrite <- head_tail. eapply element_reduced, element_letter_image, Endo. }
    induction w as [|y w IH]; intros x E; cbn [output].
    { rewrite app_nil_r. eapply reduced_app_l, R. }
    destruct (element_cons _ _ _ E) as [X W], (element_cons _ _ _ W) as [Y _]. specialize (IH y W).
    set (rest := output head tail y w) in *.
    pose proof (remnant_letter η Remnant x X) as Lx. pose proof (remnant_letter η Remnant y Y) as Ly.
    assert (Shares : forall c, prefix c (head x ++ tail x)⁻¹ -> prefix c (head y ++ rest) ->
                     length c <= shared η (flip x) /\ length c <= shared η y).
    { intros c Cx Cy. rewrite <- head_tail, <- letter_image_flip in Cx.
      eapply opening_shares; eauto; [now rewrite generator_flip | intros <-; now apply (proj1 (proj1 E))|].
      eapply prefix_trans, prefix_app. apply (prefix_shorter _ _ (letter_image η y)); try apply prefix_firstn.
      unfold opening, head, cut_place. rewrite !firstn_length. lia. }
    unfold written. rewrite <- mul_keep_r, <- mul_keep_l; eauto using reduced_app_r with words.
    - intros c Cx Cy. destruct (Shares c Cx Cy). unfold tail, cut_place. rewrite skipn_length. lia.
    - intros c Cx Cy. destruct (Shares c); [rewrite inv_app; eapply prefix_trans, prefix_app; easy | easy|].
      unfold head, cut_place. rewrite firstn_length. lia.
  Qed.

  Lemma remnant_cuts : cuts (length η) head tail cancels η.
  Proof.
    split.
    - intros x _. now rewrite image_single, head_tail.
    - intros x C%Nat.ltb_ge. apply skipn_all2. unfold cut_place. lia.
    - now intros x w R%remnant_output%reduced_app_r.
  Qed.
End Remnant.

(** * The map that sends x to x·y *)

Section Move.
  Variables (n : nat) (x y : letter).

  Definition move_head (z : letter) : word :=
    if letter_eqb z (flip x) then [flip y; z] else if letter_eqb z y then [] else [z].
  Definition move_tail (z : letter) : word := if letter_eqb z x || letter_eqb z y then [y] else [].
  Definition moving (z : letter) : bool := letter_eqb z x || letter_eqb z y || letter_eqb z (flip y).

  Hypothesis Movable : movable n x y.

  (** What is written after z does not start with z⁻¹. After y it starts with y or x⁻¹, and after
      y⁻¹ it does not start with x⁻¹. *)
  Definition may_follow (z : letter) (w : word) : Prop :=
    reduced w /\ forall a, hd_error w = Some a ->
    a <> flip z /\ (z = y -> a = y \/ a = flip x) /\ (z = flip y -> a <> flip x).

  Local Ltac distinct := destruct Movable as (_ & _ & ?); destruct x, y; cbn in *; congruence.
  Local Ltac compare :=
    repeat match goal with |- context [letter_eqb ?a ?b] => destruct (letter_eqb_spec a b); try congruence end.

  Lemma move_written z z' : written move_head move_tail z z' =
    if letter_eqb z x || letter_eqb z y
    then if letter_eqb z' (flip x) then [z'] else if letter_eqb z' y then [y] else if letter_eqb z' (flip y) then [] else [y; z']
    else move_head z'.
  Proof.
    assert (R : reduced (move_head z')).
    { unfold move_head. compare; try easy. repeat split; [|easy]. subst z'. distinct. }
    unfold written, move_tail. destruct (_ || _); [|now apply mul_nil_l].
    rewrite mul_cons, mul_nil_l by easy. unfold move_head. compare; subst; rewrite ?push_cancel; auto;
      apply push_cons; cbn; congruence.
  Qed.

  Lemma move_output w : forall z, reduced (z :: w) -> may_follow z (output move_head move_tail z w).
  Proof.
    induction w as [|z' w IH]; [easy|]. intros z [D R]. cbn [output hd_error] in *. specialize (IH z' R).
    revert IH. generalize (output move_head move_tail z' w). clear R. intros v [R Next].
    assert (x <> y /\ x <> flip y /\ flip x <> y /\ flip x <> flip y) as (? & ? & ? & ?) by (repeat split; distinct).
    pose proof (flip_neq x). pose proof (flip_neq y). pose proof (flip_flip x). pose proof (flip_flip y).
    pose proof (flip_flip z). pose proof (flip_flip z'). pose proof (flip_neq z').
    rewrite move_written. unfold move_head, may_follow.
    destruct v as [|b v]; [clear Next | specialize (Next b eq_refl)];
      compare; cbn [orb app]; (split; [|intros a [= <-]]); try exact R;
      try (remember (b :: v) as bv eqn:E; cbn [reduced]; subst bv); cbn [hd_error reduced] in *;
      intuition congruence.
  Qed.

  Lemma move_cuts : cuts n move_head move_tail moving (elementary n x y).
  Proof.
    split.
    - intros z Z. assert (x <> y /\ flip x <> y) as [] by (split; distinct). pose proof (flip_neq x).
      unfold move_head, move_tail. destruct (letter_cases x z) as [->|[->|Other]].
      + rewrite elementary_same by easy. now compare.
      + rewrite image_flip, elementary_same by easy. compare. cbn [orb]. group.
      + rewrite elementary_other by easy. assert (z <> x /\ z <> flip x) as [] by (destruct x, z; cbn in *; split; congruence).
        compare; cbn [orb]; subst; group.
    - unfold move_tail. now intros z [-> _]%orb_false_elim.
    - intros z w [R _]. now apply move_output.
  Qed.
End Move.

(** * Pulling back by φ *)

Definition bind {A B} (a : option A) (next : A -> option B) : option B :=
  match a with Some a => next a | None => None end.

Section PullBack.
  Variable advice : adviser.

  Definition pull (table : list (state * list (letter * word * state))) (A : automaton) : option automaton :=
    product advice A (row_of table) (map fst table).

  Definition pull_move (n : nat) '((x, y, k) : letter * letter * N) (A : option automaton) : option automaton :=
    let table := rows n (move_head x (flip y)) (move_tail x (flip y)) (moving x (flip y)) in
    N.iter k (fun A => bind A (pull table)) A.

  (** φ is η after the inverses of the moves, of which the first acts first. *)
  Definition pull_back (η : hom) (list : list (letter * letter * N)) (A : automaton) : option automaton :=
    fold_right (pull_move (length η)) (pull (rows (length η) (remnant_head η) (remnant_tail η) (cancels η)) A) list.

  Lemma pull_move_rule n x y k A (P : word -> Prop) : movable n x y ->
    (forall A', A = Some A' -> forall w, element n w -> P w -> reads A' w) ->
    forall A', pull_move n (x, y, k) A = Some A' ->
    forall w, element n w -> P (iterate (elementary n x (flip y)) (N.to_nat k) w) -> reads A' w.
  Proof.
    intros Movable%movable_flip H. cbn [pull_move]. rewrite N2Nat.inj_iter.
    induction (N.to_nat k) as [|j IH]; [exact H|]. intros A' E w W. rewrite iterate_S_r. intros Pw.
    change (Nat.iter (S j) ?f A) with (f (Nat.iter j f A)) in E. destruct (Nat.iter j _ A) as [A1|]; [|easy].
    apply (cut_rule _ _ _ _ _ (move_cuts n x (flip y) Movable) _ _ _ _ E W), IH; auto with words.
  Qed.

  Lemma pull_back_rule η total A list : remnant η = true -> forall φ cost, endo φ ->
    moves_from φ cost list = Some (η, total) -> length η = length φ /\
    forall A', pull_back η list A = Some A' -> forall w, element (length φ) w -> reads A (image φ w) -> reads A' w.
  Proof.
    intros Remnant. induction list as [|[[x y] k] list IH]; intros φ cost Endo Moves.
    - injection Moves as -> _. split; [easy|]. intros A' E w. exact (cut_rule _ _ _ _ _ (remnant_cuts η Endo Remnant) _ _ _ _ E).
    - apply moves_from_cons in Moves as [Movable Moves].
      apply IH in Moves as [L H]; rewrite move_length in *; [|now apply (move_moved (length φ) x y k φ)].
      split; [easy|]. intros A' E w W. rewrite (move_image_back _ x y k φ w Endo Movable W).
      apply (pull_move_rule _ x y k _ (fun w => reads A (image (move φ x y k) w)) Movable H); [|easy].
      now rewrite <- L.
  Qed.
End PullBack.
