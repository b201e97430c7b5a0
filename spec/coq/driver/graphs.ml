(* Two algorithms on directed graphs, for the adviser. A graph has a list of (label, target) for
   each vertex. *)

type graph = (int * int) list array

(* Tarjan's strongly connected components, numbered so that no edge leads to a higher one. *)
let components (graph : graph) : int array =
  let size = Array.length graph in
  let component, low = (Array.make size (-1), Array.make size 0) in
  let stack, visited, found = (Stack.create (), ref 0, ref 0) in
  let rec visit v =
    incr visited;
    let number = !visited in
    low.(v) <- number;
    Stack.push v stack;
    let cross (_, w) =
      if low.(w) = 0 then visit w;
      if component.(w) < 0 then low.(v) <- Int.min low.(v) low.(w)
    in
    List.iter cross graph.(v);
    if low.(v) = number then (
      while component.(v) < 0 do
        component.(Stack.pop stack) <- !found
      done;
      incr found)
  in
  Array.iteri (fun v _ -> if low.(v) = 0 then visit v) graph;
  component

(* Hopcroft's refinement, for a graph with no two edges alike at a vertex. Two vertices get the same
   number if and only if the same words can be read from them. *)
let classes (graph : graph) : int array =
  let size = Array.length graph in
  let entering = Array.make size [] and labels = ref 0 in
  let reverse v (x, w) =
    entering.(w) <- (x, v) :: entering.(w);
    labels := Int.max !labels (x + 1)
  in
  Array.iteri (fun v -> List.iter (reverse v)) graph;
  (* Block b is members.(first.(b)), …, members.(past.(b) - 1), with its marked members in front. *)
  let members, position = (Array.init size Fun.id, Array.init size Fun.id) in
  let block, first, marked = (Array.make size 0, Array.make size 0, Array.make size 0) in
  let past, blocks = (Array.make size size, ref (Int.min size 1)) in
  let mark v =
    let i, j = (position.(v), first.(block.(v)) + marked.(block.(v))) in
    members.(i) <- members.(j);
    position.(members.(j)) <- i;
    members.(j) <- v;
    position.(v) <- j;
    marked.(block.(v)) <- marked.(block.(v)) + 1
  in
  (* The smaller part becomes a new block, and so will be used to split others. *)
  let split b =
    let cut, fresh = (first.(b) + marked.(b), !blocks) in
    marked.(b) <- 0;
    if first.(b) < cut && cut < past.(b) then (
      incr blocks;
      if cut - first.(b) <= past.(b) - cut then (
        first.(fresh) <- first.(b);
        past.(fresh) <- cut;
        first.(b) <- cut)
      else (
        first.(fresh) <- cut;
        past.(fresh) <- past.(b);
        past.(b) <- cut);
      for i = first.(fresh) to past.(fresh) - 1 do
        block.(members.(i)) <- fresh
      done)
  in
  let sources, next = (Array.make !labels [], ref 0) in
  while !next < !blocks do
    for i = first.(!next) to past.(!next) - 1 do
      List.iter (fun (x, v) -> sources.(x) <- v :: sources.(x)) entering.(members.(i))
    done;
    for x = 0 to !labels - 1 do
      List.iter mark sources.(x);
      List.iter (fun v -> split block.(v)) sources.(x);
      sources.(x) <- []
    done;
    incr next
  done;
  block
