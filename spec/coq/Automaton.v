(** Automata that read lines (spec/general/sieve.md).

    Building an automaton quickly takes arrays and hash tables. So that is left to an *adviser*,
    of which nothing is assumed, and each automaton that it offers is checked here. *)

From Coq Require Export FMapPositive.
From Fixcert Require Export Periodic.

Notation state := positive (only parsing).

(** For each state, the edges that leave it. *)
Definition automaton := PositiveMap.t (list (letter * state)).

Definition row (A : automaton) (q : state) : list (letter * state) :=
  match PositiveMap.find q A with Some edges => edges | None => [] end.

Fixpoint follow (edges : list (letter * state)) (x : letter) : option state :=
  match edges with
  | [] => None
  | (y, q) :: rest => if letter_eqb x y then Some q else follow rest x
  end.

Fixpoint run (A : automaton) (q : state) (w : word) : option state :=
  match w with
  | [] => Some q
  | x :: rest => match follow (row A q) x with Some q' => run A q' rest | None => None end
  end.

Definition leads (A : automaton) (q : state) (w : word) (q' : state) : bool :=
  match run A q w with Some r => (r =? q')%positive | None => false end.

Definition states (A : automaton) : list state := map fst (PositiveMap.elements A).

Definition accepts (A : automaton) (w : word) : Prop := exists q, run A q w <> None.

(** The automaton reads the line of x. *)
Definition reads (A : automaton) (x : word) : Prop := x <> [] /\ forall c, period c x -> accepts A c.

Lemma follow_in edges x q : follow edges x = Some q -> In (x, q) edges.
Proof.
  induction edges as [|[y r] edges IH]; [easy|]. cbn. destruct (letter_eqb_spec x y); intuition congruence.
Qed.
Lemma run_app A u v : forall q, run A q (u ++ v) = match run A q u with Some r => run A r v | None => None end.
Proof. induction u as [|x u IH]; [easy|]. intros q. cbn. now destruct (follow _ _). Qed.
Lemma leads_run A q w r : leads A q w r = true -> run A q w = Some r.
Proof. unfold leads. destruct (run A q w); [|easy]. now intros ->%Pos.eqb_eq. Qed.
Lemma run_state A q w : w <> [] -> run A q w <> None -> In q (states A).
Proof.
  destruct w; [easy|]. cbn. unfold row. destruct (PositiveMap.find q A) eqn:E; [|easy]. intros _ _.
  now apply PositiveMap.elements_correct, (in_map fst) in E.
Qed.
Lemma accepts_subword A u w : subword u w -> accepts A w -> accepts A u.
Proof.
  intros (a & b & ->) [q R]. rewrite run_app in R. destruct (run A q a) as [r|]; [|easy].
  exists r. rewrite run_app in R. now destruct (run A r u).
Qed.

Lemma reads_state A x : reduced x -> reads A x -> states A <> [].
Proof.
  intros R [N Reads] E. destruct (period_exists x R N) as (c & C & _), (Reads c C) as [q Q].
  apply run_state in Q; [now rewrite E in Q | apply C].
Qed.

(** * Tidying

    An automaton on pairs is given by its first pairs and a function [edges]. The adviser gives each
    pair a level and a state of a smaller automaton. An edge must lower the level, or keep it and be
    an edge of the smaller automaton. A long path stays on one level for a long time. *)

Notation pair := (state * state)%type (only parsing).

Record tidying := {
  tidied : automaton;
  top_level : N;
  places : PositiveMap.t (PositiveMap.t (N * state)) }.

Definition all_entries {A} (test : positive -> A -> bool) (table : PositiveMap.t A) : bool :=
  forallb (fun '(key, a) => test key a) (PositiveMap.elements table).

Lemma all_entries_find {A} test table key (a : A) :
  all_entries test table = true -> PositiveMap.find key table = Some a -> test key a = true.
Proof. intros All Found%PositiveMap.elements_correct. exact (proj1 (forallb_forall _ _) All _ Found). Qed.

Section Tidying.
  Variables (firsts : list pair) (edges : pair -> list (letter * pair)) (T : tidying).

  Definition place '((q, m) : pair) : option (N * state) :=
    match PositiveMap.find m (places T) with Some table => PositiveMap.find q table | None => None end.

  Definition is_placed (s : pair) '((level, q) : N * state) : bool :=
    forallb (fun '(x, s') => match place s' with
                             | Some (level', q') =>
                                 match (level' ?= level)%N with Lt => true | Eq => leads (tidied T) q [x] q' | Gt => false end
                             | None => false
                             end) (edges s).

  Definition is_tidying : bool :=
    forallb (fun s => match place s with Some (level, _) => (level <=? top_level T)%N | None => false end) firsts
    && all_entries (fun m => all_entries (fun q => is_placed (q, m))) (places T).

  Fixpoint walks (s : pair) (w : word) : Prop :=
    match w with [] => True | x :: rest => exists s', In (x, s') (edges s) /\ walks s' rest end.

  Hypothesis Tidying : is_tidying = true.

  Lemma walks_level u w : forall s level q, place s = Some (level, q) -> walks s (u ++ w) ->
    exists s' level' q', place s' = Some (level', q') /\ walks s' w /\
                         ((level' < level)%N \/ level' = level /\ run (tidied T) q u <> None).
  Proof.
    induction u as [|x u IH]; intros s level q P W; [exists s, level, q; do 2 (split; [easy|]); now right|].
    destruct W as (s1 & Edge & W). assert (Placed : is_placed s (level, q) = true).
    { destruct s as [r m]. cbn in P. destruct (PositiveMap.find m _) eqn:M; [|easy].
      apply andb_prop in Tidying as [_ All]. exact (all_entries_find _ _ _ _ (all_entries_find _ _ _ _ All M) P). }
    apply (proj1 (forallb_forall _ _) Placed) in Edge. destruct (place s1) as [[level1 q1]|] eqn:P1; [|easy].
    destruct (IH _ _ _ P1 W) as (s' & level' & q' & P' & W' & Cases). exists s', level', q'.
    repeat (split; [easy|]). destruct (N.compare_spec level1 level) as [->| |]; [|lia|easy].
    now rewrite (run_app _ [x] u), (leads_run _ _ _ _ Edge).
  Qed.

  Lemma tidying_rule s u : In s firsts -> walks s (copies (S (N.to_nat (top_level T))) u) -> accepts (tidied T) u.
  Proof.
    intros First. destruct (andb_prop _ _ Tidying) as [All _]. apply (proj1 (forallb_forall _ _) All) in First.
    destruct (place s) as [[level q]|] eqn:P; [|easy]. apply N.leb_le in First.
    assert (L : N.to_nat level < S (N.to_nat (top_level T))) by lia. clear First All. revert s level q P L.
    induction (S _) as [|k IH]; [easy|]. intros s level q P L W.
    destruct (walks_level _ _ _ _ _ P W) as (s' & level' & q' & P' & W' & [Lower|[_ Runs]]); [|now exists q].
    apply (IH _ _ _ P'); [lia|easy].
  Qed.
End Tidying.

(** * Avoiding

    Each state has a name, which is an end of the input so far, written backwards. State 1 has the
    empty name. An edge may be missing only if the input then ends with a forbidden word. *)

Record avoider := { avoiding : automaton; names : PositiveMap.t word }.

Section Avoiding.
  Variables (n : nat) (words : list word) (V : avoider).

  Definition is_avoider : bool :=
    let forbidden := flat_map (fun u => [rev' u; map flip u]) words in
    let alphabet := letters n in
    match PositiveMap.find 1%positive (names V) with Some [] => true | _ => false end
    && all_entries (fun q name =>
         forallb (fun x => match follow (row (avoiding V) q) x with
                           | Some r => match PositiveMap.find r (names V) with
                                       | Some name' => is_prefix name' (x :: name)
                                       | None => false
                                       end
                           | None => is_prefix [flip x] name || existsb (fun u => is_prefix u (x :: name)) forbidden
                           end) alphabet) (names V).

  (** From state 1 the automaton reads each element that avoids the words. *)
  Definition passes (A : automaton) : Prop := forall w, element n w -> avoids words w -> run A 1 w <> None.

  Lemma avoider_rule : is_avoider = true -> passes (avoiding V).
  Proof.
    intros [Start All]%andb_prop w. enough (H : element n w -> avoids words w ->
      exists q name, run (avoiding V) 1 w = Some q /\ PositiveMap.find q (names V) = Some name /\ prefix name (rev w)).
    { intros W A. now destruct (H W A) as (q & _ & -> & _). }
    induction w as [|x w IH] using rev_ind; intros W A.
    { exists 1%positive, []. destruct (PositiveMap.find _ _) as [[|]|]; now auto with words. }
    destruct (element_app _ _ _ W) as [W' [X _]%element_cons].
    destruct (IH W') as (q & name & Run & Name & Ends); [eapply avoids_subword, A; apply subword_prefix, prefix_app|].
    apply (all_entries_find _ _ _ _ All) in Name. rewrite forallb_forall in Name.
    specialize (Name x (proj2 (in_letters _ _) X)). rewrite run_app, Run. cbn [run].
    assert (Ends' : forall u, is_prefix u (x :: name) = true -> prefix u (rev (w ++ [x]))).
    { intros u H. destruct (is_prefix_spec u (x :: name)) as [P|]; [|easy].
      rewrite rev_unit. now apply (prefix_trans _ _ _ P), prefix_cons. }
    destruct (follow _ x) as [r|].
    { destruct (PositiveMap.find r _) as [name'|] eqn:R; [|easy]. exists r, name'. auto. }
    assert (Sub : forall u, is_prefix (rev u) (x :: name) = true -> subword u (w ++ [x])).
    { intros u [rest E%(f_equal (@rev _))]%Ends'. rewrite rev_involutive, rev_app_distr, rev_involutive in E.
      rewrite E. apply subword_suffix. }
    exfalso. apply orb_prop in Name as [Cancels|(f & (u & U & Cases)%in_flat_map & Found)%existsb_exists].
    - destruct (Sub [flip x; x]) as (a & b & E).
      + destruct (is_prefix_spec [flip x] name); [|easy].
        destruct (is_prefix_spec (rev [flip x; x]) (x :: name)) as [|[]]; [easy|]. now apply prefix_cons.
      + destruct W as [R _]. rewrite E in R. apply reduced_app_r in R as [[] _]. now rewrite flip_flip.
    - destruct (A u U) as [N N'], Cases as [<-|[<-|[]]].
      + apply N, Sub. now rewrite rev_alt.
      + apply N'. rewrite <- (inv_inv u). apply subword_inv, Sub. now rewrite inv_rev, rev_involutive.
  Qed.
End Avoiding.

(** * The adviser *)

Record adviser := {
  (** An automaton that reads each of these words from one state to another. *)
  advise_paths : list (state * state * word) -> automaton;
  (** In this rank, the automaton that avoids these words. *)
  advise_avoider : nat -> list word -> avoider;
  advise_tidying : list pair -> (pair -> list (letter * pair)) -> tidying }.

Definition avoid (advice : adviser) (n : nat) (words : list word) : option automaton :=
  let V := advise_avoider advice n words in
  if is_avoider n words V then Some (avoiding V) else None.

Lemma avoid_rule advice n words A : avoid advice n words = Some A -> passes n words A.
Proof. unfold avoid. destruct (is_avoider _ _ _) eqn:E; [|easy]. intros [= <-]. now apply avoider_rule. Qed.

(** * Transducers

    A transducer is an automaton whose edges also write words. Meeting and pulling back are both the
    product with one: it reads a word if the automaton reads what the transducer writes. *)

Definition transducer := state -> list (letter * word * state).

Fixpoint writes (T : transducer) (m : state) (w output : word) : Prop :=
  match w with
  | [] => output = []
  | x :: rest => exists u m' v, In (x, u, m') (T m) /\ output = u ++ v /\ writes T m' rest v
  end.

(** The row of q is looked up once for all the letters. *)
Definition product_edges (A : automaton) (T : transducer) '((q, m) : pair) : list (letter * pair) :=
  let edges := row A q in
  flat_map (fun '(x, u, m') =>
    match u with
    | [] => [(x, (q, m'))]
    | y :: u => match follow edges y with
                | Some r => match run A r u with Some q' => [(x, (q', m'))] | None => [] end
                | None => []
                end
    end) (T m).

Definition product (advice : adviser) (A : automaton) (T : transducer) (starts : list state) : option automaton :=
  let firsts := list_prod (states A) starts in
  let tidy := advise_tidying advice firsts (product_edges A T) in
  if is_tidying firsts (product_edges A T) tidy then Some (tidied tidy) else None.

Lemma product_walks A T w : forall q m output, writes T m w output -> run A q output <> None ->
  walks (product_edges A T) (q, m) w.
Proof.
  induction w as [|x w IH]; [easy|]. intros q m output (u & m' & v & Edge & -> & W) R.
  rewrite run_app in R. destruct (run A q u) as [q'|] eqn:E; [|easy]. exists (q', m'). split; [|eauto].
  apply in_flat_map. exists (x, u, m'). split; [easy|]. destruct u as [|y u]; cbn in E.
  - left. congruence.
  - destruct (follow _ y); [|easy]. rewrite E. now left.
Qed.

Lemma product_rule advice A T starts A' m c d : product advice A T starts = Some A' -> In m starts -> d <> [] ->
  (forall k, writes T m (copies (S k) c) (copies (S k) d) /\ accepts A (copies (S k) d)) -> accepts A' c.
Proof.
  unfold product. set (tidy := advise_tidying _ _ _). destruct (is_tidying _ _ _) eqn:Tidy; [|easy].
  intros [= <-] M D H. destruct (H (N.to_nat (top_level tidy))) as (W & q & R).
  apply (tidying_rule _ _ _ Tidy (q, m)); [|eapply product_walks; eauto].
  apply in_prod; [|easy]. eapply run_state, R. now destruct d.
Qed.

(** Reads the lines that A reads, and that V reads from its state 1. *)
Definition meet (advice : adviser) (A V : automaton) : option automaton :=
  product advice A (fun m => map (fun '(x, m') => (x, [x], m')) (row V m)) [1%positive].

Lemma meet_rule advice A V A' x : meet advice A V = Some A' ->
  reads A x -> (forall c, period c x -> run V 1 c <> None) -> reads A' x.
Proof.
  intros Meet [N Reads] Passes. split; [easy|]. intros c C.
  apply (product_rule _ _ _ _ _ 1%positive c c Meet); [now left | apply C|]. intros k.
  apply (period_copies k) in C. split; [|auto]. generalize (Passes _ C). generalize 1%positive. clear.
  induction (copies (S k) c) as [|y w IH]; [easy|]. intros m. cbn.
  destruct (follow _ y) as [m'|] eqn:E; [|easy]. exists [y], m', w. repeat split; auto.
  apply in_map_iff. exists (y, m'). auto using follow_in.
Qed.
