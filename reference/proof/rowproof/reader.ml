(* Reads the format of docs/certificates.md. It replaces each place by its form and each name by a number, and leaves it
   to the checker whether anything is proved. OCaml evaluates arguments in no fixed order, hence the many `let`s. *)
module C = Checker
open Words

type file = { certificate : C.certificate; text_of : C.name -> string }

(* The items of one kind: how many there are, and the greatest number by which one is mentioned. *)
type items = { noun : string; mutable count : int; mutable mentioned : int }

type state = {
  names : (string, int) Hashtbl.t;
  places : (int, C.place) Hashtbl.t;
  term_items : items;
  element_items : items;
}

let name_of (s : state) (text : string) : C.name =
  if not (Hashtbl.mem s.names text) then Hashtbl.add s.names text (Hashtbl.length s.names + 1);
  Numbers.positive (Hashtbl.find s.names text)

let name (s : state) (w : Words.t) : C.name = name_of s (text w)

let mention (items : items) (n : int) : C.positive =
  if n > items.mentioned then items.mentioned <- n;
  Numbers.positive n

let check_mentions (where : string) (items : items) : unit =
  if items.mentioned > items.count then fail "%s mentions %s %d, which does not exist" where items.noun items.mentioned

let term (s : state) (w : Words.t) : C.term = mention s.term_items (number w)
let element (s : state) (w : Words.t) : C.positive = mention s.element_items (number w)
let reference (w : Words.t) : C.positive = Numbers.positive (number w)

let place_numbered (s : state) (n : int) : C.place =
  match Hashtbl.find_opt s.places n with Some p -> p | None -> fail "there is no place %d" n

let each_once (noun : string) (entries : ('a * 'b) list) : ('a * 'b) list =
  if List.compare_lengths (List.sort_uniq compare (List.map fst entries)) entries <> 0 then
    fail "a record type lists a %s twice" noun;
  entries

let domain (w : Words.t) : C.domain =
  match next w with
  | "atom" -> AtomKeys | "int" -> IntKeys | "float" -> FloatKeys | "string" -> StringKeys
  | word -> unexpected "a key domain" word

let tail (s : state) ~(row : bool) (w : Words.t) : C.tail =
  match next w with
  | "closed" -> Closed
  | "open" -> Open
  | "row" when row -> RowVariable (name s w)
  | "rest" -> Rest (term s w)
  | word -> unexpected (if row then "the tail of a record" else "the tail of a tuple") word

let form (s : state) (w : Words.t) : C.form =
  let term = term s and bound (w : Words.t) : C.z option = if accept w "*" then None else Some (integer w) in
  match next w with
  | "none" -> NoneType | "any" -> AnyType | "absent" -> AbsentType | "empty-list" -> EmptyListType
  | "floats" -> Floats | "strings" -> Strings | "atoms" -> Atoms
  | "interval" -> let low = bound w in Interval (low, bound w)
  | "atom" -> AtomType (name s w)
  | "string" -> StringType (name s w)
  | "variable" -> if accept w "field" then FieldVariable (name s w) else (expect w "type"; TypeVariable (name s w))
  | "arrow" -> let parameters = list term w in Arrow (parameters, term w)
  | "record" ->
      let fields = each_once "label" (list (pair (name s) term) w) in
      let domains = each_once "key domain" (list (pair domain term) w) in
      RecordType (fields, domains, tail s ~row:true w)
  | "tuple" -> let components = list term w in TupleType (components, tail s ~row:false w)
  | "cons" -> let first = term w in Cons (first, term w)
  | "list" -> ListType (term w)
  | "nonempty-list" -> let item = term w in NonemptyList (item, term w)
  | "union" -> Union (list term w)
  | "intersection" -> Intersection (list term w)
  | "difference" -> let kept = term w in Difference (kept, list term w)
  | "complement" -> Complement (term w)
  | word -> unexpected "the form of a term" word

let place (s : state) (w : Words.t) : C.place =
  match next w with
  | "label" -> Label (name s w)
  | "index" -> Index (natural w)
  | "head" -> Head
  | "tail" -> Tail
  | "argument" -> let arrow = term s w in ArgumentOf (arrow, natural w)
  | "result" -> ResultOf (term s w)
  | word -> unexpected "the form of a place" word

