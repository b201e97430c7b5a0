(** The Fox calculus, and part 3 of Lemma 5: factoring keeps the Reidemeister trace. *)

From Fixcert Require Export Factor.

Local Open Scope Z_scope.

(** * Finite sums *)

Definition total {A} (h : A -> Z) (l : list A) : Z := fold_right (fun a sum => h a + sum) 0 l.

Lemma total_cons {A} (h : A -> Z) a l : total h (a :: l) = h a + total h l.
Proof. reflexivity. Qed.
Lemma total_app {A} (h : A -> Z) k l : total h (k ++ l) = total h k + total h l.
Proof. induction k; cbn [app]; rewrite ?total_cons; [easy|lia]. Qed.
Lemma total_map {A B} (h : B -> Z) (f : A -> B) l : total h (map f l) = total (fun a => h (f a)) l.
Proof. induction l; cbn [map]; [easy|]. now rewrite !total_cons, IHl. Qed.
Lemma total_flat_map {A B} (h : B -> Z) (f : A -> list B) l :
  total h (flat_map f l) = total (fun a => total h (f a)) l.
Proof. induction l; cbn [flat_map]; [easy|]. now rewrite total_app, IHl. Qed.
Lemma total_ext {A} (h k : A -> Z) l : (forall a, In a l -> h a = k a) -> total h l = total k l.
Proof. induction l; intros H; [easy|]. rewrite !total_cons, H, IHl; cbn; auto using in_cons. Qed.
Lemma total_plus {A} (h k : A -> Z) l : total (fun a => h a + k a) l = total h l + total k l.
Proof. induction l; rewrite ?total_cons; [easy|lia]. Qed.
Lemma total_scale {A} c (h : A -> Z) l : c * total h l = total (fun a => c * h a) l.
Proof. induction l; rewrite ?total_cons; [cbn|]; lia. Qed.
Lemma total_zero {A} (l : list A) : total (fun _ => 0) l = 0.
Proof. now induction l. Qed.
Lemma total_swap {A B} (h : A -> B -> Z) k l :
  total (fun a => total (h a) l) k = total (fun b => total (fun a => h a b) k) l.
Proof. induction k; [symmetry; apply total_zero|]. now rewrite total_cons, IHk, <- total_plus. Qed.
Lemma total_single (h : nat -> Z) i n :
  (i < n)%nat -> total (fun j => if (i =? j)%nat then h j else 0) (seq 0 n) = h i.
Proof.
  intros L. enough (E :
    total (fun j => if (i =? j)%nat then h j else 0) (seq 0 n) = if (i <? n)%nat then h i else 0).
  { destruct (Nat.ltb_spec i n); [easy|lia]. }
  clear L. induction n as [|n IH]; [easy|]. rewrite seq_S, total_app, IH.
  cbn [total fold_right Nat.add].
  destruct (Nat.ltb_spec i n), (Nat.ltb_spec i (S n)), (Nat.eqb_spec i n); subst; lia.
Qed.
Lemma total_partition {A} (h : A -> Z) test l :
  total h l = total h (filter test l) + total h (filter (fun a => negb (test a)) l).
Proof.
  induction l as [|a l IH]; [easy|]. cbn [filter].
  destruct (test a); cbn [negb]; rewrite !total_cons; lia.
Qed.

Lemma evaluate_total χ sum : evaluate χ sum = total (fun t => fst t * χ (snd t)) sum.
Proof. induction sum as [|[c g] sum IH]; [easy|]. now rewrite total_cons, <- IH. Qed.

(** * Derivatives *)

(** χ(∂w/∂x), for the generator x with number i. *)
Definition D (χ : word -> Z) (i : nat) (w : word) : Z := evaluate χ (fox i w).

Lemma D_cons χ i y w : D χ i (y :: w) =
  (if (generator y =? i)%nat then match y with Gen _ => χ [] | Inv _ => - χ [y] end else 0)
  + D (fun g => χ ([y] · g)) i w.
Proof.
  unfold D. cbn [fox]. rewrite !evaluate_total, total_app, total_map. f_equal.
  - destruct (_ =? i)%nat, y; cbn [total fold_right fst snd]; lia.
  - apply total_ext. now intros [].
Qed.

Lemma D_nil χ i : D χ i [] = 0.
Proof. reflexivity. Qed.

Lemma D_ext_over n i w :
  over n w -> forall χ χ', (forall g, element n g -> χ g = χ' g) -> D χ i w = D χ' i w.
Proof.
  induction 1 as [|y w Y _ IH]; intros χ χ' H; [easy|]. rewrite !D_cons, !H by auto with words.
  f_equal. apply IH. auto with words.
Qed.

Lemma D_ext i w : forall χ χ', (forall g, reduced g -> χ g = χ' g) -> D χ i w = D χ' i w.
Proof.
  induction w as [|y w IH]; intros χ χ' H; [easy|]. rewrite !D_cons, !H by auto with words.
  f_equal. apply IH. auto with words.
Qed.

Local Ltac same := apply D_ext; intros; f_equal; group.

Lemma D_app i u v : forall χ, D χ i (u ++ v) = D χ i u + D (fun g => χ (u · g)) i v.
Proof.
  induction u as [|y u IH]; intros χ; cbn [app]; [rewrite D_nil; cbn [Z.add]; same|].
  rewrite !D_cons, IH, <- Z.add_assoc. do 2 f_equal. same.
Qed.

