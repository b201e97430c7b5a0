(** Lemma 3 of spec/general/maps.md: Σ (|φ(x)| − 1) bounds an injective map.

    The written proof speaks of null paths in the subdivided rose. Here their ends are points of its
    universal cover, and the height of a path is measured only at the vertices of the Cayley tree
    that separate its ends. So no path has to be built. *)

From Fixcert Require Export Cancel.

Definition volume (f : hom) : nat := list_sum (map (fun w => length w - 1) f).

(** The first step from the vertex W towards a point of the edge from w to w·x. *)
Definition side (W w : word) (x : letter) : letter := hd x (W⁻¹ · w).

Lemma side_turn W w x : side W w x = side W (w · [x]) (flip x).
Proof.
  unfold side. rewrite mul_assoc.
  destruct (mul_split (W⁻¹ · w) [x]) as (a & c & b & -> & E & ->); auto with words.
  destruct a; [|easy]. apply (f_equal inv) in E. rewrite inv_single, inv_app, inv_inv in E.
  destruct b as [|z b]; [change ([flip x] = c) in E; now subst c|].
  rewrite inv_cons in E. destruct b⁻¹ as [|? [|]]; try discriminate.
  now injection E as ->%flip_inj <-.
Qed.

Lemma side_outside W w x :
  reduced W -> reduced w -> ~ prefix W w -> Some (side W w x) = hd_error W⁻¹.
Proof.
  intros A B N. unfold side.
  destruct (mul_split W⁻¹ w) as ([|z a] & c & b & E & -> & ->); auto with words; [|now rewrite E].
  destruct N. cbn in E. rewrite <- E, inv_inv. apply prefix_app.
Qed.

(** A prefix of one of two words that start differently lies between them. *)
Lemma side_between W w x v y : reduced (w ++ [x]) -> reduced v -> apart (w ++ [x]) (v ++ [y]) ->
  prefix W w -> side W w x <> side W v y.
