(** The rule [moves], and what a move costs (spec/general/maps.md, Lemma 2). *)

From Fixcert Require Export Cancel.

(** wᵏ by squaring, so that a huge k costs nothing if w = 1. *)
Definition pow (w : word) (k : N) : word :=
  match k with 0%N => [] | Npos p => Pos.iter_op mul p (reduce w) end.

Lemma pow_succ w k : pow w (N.succ k) = w · pow w k.
Proof.
  destruct k as [|p]; cbn; [group|]. rewrite Pos.iter_op_succ by apply mul_assoc.
  apply mul_reduce_l.
Qed.
Lemma element_pow n w k : element n w -> element n (pow w k).
Proof. induction k using N.peano_ind; rewrite ?pow_succ; auto with words. Qed.

(** Multiplies the image of the letter x on the right by t. *)
Definition multiply (f : hom) (x : letter) (t : word) : hom :=
  map (fun i => let w := nth i f [] in
                if i =? generator x then match x with Gen _ => w · t | Inv _ => t⁻¹ · w end else w)
      (seq 0 (length f)).

Definition move (f : hom) (x y : letter) (k : N) : hom := multiply f x (pow (letter_image f y) k).

(** Letters of two different generators. *)
Definition movable (n : nat) (x y : letter) : Prop :=
  generator x < n /\ generator y < n /\ generator x <> generator y.

(** The images after the moves, and the sum of the costs. *)
Fixpoint moves_from (f : hom) (cost : N) (list : list (letter * letter * N)) : option (hom * N) :=
  match list with
  | [] => Some (f, cost)
  | (x, y, k) :: rest =>
      if (generator x <? length f) && (generator y <? length f) && negb (generator x =? generator y)
      then moves_from (move f x y k) (cost + k * N.of_nat (length (letter_image f y)))%N rest
      else None
  end.
Definition moves (f : hom) := moves_from f 0%N.

Lemma moves_from_cons f cost x y k rest result :
  moves_from f cost ((x, y, k) :: rest) = Some result ->
  movable (length f) x y /\
  moves_from (move f x y k) (cost + k * N.of_nat (length (letter_image f y)))%N rest = Some result.
Proof.
  cbn [moves_from]. destruct (_ && _) eqn:E; [|easy].
  now rewrite !andb_true_iff, negb_true_iff, !Nat.ltb_lt, Nat.eqb_neq, and_assoc in E.
Qed.

(** The automorphism that sends x to x·y. *)
Definition elementary (n : nat) (x y : letter) : hom := multiply (generators n) x [y].

(** * Multiplying one image *)

Lemma multiply_length f x t : length (multiply f x t) = length f.
Proof. unfold multiply. now rewrite map_length, seq_length. Qed.

Lemma multiply_same f x t : generator x < length f ->
  letter_image (multiply f x t) x = letter_image f x · t.
Proof.
  intros L. unfold multiply. destruct x; cbn in *; rewrite nth_map_seq, Nat.eqb_refl by easy; group.
Qed.

Lemma multiply_other f x t z : generator z <> generator x ->
  letter_image (multiply f x t) z = letter_image f z.
Proof.
  intros N%Nat.eqb_neq.
  enough (E : nth (generator z) (multiply f x t) [] = nth (generator z) f [])
    by (destruct z; cbn in *; congruence).
  destruct (le_lt_dec (length f) (generator z)).
  - rewrite !nth_overflow; now rewrite ?multiply_length.
  - unfold multiply. now rewrite nth_map_seq, N.
Qed.

Lemma into_multiply m f x t : into m f -> element m t -> into m (multiply f x t).
Proof.
  intros F T. apply Forall_map, Forall_forall. intros i _.
  destruct (i =? _), x; auto with words.
Qed.

Lemma multiply_nil m f x : into m f -> multiply f x [] = f.
Proof.
  intros F. apply (nth_ext _ _ [] []); rewrite multiply_length; [easy|]. intros i L.
  unfold multiply. rewrite nth_map_seq by easy. pose proof (element_nth m f i F).
  destruct (i =? _), x; group.
Qed.

Lemma multiply_twice f x s t : multiply (multiply f x s) x t = multiply f x (s · t).
Proof.
  unfold multiply at 1. rewrite multiply_length. apply map_ext_in. intros i I%in_seq.
  unfold multiply. rewrite nth_map_seq by lia. destruct (i =? _), x; try easy; group.