Lemma D_cancel χ i y w : D χ i (y :: flip y :: w) = D χ i w.
Proof.
  rewrite !D_cons, generator_flip. replace (D _ i w) with (D χ i w) at 1 by same.
  replace ([y] · [flip y]) with (@nil letter) by group. rewrite mul_nil_r by easy.
  destruct (_ =? i)%nat, y; cbn [flip]; lia.
Qed.

Lemma D_reduce i w : forall χ, D χ i (reduce w) = D χ i w.
Proof.
  induction w as [|y w IH]; intros χ; [easy|].
  transitivity (D χ i (y :: reduce w)); [|now rewrite !D_cons, IH].
  rewrite reduce_cons. destruct (push_cases y (reduce w)) as [E|[_ ->]]; [|easy]. rewrite E at 2.
  now rewrite D_cancel.
Qed.

Lemma D_mul χ i u v : D χ i (u · v) = D χ i u + D (fun g => χ (u · g)) i v.
Proof. unfold mul at 1. now rewrite D_reduce, D_app. Qed.

Lemma D_inv χ i w : D χ i w⁻¹ = - D (fun g => χ (w⁻¹ · g)) i w.
Proof. pose proof (D_mul χ i w⁻¹ w) as H. rewrite mul_inv_l, D_nil in H. lia. Qed.

Lemma D_swap (h : word -> word -> Z) i j u v :
  D (fun p => D (h p) i u) j v = D (fun q => D (fun p => h p q) j v) i u.
Proof.
  unfold D. rewrite !evaluate_total.
  erewrite total_ext by (intros; now rewrite evaluate_total, total_scale). rewrite total_swap.
  apply total_ext. intros q _. rewrite evaluate_total, total_scale. apply total_ext. intros. ring.
Qed.

(** The chain rule. *)
Lemma D_image f i w : over (length f) w -> forall χ,
  D χ i (image f w) =
  total (fun j => D (fun p => D (fun q => χ (image f p · q)) i (nth j f [])) j w)
        (seq 0 (length f)).
Proof.
  induction 1 as [|y w Y _ IH]; intros χ; [symmetry; apply total_zero|].
  erewrite total_ext by (intros; apply D_cons).
  rewrite image_cons, D_mul, IH, total_plus, total_single by easy. f_equal.
  - rewrite image_single at 1. rewrite D_reduce.
    destruct y as [j|j]; cbn [letter_image generator]; [same|].
    rewrite D_inv. f_equal. apply D_ext. intros. now rewrite image_single, mul_reduce_l.
  - apply total_ext. intros j _. apply D_ext. intros p _. same.
Qed.

(** * The trace *)

Lemma jacobian_total χ ψ :
  evaluate χ (jacobian_trace ψ) = total (fun i => D χ i (nth i ψ [])) (seq 0 (length ψ)).
Proof.
  unfold jacobian_trace, D. rewrite evaluate_total, total_flat_map. apply total_ext. intros.
  now rewrite evaluate_total.
Qed.

Lemma jacobian_ext χ χ' ψ : endo ψ -> (forall g, element (length ψ) g -> χ g = χ' g) ->
  evaluate χ (jacobian_trace ψ) = evaluate χ' (jacobian_trace ψ).
Proof.
  intros F H. rewrite !jacobian_total. apply total_ext. intros i _.
  apply (D_ext_over (length ψ)); [now apply element_over, element_nth | easy].
Qed.

Lemma trace_step χ ι π : into (length π) ι -> into (length ι) π -> class_function (compose ι π) χ ->
  evaluate χ (jacobian_trace (compose ι π)) =
    evaluate (fun g => χ (image ι g)) (jacobian_trace (compose π ι)).
Proof.
  intros I P Class. rewrite !jacobian_total, !compose_length.
  assert (Over : forall n f i, into n f -> over n (nth i f []))
    by (intros; now apply element_over, element_nth).
  erewrite total_ext by (intros; rewrite nth_compose; apply D_image; auto). rewrite total_swap.
  apply total_ext. intros j _. rewrite nth_compose, D_image by auto. apply total_ext. intros i _.
  rewrite D_swap. apply (D_ext_over (length π)); [auto|]. intros q Q. apply D_ext. intros p _.
  symmetry. apply Class; rewrite ?compose_length; auto with words.
  exists q. rewrite compose_length, image_compose. split; [easy|group].
Qed.

Lemma factor_trace steps : forall ψ c χ, endo ψ -> factor ψ steps = Some c -> class_function ψ χ ->
  evaluate χ (jacobian_trace ψ) =
    evaluate (fun g => χ (image (core_inclusion c) g)) (jacobian_trace (core_map c)).
Proof.
  induction steps as [|[ι π] rest IH]; intros ψ c χ F E Class.
  { injection E as <-. apply jacobian_ext; [easy|]. intros. cbn. now rewrite image_generators. }
  apply factor_cons in E as (-> & I & P & φ & ι' & π' & E & ->).
  assert (F' : endo (compose π ι)) by (rewrite compose_length; auto with words).
  rewrite trace_step, (IH _ _ _ F' E); try easy; cbn [core_map core_inclusion].
  - apply jacobian_ext; [apply (factor_rule _ _ _ F' E)|]. intros. now rewrite image_compose.
  - intros u v _ _ (w & _ & ->). apply Class; rewrite ?compose_length; auto with words.
    exists (image ι w). rewrite compose_length, !image_compose. split; [auto with words|group].
Qed.