Proof.
  intros R V A [t ->]. rewrite <- app_assoc in *. apply reduced_app in R as (RW & T & A').
  unfold side at 1. replace (W⁻¹ · (W ++ t)) with t by (group; now apply reduced_app_l in T).
  intros E. destruct W as [|z W].
  - unfold side in E. rewrite inv_nil, mul_nil_l in E by easy.
    apply (A (hd x t)); [now destruct t | rewrite E; now destruct v].
  - apply (A' (hd x t)); [|now destruct t]. rewrite E. symmetry. apply side_outside; [easy..|].
    intros [s ->]. now apply (A z).
Qed.

Lemma farthest (d : word -> nat) w : exists W, prefix W w /\ forall W', prefix W' w -> d W' <= d W.
Proof.
  induction w as [|x w (W & P & H)] using rev_ind.
  - exists []. split; [auto with words|]. now intros W' ->%prefix_of_nil.
  - destruct (le_lt_dec (d W) (d (w ++ [x]))); [exists (w ++ [x]) | exists W];
      (split; [eauto using prefix_trans with words|]); intros W' [Q%H | ->]%prefix_snoc; lia.
Qed.

Section Volume.
  Variables (m : nat) (f : hom).
  Hypotheses (Into : into m f) (Injective : injective f).
  Local Notation F := (element (length f)).

  (** (w, x, c) is the point of the edge from w to w·x that f sends to c. *)
  Definition point := (word * letter * word)%type.
  Definition valid '((w, x, c) : point) : Prop :=
    F w /\ generator x < length f /\ exists r, prefix r (image f [x]) /\ c = image f w · r.

  Definition distance (W c : word) : nat := length ((image f W)⁻¹ · c).

  (** A null path of height at most h joins the two points of the rose. *)
  Definition near (h : nat) '((w, x, c) : point) '((v, y, d) : point) : Prop :=
    exists g, F g /\ reduce c = image f g · d /\
    forall W, F W -> h < distance W c -> side W w x = side W (g · v) y.

  Lemma translate g c d W : reduce c = image f g · d -> distance W c = distance (g⁻¹ · W) d.
  Proof. intros E. unfold distance. rewrite <- mul_reduce_r, E. f_equal. group. Qed.

  Lemma near_sym h P Q : near h P Q -> near h Q P.
  Proof.
    destruct P as [[w x] c], Q as [[v y] d]. intros (g & G & E & H). exists g⁻¹.
    split; [auto with words|]. split; [rewrite <- mul_reduce_r, E; group|]. intros W FW L.
    specialize (H (g · W)). rewrite (translate g c d) in H by easy. unfold side in *.
    replace (g⁻¹ · (g · W)) with W in H by group.
    replace (W⁻¹ · v) with ((g · W)⁻¹ · (g · v)) by group.
    rewrite <- H by auto with words. f_equal. group.
  Qed.

  Lemma near_trans h P Q R : near h P Q -> near h Q R -> near h P R.
  Proof.
    destruct P as [[w x] c], Q as [[v y] d], R as [[u z] e].
    intros (g & G & E & H) (k & K & E' & H').
    exists (g · k). split; [auto with words|]. split; [rewrite E, <- mul_reduce_r, E'; group|].
    intros W FW L. rewrite H by easy. rewrite (translate g c d) in L by easy. unfold side in *.
    replace (W⁻¹ · (g · v)) with ((g⁻¹ · W)⁻¹ · v) by group.
    rewrite H' by auto with words. f_equal. group.
  Qed.

  Lemma near_le h k P Q : h <= k -> near h P Q -> near k P Q.
  Proof.
    destruct P as [[w x] c], Q as [[v y] d]. intros L (g & G & E & H). exists g.
    split; [easy|]. split; [easy|]. intros W FW D. apply H; [easy|lia].
  Qed.

  (** The list has a point in each class. *)
  Definition covers (h : nat) (L : list point) : Prop :=
    forall P, valid P -> exists Q, In Q L /\ near h P Q.

  (** The vertices of the subdivided rose. *)
  Definition inner (i : nat) : list point :=
    map (fun j => ([], Gen i, firstn j (nth i f []))) (seq 1 (length (nth i f []) - 1)).
  Definition vertices : list point := ([], Gen 0, []) :: flat_map inner (seq 0 (length f)).

  Lemma vertices_length : length vertices = S (volume f).
  Proof.
    unfold vertices, volume. cbn [length]. f_equal.
    replace f with (map (fun i => nth i f []) (seq 0 (length f))) at 2.
    - induction (seq 0 (length f)) as [|i l IH]; [easy|]. cbn [flat_map map list_sum fold_right].
      rewrite app_length, IH. unfold inner. now rewrite map_length, seq_length.
    - apply (nth_ext _ _ [] []); rewrite map_length, seq_length; [easy|].
      intros i. apply (nth_map_seq (fun i => nth i f [])).
  Qed.

  Lemma near_base w x : F w -> near 0 (w, x, image f w) ([], Gen 0, []).
  Proof.
    intros Fw. exists w. split; [easy|]. split; [group|]. intros W _. unfold distance, side.
    rewrite <- image_inv, <- image_mul, (mul_nil_r w) by auto with words.
    destruct (W⁻¹ · w); [rewrite image_nil; cbn; lia|easy].
  Qed.

  Lemma near_turn w x c : near 0 (w, x, c) (w · [x], flip x, c).
  Proof.
    exists []. split; [auto with words|]. split; [group|]. intros W _ _.
    rewrite mul_nil_l by auto with words. apply side_turn.
  Qed.

  Lemma vertices_cover_generator w i c :
    valid (w, Gen i, c) -> exists Q, In Q vertices /\ near 0 (w, Gen i, c) Q.
  Proof.
    intros (Fw & I & r & [t E] & ->). destruct r as [|a r]; [|destruct t as [|b t]].
    - eexists. split; [now left|]. rewrite mul_nil_r by auto with words. now apply near_base.
    - eexists. split; [now left|]. rewrite app_nil_r in E. rewrite <- E, <- image_mul.
      eapply near_trans; [apply near_turn | apply near_base; auto with words].
    - exists ([], Gen i, a :: r). rewrite (image_letter m) in E by easy. cbn [letter_image] in E.
      split.
      + right. apply in_flat_map. exists i. split; [apply in_seq; cbn in I; lia|].
        apply in_map_iff. exists (length (a :: r) + 0). rewrite E, firstn_app_2, app_nil_r.
        split; [easy|]. apply in_seq. rewrite app_length. cbn [length]. lia.
      + exists w. split; [easy|]. split; [group|]. intros. now rewrite mul_nil_r by auto with words.
  Qed.

  Lemma vertices_cover : covers 0 vertices.
  Proof.
    intros [[w [i|i]] c]; [apply vertices_cover_generator|]. intros (Fw & I & r & [t E] & ->).
    destruct (vertices_cover_generator (w · [Inv i]) i (image f w · r)) as (Q & In & N).
    - split; [auto with words|]. split; [easy|]. exists t⁻¹. change (Gen i) with (flip (Inv i)).
      rewrite image_flip, image_mul, E. split; [rewrite inv_app; apply prefix_app | group].
    - exists Q. split; [easy|]. eapply near_trans; [apply near_turn | exact N].
  Qed.

  (** When two classes merge, one point of the list can go. *)
  Lemma merge h k L P Q :
    covers h L -> valid P -> valid Q -> h <= k -> near k P Q -> ~ near h P Q ->
    exists L', covers k L' /\ 0 < length L' < length L.
  Proof.
    intros C VP VQ Le N NN.
    destruct (C P VP) as (P' & (a & b & ->)%in_split & NP), (C Q VQ) as (Q' & I & NQ).
    apply in_elt_inv in I as [->|I]; [destruct NN; eauto using near_trans, near_sym|].
    exists (a ++ b). split.
    - intros R (R' & [->|I']%in_elt_inv & NR%(near_le h k _ _ Le))%C; [|eauto].
      exists Q'. split; [easy|]. apply (near_le h k _ _ Le) in NP, NQ.
      apply (near_trans _ _ _ _ NR), (near_trans _ _ _ _ (near_sym _ _ _ NP)),
        (near_trans _ _ _ _ N NQ).
    - split; [destruct (a ++ b); [easy|cbn; lia] | rewrite !app_length; cbn; lia].
  Qed.

  (** The image of the path to W has not passed c at a vertex. *)
  Definition before (c W : word) : Prop := forall W', prefix W' W -> ~ prefix c (image f W').

  Lemma first_passage c u : c <> [] ->
    before c u \/ exists w x, prefix (w ++ [x]) u /\ before c w /\ prefix c (image f (w ++ [x])).
  Proof.
    intros C. induction u as [|x u [H|(w & y & P & H)]] using rev_ind.
    - left. now intros W ->%prefix_of_nil ?%prefix_of_nil.
    - destruct (is_prefix_spec c (image f (u ++ [x]))); [right; exists u, x; auto with words|].
      left. intros W [P | ->]%prefix_snoc; auto.
    - right. exists w, y. eauto using prefix_trans with words.
  Qed.

  Lemma passage c u : c <> [] -> F u -> prefix c (image f u) ->
    exists w x, prefix (w ++ [x]) u /\ valid (w, x, c) /\
                forall W, prefix W w <-> prefix W u /\ before c W.
  Proof.
    intros C U P. destruct (first_passage c u C) as [H|(w & x & Pw & H & Q)].
    { now destruct (H u (prefix_refl u)). }
    exists w, x. split; [easy|]. split.
    - destruct (element_app _ _ _ (prefix_element _ _ _ Pw U)) as [Fw [X _]%element_cons].
      split; [easy|]. split; [easy|]. exists ((image f w)⁻¹ · c).
      split; [|group; eauto using prefix_reduced with words].
      rewrite image_app in Q. apply tripod_back in Q as [Q|Q]; auto with words.
      now destruct (H w (prefix_refl w)).
    - intros W. split.
      + split; [|intros W' ?; apply H]; eauto using prefix_trans with words.
      + intros [PW B]. destruct (prefix_total _ _ _ PW Pw) as [[A| ->]%prefix_snoc|A];
          [easy | now destruct (B _ (prefix_refl _)) | now destruct (B _ A)].
  Qed.

  Variables u v : word.
  Hypotheses (U : F u) (V : F v) (Apart : apart u v).

  (** Each shared letter costs a class. The vertex W shows that the next one raises the height. *)
  Lemma shared_classes c : prefix c (image f u) -> prefix c (image f v) ->
    exists h L W, covers h L /\ 0 < length L /\ length L + length c <= S (volume f) /\
      (prefix W u \/ prefix W v) /\
      forall e, reduced (c ++ [e]) -> before (c ++ [e]) W /\ h < distance W (c ++ [e]).
  Proof.
    induction c as [|e c IH] using rev_ind; intros Pu Pv.
    { exists 0, vertices, []. rewrite vertices_length. cbn [length app].
      repeat split; auto using vertices_cover with words; try lia.
      - now intros W ->%prefix_of_nil ?%prefix_of_nil.
      - unfold distance. rewrite image_nil, inv_nil, mul_nil_l; auto. }
    destruct IH as (h & L & W & Cover & _ & Count & PW & HW); eauto using prefix_trans with words.
    assert (R : reduced (c ++ [e])) by eauto using prefix_reduced with words.
    destruct (HW e R) as [BW DW]. clear HW. assert (N : c ++ [e] <> []) by now destruct c.
    rewrite app_length. cbn [length]. set (d := c ++ [e]) in *.
    destruct (passage d u N U Pu) as (w & x & Pw & VP & Hw), (passage d v N V Pv)
      as (w' & y & Pw' & VQ & Hw').
    assert (exists T, (prefix T w \/ prefix T w') /\
              forall T', prefix T' w \/ prefix T' w' ->
                distance T' d <= distance T d) as (T & PT & Far).
    { destruct (farthest (fun T => distance T d) w) as (A & PA & HA),
        (farthest (fun T => distance T d) w') as (B & PB & HB),
        (le_lt_dec (distance A d) (distance B d)); [exists B | exists A];
        (split; [auto|]); intros T' [?%HA|?%HB]; lia. }
    assert (Between : prefix W w \/ prefix W w') by (rewrite Hw, Hw'; tauto).
    pose proof (proj1 VP) as Fw. pose proof (proj1 VQ) as Fw'.
    destruct (merge h (distance T d) L _ _ Cover VP VQ) as (L' & Cover' & Count').
    - specialize (Far W Between). lia.
    - exists []. split; [auto with words|]. split; [group|]. intros X FX D.
      rewrite mul_nil_l by auto with words.
      enough (Some (side X w x) = Some (side X w' y)) by congruence.
      rewrite !side_outside; auto with words; intros P; specialize (Far X); intuition lia.
    - intros (g & G & E & H). assert (g = []) as ->.
      { apply Injective; auto with words. transitivity (image f g · d · d⁻¹); [group|].
        rewrite <- E. group. }
      rewrite mul_nil_l in H by auto with words.
      assert (A : apart (w ++ [x]) (w' ++ [y])).
      { destruct Pw as [s Eu], Pw' as [t Ev]. intros z. specialize (Apart z).
        rewrite Eu, Ev in Apart. now destruct w, w'. }
      apply H in DW; [|destruct Between; eauto using prefix_element].
      destruct Between; [|symmetry in DW]; revert DW; apply side_between;
        eauto using prefix_reduced, apart_sym with words.
    - exists (distance T d), L', T. rewrite Hw, Hw' in PT. assert (B : before d T) by tauto.
      repeat split; [easy|lia|lia|tauto| |].
      + intros T' P Q. apply (B T' P). eauto using prefix_trans with words.
      + unfold distance. rewrite (mul_beyond _ d), app_length; auto with words. cbn. lia.
  Qed.
End Volume.

Theorem volume_bounds m f : into m f -> injective f -> bounds f (volume f).
Proof.
  intros F I u v U V A c P Q.
  destruct (shared_classes m f F I u v U V A c P Q) as (h & L & W & _ & ? & ? & _). lia.
Qed.
