(** Finite graphs whose edges are labelled by words: their components and their loops. *)

From Coq Require Import FMapPositive.
From Fixcert Require Export Remnant.

Section Paths.
  Context {V : Type}.

  (** [path edges s w t]: the labels along a path from s to t, put end to end, are w. An edge is a
      start, an end and a label, and can be crossed both ways. *)
  Inductive path (edges : list (V * V * word)) : V -> word -> V -> Prop :=
  | path_nil s : path edges s [] s
  | path_forward s t l w u : In (s, t, l) edges -> path edges t w u -> path edges s (l ++ w) u
  | path_backward s t l w u : In (s, t, l) edges -> path edges s w u -> path edges t (l⁻¹ ++ w) u.

  Lemma path_app edges s v t w u : path edges s v t -> path edges t w u -> path edges s (v ++ w) u.
  Proof.
    induction 1; intros P; rewrite <- ?app_assoc;
      [easy | eapply path_forward | eapply path_backward]; eauto.
  Qed.

  Lemma path_edge edges s t l : In (s, t, l) edges -> path edges s l t.
  Proof. intros I. rewrite <- (app_nil_r l). eapply path_forward; eauto using path_nil. Qed.

  Lemma path_inv edges s w t : path edges s w t -> path edges t w⁻¹ s.
  Proof.
    induction 1 as [|s t l w u I _ IH|s t l w u I _ IH]; [constructor|..];
      rewrite inv_app; apply (path_app _ _ _ _ _ _ IH).
    - rewrite <- (app_nil_r l⁻¹). eapply path_backward; eauto using path_nil.
    - rewrite inv_inv. now apply path_edge.
  Qed.

  Lemma path_incl edges more s w t : incl edges more -> path edges s w t -> path more s w t.
  Proof.
    intros I. induction 1; [constructor | eapply path_forward | eapply path_backward]; eauto.
  Qed.
End Paths.

