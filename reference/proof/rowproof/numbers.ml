(* Between decimal text, OCaml's integers and the unbounded binary numbers of Coq. *)
module C = Checker

(* Invariant: n >= 1. *)
let rec build (n : int) : C.positive =
  if n = 1 then XH else if n land 1 = 1 then XI (build (n / 2)) else XO (build (n / 2))

(* A large certificate mentions the same numbers millions of times, so they share their memory. *)
let built : (int, C.positive) Hashtbl.t = Hashtbl.create 1024

let positive (n : int) : C.positive =
  match Hashtbl.find_opt built n with
  | Some p -> p
  | None -> let p = build n in Hashtbl.add built n p; p

(* Only for numbers that `positive` made. *)
let rec to_int (p : C.positive) : int = match p with XH -> 1 | XO q -> 2 * to_int q | XI q -> (2 * to_int q) + 1

let small (n : int) : C.z = if n = 0 then Z0 else Zpos (positive n)

let is_digits (text : string) : bool = text <> "" && String.for_all (fun c -> '0' <= c && c <= '9') text

let of_digits (digits : string) : C.z =
  let append (n : C.z) (digit : char) : C.z =
    C.Z.add (C.Z.mul (small 10) n) (small (Char.code digit - Char.code '0'))
  in
  if String.length digits <= 18 then small (int_of_string digits) else String.fold_left append C.Z0 digits

(* The groups of nine digits, from the lowest. *)
let rec groups (p : C.positive) : int list =
  let billion = 1_000_000_000 in
  let rec double (carry : int) : int list -> int list = function
    | [] -> if carry = 0 then [] else [ carry ]
    | group :: higher -> let sum = (2 * group) + carry in (sum mod billion) :: double (sum / billion) higher
  in
  match p with XH -> [ 1 ] | XO q -> double 0 (groups q) | XI q -> double 1 (groups q)

let to_decimal (n : C.z) : string =
  let digits (p : C.positive) : string =
    String.concat "" (List.mapi (fun i -> Printf.sprintf "%0*d" (if i = 0 then 1 else 9)) (List.rev (groups p)))
  in
  match n with Z0 -> "0" | Zpos p -> digits p | Zneg p -> "-" ^ digits p

(* The same float gets the same text, however it was spelt. It has a point or an exponent, as a float of .row has. *)
let float_text (x : float) : string =
  let spellings = List.map (fun digits -> Printf.sprintf "%.*g" digits x) [ 15; 16; 17 ] in
  let text = List.find (fun text -> float_of_string text = x) spellings in
  if String.exists (fun c -> c = '.' || c = 'e') text then text else text ^ ".0"
