(** Conjugacy, cyclic reduction, and the line of an element (spec/general/sieve.md).

    No infinite word is needed. Two elements have the same line if they have conjugate positive
    powers, and the subwords of the line of x are those of the cyclically reduced words that have
    the same line as x. *)

From Coq Require Export Setoid Morphisms.
From Fixcert Require Export Cancel.

(** * Subwords *)

Lemma subword_refl w : subword w w.
Proof. exists [], []. now rewrite app_nil_r. Qed.
Lemma subword_trans u v w : subword u v -> subword v w -> subword u w.
Proof. intros (a & b & ->) (c & d & ->). exists (c ++ a), (b ++ d). now rewrite <- !app_assoc. Qed.
Lemma subword_prefix u w : prefix u w -> subword u w.
Proof. intros [b ->]. now exists [], b. Qed.
Lemma subword_suffix a u : subword u (a ++ u).
Proof. exists a, []. now rewrite app_nil_r. Qed.
Lemma subword_inv u w : subword u w -> subword u⁻¹ w⁻¹.
Proof. intros (a & b & ->). exists b⁻¹, a⁻¹. now rewrite !inv_app, app_assoc. Qed.
Lemma subword_over n u w : subword u w -> over n w -> over n u.
Proof. intros (a & b & ->). rewrite !over_app. tauto. Qed.

(** * Copies of a word, end to end *)

Fixpoint copies (k : nat) (w : word) : word := match k with 0 => [] | S k => w ++ copies k w end.

Lemma copies_one w : copies 1 w = w.
Proof. apply app_nil_r. Qed.
Lemma copies_add j k w : copies (j + k) w = copies j w ++ copies k w.
Proof. induction j; cbn; [easy|]. now rewrite IHj, app_assoc. Qed.
Lemma copies_snoc k w : copies (S k) w = copies k w ++ w.
Proof. now rewrite <- Nat.add_1_r, copies_add, copies_one. Qed.
Lemma copies_mul j k w : copies j (copies k w) = copies (j * k) w.
Proof. induction j; cbn; [easy|]. now rewrite copies_add, IHj. Qed.
Lemma copies_swap j k w : copies j (copies k w) = copies k (copies j w).
Proof. now rewrite !copies_mul, Nat.mul_comm. Qed.
Lemma copies_nil k : copies k [] = [].
Proof. now induction k. Qed.
Lemma copies_inv k w : (copies k w)⁻¹ = copies k w⁻¹.
Proof. induction k; [easy|]. rewrite (copies_snoc k w⁻¹), <- IHk. apply inv_app. Qed.
Lemma copies_length k w : w <> [] -> k <= length (copies k w).
Proof. intros N. induction k; cbn; [lia|]. rewrite app_length. destruct w; [easy|cbn [length]; lia]. Qed.
Lemma copies_over n k w : over n w -> over n (copies k w).
Proof. intros O. induction k; [constructor|]. now apply over_app. Qed.
Lemma copies_prefix k w : prefix w (copies (S k) w).
Proof. apply prefix_app. Qed.
Lemma copies_conjugate k g w : reduce (copies k (g · w · g⁻¹)) = g · copies k w · g⁻¹.
Proof. induction k; cbn [copies]; [group|]. rewrite reduce_app, IHk. group. Qed.
Lemma copies_iterate f p k w : iterate f p (reduce (copies k w)) = reduce (copies k (iterate f p (reduce w))).
Proof.
  induction k; cbn [copies]; [apply iterate_nil|].
  rewrite !reduce_app, iterate_mul, IHk. group.
Qed.
Lemma copies_image f k w : image f (copies k w) = reduce (copies k (image f w)).
Proof. generalize (copies_iterate f 1 k w). cbn [iterate Nat.iter nat_rect]. now rewrite !image_reduce. Qed.

(** * Conjugacy *)

Definition conjugates (x y : word) : Prop := exists g, reduce x = g · y · g⁻¹.