let float (spelling : string) : string =
  match float_of_string_opt spelling with
  | Some x when Float.is_finite x && String.for_all (String.contains "0123456789+-.eE") spelling ->
      (* In .row, -0.0 is the same key as 0.0. *)
      Numbers.float_text (if x = 0.0 then 0.0 else x)
  | _ -> unexpected "a finite float" spelling

let value (s : state) (w : Words.t) : C.positive C.value =
  let element = element s in
  let result (w : Words.t) : C.positive option = if accept w "error" then None else Some (element w) in
  match next w with
  | "absent" -> Absent | "other" -> Other | "empty-list" -> EmptyList
  | "int" -> Int (integer w)
  | "float" -> Float (name_of s (float (text w)))
  | "string" -> String (name s w)
  | "atom" -> Atom (name s w)
  | "record" -> let labelled = list (pair (name s) element) w in Entries (labelled, list (pair element element) w)
  | "tuple" -> Tuple (list element w)
  | "cell" -> let first = element w in Cell (first, element w)
  | "function" -> let arity = natural w in Function (arity, list (pair (list element) result) w)
  | word -> unexpected "a value" word

let sort (w : Words.t) : C.sort =
  match next w with "type" -> TypeSort | "field" -> FieldSort | "row" -> RowSort | word -> unexpected "a tag" word

let tag (s : state) : Words.t -> C.tag = pair sort (name s)

let fact (s : state) (w : Words.t) : C.fact =
  let word = next w in
  let literal (t : string) : C.literal = (word.[0] = '+', mention s.term_items (number_in t)) in
  match (word.[0], String.split_on_char '@' (after_first word)) with
  | ('+' | '-'), [ t ] -> (literal t, None)
  | ('+' | '-'), [ t; p ] -> (literal t, Some (place_numbered s (number_in p)))
  | _ -> unexpected "a fact" word

let literal (s : state) (w : Words.t) : C.literal =
  match fact s w with l, None -> l | _, Some _ -> fail "the facts of a lemma name no place"

let rule (s : state) (w : Words.t) : C.rule =
  let term = term s and place (w : Words.t) : C.place = place_numbered s (number w) in
  match next w with
  | "derive" -> let facts = list (fact s) w in Derive (facts, list reference w)
  | "use" -> let lemma = reference w in if at_end w then Use lemma else UseAt (lemma, place w)
  | "operand" -> let n = term w in Operand (n, natural w)
  | "operands" -> Operands (term w)
  | "unfold" -> let n = term w in Unfold (n, term w)
  | "fold" -> let n = term w in Fold (n, term w)
  | "defined" -> IsDefined (term w)
  | "disjoint" -> let a = term w in Disjoint (a, term w)
  | "within" -> let a = term w in Within (a, term w)
  | "cover" -> let a, b = pair term term w in Cover (a, b, list term w)
  | "listed" -> let a = term w in Listed (a, place w)
  | "unlisted" -> let a, p = pair term place w in Unlisted (a, p, term w)
  | "present" -> let a, p = pair term place w in Present (a, p, term w)
  | "earlier" -> let p, t = pair place term w in Earlier (p, t, place w)
  | "outside-record" ->
      let b, x = pair term term w in
      let insides = list term w in
      OutsideRecord (b, x, insides, list reference w)
  | "outside-tuple" ->
      let b, x = pair term term w in
      let m, insides = pair natural (list term) w in
      OutsideTuple (b, x, m, insides, list reference w)
  | "outside-cell" -> let b = term w in OutsideCell (b, term w)
  | "argument" -> let g, f = pair term term w in Argument (g, f, natural w)
  | "result" -> Result (term w)
  | "pair" -> let g = term w in Pair (g, term w)
  | word -> unexpected "a rule" word

let rec cases (s : state) (w : Words.t) : C.cases =
  match next w with
  | "split" ->
      let x, e = pair (tag s) (element s) w in
      let inside = cases s w in
      Split (x, e, inside, cases s w)
  | "breaks" -> let i = natural w in Breaks (i, element s w)
  | word -> unexpected "`split` or `breaks`" word

