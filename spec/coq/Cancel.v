(** Prefixes and cancellation: the geometry of the Cayley tree. *)

From Fixcert Require Export Words.

(** * Prefixes and subwords *)

Definition prefix (p w : word) : Prop := exists rest, w = p ++ rest.
Definition subword (u w : word) : Prop := exists p q, w = p ++ u ++ q.

Lemma prefix_nil w : prefix [] w.
Proof. now exists w. Qed.
Lemma prefix_refl w : prefix w w.
Proof. exists []. now rewrite app_nil_r. Qed.
Lemma prefix_app p q : prefix p (p ++ q).
Proof. now exists q. Qed.
#[export] Hint Resolve prefix_nil prefix_refl prefix_app : words.

Lemma prefix_trans u v w : prefix u v -> prefix v w -> prefix u w.
Proof. intros [a ->] [b ->]. rewrite <- app_assoc. apply prefix_app. Qed.
Lemma prefix_length p w : prefix p w -> length p <= length w.
Proof. intros [a ->]. rewrite app_length. lia. Qed.
Lemma prefix_of_nil p : prefix p [] -> p = [].
Proof. intros [a E]. now destruct p. Qed.
Lemma prefix_firstn k w : prefix (firstn k w) w.
Proof. exists (skipn k w). now rewrite firstn_skipn. Qed.
Lemma prefix_cons x y p w : prefix (x :: p) (y :: w) <-> x = y /\ prefix p w.
Proof. split; [intros [a [= -> ->]] | intros [-> [a ->]]; now exists a]. auto with words. Qed.
Lemma prefix_reduced p w : prefix p w -> reduced w -> reduced p.
Proof. intros [a ->]. apply reduced_app_l. Qed.
Lemma prefix_element n p w : prefix p w -> element n w -> element n p.
Proof. now intros [a ->] H%element_app. Qed.

Lemma prefix_app_cases c a b :
  prefix c (a ++ b) -> prefix c a \/ exists d, c = a ++ d /\ prefix d b.
Proof.
  intros [r [d [[-> _]|[-> ->]]]%app_eq_app]; eauto with words.
Qed.
Lemma prefix_total p q w : prefix p w -> prefix q w -> prefix p q \/ prefix q p.
Proof. intros H [b ->]. apply prefix_app_cases in H as [H|(d & -> & _)]; auto with words. Qed.
Lemma prefix_shorter p q w : prefix p w -> prefix q w -> length p <= length q -> prefix p q.
Proof.
  intros P Q L. destruct (prefix_total p q w P Q) as [H|[[|x a] ->]]; [easy|..].
  - rewrite app_nil_r. apply prefix_refl.
  - rewrite app_length in L. cbn in L. lia.
Qed.
Lemma prefix_snoc p w x : prefix p (w ++ [x]) -> prefix p w \/ p = w ++ [x].
Proof.
  intros [H|([|y d] & -> & H)]%prefix_app_cases; [now left|..].
  - rewrite app_nil_r. auto with words.
  - apply prefix_cons in H as [-> ->%prefix_of_nil]. now right.
Qed.

(** What is left of w after the prefix p, if it has that prefix. *)
Fixpoint strip (p w : word) : option word :=
  match p, w with
  | [], _ => Some w
  | x :: p, y :: w => if letter_eqb x y then strip p w else None
  | _, [] => None
  end.

Lemma strip_spec p w rest : strip p w = Some rest <-> w = p ++ rest.
Proof.
  revert w; induction p as [|x p IH]; intros [|y w]; cbn; try (split; congruence).
  destruct (letter_eqb_spec x y); rewrite ?IH; split; congruence.
Qed.

Definition is_prefix (p w : word) : bool := if strip p w then true else false.

Lemma is_prefix_spec p w : reflect (prefix p w) (is_prefix p w).
Proof.
  unfold is_prefix. destruct (strip p w) as [r|] eqn:E; constructor.
  - exists r. now apply strip_spec.
  - intros [r H%strip_spec]. congruence.
Qed.

(** * Cancellation *)

(** In a product, a suffix c of the first word cancels, and nothing else does. *)
Lemma mul_split u v : reduced u -> reduced v ->
  exists a c b, u = a ++ c /\ v = c⁻¹ ++ b /\ u · v = a ++ b.
Proof.
  intros U V. induction u as [|x u IH]; [exists [], [], v; auto using mul_nil_l|].
  destruct U as [N U]. destruct (IH U) as (a & c & b & -> & -> & E). rewrite mul_cons, E.
  destruct (push_cases x (a ++ b)) as [P|[_ ->]]; [|now exists (x :: a), c, b].
  destruct a as [|y a]; [|injection P as ->; now cbn in N].
  exists [], (x :: c), (push x b). cbn [app] in *. now rewrite inv_cons, <- app_assoc, P at 1.
Qed.

Lemma mul_length u v : reduced u -> reduced v ->
  length (u · v) <= length u + length v /\ length u <= length (u · v) + length v.
Proof.
  intros U V. destruct (mul_split u v U V) as (a & c & b & -> & -> & ->).
  rewrite !app_length, inv_length. lia.
Qed.

