(** The list of sources and sinks has just the special edges (spec/general/flow.md, Lemma 8). *)

From Fixcert Require Export Links.

(** An edge of G, labelled by a generator. *)
Record special_edge :=
  { special_generator : nat; is_source : bool; special_start : word; special_end : word }.

(** The edges for the places in w, where φ(x) = s⁻¹·w. *)
Fixpoint specials_from (i : nat) (s w : word) : list special_edge :=
  match w with
  | [] => []
  | y :: q =>
      (if generator y =? i
       then [match y with
             | Gen _ => Build_special_edge i true s q
             | Inv _ => Build_special_edge i false (flip y :: s) w
             end]
       else [])
      ++ specials_from i (flip y :: s) q
  end.

Definition specials (φ : hom) : list special_edge :=
  flat_map (fun i => specials_from i [] (nth i φ [])) (seq 0 (length φ)).

(** φ(x) = p·x·q for a source, and φ(x) = p·x⁻¹·q for a sink. *)
Definition splits (i : nat) (w : word) (e : special_edge) : Prop :=
  exists s q, (w = s⁻¹ ++ Gen i :: q /\ e = Build_special_edge i true s q) \/
              (w = s⁻¹ ++ Inv i :: q /\ e = Build_special_edge i false (Gen i :: s) (Inv i :: q)).

Lemma specials_from_sound i e w : forall s, In e (specials_from i s w) -> splits i (s⁻¹ ++ w) e.
Proof.
  induction w as [|y q IH]; intros s; [easy|]. cbn [specials_from]. intros [H|H%IH]%in_app_iff.
  - destruct (Nat.eqb_spec (generator y) i) as [<-|]; [|easy]. destruct H as [<-|[]]. exists s, q.
    destruct y; auto.
  - now rewrite inv_cons, flip_flip, <- app_assoc in H.
Qed.

Lemma specials_from_app i p w e :
  forall s, In e (specials_from i (p⁻¹ ++ s) w) -> In e (specials_from i s (p ++ w)).
Proof.
  induction p as [|y p IH]; intros s; [easy|]. rewrite inv_cons, <- app_assoc.
  intros H%IH. cbn [app specials_from]. auto using in_or_app.
Qed.

Lemma in_specials φ e : In e (specials φ) <-> exists i, i < length φ /\ splits i (nth i φ []) e.
Proof.
  unfold specials. rewrite in_flat_map.
  split; intros (i & L & H); exists i; rewrite in_seq in *; (split; [lia|]).
  - now apply specials_from_sound in H.
  - destruct H as (s & q & [[-> ->]|[-> ->]]); apply specials_from_app; rewrite inv_inv, app_nil_r;
      cbn;
      rewrite Nat.eqb_refl; now left.
Qed.

Section Specials.
  Variable φ : hom.
  Hypothesis Endo : endo φ.
  Local Notation F := (element (length φ)).

  Lemma specials_sound e : In e (specials φ) ->
    let '(Build_special_edge i is_source s t) := e in
    i < length φ /\ F s /\ F t /\ act φ s [Gen i] = t /\
      if is_source then source φ s (Gen i) else sink φ s (Gen i).
  Proof.
    intros (i & L & s & q & H)%in_specials. pose proof (element_nth _ φ i Endo) as W.
    assert (Image : image φ [Gen i] = nth i φ []) by apply (image_letter _ _ (Gen i) Endo).
    destruct H as [[E ->]|[E ->]]; rewrite E in W, Image; (split; [easy|]);
      destruct (element_app _ _ _ W) as [S%element_inv Q]; rewrite inv_inv in S.
    - assert (A : act φ s [Gen i] = q) by (unfold act; rewrite Image; group; apply Q).
      repeat (split; [easy || now apply element_cons in Q|]). unfold source. rewrite A.
      split; [|apply Q].
      apply proj1, reduced_app in W as (_ & _ & W). rewrite inv_inv in W. intros H.
      now apply (W _ H).
    - assert (A : act φ (Gen i :: s) [Gen i] = Inv i :: q) by (unfold act; rewrite Image; group).
      split; [|unfold sink; now rewrite A].
      apply element_inv in W. rewrite inv_app, inv_cons, inv_inv, <- app_assoc in W.
      now apply element_app in W.
  Qed.

  Lemma specials_generator s i : reduced s -> i < length φ -> special φ s (Gen i) ->
    exists b, In (Build_special_edge i b s (act φ s [Gen i])) (specials φ) /\
      (source φ s (Gen i) -> b = true).
  Proof.
    intros R L [H|H].
    - exists true. split; [|easy]. apply in_specials. exists i. split; [easy|].
      exists s, (act φ s [Gen i]). left.
      now rewrite <- source_image, (image_letter _ _ _ Endo).
    - exists false. split; [|now intros []; destruct H].
      apply sink_image in H as (p & q & -> & -> & E); [|easy].
      apply in_specials. exists i. split; [easy|]. exists p, q. right.
      now rewrite (image_letter _ _ _ Endo) in E.
  Qed.

  (** Each special edge is in the list, in one direction or the other. *)
  Lemma specials_complete s y : reduced s -> generator y < length φ -> special φ s y ->
    exists b, (source φ s y -> b = true) /\
    In match y with
       | Gen i => Build_special_edge i b s (act φ s [y])
       | Inv i => Build_special_edge i b (act φ s [y]) s
       end (specials φ).
  Proof.
    intros R L H. destruct y as [i|i];
      [destruct (specials_generator s i R L H) as (b & ? & ?); eauto|].
    apply special_flip in H; [|easy].
    apply specials_generator in H as (b & H & Source); auto with words.
    exists b. change (Gen i) with (flip (Inv i)) in H. rewrite act_flip in H by easy.
    split; [intros S%source_flip; auto | easy].
  Qed.

  Lemma specials_endpoints e :
    In e (specials φ) -> endpoint φ (special_start e) /\ endpoint φ (special_end e).
  Proof.
    destruct e as [i b s t]. intros (L & S & _ & <- & H)%specials_sound. cbn.
    assert (special φ s (Gen i)) by (destruct b; [now left | now right]).
    split; right; [now exists (Gen i) | exists (flip (Gen i)); auto using special_flip with words].
  Qed.

  (** Both ends of each source, in the order of their rays. *)
  Definition origins : list word :=
    flat_map (fun e => if is_source e then [special_start e; special_end e] else []) (specials φ).

  Lemma source_beside s y : reduced s -> generator y < length φ -> source φ s y -> beside φ s s⁻¹.
  Proof.
    intros R L H. exists [y]. split; [auto with words|].
    split; [intros x [= <-]; apply H | apply special_prefix; [easy|now left]].
  Qed.

  Lemma origins_sound s : In s origins -> F s /\ beside φ s s⁻¹.
  Proof.
    intros ([i [|] a t] & (L & A & T & <- & H)%specials_sound & I)%in_flat_map; [|easy].
    destruct I as [<-|[<-|[]]]; cbn; (split; [easy|]).
    - apply (source_beside _ (Gen i)); auto with words.
    - apply (source_beside _ (flip (Gen i))); auto using source_flip with words.
  Qed.

  Lemma origins_complete s y : reduced s -> generator y < length φ -> source φ s y -> In s origins.
  Proof.
    intros R L H. destruct (specials_complete s y R L (or_introl H)) as (b & E & I).
    rewrite (E H) in I.
    apply in_flat_map. eexists. split; [exact I|]. destruct y; cbn; auto.
  Qed.
End Specials.