Qed.

Lemma letter_cases (x z : letter) : z = x \/ z = flip x \/ generator z <> generator x.
Proof. destruct x as [i|i], z as [j|j], (Nat.eq_dec j i); subst; cbn; auto. Qed.

Lemma movable_flip n x y : movable n x y -> movable n x (flip y).
Proof. unfold movable. now rewrite generator_flip. Qed.

Section Elementary.
  Variables (n : nat) (x y : letter).
  Hypothesis Movable : movable n x y.

  Lemma into_elementary : into n (elementary n x y).
  Proof. apply into_multiply; [auto with words|]. apply element_single, Movable. Qed.

  Lemma elementary_same : image (elementary n x y) [x] = [x] · [y].
  Proof.
    destruct Movable as [X _]. unfold elementary.
    rewrite image_single, multiply_same, <- (image_letter n), image_generators;
      rewrite ?generators_length; auto with words. group.
  Qed.

  Lemma elementary_other z : generator z < n -> generator z <> generator x ->
    image (elementary n x y) [z] = [z].
  Proof.
    intros Z N. unfold elementary.
    rewrite image_single, multiply_other, <- image_single, (image_generators n); auto with words.
  Qed.

  (** The move with exponent 1 is composition with the elementary automorphism. *)
  Lemma multiply_image f w : length f = n -> over n w ->
    image (multiply f x (letter_image f y)) w = image f (image (elementary n x y) w).
  Proof.
    intros L. revert w. apply image_unique; intros; try group.
    assert (X : image (multiply f x (letter_image f y)) [x] =
      image f (image (elementary n x y) [x])).
    { rewrite elementary_same, image_mul, !image_single, multiply_same
        by (rewrite L; apply Movable). group. }
    destruct (letter_cases x (Gen i)) as [->|[->|N]]; [easy|expand; congruence|].
    now rewrite elementary_other, !image_single, multiply_other.
  Qed.
End Elementary.

#[export] Hint Resolve into_elementary movable_flip : words.

Lemma multiply_undo m f x y : into m f -> generator x <> generator y ->
  let g := multiply f x (letter_image f y) in multiply g x (letter_image g (flip y)) = f.
Proof.
  intros F N. cbn. rewrite multiply_other, multiply_twice, letter_image_flip, mul_inv_r.
  - now apply (multiply_nil m).
  - rewrite generator_flip. congruence.
Qed.

Lemma multiply_image_back m f x y w : into m f -> movable (length f) x y -> over (length f) w ->
  image f w = image (multiply f x (letter_image f y)) (image (elementary (length f) x (flip y)) w).
Proof.
  intros F M W. rewrite <- multiply_image, (multiply_undo m); auto using multiply_length with words.
  apply M.
Qed.

Lemma elementary_undo n x y w : movable n x y -> element n w ->
  image (elementary n x y) (image (elementary n x (flip y)) w) = w.
Proof.
  intros M W. rewrite <- (image_generators n w W) at 2.
  rewrite (multiply_image_back n (generators n) x y); rewrite ?generators_length; auto with words.
  rewrite <- (image_letter n), image_generators; auto with words. apply element_single, M.
Qed.

(** * Lemma 2, for one step *)

