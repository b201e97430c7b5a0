(** The certificate (spec/general/format.md), and the rule [claims] (spec/general/README.md). *)

From Fixcert Require Export Identity StableImage Sieve Nielsen.

(** A text is any list of letters, which its rule tests. *)
Inductive claim :=
| ClaimFix (basis : list word) (evidence : flow_evidence)
| ClaimStableImage (basis : list word) (moves : list (letter * letter * N)) (evidence : carrier_evidence)
| ClaimIdentity (steps : list (word * Z * word)) (composite : option word)
| ClaimSieve (evidence : sieve_evidence)
| ClaimConjugate (U V W : word)
| ClaimNotConjugate (U V : word) (moves : list (letter * letter * N)) (evidence : flow_evidence)
| ClaimNielsen (classes : list class_evidence) (evidence : flow_evidence).

Record certificate := {
  images : hom;
  kind_moves : list (letter * letter * N);
  factors : list (hom * hom);
  core_moves : list (letter * letter * N);
  claims : list claim }.

Definition claim_place (c : claim) : nat :=
  match c with
  | ClaimFix _ _ => 0
  | ClaimStableImage _ _ _ => 1
  | ClaimIdentity _ _ | ClaimSieve _ => 2
  | ClaimConjugate _ _ _ | ClaimNotConjugate _ _ _ _ => 3
  | ClaimNielsen _ _ => 4
  end.

Fixpoint in_order (least : nat) (list : list claim) : bool :=
  match list with [] => true | c :: rest => (least <=? claim_place c) && in_order (S (claim_place c)) rest end.

Section Claims.
  Variables (advice : adviser) (ψ : hom) (c : core) (moves : list (letter * letter * N)) (B : nat).

  Definition provided (test : bool) (s : statement) : option statement := if test then Some s else None.

  Definition check_claim (claimed : claim) : option statement :=
    match claimed with
    | ClaimFix basis evidence => provided (fixed ψ c B basis evidence) (Fix basis)
    | ClaimStableImage basis list evidence =>
        provided (stable_image advice ψ (core_map c) (core_inclusion c) B basis list evidence) (StableImage basis)
    | ClaimIdentity steps conjugator => identity ψ steps conjugator
    | ClaimSieve evidence => provided (sieve advice (core_map c) moves B evidence) NoIdentity
    | ClaimConjugate U V W => provided (conjugate ψ U V W) (Conjugate U V W)
    | ClaimNotConjugate U V list evidence => provided (not_conjugate ψ c U V list evidence) (NotConjugate U V)
    | ClaimNielsen classes evidence => provided (nielsen ψ c B classes evidence) (Nielsen (map stated_class classes))
    end.

  Fixpoint check_claims (claimed : list claim) : option (list statement) :=
    match claimed with
    | [] => Some []
    | first :: rest => bind (check_claim first) (fun s => option_map (cons s) (check_claims rest))
    end.

  Variable steps : list (hom * hom).
  Hypotheses (Endo : endo ψ) (Factor : factor ψ steps = Some c) (Bound : bound (core_map c) moves = Some B).

  Lemma claim_rule claimed s : check_claim claimed = Some s -> holds ψ s.
  Proof.
    pose proof (factor_rule _ _ _ Endo Factor) as Factored.
    pose proof (bound_rule _ _ _ (factored_core _ _ _ _ _ Factored) Bound) as Bounded.
    assert (Provided : forall test t, (test = true -> holds ψ t) -> provided test t = Some s -> holds ψ s).
    { intros [|] t H [= <-]. auto. }
    destruct claimed; try apply Provided.
    - eapply fix_rule; eauto.
    - eapply stable_image_rule; eauto.
    - now apply identity_rule.
    - eapply sieve_rule; eauto.
    - apply conjugate_rule.
    - eapply not_conjugate_rule; eauto.
    - eapply nielsen_rule; eauto.
  Qed.

  Lemma claims_rule claimed : forall list, check_claims claimed = Some list -> Forall (holds ψ) list.
  Proof.
    induction claimed as [|first rest IH]; cbn [check_claims]; [now intros list [= <-]|].
    destruct (check_claim first) eqn:E, (check_claims rest); try easy. intros list [= <-]. eauto using claim_rule.
  Qed.
End Claims.

Definition check (advice : adviser) (file : certificate) : option verdict :=
  let ψ := images file in
  if negb (is_empty ψ) && are_words (length ψ) ψ && negb (is_empty (claims file)) && in_order 0 (claims file) then
    bind (kind_of ψ (kind_moves file)) (fun kind =>
    bind (factor ψ (factors file)) (fun c =>
    bind (bound (core_map c) (core_moves file)) (fun B =>
    option_map (Build_verdict ψ kind) (check_claims advice ψ c (core_moves file) B (claims file)))))
  else None.

Lemma check_rule advice : sound (check advice).
Proof.
  intros file v. unfold check, bind. destruct (_ && _) eqn:Tests; [|easy].
  apply andb_prop in Tests as [[[_ Endo%words_rule]%andb_prop _]%andb_prop _].
  destruct (kind_of _ _) eqn:Kind; [|easy]. destruct (factor _ _) eqn:Factor; [|easy].
  destruct (bound _ _) eqn:Bound; [|easy]. destruct (check_claims _ _ _ _ _ _) eqn:Claims; [|easy].
  intros [= <-]. repeat split; cbn; eauto using kind_rule, claims_rule.
Qed.
