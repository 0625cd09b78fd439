(* Writes the claims of an accepted certificate in the language of docs/language.md. *)
module C = Checker
open Sharing

let part (needed : binding) (n : C.positive) : piece list = [ Part (needed, Numbers.to_int n) ]
let whole : C.positive -> piece list = part Arrow

let separated (separator : string) (items : piece list list) : piece list =
  List.concat (List.mapi (fun i item -> if i = 0 then item else Word separator :: item) items)

let enclosed (opening : string) (items : piece list list) (closing : string) : piece list =
  (Word opening :: separated ", " items) @ [ Word closing ]

let tuple (components : C.positive list) (further : piece list list) : piece list =
  match (components, further) with
  | [ only ], [] -> enclosed "(" [ whole only ] ",)"
  | _ -> enclosed "(" (List.map whole components @ further) ")"

let variable (text_of : C.name -> string) ((sort, name) : C.tag) : string =
  (match sort with TypeSort -> "'" | FieldSort -> "^" | RowSort -> "..") ^ Text.variable (text_of name)

let interval (low : C.z option) (high : C.z option) : string =
  let bound : C.z option -> string = Option.fold ~none:"*" ~some:Numbers.to_decimal in
  if low = None && high = None then "int"
  else if low = high then bound low
  else if C.no_integers low high then "none"
  else bound low ^ ".." ^ bound high

let form (text_of : C.name -> string) (is_type : C.term -> bool) (f : C.form) : binding * piece list =
  let word (text : string) : binding * piece list = (Tight, [ Word text ]) in
  let tail : C.tail -> piece list list = function
    | Closed -> []
    | Open -> [ [ Word ".." ] ]
    | RowVariable r -> [ [ Word (variable text_of (RowSort, r)) ] ]
    | Rest t -> [ Word "..: " :: whole t ]
  in
  let field ((label, t) : C.name * C.term) : piece list = Word (Text.label (text_of label) ^ ": ") :: whole t in
  let domain ((d, t) : C.domain * C.term) : piece list =
    let keys = match d with AtomKeys -> "atom" | IntKeys -> "int" | FloatKeys -> "float" | StringKeys -> "string" in
    Word ("[" ^ keys ^ "]: ") :: whole t
  in
  match f with
  | NoneType | Union [] -> word "none"
  | AnyType -> word "any"
  | AbsentType -> word "absent"
  | Intersection [] -> word "any?"
  | TypeVariable a -> word (variable text_of (TypeSort, a))
  | FieldVariable f -> word (variable text_of (FieldSort, f))
  | Floats -> word "float"
  | Strings -> word "string"
  | Atoms -> word "atom"
  | EmptyListType -> word "[]"
  | Interval (low, high) -> word (interval low high)
  | AtomType a -> word (":" ^ Text.label (text_of a))
  | StringType s -> word (Text.quoted (text_of s))
  | Arrow ([ parameter ], codomain) -> (Arrow, separated " -> " [ part Union parameter; whole codomain ])
  | Arrow (parameters, codomain) -> (Arrow, enclosed "fn(" (List.map whole parameters) ") -> " @ whole codomain)
  | RecordType (fields, domains, further) ->
      (Tight, enclosed "{" (List.map field fields @ List.map domain domains @ tail further) "}")
  | TupleType (components, further) -> (Tight, tuple components (tail further))
  | Cons (first, rest) -> (Tight, enclosed "cons(" [ whole first; whole rest ] ")")
  | ListType item -> (Tight, enclosed "list(" [ whole item ] ")")
  | NonemptyList (item, last) -> (Tight, enclosed "nonempty_list(" [ whole item; whole last ] ")")
  | Union members -> (Union, separated " | " (List.map (part Meet) members))
  | Intersection members -> (Meet, separated " & " (List.map (part Tight) members))
  | Difference (kept, removed) -> (Meet, separated " \\ " (List.map (part Tight) (kept :: removed)))
  | Complement t when is_type t -> (Tight, Word "~" :: part Tight t)
  | Complement t -> (Meet, Word "any \\ " :: part Tight t)