let claim (s : state) (w : Words.t) : C.claim option =
  let sides () : C.term * C.term = let both = pair (term s) (term s) w in expect w "by"; both in
  if accept w "holds" then let left, right = sides () in Some (Holds (left, right, reference w))
  else if accept w "fails" then let left, right = sides () in Some (Fails (left, right, element s w))
  else if accept w "unsolvable" then (
    let constraints, fixed = pair (list (pair (term s) (term s))) (list (tag s)) w in
    expect w "by";
    Some (Unsolvable (constraints, fixed, cases s w)))
  else None

(* The lines of a file. `words` is the current one, and is empty only at the end of the file. *)
type lines = { channel : in_channel; mutable number : int; mutable words : Words.t }

let next_line (l : lines) : string option =
  match input_line l.channel with
  | exception End_of_file -> None
  | line ->
      l.number <- l.number + 1;
      Some (if String.ends_with ~suffix:"\r" line then String.sub line 0 (String.length line - 1) else line)

let rec advance (l : lines) : unit =
  let line = next_line l in
  l.words <- { line = Option.value line ~default:""; at = 0 };
  if line <> None && (at_end l.words || l.words.line.[0] = '#') then advance l

(* Reads items for as long as `item`, which gets the number of the next, finds one. *)
let repeat (item : int -> 'a option) : 'a list =
  let rec from (n : int) (items : 'a list) : 'a list =
    match item n with Some x -> from (n + 1) (x :: items) | None -> List.rev items
  in
  from 1 []

let certificate (s : state) (l : lines) : C.certificate =
  (* Terms and elements may mention later ones, so they are checked when their section is over. *)
  let complete = ref [] in
  let whole_line item = finish l.words; List.iter (check_mentions "it") !complete; advance l; item in
  let numbered (n : int) : unit = if number l.words <> n then fail "this should have the number %d" n in
  let section (noun : string) item =
    repeat (fun n -> if accept l.words noun then (numbered n; Some (item n)) else None)
  in
  let counted (items : items) item =
    let found = section items.noun (fun n -> items.count <- n; whole_line (item l.words)) in
    check_mentions "an earlier line" items;
    complete := items :: !complete;
    found
  in
  let step (k : int) : C.rule option =
    if at_end l.words || not (Text.is_digit (Char.code l.words.line.[l.words.at])) then None
    else (numbered k; Some (whole_line (rule s l.words)))
  in
  let lemma (_ : int) : C.lemma = let facts = whole_line (list (literal s) l.words) in { facts; steps = repeat step } in
  let terms = counted s.term_items (form s) in
  ignore (section "place" (fun n -> Hashtbl.add s.places n (whole_line (place s l.words))));
  let elements = counted s.element_items (pair (value s) (list (tag s))) in
  let lemmas = section "lemma" lemma in
  let claims = repeat (fun _ -> Option.map whole_line (claim s l.words)) in
  if at_end l.words then fail "the file stops before `end`";
  if not (accept l.words "end") then
    unexpected "terms, places, elements, lemmas, claims and `end`, in this order" (next l.words);
  if claims = [] then fail "there is no claim";
  whole_line ();
  if not (at_end l.words) then fail "nothing may follow `end`";
  { terms; elements; lemmas; claims }

let read (channel : in_channel) : (file, string) result =
  let items (noun : string) : items = { noun; count = 0; mentioned = 0 } in
  let s =
    { names = Hashtbl.create 16; places = Hashtbl.create 16;
      term_items = items "term"; element_items = items "element" }
  in
  let l = { channel; number = 0; words = { line = ""; at = 0 } } in
  try
    if next_line l <> Some "roworacle certificate 1" then fail "a certificate starts with `roworacle certificate 1`";
    advance l;
    let certificate = certificate s l in
    let texts = Array.make (Hashtbl.length s.names + 1) "" in
    Hashtbl.iter (fun text n -> texts.(n) <- text) s.names;
    Ok { certificate; text_of = (fun name -> texts.(Numbers.to_int name)) }
  with Malformed why -> Error (Printf.sprintf "line %d: %s" (max l.number 1) why)
