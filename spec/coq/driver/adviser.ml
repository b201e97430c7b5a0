(* Builds the automata that Automaton.v checks. A fault here can only make the checker reject. *)

open Verified
open Convert

let table (entries : (int * 'a) Seq.t) : 'a PositiveMap.t =
  Seq.fold_left (fun table (key, a) -> PositiveMap.add (positive_of_int key) a table) PositiveMap.empty entries

let edge ((x, target) : int * int) : letter * positive = (letter_at x, positive_of_int target)

(* Each word gets its own states between its letters. *)
let advise_paths (paths : ((positive * positive) * word) list) : automaton =
  let fresh = ref (List.fold_left (fun most ((s, _), _) -> Int.max most (int_of_positive s)) 0 paths) in
  let rec lay graph ((s, t), w) =
    match w with
    | [] -> graph
    | x :: rest ->
        incr fresh;
        let next = if rest = [] then t else positive_of_int !fresh in
        lay (PositiveMap.add s ((x, next) :: row graph s) graph) ((next, t), rest)
  in
  List.fold_left lay PositiveMap.empty paths

(* A state of Aho and Corasick's automaton. Its name is a prefix of a forbidden word, backwards. *)
type node = { number : int; name : word; next : node option array; mutable forbidden : bool }

let advise_avoider (rank : nat) (words : word list) : avoider =
  let letters, count = (2 * int_of_nat rank, ref 0) in
  let node name =
    incr count;
    { number = !count; name; next = Array.make letters None; forbidden = false }
  in
  let root = node [] in
  let child at x =
    if Option.is_none at.next.(index x) then at.next.(index x) <- Some (node (x :: at.name));
    Option.get at.next.(index x)
  in
  let cancelling = List.init letters (fun x -> [ letter_at x; letter_at (x lxor 1) ]) in
  List.iter (fun w -> (List.fold_left child root w).forbidden <- true) (cancelling @ words @ List.map inv words);
  (* Each state comes with the state of its longest proper end. *)
  let queue, allowed = (Queue.create (), Queue.create ()) in
  Queue.add (root, root) queue;
  while not (Queue.is_empty queue) do
    let at, ending = Queue.take queue in
    at.forbidden <- at.forbidden || ending.forbidden;
    let complete x next =
      let shorter = if at == root then root else Option.get ending.next.(x) in
      match next with None -> at.next.(x) <- Some shorter | Some child -> Queue.add (child, shorter) queue
    in
    if not at.forbidden then (
      Queue.add at allowed;
      Array.iteri complete at.next)
  done;
  let edge_to at x = match at.next.(x) with Some next when not next.forbidden -> Some (edge (x, next.number)) | _ -> None in
  let tabulate value = table (Seq.map (fun at -> (at.number, value at)) (Queue.to_seq allowed)) in
  { avoiding = tabulate (fun at -> List.filter_map (edge_to at) (List.init letters Fun.id));
    names = tabulate (fun at -> at.name) }

module Numbers = Hashtbl.Make (struct
  type t = int

  let equal = Int.equal
  let hash key = (key * 0x2545_f491_4f6c_dd1d) lsr 32
end)

(* The pairs that can be reached, and the graph on their numbers. *)
let explore (firsts : (positive * positive) list) (edges : positive * positive -> (letter * (positive * positive)) list) :
    (positive * positive) array * Graphs.graph =
  let numbers, queue = (Numbers.create (List.length firsts), Queue.create ()) in
  let number ((q, m) as pair) =
    let key = (int_of_positive m lsl 34) + int_of_positive q in
    match Numbers.find_opt numbers key with
    | Some number -> number
    | None ->
        Numbers.add numbers key (Numbers.length numbers);
        Queue.add pair queue;
        Numbers.length numbers - 1
  in
  List.iter (fun pair -> ignore (number pair)) firsts;
  let rec rows found =
    match Queue.take_opt queue with
    | None -> Array.split (Array.of_list (List.rev found))
    | Some pair -> rows ((pair, List.map (fun (x, next) -> (index x, number next)) (edges pair)) :: found)
  in
  rows []

(* The levels are the strongly connected components, so just the edges on cycles are kept. Then the
   states that read the same words are merged. *)
let advise_tidying (firsts : (positive * positive) list) (edges : positive * positive -> (letter * (positive * positive)) list) :
    tidying =
  let pairs, graph = explore firsts edges in
  let level = Graphs.components graph in
  let cycles = Array.mapi (fun v -> List.filter (fun (_, w) -> level.(w) = level.(v))) graph in
  let block = Graphs.classes cycles in
  let rows = Array.make (Array.length graph) [] in
  Array.iteri (fun v edges -> rows.(block.(v)) <- edges) cycles;
  let tidy_row (b, edges) =
    if edges = [] then None else Some (b + 1, List.map (fun (x, w) -> edge (x, block.(w) + 1)) edges)
  in
  let place places (v, (q, m)) =
    let others = Option.value (PositiveMap.find m places) ~default:PositiveMap.empty in
    PositiveMap.add m (PositiveMap.add q (n_of_int level.(v), positive_of_int (block.(v) + 1)) others) places
  in
  { tidied = table (Seq.filter_map tidy_row (Array.to_seqi rows));
    top_level = n_of_int (Array.length graph);
    places = Seq.fold_left place PositiveMap.empty (Array.to_seqi pairs) }

let advice : adviser = { advise_paths; advise_avoider; advise_tidying }
