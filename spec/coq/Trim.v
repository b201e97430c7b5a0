(** Lemmas 4 and 6 (spec/general/maps.md, growth.md): what survives of the image of a subword. *)

From Fixcert Require Export Cancel.

Section Trim.
  Variables (φ : hom) (B : nat).
  Local Notation F := (element (length φ)).

  (** r is a prefix of the image of some word that does not start as u does. *)
  Definition beside (u r : word) : Prop := exists v, F v /\ apart v u /\ prefix r (image φ v).

  (** z lies in trim(u). *)
  Definition trims (u z : word) : Prop :=
    exists p q, image φ u = p ++ z ++ q /\ B <= length p /\ B <= length q.

  Lemma beside_nil u : beside u [].
  Proof. exists []. auto with words. Qed.
  Lemma beside_reduced u r : beside u r -> reduced r.
  Proof. intros (v & _ & _ & P). eauto using prefix_reduced with words. Qed.
  Lemma beside_prefix u r r' : prefix r' r -> beside u r -> beside u r'.
  Proof. intros P (v & V & A & Q). exists v. eauto using prefix_trans. Qed.
  Lemma beside_first u u' r : hd_error u = hd_error u' -> beside u r -> beside u' r.
  Proof. unfold beside, apart. now intros ->. Qed.
  Lemma beside_app u g r : beside (u ++ g) r -> beside u r.
  Proof.
    destruct u; [|now apply beside_first]. intros (v & V & _ & P). exists v. auto with words.
  Qed.

  Lemma beside_after u v r : F (u ++ v) -> prefix r (image φ v) -> beside u⁻¹ r.
  Proof.
    intros E P. exists v. split; [now apply element_app in E|]. split; [|easy].
    apply apart_sym, reduced_app, E.
  Qed.

  (** The tripod, for the image of a reduced product. *)
  Lemma beside_tripod g r : F g -> beside g⁻¹ r ->
    exists v, F (g ++ v) /\ prefix (image φ g · r) (image φ (g ++ v)).
  Proof.
    intros G (v & V & A & P). destruct (tripod (image φ g) (image φ v) r) as [H|H]; auto with words.
    - exists []. now rewrite app_nil_r.
    - exists v. rewrite image_app. split; [|easy]. rewrite <- mul_app; [auto with words|].
      apply reduced_app. auto using apart_sym with words.
  Qed.

  Lemma beside_mul u g r : F (u ++ g) -> beside (u ++ g)⁻¹ r -> beside u⁻¹ (image φ g · r).
  Proof.
    intros E H. destruct g as [|x g].
    - rewrite app_nil_r in H. now rewrite image_nil, mul_nil_l by eapply beside_reduced, H.
    - rewrite inv_app in H.
      apply beside_app, beside_tripod in H as (v & V & P); [|now apply element_app in E].
      eexists. split; [exact V|]. split; [|easy]. apply apart_sym. apply proj1, reduced_app in E.
      apply E.
  Qed.

  Hypothesis Bounds : bounds φ B.

  (** Lemma 4. *)
  Lemma beside_share u l r :
    F u -> u <> [] -> beside u l -> beside u⁻¹ r -> share_le l (image φ u · r) B.
  Proof.
    intros U N (w & W & A & P) (v & V & Q)%(beside_tripod _ _ U) c C D.
    apply (Bounds w (u ++ v)); eauto using prefix_trans. now destruct u.
  Qed.

  Lemma keeps_right u r a q : F u -> beside u⁻¹ r -> image φ u = a ++ q -> B <= length q ->
    image φ u · r = a ++ q · r.
  Proof.
    intros U H E L. pose proof (beside_reduced _ _ H). destruct H as (v & V & A & P).
    rewrite E. apply mul_keep_l; rewrite <- ?E, <- ?image_inv; auto with words.
    apply (share_le_le _ _ B); [|easy]. intros c C D.
    apply (Bounds u⁻¹ v); eauto using prefix_trans, apart_sym with words.
  Qed.

  (** Lemma 6, between any l and r that come from neighbours of u. *)
  Lemma survives u l r p z q : F u -> u <> [] -> beside u l⁻¹ -> beside u⁻¹ r ->
    image φ u = p ++ z ++ q -> B <= length p -> B <= length q ->
    l · (image φ u · r) = l · p ++ z ++ q · r.
  Proof.
    intros U N Hl Hr E P Q. pose proof (beside_share u _ _ U N Hl Hr) as S.
    pose proof (reduced_mul (image φ u) r) as R. rewrite app_assoc in E.
    rewrite (keeps_right u r _ _ U Hr E Q), <- app_assoc in *.
    apply mul_keep_r; eauto using share_le_le. rewrite <- (inv_inv l).
    eauto using beside_reduced with words.
  Qed.

  (** Lemma 6. The segment z lies at a place that depends on the word before u alone. *)
  Lemma segment_survives a u b p z q : F (a ++ u ++ b) -> u <> [] ->
    image φ u = p ++ z ++ q -> B <= length p -> B <= length q ->
    image φ (a ++ u ++ b) = image φ a · p ++ z ++ q · image φ b.
  Proof.
    intros W N E P Q. destruct (element_app _ _ _ W) as [_ UB]. rewrite !image_app.
    apply survives; try easy;
      [now apply element_app in UB | | eapply beside_after; eauto with words].
    rewrite <- image_inv, <- (inv_inv u). apply (beside_after _ a⁻¹); [|auto with words].
    rewrite <- inv_app. rewrite app_assoc in W. now apply element_inv, (element_app _ _ b).
  Qed.

  Lemma trims_subword u z w : F w -> u <> [] -> trims u z -> subword u w -> subword z (image φ w).
  Proof.
    intros W N (p & q & E & P & Q) (a & b & ->). do 2 eexists.
    now apply (segment_survives a u b p z q).
  Qed.

  (** The segments of two disjoint subwords are disjoint, and in the same order. *)
  Lemma trims_gap u g v y z : F (u ++ g ++ v) -> v <> [] -> trims u y -> trims v z ->
    exists h, trims (u ++ g ++ v) (y ++ h ++ z).
  Proof.
    intros W N (p & q & E & P & Q) (p' & q' & E' & P' & Q'). exists (q · (image φ g · p')), p, q'.
    split; [|easy]. rewrite app_assoc in W, E |- *. destruct (element_app _ _ _ W) as [UG V].
    rewrite <- (app_nil_r v), (segment_survives _ v [] p' z q') by now rewrite ?app_nil_r.
    rewrite image_app, <- mul_assoc, (keeps_right u _ (p ++ y) q), image_nil, mul_nil_r,
      <- !app_assoc; try easy.
    - apply (reduced_app_r (p' ++ z)). rewrite <- app_assoc, <- E'. apply reduced_image.
    - now apply element_app in UG.
    - apply beside_mul, (beside_after _ v); rewrite ?E'; auto with words.
  Qed.
End Trim.
