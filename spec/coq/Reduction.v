(** Reduced words form a group, and [image] is a homomorphism.

    [mul] and [image] reduce whatever they are given, so most laws need no hypothesis.
    [auto with words] proves that a word is reduced or is an element. *)

From Coq Require Export List Arith NArith ZArith Lia Bool.
From Fixcert Require Export Statements.
Export ListNotations.

Create HintDb words.

(** * Letters *)

Definition letter_eqb (x y : letter) : bool :=
  match x, y with Gen i, Gen j | Inv i, Inv j => i =? j | _, _ => false end.

Lemma letter_eqb_spec x y : reflect (x = y) (letter_eqb x y).
Proof.
  destruct x as [i|i], y as [j|j]; cbn; try destruct (Nat.eqb_spec i j); constructor; congruence.
Qed.

Lemma flip_flip x : flip (flip x) = x.
Proof. now destruct x. Qed.
Lemma flip_neq x : flip x <> x.
Proof. now destruct x. Qed.
Lemma flip_inj x y : flip x = flip y -> x = y.
Proof. destruct x, y; cbn; congruence. Qed.
Lemma generator_flip x : generator (flip x) = generator x.
Proof. now destruct x. Qed.

Fixpoint word_eqb (u v : word) : bool :=
  match u, v with
  | [], [] => true
  | x :: u, y :: v => letter_eqb x y && word_eqb u v
  | _, _ => false
  end.

Lemma word_eqb_eq u v : word_eqb u v = true <-> u = v.
Proof.
  revert v; induction u as [|x u IH]; intros [|y v]; cbn; try easy.
  rewrite andb_true_iff, IH. destruct (letter_eqb_spec x y); intuition congruence.
Qed.
Lemma word_eqb_spec u v : reflect (u = v) (word_eqb u v).
Proof. apply iff_reflect. now rewrite word_eqb_eq. Qed.

(** * Inverses *)

Lemma inv_rev w : w⁻¹ = rev (map flip w).
Proof. unfold inv, rev'. now rewrite rev_alt. Qed.
Lemma inv_nil : []⁻¹ = [].
Proof. reflexivity. Qed.
Lemma inv_single x : [x]⁻¹ = [flip x].
Proof. reflexivity. Qed.
Lemma inv_app u v : (u ++ v)⁻¹ = v⁻¹ ++ u⁻¹.
Proof. now rewrite !inv_rev, map_app, rev_app_distr. Qed.
Lemma inv_cons x w : (x :: w)⁻¹ = w⁻¹ ++ [flip x].
Proof. apply (inv_app [x]). Qed.
Lemma inv_snoc x w : (w ++ [x])⁻¹ = flip x :: w⁻¹.
Proof. apply inv_app. Qed.
Lemma inv_inv w : w⁻¹⁻¹ = w.
Proof. induction w; [easy|]. now rewrite inv_cons, inv_snoc, flip_flip, IHw. Qed.
Lemma inv_length w : length w⁻¹ = length w.
Proof. now rewrite inv_rev, rev_length, map_length. Qed.
Lemma inv_inj u v : u⁻¹ = v⁻¹ -> u = v.
Proof. intros H. now rewrite <- (inv_inv u), H, inv_inv. Qed.
Lemma inv_nonempty w : w <> [] -> w⁻¹ <> [].
Proof. intros H E. now apply H, inv_inj. Qed.

Arguments inv : simpl never.

Lemma snoc_cases {A} (l : list A) : l = [] \/ exists l' x, l = l' ++ [x].
Proof. destruct l using rev_ind; eauto. Qed.

(** * Reduced words *)

(** The words do not start with the same letter. *)
Definition apart (u v : word) : Prop := forall x, hd_error u = Some x -> hd_error v <> Some x.

Lemma apart_sym u v : apart u v -> apart v u.
Proof. intros H x A B. exact (H x B A). Qed.
Lemma apart_cons x y u v : apart (x :: u) (y :: v) <-> x <> y.
Proof. unfold apart; cbn. split; [intros H ->; now apply (H y) | congruence]. Qed.
Lemma apart_nil_l v : apart [] v.
Proof. easy. Qed.
Lemma apart_nil_r u : apart u [].
Proof. easy. Qed.

