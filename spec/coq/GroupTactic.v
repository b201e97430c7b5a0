(** The tactic [group], which proves equations that hold in every group. Both sides are read as
    words in their unknowns, and these words are reduced. *)

From Fixcert Require Export Reduction.

Module Expression.
  Inductive t :=
  | Atom (i : nat) | One | Mul (a b : t) | App (a b : t) | Inverse (a : t) | Reduce (a : t).

  Fixpoint value (atoms : hom) (e : t) : word :=
    match e with
    | Atom i => nth i atoms []
    | One => []
    | Mul a b => value atoms a · value atoms b
    | App a b => value atoms a ++ value atoms b
    | Inverse a => (value atoms a)⁻¹
    | Reduce a => reduce (value atoms a)
    end.

  Fixpoint normal (e : t) : word :=
    match e with
    | Atom i => [Gen i]
    | One => []
    | Mul a b | App a b => normal a · normal b
    | Inverse a => (normal a)⁻¹
    | Reduce a => normal a
    end.

  Lemma normal_value atoms e : reduce (value atoms e) = image atoms (normal e).
  Proof.
    induction e; cbn [value normal]; rewrite ?image_mul, ?image_inv, <- ?IHe, <- ?IHe1, <- ?IHe2.
    - now rewrite image_single.
    - easy.
    - unfold mul at 1. now rewrite reduce_reduce, reduce_app.
    - apply reduce_app.
    - apply reduce_inv.
    - apply reduce_reduce.
  Qed.

  Lemma equal atoms a b : normal a = normal b -> reduce (value atoms a) = reduce (value atoms b).
  Proof. rewrite !normal_value. now intros ->. Qed.

  Ltac place w atoms :=
    match atoms with
    | ?a :: _ => let same := constr:(eq_refl : w = a) in constr:(0)
    | _ :: ?rest => let i := place w rest in constr:(S i)
    end.
  Ltac add w atoms :=
    match atoms with
    | _ => let i := place w atoms in atoms
    | _ => constr:(w :: atoms)
    end.
  Ltac collect w atoms :=
    lazymatch w with
    | [] => atoms
    | ?u · ?v => let atoms := collect u atoms in collect v atoms
    | ?u ++ ?v => let atoms := collect u atoms in collect v atoms
    | ?u⁻¹ => collect u atoms
    | reduce ?u => collect u atoms
    | flip ?x :: ?u => collect (x :: u) atoms
    | ?x :: ?u => let atoms := add [x] atoms in collect u atoms
    | _ => add w atoms
    end.
  Ltac read w atoms :=
    lazymatch w with
    | [] => constr:(One)
    | ?u · ?v => let a := read u atoms in let b := read v atoms in constr:(Mul a b)
    | ?u ++ ?v => let a := read u atoms in let b := read v atoms in constr:(App a b)
    | ?u⁻¹ => let a := read u atoms in constr:(Inverse a)
    | reduce ?u => let a := read u atoms in constr:(Reduce a)
    | [flip ?x] => let a := read [x] atoms in constr:(Inverse a)
    | [_] => let i := place w atoms in constr:(Atom i)
    | ?x :: ?u => read ([x] ++ u) atoms
    | _ => let i := place w atoms in constr:(Atom i)
    end.
End Expression.

Lemma equal_reduced u v : reduce u = reduce v -> reduced u -> reduced v -> u = v.
Proof. intros E A B. now rewrite !reduce_id in E. Qed.

(** Moves each [image] inside products and inverses. *)
Ltac expand :=
  repeat match goal with
  | |- context [image ?f (?u · ?v)] => rewrite (image_mul f u v)
  | |- context [image ?f (?u ++ ?v)] => rewrite (image_app f u v)
  | |- context [image ?f ?u⁻¹] => rewrite (image_inv f u)
  | |- context [image ?f (reduce ?u)] => rewrite (image_reduce f u)
  | |- context [image ?f []] => rewrite (image_nil f)
  | |- context [image ?f [flip ?x]] => rewrite (image_flip f x)
  | |- context [image ?f (?x :: ?u)] =>
      lazymatch u with [] => fail | _ => rewrite (image_cons f x u) end
  end.

(** Proves u = v if that holds in every group. It leaves the goals that u and v are reduced, where
    they are not plain. *)
Ltac group :=
  apply equal_reduced;
  [ expand;
    lazymatch goal with |- reduce ?u = reduce ?v =>
      let atoms := Expression.collect u (@nil word) in
      let atoms := Expression.collect v atoms in
      let a := Expression.read u atoms in
      let b := Expression.read v atoms in
      exact (Expression.equal atoms a b eq_refl)
    end
  | auto with words .. ].
