(** The rule [factor], and Lemma 5 (spec/general/maps.md). Its part 3 is in Trace.v. *)

From Fixcert Require Export Remnant.

Fixpoint hom_eqb (f g : hom) : bool :=
  match f, g with
  | [], [] => true
  | u :: f, v :: g => word_eqb u v && hom_eqb f g
  | _, _ => false
  end.

Lemma hom_eqb_eq f g : hom_eqb f g = true -> f = g.
Proof.
  revert g; induction f as [|u f IH]; intros [|v g]; try easy.
  now intros [->%word_eqb_eq ->%IH]%andb_prop.
Qed.

(** The core φ, and the composites ι and π of all the steps. *)
Record core := { core_map : hom; core_inclusion : hom; core_projection : hom }.

(** A step is a pair (ι, π). *)
Fixpoint factor (ψ : hom) (steps : list (hom * hom)) : option core :=
  match steps with
  | [] => Some (Build_core ψ (generators (length ψ)) (generators (length ψ)))
  | (ι, π) :: rest =>
      if are_words (length ψ) ι && are_words (length ι) π then
        if hom_eqb (compose ι π) ψ then
          match factor (compose π ι) rest with
          | Some (Build_core φ ι' π') => Some (Build_core φ (compose ι ι') (compose π' π))
          | None => None
          end
        else None
      else None
  end.

Lemma factor_cons ψ ι π rest c : factor ψ ((ι, π) :: rest) = Some c ->
  ψ = compose ι π /\ into (length π) ι /\ into (length ι) π /\
  exists φ ι' π', factor (compose π ι) rest = Some (Build_core φ ι' π') /\
                  c = Build_core φ (compose ι ι') (compose π' π).
Proof.
  cbn [factor]. destruct (_ && _) eqn:W; [|easy].
  apply andb_prop in W as [I%words_rule P%words_rule].
  destruct hom_eqb eqn:E; [|easy]. apply hom_eqb_eq in E as <-. rewrite compose_length in I.
  destruct factor as [[φ ι' π']|]; [|easy]. intros [= <-]. eauto 8.
Qed.

(** ι and π intertwine ψ and φ, and their composites are the k-th powers. *)
Record factored (ψ φ ι π : hom) (k : nat) : Prop := {
  factored_endo : endo ψ;
  factored_core : endo φ;
  factored_inclusion : into (length ψ) ι;
  factored_projection : into (length φ) π;
  factored_include : forall w, element (length φ) w -> image ψ (image ι w) = image ι (image φ w);
  factored_project : forall w, element (length ψ) w -> image π (image ψ w) = image φ (image π w);
  factored_outer : forall w, element (length ψ) w -> image ι (image π w) = iterate ψ k w;
  factored_inner : forall w, element (length φ) w -> image π (image ι w) = iterate φ k w }.

Lemma iterate_intertwine n f g h : into n g ->
  (forall w, element n w -> image f (image h w) = image h (image g w)) ->
  forall p w, element n w -> iterate f p (image h w) = image h (iterate g p w).
Proof. intros G H p w W. induction p; [easy|]. rewrite !iterate_S, IHp. auto with words. Qed.

Lemma factor_rule steps : forall ψ c, endo ψ -> factor ψ steps = Some c ->
  factored ψ (core_map c) (core_inclusion c) (core_projection c) (length steps).
Proof.
  induction steps as [|[ι π] rest IH]; intros ψ c F E.
  { injection E as <-. split; cbn; auto with words; intros; rewrite !image_generators;
      auto with words;
      rewrite image_generators; auto. }
  apply factor_cons in E as (-> & I & P & φ & ι' & π' & E & ->).
  apply IH in E as [_ Core I' P' Include Project Outer Inner];
    [|rewrite compose_length; auto with words].
  cbn [core_map core_inclusion core_projection length] in *. rewrite compose_length in *.
  split; rewrite ?compose_length; auto with words; intros w W; rewrite !image_compose.
  - rewrite <- Include, image_compose; auto.
  - rewrite <- Project, image_compose; auto with words.
  - rewrite Outer, iterate_S_r, image_compose by auto with words. symmetry.
    apply (iterate_intertwine (length ι)); auto with words. intros. now rewrite !image_compose.
  - rewrite <- (image_compose π), Project, Inner; auto with words.
Qed.

(** * Twisted classes *)

