(** The rules [words] and [remnant], and the test for membership (spec/general/maps.md). *)

From Fixcert Require Export Cancel.

(** * The rule [words] *)

Fixpoint is_word (n : nat) (w : word) : bool :=
  match w with
  | [] => true
  | x :: rest =>
      (generator x <? n) && match rest with y :: _ => negb (letter_eqb y (flip x)) | [] => true end
      && is_word n rest
  end.

Lemma is_word_spec n w : is_word n w = true <-> element n w.
Proof.
  induction w as [|x w IH]; [split; auto with words|]. cbn [is_word].
  unfold element in *. rewrite !andb_true_iff, IH, Nat.ltb_lt, Forall_cons_iff. cbn [reduced].
  destruct w as [|y w]; [cbn; intuition congruence|].
  destruct (letter_eqb_spec y (flip x)); cbn [hd_error negb]; intuition congruence.
Qed.

(** The images of a homomorphism into the free group of rank n. *)
Definition are_words (n : nat) (f : hom) : bool := (length f <=? 26) && forallb (is_word n) f.

Lemma words_rule n f : are_words n f = true -> into n f.
Proof.
  intros [_ H]%andb_prop. apply Forall_forall. intros w I.
  apply is_word_spec. now apply (proj1 (forallb_forall _ _) H).
Qed.

(** * The rule [remnant] *)

(** a, a⁻¹, b, b⁻¹, … *)
Definition letters (n : nat) : list letter := flat_map (fun i => [Gen i; Inv i]) (seq 0 n).

Lemma in_letters n x : In x (letters n) <-> generator x < n.
Proof.
  unfold letters. rewrite in_flat_map. split.
  - intros (i & I%in_seq & [<-|[<-|[]]]); cbn; lia.
  - intros L. exists (generator x). rewrite in_seq. destruct x; cbn in *; intuition lia.
Qed.

(** The number of first letters that two words share. *)
Fixpoint common (u v : word) : nat :=
  match u, v with
  | x :: u, y :: v => if letter_eqb x y then S (common u v) else 0
  | _, _ => 0
  end.

Lemma share_le_common u v : share_le u v (common u v).
Proof.
  intros c [a ->] [b ->]. induction c as [|x c IH]; cbn; [lia|].
  destruct (letter_eqb_spec x x); [lia|easy].
Qed.

Lemma le_list_max {A} (h : A -> nat) l a : In a l -> h a <= list_max (map h l).
Proof. induction l; cbn; [easy|]. unfold list_max in *. intros [->|I%IHl]; lia. Qed.

(** s(x): the most first letters that f(x) shares with the image of another letter. *)
Definition shared (f : hom) (x : letter) : nat :=
  let w := letter_image f x in
  list_max (map (fun y => if letter_eqb x y then 0 else common w (letter_image f y))
                (letters (length f))).

Lemma share_le_shared f x y : generator y < length f -> x <> y ->
  share_le (letter_image f x) (letter_image f y) (shared f x).
Proof.
  intros Y%in_letters N. eapply share_le_le; [apply share_le_common|].
  eapply Nat.le_trans; [|apply le_list_max, Y]. cbn. now destruct (letter_eqb_spec x y).
Qed.

Definition remnant (f : hom) : bool :=
  forallb (fun i => shared f (Gen i) + shared f (Inv i) <? length (nth i f [])) (seq 0 (length f)).

Definition most_shared (f : hom) : nat := list_max (map (shared f) (letters (length f))).

(** The first s(x) + 1 letters of f(x). *)
Definition opening (f : hom) (x : letter) : word := firstn (S (shared f x)) (letter_image f x).