let node (text_of : C.name -> string) ((value, tags) : C.node) : binding * piece list =
  let entry ((label, e) : C.name * C.positive) : piece list = Word (Text.label (text_of label) ^ " = ") :: whole e in
  let keyed ((key, e) : C.positive * C.positive) : piece list = enclosed "[" [ whole key ] "] = " @ whole e in
  let pair ((arguments, result) : C.positive list * C.positive option) : piece list =
    (match arguments with [ only ] -> whole only | _ -> tuple arguments [])
    @ (Word " => " :: Option.fold ~none:[ Word "error" ] ~some:whole result)
  in
  let pieces =
    match value with
    | Absent -> [ Word "absent" ]
    | Other -> [ Word "other" ]
    | EmptyList -> [ Word "[]" ]
    | Int n -> [ Word (Numbers.to_decimal n) ]
    | Float x -> [ Word (text_of x) ]
    | String s -> [ Word (Text.quoted (text_of s)) ]
    | Atom a -> [ Word (":" ^ Text.label (text_of a)) ]
    | Entries (labelled, others) -> enclosed "{" (List.map entry labelled @ List.map keyed others) "}"
    | Tuple components -> tuple components []
    | Cell (first, rest) -> enclosed "cons(" [ whole first; whole rest ] ")"
    | Function (Npos XH, pairs) -> enclosed "fun{" (List.map pair pairs) "}"
    | Function (arity, pairs) -> enclosed ("fun/" ^ Numbers.to_decimal (C.Z.of_N arity) ^ "{") (List.map pair pairs) "}"
  in
  let tag (t : C.tag) : piece list = [ Word (variable text_of t) ] in
  (Tight, if tags = [] then pieces else pieces @ enclosed "@[" (List.map tag tags) "]")

(* `layout` for the item with a number, computed once. *)
let layouts (layout : 'a -> 'b) (items : 'a list) : int -> 'b =
  let all = Array.map (fun item -> lazy (layout item)) (Array.of_list items) in
  fun n -> Lazy.force all.(n - 1)

let term_graph ({ certificate; text_of } : Reader.file) : graph =
  let types = Array.make (List.length certificate.terms + 1) true in
  let is_type (t : C.term) : bool = types.(Numbers.to_int t) in
  let classify (i : int) : C.form -> unit = function
    | AbsentType | FieldVariable _ | Intersection [] -> types.(i + 1) <- false
    | f -> types.(i + 1) <- List.for_all is_type (C.unguarded f)
  in
  List.iteri classify certificate.terms;
  { prefix = "T"; layout = layouts (form text_of is_type) certificate.terms; nameable = Array.get types }

(* Each claim stands alone, until this much is written. Later ones share their names, or many claims about one large
   term would make the output quadratic. *)
let self_contained_text = 16_000_000

let print_claims (file : Reader.file) : unit =
  let claims = file.certificate.claims and written = ref 0 in
  let writer (graph : graph) (roots : C.claim -> C.positive list) : C.positive -> string =
    let common = lazy (scope graph (List.map Numbers.to_int (List.concat_map roots claims))) in
    fun root ->
      let root = Numbers.to_int root in
      let text = write (if !written < self_contained_text then scope graph [ root ] else Lazy.force common) root in
      written := !written + String.length text;
      text
  in
  let sides : C.claim -> C.term list = function
    | Holds (s, t, _) | Fails (s, t, _) -> [ s; t ]
    | Unsolvable (constraints, _, _) -> List.concat_map (fun (s, t) -> [ s; t ]) constraints
  in
  let term = writer (term_graph file) sides in
  let element =
    writer
      { prefix = "E"; layout = layouts (node file.text_of) file.certificate.elements; nameable = Fun.const false }
      (function Holds _ | Unsolvable _ -> [] | Fails (_, _, e) -> [ e ])
  in
  let relation (s : C.term) (t : C.term) : string = let left = term s in left ^ " <= " ^ term t in
  let print : C.claim -> unit = function
    | Holds (s, t, _) -> Printf.printf "  %s expect true;\n" (relation s t)
    | Fails (s, t, e) -> Printf.printf "  %s expect false;  # witness: %s\n" (relation s t) (element e)
    | Unsolvable (constraints, fixed, _) ->
        let listed text items : string = String.concat ", " (List.map text items) in
        Printf.printf "  tally %s%s expect unsolvable;\n"
          (listed (fun (s, t) -> relation s t) constraints)
          (if fixed = [] then "" else " fixed " ^ listed (variable file.text_of) fixed)
  in
  List.iter print claims