Lemma reduced_app u v : reduced (u ++ v) <-> reduced u /\ reduced v /\ apart u⁻¹ v.
Proof.
  induction u as [|x u IH]; cbn [app reduced].
  - pose proof (apart_nil_l v). tauto.
  - rewrite IH, inv_cons. destruct u as [|y u].
    + rewrite inv_nil. unfold apart; cbn. intuition (try congruence); eauto.
    + assert (E : hd_error ((y :: u)⁻¹ ++ [flip x]) = hd_error (y :: u)⁻¹).
      { rewrite inv_cons. now destruct u⁻¹. }
      unfold apart. rewrite E. cbn [app hd_error]. tauto.
Qed.

Lemma reduced_app_l u v : reduced (u ++ v) -> reduced u.
Proof. rewrite reduced_app. tauto. Qed.
Lemma reduced_app_r u v : reduced (u ++ v) -> reduced v.
Proof. rewrite reduced_app. tauto. Qed.
Lemma reduced_single x : reduced [x].
Proof. easy. Qed.

Lemma reduced_inv w : reduced w -> reduced w⁻¹.
Proof.
  induction w as [|x w IH]; [easy|]. intros [H R]. rewrite inv_cons, reduced_app, inv_inv.
  repeat split; auto; try easy. intros y; cbn. congruence.
Qed.

(** Two reduced words that overlap in a letter or more. *)
Lemma reduced_overlap u m v :
  m <> [] -> reduced (u ++ m) -> reduced (m ++ v) -> reduced (u ++ m ++ v).
Proof.
  intros N A B. apply reduced_app in A. apply reduced_app. destruct m; [easy|]. intuition.
Qed.

Lemma push_cases x w :
  w = flip x :: push x w \/ (hd_error w <> Some (flip x) /\ push x w = x :: w).
Proof.
  destruct x as [i|i], w as [|[j|j] w]; cbn; try (now right);
    destruct (Nat.eqb_spec i j); subst; auto; right; split; congruence.
Qed.
Lemma push_cancel x w : push x (flip x :: w) = w.
Proof. destruct x; cbn; now rewrite Nat.eqb_refl. Qed.
Lemma push_cons x w : hd_error w <> Some (flip x) -> push x w = x :: w.
Proof. destruct (push_cases x w) as [E|E]; [|easy]. intros []. now rewrite E. Qed.
Lemma reduced_push x w : reduced w -> reduced (push x w).
Proof.
  intros R. destruct (push_cases x w) as [E|[N ->]]; [|easy]. rewrite E in R. apply R.
Qed.
Lemma push_flip x w : reduced w -> push x (push (flip x) w) = w.
Proof.
  intros R. destruct (push_cases (flip x) w) as [E|[_ ->]]; [|apply push_cancel].
  rewrite flip_flip in E. rewrite E in R. rewrite push_cons; [easy|apply R].
Qed.

Arguments push : simpl never.

Lemma reduced_reduce w : reduced (reduce w).
Proof. induction w; cbn; auto using reduced_push. Qed.
Lemma reduce_id w : reduced w -> reduce w = w.
Proof.
  induction w as [|x w IH]; [easy|]. intros [H R]. change (push x (reduce w) = x :: w).
  now rewrite IH, push_cons.
Qed.
Lemma reduce_reduce w : reduce (reduce w) = reduce w.
Proof. apply reduce_id, reduced_reduce. Qed.
Lemma reduce_cons x w : reduce (x :: w) = push x (reduce w).
Proof. reflexivity. Qed.

(** The product, at a cost that does not depend on the second word. *)
Lemma mul_fold u v : u · v = fold_right push (reduce v) u.
Proof. apply fold_right_app. Qed.
Lemma mul_cons x u v : (x :: u) · v = push x (u · v).
Proof. reflexivity. Qed.
Lemma reduced_mul u v : reduced (u · v).
Proof. apply reduced_reduce. Qed.
Lemma mul_reduce_r u v : u · reduce v = u · v.
Proof. now rewrite !mul_fold, reduce_reduce. Qed.
Lemma mul_reduce_l u v : reduce u · v = u · v.
Proof.
  induction u as [|x u IH]; [easy|]. rewrite reduce_cons, mul_cons, <- IH.
  destruct (push_cases x (reduce u)) as [E|[_ ->]]; [|easy].
  rewrite E at 2. now rewrite mul_cons, push_flip by apply reduced_mul.
