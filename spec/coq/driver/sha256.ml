(* SHA-256 (FIPS 180-4), on OCaml's 63-bit integers. *)

let low (x : int) : int = x land 0xffff_ffff
let rotate (x : int) (k : int) : int = low ((x lsr k) lor (x lsl (32 - k)))

let primes : int array =
  let is_prime n = List.for_all (fun d -> n mod (d + 2) <> 0) (List.init (n - 2) Fun.id) in
  Array.of_list (List.filter is_prime (List.init 310 (( + ) 2)))

(* The constants are the first 32 bits after the point in roots of the first primes. *)
let fraction (root : float) (prime : int) : int =
  low (int_of_float (ldexp (float prime ** (1. /. root)) 32))

let constants : int array = Array.map (fraction 3.) primes

(* Mixes the 64 bytes at [offset] into the state. *)
let compress (state : int array) (bytes : Bytes.t) (offset : int) : unit =
  let w = Array.make 64 0 in
  for i = 0 to 63 do
    w.(i) <-
      (if i < 16 then low (Int32.to_int (Bytes.get_int32_be bytes (offset + (4 * i))))
      else
        let x, y = (w.(i - 15), w.(i - 2)) in
        let s0 = rotate x 7 lxor rotate x 18 lxor (x lsr 3) in
        let s1 = rotate y 17 lxor rotate y 19 lxor (y lsr 10) in
        low (w.(i - 16) + s0 + w.(i - 7) + s1))
  done;
  let rec round i a b c d e f g h =
    if i = 64 then List.iteri (fun j x -> state.(j) <- low (state.(j) + x)) [ a; b; c; d; e; f; g; h ]
    else
      let choice = e land f lxor (lnot e land g) in
      let majority = a land b lxor (a land c) lxor (b land c) in
      let t1 = h + (rotate e 6 lxor rotate e 11 lxor rotate e 25) + choice + constants.(i) + w.(i) in
      let t2 = (rotate a 2 lxor rotate a 13 lxor rotate a 22) + majority in
      round (i + 1) (low (t1 + t2)) a b c (low (d + t1)) e f g
  in
  round 0 state.(0) state.(1) state.(2) state.(3) state.(4) state.(5) state.(6) state.(7)

let digest (message : string) : string =
  let length = String.length message in
  let blocks = (length + 72) / 64 in
  let padded = Bytes.make (64 * blocks) '\000' in
  Bytes.blit_string message 0 padded 0 length;
  Bytes.set padded length '\x80';
  Bytes.set_int64_be padded ((64 * blocks) - 8) (Int64.of_int (8 * length));
  let state = Array.init 8 (fun i -> fraction 2. primes.(i)) in
  for block = 0 to blocks - 1 do
    compress state padded (64 * block)
  done;
  String.init 32 (fun i -> Char.chr ((state.(i / 4) lsr (24 - (8 * (i mod 4)))) land 255))

let hex (message : string) : string =
  let digest = digest message in
  String.concat "" (List.init 32 (fun i -> Printf.sprintf "%02x" (Char.code digest.[i])))