Section FirstLetters.
  Variables (n : nat) (x y : letter).
  Hypothesis Movable : movable n x y.
  Let μ := elementary n x (flip y).

  (** The first letter of w, read from μ(w). *)
  Definition origin (m : word) : option letter :=
    match m with
    | [] => None
    | a :: rest =>
        Some (if letter_eqb a (flip x) then flip y
              else if letter_eqb a y
                   then match rest with
                        | b :: _ => if letter_eqb b (flip x) then b else a
                        | [] => a
                        end
                   else a)
    end.

  Lemma push_eq z w : push z w =
    match w with a :: rest => if letter_eqb a (flip z) then rest else z :: w | [] => [z] end.
  Proof.
    destruct w as [|a w]; [now destruct z|].
    destruct (letter_eqb_spec a (flip z)) as [->|];
      [apply push_cancel | apply push_cons; cbn; congruence].
  Qed.

  Local Ltac cases :=
    repeat (cbn [origin] in *; rewrite ?flip_flip in *; try congruence;
            match goal with
            | |- context [letter_eqb ?a ?b] => destruct (letter_eqb_spec a b)
            | H : context [letter_eqb ?a ?b] |- _ => destruct (letter_eqb_spec a b)
            | |- context [match ?w with [] => _ | _ => _ end] => is_var w; destruct w
            end); cbn [origin] in *; try congruence.

  Lemma origin_image w : element n w -> origin (image μ w) = hd_error w.
  Proof.
    induction w as [|z w IH]; [easy|]. intros E. pose proof (proj1 (proj1 E)) as N.
    apply element_cons in E as [Z W]. rewrite <- (IH W) in N. clear IH. rewrite image_cons.
    pose proof (reduced_image μ w) as R. revert N R. generalize (image μ w). intros m N R.
    assert (D : x <> y /\ x <> flip y /\ flip x <> y /\ flip x <> flip y /\ flip x <> x /\
      flip y <> y).
    { destruct Movable as (_ & _ & D). destruct x, y; cbn in *; repeat split; congruence. }
    decompose [and] D. cbn [hd_error]. unfold μ.
    destruct (letter_cases x z) as [->|[->|Other]].
    - rewrite elementary_same, <- mul_assoc, !mul_cons, !mul_nil_l
        by auto using reduced_push with words.
      rewrite (push_eq (flip y)). destruct m as [|a m]; [rewrite push_eq; cases|].
      destruct (letter_eqb_spec a (flip (flip y))); rewrite push_eq; cases.
    - rewrite image_flip, elementary_same by auto with words.
      replace (_ · m) with ([y; flip x] · m) by group. rewrite !mul_cons, mul_nil_l by easy.
      rewrite (push_cons (flip x)); [rewrite push_eq; cases|]. destruct m as [|a m]; [easy|].
      cbn [hd_error]. cases.
    - rewrite elementary_other, mul_cons, mul_nil_l, push_eq by auto.
      assert (z <> x /\ z <> flip x /\ flip z <> x /\ flip z <> flip x) as (? & ? & ? & ?).
      { destruct x, z; cbn in *; repeat split; congruence. }
      destruct m as [|a m]; [cases|].
      destruct (letter_eqb_spec a (flip z)) as [->|]; [destruct m|]; cases.
      subst y. now rewrite flip_flip.
  Qed.

  Lemma first_letters u v : element n u -> element n v -> apart u v ->
    apart (image μ u) (image μ v) \/
    exists u' v', image μ u = y :: u' /\ image μ v = y :: v' /\ apart u' v'.
  Proof.
    intros U V. unfold apart at 1. rewrite <- (origin_image u U), <- (origin_image v V).
    destruct (image μ u) as [|a u'], (image μ v) as [|b v']; auto with words.
    destruct (letter_eqb_spec a b) as [<-|]; [|left; now apply apart_cons].
    intros A. specialize (A _ eq_refl). right. exists u', v'.
    assert (a = y) as -> by cases. repeat split.
    destruct u', v'; auto with words. apply apart_cons. intros ->. now apply A.
  Qed.
End FirstLetters.

Lemma multiply_bounds m f x y C : into m f -> movable (length f) x y ->
  bounds (multiply f x (letter_image f y)) C -> bounds f (C + length (letter_image f y)).
Proof.
  intros F M H u v U V A. unfold bounds in H. rewrite multiply_length in H.
  rewrite (multiply_image_back m f x y u), (multiply_image_back m f x y v) by auto with words.
  assert (E : forall w, element (length f) (image (elementary (length f) x (flip y)) w))
    by auto with words.
  generalize (E u), (E v). intros U' V'.
  destruct (first_letters _ x y M u v U V A) as [A'|(u' & v' & Eu & Ev & A')].
  - eapply share_le_le; [now apply H|lia].
  - rewrite Eu, Ev in *. apply element_cons in U' as [_ U'], V' as [_ V'].
    rewrite (image_cons _ y u'), (image_cons _ y v'), image_single, multiply_other, !mul_reduce_l
      by (apply not_eq_sym, M).
    apply share_le_mul; auto with words. eapply element_reduced, element_letter_image, F.
Qed.

(** * The rule *)

(** g comes from f by moves of this cost. *)
Record moved (m : nat) (f g : hom) (cost : nat) : Prop := {
  moved_length : length g = length f;
  moved_into : into m g;
  moved_injective : injective f <-> injective g;
  moved_generates : forall w, generates f w <-> generates g w;
  moved_bounds : forall C, bounds g C -> bounds f (C + cost) }.