Qed.
Lemma mul_assoc u v w : u · (v · w) = u · v · w.
Proof.
  unfold mul at 2 4. rewrite mul_reduce_l, mul_reduce_r. unfold mul. now rewrite app_assoc.
Qed.
Lemma mul_nil_l w : reduced w -> [] · w = w.
Proof. apply reduce_id. Qed.
Lemma mul_nil_r w : reduced w -> w · [] = w.
Proof. unfold mul. rewrite app_nil_r. apply reduce_id. Qed.
Lemma mul_app u v : reduced (u ++ v) -> u · v = u ++ v.
Proof. apply reduce_id. Qed.
Lemma mul_inv_r w : w · w⁻¹ = [].
Proof.
  induction w as [|x w IH]; [easy|]. rewrite inv_cons, mul_cons, <- mul_reduce_r.
  fold (w⁻¹ · [flip x]). rewrite mul_assoc, IH, mul_nil_l by easy. apply push_cancel.
Qed.
Lemma mul_inv_l w : w⁻¹ · w = [].
Proof. rewrite <- (inv_inv w) at 2. apply mul_inv_r. Qed.

Lemma reduce_inv w : reduce w⁻¹ = (reduce w)⁻¹.
Proof.
  transitivity (w⁻¹ · (reduce w · (reduce w)⁻¹)).
  - rewrite mul_inv_r. unfold mul. now rewrite app_nil_r.
  - rewrite mul_assoc, mul_reduce_r, mul_inv_l. apply mul_nil_l, reduced_inv, reduced_reduce.
Qed.
Lemma inv_mul u v : (u · v)⁻¹ = v⁻¹ · u⁻¹.
Proof. unfold mul. now rewrite <- reduce_inv, inv_app. Qed.
Lemma reduce_app u v : reduce (u ++ v) = reduce u · reduce v.
Proof. now rewrite mul_reduce_l, mul_reduce_r. Qed.

(** * Homomorphisms *)

Lemma reduced_image f w : reduced (image f w).
Proof. apply reduced_reduce. Qed.
Lemma image_nil f : image f [] = [].
Proof. reflexivity. Qed.
Lemma image_app f u v : image f (u ++ v) = image f u · image f v.
Proof. unfold image. now rewrite flat_map_app, reduce_app. Qed.
Lemma image_cons f x w : image f (x :: w) = image f [x] · image f w.
Proof. apply (image_app f [x]). Qed.
Lemma image_single f x : image f [x] = reduce (letter_image f x).
Proof. unfold image. cbn [flat_map]. now rewrite app_nil_r. Qed.
Lemma letter_image_flip f x : letter_image f (flip x) = (letter_image f x)⁻¹.
Proof. destruct x; cbn; now rewrite ?inv_inv. Qed.
Lemma image_flip f x : image f [flip x] = (image f [x])⁻¹.
Proof. now rewrite !image_single, letter_image_flip, reduce_inv. Qed.
Lemma image_inv f w : image f w⁻¹ = (image f w)⁻¹.
Proof.
  induction w as [|x w IH]; [easy|].
  now rewrite inv_cons, image_app, (image_cons f x w), inv_mul, IH, image_flip.
Qed.
Lemma image_reduce f w : image f (reduce w) = image f w.
Proof.
  induction w as [|x w IH]; [easy|]. rewrite reduce_cons, (image_cons f x w), <- IH.
  destruct (push_cases x (reduce w)) as [E|[_ ->]]; [|apply image_cons].
  rewrite E at 2. rewrite (image_cons f (flip x)), image_flip, mul_assoc, mul_inv_r.
  symmetry. apply mul_nil_l, reduced_image.
Qed.
Lemma image_mul f u v : image f (u · v) = image f u · image f v.
Proof. unfold mul at 1. now rewrite image_reduce, image_app. Qed.

