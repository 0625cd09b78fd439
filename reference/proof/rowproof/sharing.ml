(* Writes a node of a graph as text. One that is cyclic or much shared gets a name, which is defined after `where`. *)

(* How tightly a form binds, from the loosest. A part is put in parentheses where it binds less than is needed. *)
type binding = Arrow | Union | Meet | Tight

type piece = Word of string | Part of binding * int

type graph = {
  prefix : string;
  layout : int -> binding * piece list;
  (* Whether .row has a way to name the node. Others are repeated for as long as that is affordable. *)
  nameable : int -> bool;
}

(* Within a scope, each name is defined once. *)
type scope = { graph : graph; uses : (int, int) Hashtbl.t; named : (int, unit) Hashtbl.t; mutable affordable : int }

let short_text = 60
let deepest_nesting = 100
let repeated_text = 200_000

let scope (graph : graph) (roots : int list) : scope =
  let uses = Hashtbl.create 16 in
  let rec visit (n : int) : unit =
    let count = 1 + Option.value (Hashtbl.find_opt uses n) ~default:0 in
    Hashtbl.replace uses n count;
    if count = 1 || (count = 2 && not (graph.nameable n)) then
      List.iter (function Part (_, p) -> visit p | Word _ -> ()) (snd (graph.layout n))
  in
  List.iter visit roots;
  { graph; uses; named = Hashtbl.create 16; affordable = repeated_text }

(* What is left of `room` after the pieces are written out in full. It is negative if they do not fit. *)
let rec room_after (graph : graph) (room : int) (pieces : piece list) : int =
  match pieces with
  | Word word :: rest when room >= 0 -> room_after graph (room - String.length word) rest
  | Part (_, n) :: rest when room >= 0 -> room_after graph (room_after graph (room - 1) (snd (graph.layout n))) rest
  | _ -> room

(* The text of `root`, in parentheses if it has definitions. *)
let write (s : scope) (root : int) : string =
  let out = Buffer.create 64 and undefined = Queue.create () in
  let name (n : int) : string = s.graph.prefix ^ string_of_int n in
  let shared (n : int) : bool = Hashtbl.find s.uses n > 1 in
  let needs_name (depth : int) (n : int) : bool =
    (if s.graph.nameable n then shared n || depth > deepest_nesting else shared n && s.affordable < 0)
    && room_after s.graph short_text (snd (s.graph.layout n)) < 0
  in
  let rec part (depth : int) (needed : binding) (n : int) : unit =
    if needs_name depth n then (
      if not (Hashtbl.mem s.named n) then (Hashtbl.add s.named n (); Queue.add n undefined);
      Buffer.add_string out (name n))
    else if fst (s.graph.layout n) >= needed then body depth n
    else (Buffer.add_char out '('; body depth n; Buffer.add_char out ')')
  and body (depth : int) (n : int) : unit =
    let repeated = shared n && not (s.graph.nameable n) in
    let spend (size : int) : unit = if repeated then s.affordable <- s.affordable - size in
    List.iter
      (function
        | Word word -> spend (String.length word); Buffer.add_string out word
        | Part (needed, p) -> spend 1; part (depth + 1) needed p)
      (snd (s.graph.layout n))
  in
  let rec define (keyword : string) : unit =
    match Queue.take_opt undefined with
    | Some n -> Printf.bprintf out " %s %s = " keyword (name n); body 0 n; define "and"
    | None -> ()
  in
  part 0 Arrow root;
  if Queue.is_empty undefined then Buffer.contents out else (define "where"; "(" ^ Buffer.contents out ^ ")")