#[export] Instance conjugates_equivalence : Equivalence conjugates.
Proof.
  split.
  - intros x. exists []. group.
  - intros x y [g E]. exists g⁻¹. rewrite <- (mul_reduce_r g⁻¹ x), E. group.
  - intros x y z [g E] [h E']. exists (g · h). rewrite E, <- (mul_reduce_r g y), E'. group.
Qed.

Lemma conjugates_by g x : conjugates (g · x · g⁻¹) x.
Proof. exists g. group. Qed.
Lemma conjugates_by_inv g x : conjugates (g⁻¹ · x · g) x.
Proof. exists g⁻¹. group. Qed.
Lemma conjugates_reduce x : conjugates (reduce x) x.
Proof. exists []. group. Qed.
Lemma conjugates_rotate u v : conjugates (u ++ v) (v ++ u).
Proof. exists u. group. Qed.
Lemma copies_reduce k w : reduce (copies k (reduce w)) = reduce (copies k w).
Proof. induction k; [easy|]. cbn [copies]. now rewrite !reduce_app, IHk, reduce_reduce. Qed.
Lemma conjugates_copies k x y : conjugates x y -> conjugates (copies k x) (copies k y).
Proof. intros [g E]. exists g. now rewrite <- copies_reduce, E, copies_conjugate. Qed.
Lemma conjugates_image f x y : conjugates x y -> conjugates (image f x) (image f y).
Proof. intros [g E]. exists (image f g). rewrite <- (image_reduce f x), E. group. Qed.
Lemma conjugates_inv x y : conjugates x y -> conjugates x⁻¹ y⁻¹.
Proof. intros [g E]. exists g. rewrite reduce_inv, E. group. Qed.

(** * Cyclically reduced words other than 1 *)

Definition cyclic (c : word) : Prop := c <> [] /\ reduced (c ++ c).

Lemma cyclic_reduced c : cyclic c -> reduced c.
Proof. now intros [_ R%reduced_app_l]. Qed.
#[export] Hint Resolve cyclic_reduced : words.

Lemma reduced_copies k c : cyclic c -> reduced (copies k c).
Proof.
  intros [N R]. apply (reduced_app_r c). induction k; cbn [copies].
  - rewrite app_nil_r. now apply reduced_app_l in R.
  - now apply reduced_overlap.
Qed.
Lemma cyclic_copies k c : cyclic c -> cyclic (copies (S k) c).
Proof.
  intros C. split; [now destruct C, c|]. rewrite <- copies_add. now apply reduced_copies.
Qed.
Lemma cyclic_inv c : cyclic c -> cyclic c⁻¹.
Proof. intros []. split; [|rewrite <- inv_app]; auto with words. Qed.
Lemma cyclic_rotate u v : cyclic (u ++ v) -> cyclic (v ++ u).
Proof.
  intros C. split; [now destruct C, u, v|]. apply (reduced_app_r u), (reduced_app_l _ v).
  generalize (reduced_copies 3 _ C). cbn [copies]. now rewrite app_nil_r, <- !app_assoc.
Qed.
Lemma not_cyclic a w : ~ cyclic (a :: w ++ [flip a]).
Proof. intros C%(cyclic_rotate (a :: w))%cyclic_reduced. apply (proj1 C). cbn. now rewrite flip_flip. Qed.
Lemma cyclic_shell h c : cyclic (h ++ c ++ h⁻¹) -> h = [].
Proof. destruct h as [|a h]; [easy|]. rewrite inv_cons, !app_assoc. now intros C%not_cyclic. Qed.

Lemma cyclic_cases w : reduced w -> w <> [] -> cyclic w \/ exists a m, w = a :: m ++ [flip a].
Proof.
  intros R N. destruct w as [|a w]; [easy|]. destruct (snoc_cases w) as [->|(m & b & ->)].
  - left. repeat split; try easy. cbn. generalize (flip_neq a). congruence.
  - destruct (letter_eqb_spec b (flip a)) as [->|D]; [eauto|]. left. split; [easy|].
    apply reduced_app. repeat (split; [easy|]). rewrite app_comm_cons, inv_snoc. apply apart_cons.
    intros <-. now rewrite flip_flip in D.
Qed.

Lemma cyclic_reduction x : reduced x -> x <> [] -> exists h c, x = h ++ c ++ h⁻¹ /\ cyclic c.
Proof.
  induction x as [x IH] using (induction_ltof1 _ (@length _)). intros R N.
  destruct (cyclic_cases x R N) as [C|(a & m & ->)].
  - exists [], x. now rewrite inv_nil, app_nil_r.
  - destruct R as [D R%reduced_app_l]. destruct (IH m) as (h & c & -> & C); auto.
    + unfold ltof. cbn. rewrite app_length. lia.
    + now intros ->.
    + exists (a :: h), c. now rewrite inv_cons, <- !app_assoc.
Qed.

Lemma reduce_copies k h c : reduced (h ++ c ++ h⁻¹) -> cyclic c ->
  reduce (copies (S k) (h ++ c ++ h⁻¹)) = h ++ copies (S k) c ++ h⁻¹.
Proof.
  intros R C. rewrite <- copies_reduce. replace (reduce (h ++ _)) with (h · c · h⁻¹) by group.
  rewrite copies_conjugate. remember (copies (S k) c) as d eqn:E. group. subst d.
  apply reduced_overlap; [now apply cyclic_copies| |].
  - apply reduced_overlap; [apply C | | now apply (reduced_copies (S k))].
    rewrite app_assoc in R. now apply reduced_app_l in R.
  - rewrite copies_snoc, <- app_assoc. apply reduced_overlap; [apply C | | now apply reduced_app_r in R].
    rewrite <- copies_snoc. now apply reduced_copies.
Qed.

(** The free group has no torsion. *)
Lemma copies_trivial k x : reduced x -> reduce (copies (S k) x) = [] -> x = [].
Proof.
  intros R. destruct x as [|a x]; [easy|].
  destruct (cyclic_reduction _ R) as (h & c & E & C); [easy|]. rewrite E in *.
  rewrite reduce_copies by easy. now destruct C, h, c.
Qed.

Lemma cyclic_root k x d : cyclic d -> conjugates d (copies (S k) x) ->
  exists c, cyclic c /\ conjugates c x /\ d = copies (S k) c.
Proof.
  intros D [g E]. rewrite reduce_id, <- copies_conjugate in E by auto with words.
  exists (g · x · g⁻¹). generalize (conjugates_by g x), (reduced_mul (g · x) g⁻¹). revert E.
  generalize (g · x · g⁻¹). intros y E Y R.
  destruct (cyclic_reduction y R) as (h & c & -> & C).
  { intros ->. rewrite copies_nil in E. now apply D. }
  rewrite reduce_copies in E by easy. subst d. apply cyclic_shell in D as ->.
  rewrite inv_nil, !app_nil_r in *. easy.
Qed.

Lemma cyclic_rotation c d : cyclic c -> cyclic d -> conjugates c d -> exists u v, c = u ++ v /\ d = v ++ u.
Proof.
  intros C D [g E]. rewrite reduce_id in E by auto with words.
  assert (E' : d = (reduce g)⁻¹ · c · reduce g) by (rewrite E; group). clear E.
  generalize (reduced_reduce g). revert c C E'. generalize (reduce g). clear g.
  induction w as [|a g IH]; intros c C E R.
  { exists [], c. split; [easy|]. rewrite E, app_nil_r. group. }
  destruct c as [|b c]; [now destruct C|]. destruct (letter_eqb_spec b a) as [->|First].
  { apply (cyclic_rotate [a]) in C. destruct (IH _ C) as (u & v & E' & ->); [rewrite E; group|apply R|].
    destruct (snoc_cases v) as [->|(v' & a' & ->)].
    - rewrite app_nil_r in E'. subst u. now exists [a], c.
    - rewrite app_assoc in E'. apply app_inj_tail in E' as [-> <-].
      exists (a :: u), v'. now rewrite <- app_assoc. }
  destruct (snoc_cases (b :: c)) as [|(m & e & M)]; [easy|].
  destruct (letter_eqb_spec e (flip a)) as [->|Last].
  { rewrite M in *. apply cyclic_rotate in C.
    destruct (IH _ C) as (u & v & E' & ->); [rewrite E; group|apply R|].
    destruct u as [|a' u]; cbn in E'.
    - subst v. exists m, [flip a]. now rewrite app_nil_r.
    - injection E' as <- ->. exists u, (v ++ [flip a]). now rewrite <- !app_assoc. }
  replace (_ · _) with ((a :: g)⁻¹ ++ (b :: c) ++ (a :: g)⁻¹⁻¹) in E.
  { rewrite E in D. apply cyclic_shell in D. now apply inv_nonempty in D. }
  rewrite inv_inv. group. apply reduced_overlap; [easy| |]; apply reduced_app; (split; [|split]); auto with words.
  - rewrite inv_inv. apply apart_cons. congruence.
  - rewrite M, inv_snoc. apply apart_cons. intros <-. now rewrite flip_flip in Last.
Qed.

(** * Lines *)

Definition same_line (x y : word) : Prop := exists j k, conjugates (copies (S j) x) (copies (S k) y).

#[export] Instance same_line_equivalence : Equivalence same_line.
Proof.
  split.
  - intros x. now exists 0, 0.
  - intros x y (j & k & H). now exists k, j.
  - intros x y z (j & k & H) (l & m & H'). exists (j + l * S j), (m + k * S m).
    apply (conjugates_copies (S l)) in H. apply (conjugates_copies (S k)) in H'.
    rewrite (copies_swap _ _ y), H', !copies_mul in H. exact H.
Qed.

Lemma same_line_conjugates x y : conjugates x y -> same_line x y.
Proof. exists 0, 0. now rewrite !copies_one. Qed.
Lemma same_line_copies k x : same_line (copies (S k) x) x.
Proof. exists 0, k. now rewrite copies_one. Qed.
Lemma same_line_reduce x : same_line (reduce x) x.
Proof. apply same_line_conjugates, conjugates_reduce. Qed.
Lemma same_line_image f x y : same_line x y -> same_line (image f x) (image f y).
Proof.
  intros (j & k & H). exists j, k. apply (conjugates_image f) in H.
  now rewrite !copies_image, !conjugates_reduce in H.
Qed.
Lemma same_line_iterate f p x y : same_line x y -> same_line (iterate f p x) (iterate f p y).
Proof. intros H. induction p; [easy|]. now apply same_line_image. Qed.
Lemma same_line_inv x y : same_line x y -> same_line x⁻¹ y⁻¹.
Proof. intros (j & k & H). exists j, k. rewrite <- !copies_inv. now apply conjugates_inv. Qed.

Lemma same_line_nonempty x y : same_line x y -> reduced y -> y <> [] -> x <> [].
Proof.
  intros (j & k & H) R N ->. rewrite copies_nil in H. symmetry in H. destruct H as [g E].
  apply N, (copies_trivial k); [easy|]. rewrite E. group.
Qed.

(** c is a cyclically reduced word with the line of x. *)
Definition period (c x : word) : Prop := cyclic c /\ same_line c x.

Lemma period_same c x y : same_line x y -> period c x -> period c y.
Proof. intros H [C L]. split; [easy|]. now rewrite L. Qed.
Lemma period_copies k c x : period c x -> period (copies (S k) c) x.
Proof. intros [C L]. split; [now apply cyclic_copies|]. now rewrite same_line_copies. Qed.
Lemma period_inv c x : period c x -> period c⁻¹ x⁻¹.
Proof. intros []. split; auto using cyclic_inv, same_line_inv. Qed.
Lemma period_rotate u v x : period (u ++ v) x -> period (v ++ u) x.
Proof.
  intros [C L]. split; [now apply cyclic_rotate|]. rewrite <- L. apply same_line_conjugates, conjugates_rotate.
Qed.

Lemma period_exists x : reduced x -> x <> [] -> exists c, period c x /\ subword c x.
Proof.
  intros R N. destruct (cyclic_reduction x R N) as (h & c & -> & C). exists c.
  split; [split; [easy|] | now exists h, h⁻¹]. symmetry. apply same_line_conjugates. exists h. group.
Qed.

(** A power of one period is a power of a rotation of another. *)
Lemma period_rotation c d x : period c x -> period d x ->
  exists j k u v, d = v ++ u /\ copies (S j) c = copies (S k) (u ++ v).
Proof.
  intros [C L] [D L']. rewrite <- L' in L. destruct L as (j & k & H).
  apply cyclic_root in H as (e & E & H & Power); [|now apply cyclic_copies].
  apply cyclic_rotation in H as (u & v & -> & ->); [|easy..]. now exists j, k, u, v.
Qed.

Lemma period_subword c d x : period c x -> period d x -> exists k, subword c (copies k d).
Proof.
  intros C D. destruct (period_rotation c d x C D) as (j & k & u & v & -> & E). exists (S (S k)).
  apply (subword_trans _ _ _ (subword_prefix _ _ (copies_prefix j c))). rewrite E. exists v, u.
  generalize (S k). induction n as [|n IH]; [apply copies_one|].
  change (copies (S (S n)) (v ++ u)) with ((v ++ u) ++ copies (S n) (v ++ u)).
  rewrite IH. cbn [copies]. now rewrite <- !app_assoc.
Qed.

Lemma period_element n c x : period c x -> element n x -> element n c.
Proof.
  intros P [R O]. pose proof P as [C L]. split; [auto with words|].
  destruct (period_exists x R) as (d & D & Sub).
  { symmetry in L. apply (same_line_nonempty _ _ L); [auto with words|apply C]. }
  destruct (period_subword c d x P D) as [k K]. now apply (subword_over n _ _ K), copies_over, (subword_over n _ _ Sub).
Qed.

(** Two axes with the same line that share a long segment are one axis. *)
Lemma periods_agree x : reduced x -> x <> [] -> exists L, forall c d z,
  period c x -> period d x -> prefix z c -> prefix z d -> L <= length z ->
  exists j k, copies (S j) c = copies (S k) d.
Proof.
  intros R N. destruct (period_exists x R N) as (e & E & _). exists (length e). intros c d z C D Zc Zd L.
  assert (Root : forall c, period c x -> prefix z c ->
                 exists j k, copies (S j) c = copies (S k) (firstn (length e) z)).
  { clear - E L. intros c C Z. destruct (period_rotation c e x C E) as (j & k & u & v & -> & Power).
    exists j, k. rewrite Power. f_equal. rewrite app_length, Nat.add_comm, <- app_length in *.
    destruct (prefix_shorter (u ++ v) z (copies (S j) c)) as [rest ->]; auto.
    - rewrite Power. apply copies_prefix.
    - eapply prefix_trans, copies_prefix. easy.
    - now rewrite firstn_app, firstn_all, Nat.sub_diag, app_nil_r. }
  destruct (Root c C Zc) as (j & k & J), (Root d D Zd) as (l & m & M).
  exists (j + m * S j), (l + k * S l). change (copies (S m * S j) c = copies (S k * S l) d).
  now rewrite <- !copies_mul, J, M, copies_swap.
Qed.

(** High powers of h·c·h⁻¹ take any word far along the axis. *)
Lemma far_along h c t k : reduced (h ++ c ++ h⁻¹) -> cyclic c -> reduced t ->
  exists j, prefix (h ++ copies k c) (copies (S j) (h ++ c ++ h⁻¹) · t).
Proof.
  intros R C T. exists (k + length t). rewrite <- mul_reduce_l.
  apply (prefix_keep _ _ _ (length t)); auto with words.
  - intros p _. apply prefix_length.
  - rewrite reduce_copies, <- Nat.add_succ_r, copies_add, <- app_assoc, app_assoc by easy. apply prefix_app.
  - rewrite reduce_copies, <- Nat.add_succ_r, copies_add, !app_length by easy.
    pose proof (copies_length (S (length t)) c (proj1 C)). lia.
Qed.

(** A segment z that starts at p lies on the axis of x, if the powers of x pass through it and the
    powers of x⁻¹ do not enter it. *)
Lemma on_axis x p z : z <> [] ->
  (forall j, prefix (p ++ z) (reduce (copies (S j) x))) -> (forall j, reduced (copies j x · p ++ z)) ->
  exists k, period (copies (S k) (p⁻¹ · x · p)) x /\ prefix z (copies (S k) (p⁻¹ · x · p)).
Proof.
  intros Z Ahead Behind. remember (p⁻¹ · x · p) as w eqn:W.
  assert (Powers : forall j, reduce (copies j w) = p⁻¹ · copies j x · p).
  { intros j. generalize (copies_conjugate j p⁻¹ x). now rewrite inv_inv, <- W. }
  assert (R : reduced w) by (subst; auto with words).
  assert (L : same_line w x) by (subst; apply same_line_conjugates, conjugates_by_inv). clear W.
  assert (P : reduced p⁻¹).
  { eapply reduced_inv, reduced_app_l, prefix_reduced; [apply (Ahead 0)|auto with words]. }
  destruct (cyclic_reduction w R) as (h & c & W & C).
  { apply (same_line_nonempty _ (reduce (copies 1 x))); auto with words.
    - now rewrite same_line_reduce, copies_one.
    - intros E. specialize (Ahead 0). rewrite E in Ahead. apply prefix_of_nil in Ahead. now destruct p. }
  rewrite W in R.
  assert (Along : prefix z (h ++ copies (S (length z)) c)).
  { destruct (far_along h c p⁻¹ (S (length z)) R C P) as [j J]. rewrite <- W in J.
    eapply prefix_shorter; [|exact J|].
    - destruct (Ahead j) as [rest E]. exists rest. rewrite <- mul_reduce_l, Powers, <- (mul_reduce_r p⁻¹), E.
      group. apply (reduced_app_r p). rewrite app_assoc, <- E. auto with words.
    - rewrite app_length. pose proof (copies_length (S (length z)) c (proj1 C)). lia. }
  assert (h = []) as ->.
  { assert (I : (h ++ c ++ h⁻¹)⁻¹ = h ++ c⁻¹ ++ h⁻¹) by now rewrite !inv_app, inv_inv, app_assoc.
    destruct (far_along h c⁻¹ p⁻¹ 0) as (j & rest & J); [rewrite <- I|..]; auto using cyclic_inv with words.
    rewrite <- I, <- W, <- copies_inv, <- mul_reduce_l, reduce_inv, Powers in J.
    destruct (proj1 (reduced_app _ _) (Behind (S j))) as (_ & _ & A).
    replace (_ · p)⁻¹ with ((h ++ copies 0 c⁻¹) ++ rest) in A by (rewrite <- J; group).
    destruct h as [|a h]; [easy|]. destruct z as [|b z]; [easy|].
    apply prefix_cons in Along as [-> _]. now apply apart_cons in A. }
  rewrite inv_nil, app_nil_r in W. cbn in W. subst c. exists (length z). split; [|exact Along].
  now apply period_copies.
Qed.
