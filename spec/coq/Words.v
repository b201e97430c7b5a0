(** The algebra of words that the rules use: composites and powers of maps, and subgroups. *)

From Fixcert Require Export GroupTactic.

(** * Composites and powers of maps *)

Definition generators (n : nat) : hom := map (fun i => [Gen i]) (seq 0 n).

(** outer∘inner. *)
Definition compose (outer inner : hom) : hom := map (image outer) inner.

Lemma nth_compose f g i : nth i (compose f g) [] = image f (nth i g []).
Proof. apply (map_nth (image f) g []). Qed.

(** Two homomorphisms that agree on the generators. *)
Lemma image_unique n f (h : word -> word) :
  h [] = [] -> (forall x w, h (x :: w) = h [x] · h w) -> (forall x, h [flip x] = (h [x])⁻¹) ->
  (forall i, i < n -> image f [Gen i] = h [Gen i]) -> forall w, over n w -> image f w = h w.
Proof.
  intros Nil Cons Flip G. induction 1 as [|x w Hx _ IH]; [easy|].
  rewrite image_cons, Cons, IH. f_equal. destruct x as [i|i]; [now apply G|].
  change (Inv i) with (flip (Gen i)). now rewrite image_flip, Flip, G.
Qed.

Lemma image_compose f g w : image (compose f g) w = image f (image g w).
Proof.
  induction w as [|x w IH]; [easy|]. rewrite image_cons, (image_cons g), image_mul, IH. f_equal.
  rewrite !image_single, image_reduce. destruct x; cbn; rewrite nth_compose; group.
Qed.
Lemma compose_length f g : length (compose f g) = length g.
Proof. apply map_length. Qed.
Lemma into_compose n f g : into n f -> into n (compose f g).
Proof. intros H. apply Forall_map, Forall_forall. auto with words. Qed.

Lemma generators_length n : length (generators n) = n.
Proof. unfold generators. now rewrite map_length, seq_length. Qed.
Lemma nth_map_seq {A} (f : nat -> A) n i d : i < n -> nth i (map f (seq 0 n)) d = f i.
Proof.
  intros L. rewrite (nth_indep _ d (f 0)) by now rewrite map_length, seq_length.
  now rewrite map_nth, seq_nth.
Qed.
Lemma into_generators n : into n (generators n).
Proof. apply Forall_map, Forall_forall. intros i I%in_seq. apply element_single. cbn. lia. Qed.
Lemma image_generators n w : element n w -> image (generators n) w = w.
Proof.
  intros [R O]. rewrite <- (reduce_id w R) at 2. apply (image_unique n); auto; intros; try group.
  rewrite image_single. cbn. unfold generators. now rewrite nth_map_seq.
Qed.

#[export] Hint Resolve into_compose into_generators : words.

Lemma iterate_S f p w : iterate f (S p) w = image f (iterate f p w).
Proof. reflexivity. Qed.
Lemma iterate_add f p q w : iterate f (p + q) w = iterate f p (iterate f q w).
Proof. induction p; [easy|]. cbn [Nat.add]. now rewrite !iterate_S, IHp. Qed.
Lemma iterate_S_r f p w : iterate f (S p) w = iterate f p (image f w).
Proof. now rewrite <- Nat.add_1_r, iterate_add. Qed.
Lemma iterate_nil f p : iterate f p [] = [].
Proof. induction p; [easy|]. now rewrite iterate_S, IHp. Qed.
Lemma iterate_mul f p u v : iterate f p (u · v) = iterate f p u · iterate f p v.
Proof. induction p; [easy|]. now rewrite !iterate_S, IHp, image_mul. Qed.
Lemma iterate_inv f p w : iterate f p w⁻¹ = (iterate f p w)⁻¹.
Proof. induction p; [easy|]. now rewrite !iterate_S, IHp, image_inv. Qed.

Lemma image_power f w q : image f (power w q) = power (image f w) q.
Proof.
  unfold power. induction (Z.abs_nat q) as [|k IH]; [easy|]. cbn [Nat.iter nat_rect].
  rewrite image_mul. f_equal; [|exact IH]. destruct (q <? 0)%Z; now rewrite ?image_inv.
Qed.

Lemma injective_kernel f :
  injective f <-> forall w, element (length f) w -> image f w = [] -> w = [].
Proof.
  split; [intros H w E K; now apply H|]. intros H u v U V E.
  transitivity (u · v⁻¹ · v); [group|]. rewrite (H (u · v⁻¹)); [group|auto with words|].
  rewrite image_mul, E. group.
Qed.

(** * Subgroups *)

(** A set that is closed under the operations of the group. *)
Record subgroup (H : word -> Prop) : Prop := {
  subgroup_nil : H [];
  subgroup_mul : forall u v, H u -> H v -> H (u · v);
  subgroup_inv : forall w, H w -> H w⁻¹ }.

Lemma subgroup_generates f : subgroup (generates f).
Proof.
  split.
  - now exists [].
  - intros u v (a & A & <-) (b & B & <-). exists (a · b). auto using image_mul with words.
  - intros w (a & A & <-). exists a⁻¹. auto using image_inv with words.
Qed.

Lemma subgroup_preimage H f : subgroup H -> subgroup (fun w => H (image f w)).
Proof. intros []. split; intros; expand; auto. Qed.

(** A subgroup that holds some words holds all that they generate. *)
Lemma subgroup_image H f w : subgroup H -> Forall H f -> H (image f w).
Proof.
  intros [Nil Mul Inverse] All.
  assert (Nth : forall i, H (nth i f [])).
  { intros i. destruct (nth_in_or_default i f []) as [I| ->]; [|easy].
    now apply (proj1 (Forall_forall _ _) All). }
  induction w as [|x w IH]; [easy|]. rewrite image_cons, image_single, mul_reduce_l.
  destruct x; cbn; auto.
Qed.