(** A point of the geodesic from t to t·b is a prefix of t or of t·b. *)
Lemma tripod t b r : reduced t -> reduced b -> prefix r b ->
  prefix (t · r) t \/ prefix (t · r) (t · b).
Proof.
  intros T B [s ->]. pose proof (reduced_mul t r) as R.
  destruct (mul_split t r T (reduced_app_l _ _ B)) as (a & c & d & -> & -> & E). rewrite E in *.
  destruct d as [|x d]; [left; rewrite app_nil_r; apply prefix_app|]. right. exists s.
  group. rewrite <- app_assoc in *. apply reduced_overlap; [easy..|]. now apply reduced_app_r in B.
Qed.

(** A prefix of t·b is a prefix of t, or a point of the geodesic from t to t·b. *)
Lemma tripod_back t b p :
  reduced t -> reduced b -> prefix p (t · b) -> prefix p t \/ prefix (t⁻¹ · p) b.
Proof.
  intros T B. destruct (mul_split t b T B) as (a & c & d & -> & -> & ->).
  intros [H|(e & -> & [s ->])]%prefix_app_cases; [left; eauto using prefix_trans with words|].
  right. rewrite app_assoc in *. exists s. f_equal. group. now apply reduced_app_l in B.
Qed.

(** The words share at most k first letters. *)
Definition share_le (u v : word) (k : nat) : Prop :=
  forall c, prefix c u -> prefix c v -> length c <= k.

Lemma share_le_sym u v k : share_le u v k -> share_le v u k.
Proof. intros H c A B. now apply H. Qed.
Lemma share_le_le u v k l : share_le u v k -> k <= l -> share_le u v l.
Proof. intros H L c A B. specialize (H c A B). lia. Qed.

Lemma share_le_mul t u v k : reduced t -> reduced u -> reduced v ->
  share_le u v k -> share_le (t · u) (t · v) (k + length t).
Proof.
  intros T U V H c A B. assert (C : reduced c) by eauto using prefix_reduced with words.
  apply tripod_back in A as [A%prefix_length|A]; [lia| |easy..].
  apply tripod_back in B as [B%prefix_length|B]; [lia| |easy..].
  specialize (H _ A B). destruct (mul_length t (t⁻¹ · c)) as [L _]; auto with words.
  replace (t · (t⁻¹ · c)) with c in L by group. lia.
Qed.

(** If no more than q can cancel, then a stays. *)
Lemma mul_keep_l a q v : reduced (a ++ q) -> reduced v ->
  share_le (a ++ q)⁻¹ v (length q) -> (a ++ q) · v = a ++ q · v.
Proof.
  intros U V H. group. pose proof (reduced_mul q v) as R.
  destruct (mul_split q v (reduced_app_r _ _ U) V) as (p & c & b & -> & -> & E). rewrite E in *.
  destruct p as [|x p].
  - apply reduced_app. split; [now apply reduced_app_l in U|]. split; [easy|]. intros x A B.
    specialize (H (c⁻¹ ++ [x])). cbn [app] in *. rewrite inv_app, app_length, inv_length in H.
    destruct a⁻¹ as [|y s], b as [|z t]; try discriminate. injection A as ->. injection B as ->.
    enough (length c + 1 <= length c) by lia.
    apply H; [exists s | exists t]; now rewrite <- app_assoc.
  - apply reduced_overlap; [easy| |easy]. rewrite app_assoc in U. now apply reduced_app_l in U.
Qed.

Lemma mul_keep_r u p b : reduced u -> reduced (p ++ b) ->
  share_le u⁻¹ (p ++ b) (length p) -> u · (p ++ b) = u · p ++ b.
Proof.
  intros U V H. apply inv_inj. rewrite !inv_app, !inv_mul, inv_app.
  apply mul_keep_l; rewrite <- ?inv_app, ?inv_inv, ?inv_length; auto using share_le_sym with words.
Qed.

Lemma prefix_keep a u v k : reduced u -> reduced v -> share_le u⁻¹ v k ->
  prefix a u -> length a + k <= length u -> prefix a (u · v).
Proof.
  intros U V H [q ->] L. rewrite app_length in L. rewrite mul_keep_l; auto with words.
  apply (share_le_le _ _ _ _ H). lia.
Qed.

(** The geodesic from p to a word c that is not a prefix of p ends as c does. *)
Lemma mul_beyond p c t :
  reduced p -> reduced (c ++ t) -> ~ prefix c p -> p⁻¹ · (c ++ t) = p⁻¹ · c ++ t.
Proof.
  intros P C N. apply mul_keep_r; auto with words. rewrite inv_inv. intros d A B.
  destruct (prefix_total c d (c ++ t)) as [H|H]; auto using prefix_length with words.
  destruct N. eauto using prefix_trans.
Qed.

(** * Cancellation bounds *)

(** If u and v start differently, then f(u) and f(v) share at most B first letters. *)
Definition bounds (f : hom) (B : nat) : Prop :=
  forall u v, element (length f) u -> element (length f) v -> apart u v ->
  share_le (image f u) (image f v) B.

(** What the rule [bound] shows. *)
Record bounded (φ : hom) (B : nat) : Prop := {
  bounded_endo : endo φ;
  bounded_injective : injective φ;
  bounded_bounds : bounds φ B }.