Section Remnant.
  Variables (m : nat) (f : hom).
  Hypotheses (Into : into m f) (Remnant : remnant f = true).

  Lemma remnant_letter x : generator x < length f ->
    shared f x + shared f (flip x) < length (letter_image f x).
  Proof.
    intros L. pose proof (proj1 (forallb_forall _ _) Remnant (generator x)) as H.
    rewrite in_seq, Nat.ltb_lt in H. destruct x; cbn in *; rewrite ?inv_length; lia.
  Qed.

  Lemma opening_length x : generator x < length f -> length (opening f x) = S (shared f x).
  Proof. intros L%remnant_letter. apply firstn_length_le. lia. Qed.

  (** A word that starts with the opening of y shares little with the image of another letter. *)
  Lemma opening_shares x y w c : generator x < length f -> generator y < length f -> x <> y ->
    prefix (opening f y) w -> prefix c w -> prefix c (letter_image f x) ->
    length c <= shared f x /\ length c <= shared f y.
  Proof.
    intros X Y N O W C. pose proof (prefix_firstn (S (shared f y)) (letter_image f y)) as P.
    pose proof (share_le_shared f x y Y N) as A.
    pose proof (share_le_shared f y x X (not_eq_sym N)) as B.
    destruct (prefix_total _ _ _ O W) as [H|H].
    - specialize (B _ P (prefix_trans _ _ _ H C)). fold (opening f y) in B.
      rewrite opening_length in B; lia.
    - split; [apply A|apply B]; eauto using prefix_trans.
  Qed.

  (** Lemma 1. *)
  Lemma remnant_image w : forall x, element (length f) (x :: w) ->
    prefix (opening f x) (image f (x :: w)) /\ shared f x + length w < length (image f (x :: w)).
  Proof.
    induction w as [|y w IH]; intros x E; destruct (element_cons _ _ _ E) as [X W];
      pose proof (remnant_letter x X) as L.
    - rewrite (image_letter m) by easy. split; [apply prefix_firstn | cbn; lia].
    - destruct (IH y W) as [O K]. rewrite (image_cons f x), (image_letter m) by easy.
      destruct (mul_split (letter_image f x) (image f (y :: w))) as (a & c & b & A & B & ->);
        [eapply element_reduced, element_letter_image, Into | auto with words |].
      destruct (opening_shares (flip x) y (image f (y :: w)) c⁻¹) as [C1 C2]; try easy.
      + now rewrite generator_flip.
      + now apply element_cons in W.
      + intros <-. now apply (proj1 (proj1 E)).
      + now exists b.
      + rewrite letter_image_flip, A, inv_app. apply prefix_app.
      + rewrite A in L. rewrite B in K. rewrite app_length, ?inv_length in *. split; [|cbn; lia].
        apply (prefix_trans _ a); [|apply prefix_app].
        apply (prefix_shorter _ _ (letter_image f x)); [apply prefix_firstn | now exists c |].
        rewrite opening_length; lia.
  Qed.

  Lemma remnant_length w : element (length f) w -> length w <= length (image f w).
  Proof. destruct w as [|x w]; cbn; [lia|]. intros E%remnant_image. lia. Qed.

  Lemma remnant_rule : injective f.
  Proof.
    apply injective_kernel. intros w E%remnant_length K. rewrite K in E.
    destruct w; [easy|cbn in E; lia].
  Qed.

  Lemma remnant_bounds : bounds f (most_shared f).
  Proof.
    intros [|x u] [|y v] U V A c P Q; try (apply prefix_of_nil in P as ->; cbn; lia);
      try (apply prefix_of_nil in Q as ->; cbn; lia).
    apply apart_cons in A.
    destruct (remnant_image _ _ U) as [OX _], (remnant_image _ _ V) as [OY _].
    apply element_cons in U as [X _], V as [Y _].
    pose proof (le_list_max (shared f) _ x (proj2 (in_letters _ _) X)) as M.
    fold (most_shared f) in M.
    destruct (le_lt_dec (length c) (shared f x)) as [|L]; [lia|].
    apply (prefix_shorter _ c) in OX; [|easy|now rewrite opening_length].
    destruct (opening_shares x y _ (opening f x) X Y A OY) as [H _];
      [eauto using prefix_trans | apply prefix_firstn | rewrite opening_length in H; lia].
  Qed.
End Remnant.

(** * Membership *)

(** Divides factors off the front. The table has the opening of each letter x, and f(x)⁻¹. *)
Fixpoint divide (table : list (word * word)) (fuel : nat) (w : word) : bool :=
  match w, fuel with
  | [], _ => true
  | _, 0 => false
  | _, S fuel =>
      match find (fun entry => is_prefix (fst entry) w) table with
      | Some (_, undo) => divide table fuel (fold_right push w undo)
      | None => false
      end
  end.

(** Whether w lies in the subgroup. [contains f] builds its table once for all words. *)
Definition contains (f : hom) : word -> bool :=
  let table := map (fun x => (opening f x, letter_image f (flip x))) (letters (length f)) in
  fun w => divide table (length w) w.

Lemma fold_push u v : reduced v -> fold_right push v u = u · v.
Proof. intros V. now rewrite mul_fold, reduce_id. Qed.

Lemma contains_generates f w : reduced w -> contains f w = true -> generates f w.
Proof.
  unfold contains. generalize (length w). intros fuel. revert w.
  induction fuel as [|fuel IH]; intros [|y w] R; try (now exists []). cbn [divide].
  destruct find as [[o undo]|] eqn:E; [|easy].
  apply find_some in E as [(x & [= <- <-] & X%in_letters)%in_map_iff _].
  rewrite fold_push by easy. intros (v & V & E)%IH; [|auto with words].
  exists ([x] · v). split; [auto with words|].
  rewrite image_mul, E, image_single, letter_image_flip. group.
Qed.

(** The test misses no member, so it agrees with any other correct test. *)
Lemma generates_contains m f w :
  into m f -> remnant f = true -> generates f w -> contains f w = true.
Proof.
  intros I R (v & V & <-). unfold contains. generalize (remnant_length m f I R v V).
  generalize (length (image f v)). induction v as [|x v IH]; intros [|fuel] L; try easy.
  destruct (remnant_image m f I R v x V) as [O K]. apply element_cons in V as [X V].
  cbn [divide]. destruct (image f (x :: v)) as [|z w] eqn:W; [easy|]. rewrite <- W in *.
  destruct find as [[o undo]|] eqn:E.
  - apply find_some in E as [(y & [= <- <-] & Y%in_letters)%in_map_iff P]. cbn [fst] in P.
    destruct (is_prefix_spec (opening f y) (image f (x :: v))) as [Q|]; [|easy].
    destruct (letter_eqb_spec y x) as [->|N].
    + rewrite fold_push by auto with words.
      replace (_ · _) with (image f v); [apply IH; cbn in L; auto; lia|].
      rewrite letter_image_flip, <- (image_letter m) by easy. group.
    + destruct (opening_shares f R y x _ _ Y X N O Q (prefix_firstn _ _)) as [H _].
      rewrite opening_length in H by easy. lia.
  - eapply find_none in E; [|apply in_map, in_letters, X]. cbn [fst] in E.
    now destruct (is_prefix_spec (opening f x) (image f (x :: v))).
Qed.