Arguments mul : simpl never.
Arguments reduce : simpl never.
Arguments image : simpl never.

(** * Elements *)

Definition over (n : nat) (w : word) : Prop := Forall (fun x => generator x < n) w.

Lemma over_inv n w : over n w -> over n w⁻¹.
Proof.
  intros H. rewrite inv_rev. apply Forall_rev, Forall_map.
  eapply Forall_impl, H. intros x. now rewrite generator_flip.
Qed.
Lemma over_app n u v : over n (u ++ v) <-> over n u /\ over n v.
Proof. apply Forall_app. Qed.

Lemma element_reduced n w : element n w -> reduced w.
Proof. now intros []. Qed.
Lemma element_over n w : element n w -> over n w.
Proof. now intros []. Qed.
Lemma element_nil n : element n [].
Proof. easy. Qed.
Lemma element_single n x : generator x < n -> element n [x].
Proof. now repeat constructor. Qed.
Lemma element_reduce n w : over n w -> element n (reduce w).
Proof.
  split; [apply reduced_reduce|]. induction H as [|x w Hx _ IH]; [constructor|].
  rewrite reduce_cons. destruct (push_cases x (reduce w)) as [E|[_ ->]]; [|now constructor].
  rewrite E in IH. now inversion IH.
Qed.
Lemma element_mul n u v : element n u -> element n v -> element n (u · v).
Proof. intros [] []. now apply element_reduce, over_app. Qed.
Lemma element_inv n w : element n w -> element n w⁻¹.
Proof. intros []. split; [now apply reduced_inv | now apply over_inv]. Qed.
Lemma element_app n u v : element n (u ++ v) -> element n u /\ element n v.
Proof. intros [R%reduced_app O%over_app]. unfold element. intuition. Qed.
Lemma element_cons n x w : element n (x :: w) -> generator x < n /\ element n w.
Proof. intros [[_ R] O]. inversion O. now repeat split. Qed.
Lemma element_le n m w : n <= m -> element n w -> element m w.
Proof. intros L [R O]. split; [easy|]. eapply Forall_impl, O. cbn. lia. Qed.

(** f is a homomorphism into the free group of rank n, or an endomorphism. *)
Definition into (n : nat) (f : hom) : Prop := Forall (element n) f.
Notation endo f := (into (length f%list) f%list).

Lemma element_nth n f i : into n f -> element n (nth i f []).
Proof.
  intros H. destruct (nth_in_or_default i f []) as [I| ->]; [|easy].
  now apply (proj1 (Forall_forall _ _) H).
Qed.
Lemma element_letter_image n f x : into n f -> element n (letter_image f x).
Proof. destruct x; cbn; auto using element_nth, element_inv. Qed.
Lemma element_image n f w : into n f -> element n (image f w).
Proof.
  intros H. apply element_reduce, Forall_flat_map, Forall_forall. intros x _.
  now apply element_letter_image.
Qed.
Lemma image_letter n f x : into n f -> image f [x] = letter_image f x.
Proof. intros H. rewrite image_single. eapply reduce_id, element_letter_image, H. Qed.
Lemma element_iterate n f p w : into n f -> element n w -> element n (iterate f p w).
Proof. destruct p; cbn; auto using element_image. Qed.
Lemma element_power n w q : element n w -> element n (power w q).
Proof.
  intros H. unfold power. induction (Z.abs_nat q); [apply element_nil|].
  apply element_mul; [|easy]. destruct (q <? 0)%Z; auto using element_inv.
Qed.

#[export] Hint Resolve reduced_reduce reduced_mul reduced_image reduced_inv reduced_single
  element_nil element_single element_mul element_inv element_image element_nth
  element_letter_image element_iterate element_power apart_nil_l apart_nil_r inv_nonempty : words.
#[export] Hint Extern 1 (reduced []) => exact I : words.
#[export] Hint Extern 1 (reduced _) =>
  match goal with H : element _ _ |- _ => exact (proj1 H) end : words.
#[export] Hint Extern 1 (over _ _) =>
  match goal with H : element _ _ |- _ => exact (proj2 H) end : words.