Section Twisted.
  Variable ψ : hom.
  Hypothesis Endo : endo ψ.

  Lemma twisted_refl u : reduced u -> twisted ψ u u.
  Proof. exists []. split; [auto with words|group]. Qed.
  Lemma twisted_sym u v : reduced v -> twisted ψ u v -> twisted ψ v u.
  Proof. intros V (w & W & ->). exists w⁻¹. split; [auto with words|group]. Qed.
  Lemma twisted_trans u v w : twisted ψ u v -> twisted ψ v w -> twisted ψ u w.
  Proof. intros (a & A & ->) (b & B & ->). exists (a · b). split; [auto with words|group]. Qed.

  Lemma twisted_iterate p u : element (length ψ) u -> twisted ψ (iterate ψ p u) u.
  Proof.
    intros U. induction p as [|p IH]; [apply twisted_refl, U|]. refine (twisted_trans _ _ _ _ IH).
    exists (iterate ψ p u). rewrite iterate_S. split; [auto with words|group].
  Qed.
End Twisted.

Section Lemma5.
  Variables (ψ φ ι π : hom) (k : nat).
  Hypothesis Factored : factored ψ φ ι π k.
  Local Notation F := (element (length ψ)).
  Local Notation F' := (element (length φ)).

  Lemma iterate_include p w : F' w -> iterate ψ p (image ι w) = image ι (iterate φ p w).
  Proof. destruct Factored. now apply iterate_intertwine. Qed.
  Lemma iterate_project p w : F w -> iterate φ p (image π w) = image π (iterate ψ p w).
  Proof.
    destruct Factored as [? ? ? ? _ Project]. apply iterate_intertwine; [easy|]. intros.
    now rewrite Project.
  Qed.

  Lemma include_injective u v : injective φ -> F' u -> F' v -> image ι u = image ι v -> u = v.
  Proof.
    intros I U V E%(f_equal (image π)). destruct Factored as [_ Core _ _ _ _ _ Inner].
    rewrite !Inner in E by easy. clear Inner Factored. induction k as [|j IH]; [easy|].
    apply IH, I; auto with words.
  Qed.

  (** Part 1. *)
  Lemma fixed_in_core v w :
    injective φ -> F' v -> F w -> image ψ w = image ι v · w · (image ι v)⁻¹ ->
    exists l, F' l /\ w = image ι l /\ image φ l = v · l · v⁻¹.
  Proof.
    intros I V W E. pose proof Factored as [_ Core _ P Include _ Outer _].
    assert (H : forall j, exists g, F' g /\ iterate ψ j w = image ι g · w · (image ι g)⁻¹).
    { induction j as [|j (g & G & IH)]; [exists []; split; [auto with words|cbn; group]|].
      exists (image φ g · v). split; [auto with words|]. rewrite iterate_S, IH. expand.
      rewrite E, Include by easy. group. }
    destruct (H k) as (g & G & K). set (l := g⁻¹ · image π w · g).
    assert (L : F' l) by (unfold l; auto with words).
    assert (w = image ι l) by (unfold l; expand; rewrite Outer, K by easy; group).
    exists l. split; [easy|]. split; [easy|]. clearbody l. subst w.
    apply include_injective; auto with words. rewrite <- Include, E by easy. group.
  Qed.

  (** Part 2. *)
  Lemma twisted_include u v : twisted φ u v -> twisted ψ (image ι u) (image ι v).
  Proof.
    destruct Factored as [_ _ I _ Include]. intros (w & W & ->). exists (image ι w).
    split; [auto with words|]. rewrite Include by easy. group.
  Qed.

  Lemma twisted_project u v : twisted ψ u v -> twisted φ (image π u) (image π v).
  Proof.
    destruct Factored as [_ _ _ P _ Project]. intros (w & W & ->). exists (image π w).
    split; [auto with words|]. rewrite <- Project by easy. group.
  Qed.

  Lemma twisted_include_back u v :
    F' u -> F' v -> twisted ψ (image ι u) (image ι v) -> twisted φ u v.
  Proof.
    intros U V T%twisted_project. destruct Factored as [_ Core _ _ _ _ _ Inner].
    rewrite !Inner in T by easy.
    apply twisted_trans with (iterate φ k u);
      [apply twisted_sym; auto using twisted_iterate with words|].
    apply (twisted_trans _ _ _ _ T). now apply twisted_iterate.
  Qed.
End Lemma5.