Lemma moved_refl m f : into m f -> moved m f f 0.
Proof. split; try easy. intros C. now rewrite Nat.add_0_r. Qed.

Lemma moved_trans m f g h a b : moved m f g a -> moved m g h b -> moved m f h (b + a).
Proof.
  intros [L _ I G B] [L' F' I' G' B']. split; [congruence|easy|tauto|intros w; now rewrite G|].
  intros C H. rewrite Nat.add_assoc. auto.
Qed.

Lemma multiply_keeps f x y : movable (length f) x y -> let g := multiply f x (letter_image f y) in
  (injective f -> injective g) /\ forall w, generates g w -> generates f w.
Proof.
  intros M g. unfold injective, generates, g. rewrite multiply_length. split.
  - intros I u v U V E. rewrite !(multiply_image (length f)) in E by auto with words.
    apply I in E; auto with words.
    rewrite <- (elementary_undo (length f) x (flip y) u),
      <- (elementary_undo (length f) x (flip y) v),
      flip_flip, E; auto with words.
  - intros w (v & V & <-). rewrite (multiply_image (length f)) by auto with words.
    eexists. split; [|easy]. auto with words.
Qed.

Lemma multiply_moved m f x y : into m f -> movable (length f) x y ->
  moved m f (multiply f x (letter_image f y)) (length (letter_image f y)).
Proof.
  intros F M. destruct (multiply_keeps f x y M) as [I G].
  destruct (multiply_keeps (multiply f x (letter_image f y)) x (flip y)) as [I' G'].
  { rewrite multiply_length. auto with words. }
  rewrite (multiply_undo m) in I', G' by (apply M || easy).
  split; [apply multiply_length | auto using into_multiply with words | tauto | now split; auto |].
  intros C. now apply (multiply_bounds m).
Qed.

Lemma move_length f x y k : length (move f x y k) = length f.
Proof. apply multiply_length. Qed.

Lemma move_succ f x y k : generator x <> generator y ->
  move f x y (N.succ k) = move (multiply f x (letter_image f y)) x y k.
Proof. intros D. unfold move. now rewrite multiply_other, multiply_twice, pow_succ by auto. Qed.

Lemma move_moved m x y k : forall f, into m f -> movable (length f) x y ->
  moved m f (move f x y k) (N.to_nat k * length (letter_image f y)).
Proof.
  induction k as [|k IH] using N.peano_ind; intros f F M.
  - unfold move. cbn [pow]. rewrite (multiply_nil m) by easy. now apply moved_refl.
  - rewrite move_succ, N2Nat.inj_succ, Nat.mul_succ_l by apply M.
    pose proof (multiply_moved m f x y F M) as One. apply (moved_trans _ _ _ _ _ _ One).
    rewrite <- (multiply_other f x (letter_image f y) y) at 3 by (apply not_eq_sym, M).
    apply IH; [apply One | now rewrite multiply_length].
Qed.

(** f = g∘μᵏ, where g is f after the move and μ sends x to x·y⁻¹. *)
Lemma move_image_back m x y k :
  forall f w, into m f -> movable (length f) x y -> element (length f) w ->
  image f w = image (move f x y k) (iterate (elementary (length f) x (flip y)) (N.to_nat k) w).
Proof.
  induction k as [|k IH] using N.peano_ind; intros f w F M W.
  - unfold move. cbn [pow]. now rewrite (multiply_nil m).
  - rewrite move_succ, N2Nat.inj_succ, iterate_S_r by apply M.
    rewrite (multiply_image_back m f x y), IH; rewrite ?multiply_length;
      auto using into_multiply with words.
Qed.

Lemma moves_rule m f list g cost :
  into m f -> moves f list = Some (g, cost) -> moved m f g (N.to_nat cost).
Proof.
  intros F. generalize (moved_refl m f F : moved m f f (N.to_nat 0)). unfold moves.
  generalize 0%N. generalize f at 2 3. induction list as [|[[x y] k] rest IH]; intros h sum H E.
  - now injection E as <- <-.
  - apply moves_from_cons in E as [M E]. refine (IH _ _ _ E).
    rewrite N2Nat.inj_add, N2Nat.inj_mul, Nat2N.id, Nat.add_comm.
    apply (moved_trans _ _ _ _ _ _ H), move_moved; [apply H|easy].
Qed.
