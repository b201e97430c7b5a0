(** The rule [kind] (spec/general/maps.md). *)

From Fixcert Require Export Remnant Moves.

Definition is_empty {A} (l : list A) : bool := match l with [] => true | _ => false end.

(** Each generator is the image of a letter. *)
Definition permutes (η : hom) : bool :=
  forallb (fun i => existsb (fun w => word_eqb w [Gen i] || word_eqb w [Inv i]) η)
    (seq 0 (length η)).

Definition kind_of (ψ : hom) (list : list (letter * letter * N)) : option kind :=
  match moves ψ list with
  | None => None
  | Some (η, _) =>
      if existsb is_empty η then Some NonInjective
      else if remnant η then Some (if permutes η then Automorphism else ProperInjective)
      else None
  end.

Lemma generates_member m f w : into m f -> In w f -> generates f w.
Proof.
  intros F (i & L & <-)%(In_nth _ _ []). exists [Gen i]. split; [auto with words|].
  now rewrite (image_letter m).
Qed.

Lemma permutes_onto η : endo η -> remnant η = true -> permutes η = true <-> onto η.
Proof.
  intros F R. pose proof (subgroup_generates η) as H. unfold permutes. rewrite forallb_forall.
  split.
  - intros All w W. rewrite <- (image_generators _ w W). apply subgroup_image; [easy|].
    apply Forall_map, Forall_forall.
    intros i (u & I%(generates_member _ _ _ F) & E)%All%existsb_exists.
    apply orb_prop in E as [->%word_eqb_eq | ->%word_eqb_eq]; [easy|]. apply (subgroup_inv _ H _ I).
  - intros Onto i I%in_seq.
    destruct (Onto [Gen i]) as (v & V & E); [apply element_single; cbn; lia|].
    pose proof (remnant_length _ η F R v V) as L. rewrite E in L.
    destruct v as [|x [|y v]]; [easy| |cbn in L; lia]. apply element_cons in V as [X _].
    rewrite (image_letter _ _ _ F) in E. apply existsb_exists. exists (nth (generator x) η []).
    split; [now apply nth_In|]. rewrite orb_true_iff, !word_eqb_eq.
    destruct x; [now left | right; now apply inv_inj].
Qed.

Lemma kind_rule ψ list k : endo ψ -> kind_of ψ list = Some k -> has_kind ψ k.
Proof.
  intros F. unfold kind_of. destruct (moves ψ list) as [[η cost]|] eqn:E; [|easy].
  destruct (moves_rule _ _ _ _ _ F E) as [L F' I G _]. rewrite <- L in F'.
  destruct (existsb is_empty η) eqn:Empty.
  - intros [= <-] H%I. apply existsb_exists in Empty as ([|] & (i & Li & N)%(In_nth _ _ []) & ?);
      [|easy].
    enough ([Gen i] = []) by easy. apply H; auto with words. now rewrite (image_letter _ _ _ F').
  - destruct (remnant η) eqn:R; [|easy]. intros [= <-].
    assert (injective ψ) by apply I, (remnant_rule _ _ F' R).
    assert (O : permutes η = true <-> onto ψ).
    { rewrite permutes_onto by easy. unfold onto. rewrite L. now setoid_rewrite G. }
    destruct (permutes η); cbn; now rewrite <- O.
Qed.