Section Components.
  Context {V : Type} (key : V -> positive).
  Local Notation edge := (V * V * word)%type.

  (** A tree that grows from a base vertex. Each of its vertices has the label of the way back to
      the base, and each other edge between them closes a loop. *)
  Record tree := { way_back : PositiveMap.t word; loops : list word }.

  Definition way (T : tree) (v : V) : option word := PositiveMap.find (key v) (way_back T).
  Definition reaches (T : tree) (v : V) : bool := if way T v then true else false.

  Definition attach (T : tree) (v : V) (a : word) : tree :=
    {| way_back := PositiveMap.add (key v) a (way_back T); loops := loops T |}.

  (** Takes an edge in, or leaves it for the next pass. *)
  Definition visit '((T, later) : tree * list edge) (e : edge) : tree * list edge :=
    let '(s, t, l) := e in
    match way T s, way T t with
    | Some a, Some b => ({| way_back := way_back T; loops := a⁻¹ · l · b :: loops T |}, later)
    | Some a, None => (attach T t (fold_right push a l⁻¹), later)
    | None, Some b => (attach T s (fold_right push b l), later)
    | None, None => (T, e :: later)
    end.

  (** Each pass reverses the edges that are left, so a chain goes in within two passes. *)
  Fixpoint grow (fuel : nat) (T : tree) (todo : list edge) : option tree :=
    if existsb (fun '(s, t, _) => reaches T s || reaches T t) todo
    then match fuel with
         | 0 => None
         | S fuel => let (T, later) := fold_left visit todo (T, []) in grow fuel T later
         end
    else Some T.

  (** A spanning tree of the component of the base. Each pass takes an edge, so the fuel lasts. *)
  Definition component (edges : list edge) (base : V) : option tree :=
    grow (length edges) (attach {| way_back := PositiveMap.empty _; loops := [] |} base []) edges.

  (** Whether the test holds of some words that generate the labels of the loops at the base. *)
  Definition all_loops (edges : list edge) (base : V) (test : word -> bool) : bool :=
    match component edges base with Some T => forallb test (loops T) | None => false end.

  Hypothesis key_injective : forall u v, key u = key v -> u = v.
  Variables (edges : list edge) (base : V).

  Definition taken (T : tree) '((s, t, l) : edge) : Prop :=
    exists a b, way T s = Some a /\ way T t = Some b /\ In (a⁻¹ · l · b) ([] :: loops T).

  Record grown (T : tree) (todo : list edge) : Prop := {
    grown_base : way T base = Some [];
    grown_way : forall v a, way T v = Some a -> reduced a /\ exists w, path edges base w v;
    grown_loops : forall l, In l (loops T) -> reduced l;
    grown_todo : incl todo edges;
    grown_edges : forall e, In e edges -> In e todo \/ taken T e }.

  Lemma way_attach T v a u :
    way (attach T v a) u = if Pos.eq_dec (key u) (key v) then Some a else way T u.
  Proof.
    unfold way; cbn. destruct Pos.eq_dec as [->|];
      [apply PositiveMap.gss | now apply PositiveMap.gso].
  Qed.

  Lemma way_kept T v a u b : way T v = None -> way T u = Some b -> way (attach T v a) u = Some b.
  Proof.
    intros A B. rewrite way_attach. destruct Pos.eq_dec as [->%key_injective|]; congruence.
  Qed.

  Lemma way_new T v a : way (attach T v a) v = Some a.
  Proof. apply PositiveMap.gss. Qed.

  Lemma grown_attach T e todo v a : grown T (e :: todo) -> way T v = None -> reduced a ->
    (exists w, path edges base w v) -> taken (attach T v a) e -> grown (attach T v a) todo.
  Proof.
    intros [Base Way Loops [_ Todo]%incl_cons_inv Edges] New A P Taken. split; auto using way_kept.
    - intros u b. rewrite way_attach.
      destruct Pos.eq_dec as [->%key_injective|]; [now intros [= <-]|apply Way].
    - intros [[s t] l] [[<-|I]|(x & y & X & Y & I)]%Edges; auto. right. exists x, y.
      auto using way_kept.
  Qed.

  Lemma grown_visit T later e todo : grown T (e :: todo ++ later) ->
    let (T', later') := visit (T, later) e in grown T' (todo ++ later').
  Proof.
    intros G. pose proof G as [Base Way Loops [I Todo]%incl_cons_inv Edges].
    destruct e as [[s t] l]. cbn.
    destruct (way T s) as [a|] eqn:A, (way T t) as [b|] eqn:B.
    - split; auto; [intros k [<-|]; auto with words|].
      intros [[u v] k] [[[= <- <- <-]|J]|(x & y & X & Y & J)]%Edges; auto; right;
        [exists a, b | exists x, y]; cbn in *; tauto.
    - destruct (Way _ _ A) as (R & w & P). rewrite fold_push by easy.
      apply (grown_attach _ _ _ _ _ G); eauto using path_app, path_edge with words.
      exists a, (l⁻¹ · a). split; [now apply way_kept|]. split; [apply way_new|]. left. group.
    - destruct (Way _ _ B) as (R & w & P). rewrite fold_push by easy.
      apply (grown_attach _ _ _ _ _ G); eauto using path_app, path_edge, path_inv with words.
      exists (l · b), b. split; [apply way_new|]. split; [now apply way_kept|]. left. group.
    - split; auto.
      + intros e [J|[<-|J]]%in_app_iff; auto using in_or_app.
      + intros e [J|J]%Edges; [left|now right]. cbn in J. rewrite in_app_iff in *. cbn. tauto.
  Qed.

  Lemma grown_pass todo : forall T later, grown T (todo ++ later) ->
    let (T', later') := fold_left visit todo (T, later) in grown T' later'.
  Proof.
    induction todo as [|e todo IH]; intros T later G; [easy|]. apply grown_visit in G.
    cbn [fold_left]. destruct (visit (T, later) e). now apply IH.
  Qed.

  (** Each edge lies inside the tree's component or outside it. *)
  Lemma component_closed T : component edges base = Some T ->
    (exists todo, grown T todo) /\
    forall s t l, In (s, t, l) edges -> (way T s = None /\ way T t = None) \/ taken T (s, t, l).
  Proof.
    unfold component. set (start := attach _ base []). assert (G : grown start edges).
    { split; auto using incl_refl; [apply way_new| |easy]. intros v a. unfold start.
      rewrite way_attach.
      destruct Pos.eq_dec as [->%key_injective|];
        [intros [= <-]; split; [easy|exists []; constructor]|].
      unfold way. cbn. now rewrite PositiveMap.gempty. }
    revert G. generalize start, (length edges). generalize edges at 1 2. intros todo T' fuel.
    revert T' todo.
    induction fuel as [|fuel IH]; intros T' todo G; cbn [grow]; destruct existsb eqn:E; try easy.
    2: { pose proof (grown_pass todo T' []) as P. rewrite app_nil_r in P. destruct fold_left.
    now apply IH, P. }
    all: intros [= <-]; split; [eauto|]; intros s t l [I|I]%(grown_edges _ _ G); [left|now right];
      rewrite <- not_true_iff_false, existsb_exists in E; unfold reaches in E;
      destruct (way T' s) eqn:A, (way T' t) eqn:B; try easy; destruct E; exists (s, t, l);
        now rewrite A, B.
  Qed.

  Lemma component_path T (H : word -> Prop) : component edges base = Some T ->
    subgroup H -> Forall H (loops T) -> forall s w t, path edges s w t ->
    forall a, way T s = Some a -> exists b, way T t = Some b /\ H (a⁻¹ · w · b).
  Proof.
    intros [_ Closed]%component_closed [Nil Mul Inverse] All.
    assert (Loop : forall w, In w ([] :: loops T) -> H w) by (apply Forall_forall; now constructor).
    induction 1 as [s|s t l w u I _ IH|s t l w u I _ IH]; intros a A.
    { exists a. split; [easy|]. now replace (a⁻¹ · [] · a) with (@nil letter) by group. }
    all: destruct (Closed _ _ _ I) as [[]|(x & y & X & Y & L%Loop)]; try congruence.
    - destruct (IH y Y) as (b & B & K). exists b. split; [easy|]. replace a with x by congruence.
      replace (x⁻¹ · (l ++ w) · b) with (x⁻¹ · l · y · (y⁻¹ · w · b)) by group. auto.
    - destruct (IH x X) as (b & B & K). exists b. split; [easy|]. replace a with y by congruence.
      replace (y⁻¹ · (l⁻¹ ++ w) · b) with ((x⁻¹ · l · y)⁻¹ · (x⁻¹ · w · b)) by group. auto.
  Qed.

  Theorem component_reaches T v : component edges base = Some T ->
    reaches T v = true <-> exists w, path edges base w v.
  Proof.
    intros C. destruct (component_closed T C) as [[todo G] _]. unfold reaches. split.
    - destruct (way T v) eqn:A; [|easy]. intros _. now apply (grown_way _ _ G) in A.
    - intros [w P]. edestruct (component_path T (fun _ => True)) as (b & -> & _);
        eauto using grown_base; [easy | now apply Forall_forall].
  Qed.

  (** The test is only ever asked about reduced words. *)
  Theorem all_loops_subgroup test H : subgroup H -> (forall w, reduced w -> test w = true -> H w) ->
    all_loops edges base test = true -> forall w, path edges base w base -> H (reduce w).
  Proof.
    unfold all_loops. intros S Test All w P. destruct (component edges base) as [T|] eqn:C; [|easy].
    destruct (component_closed T C) as [[todo G] _].
    destruct (component_path T H C S) with (2 := P) (a := @nil letter) as (b & B & K).
    - apply Forall_forall. intros l I. apply Test; [now apply (grown_loops _ _ G)|].
      now apply (proj1 (forallb_forall _ _) All).
    - apply G.
    - rewrite (grown_base _ _ G) in B. injection B as <-.
      now replace (reduce w) with ([]⁻¹ · w · []) by group.
  Qed.
End Components.
