(* Takes one line of a certificate apart, word by word. *)

exception Malformed of string

let fail (format : ('a, unit, string, 'b) format4) : 'a = Printf.ksprintf (fun why -> raise (Malformed why)) format

(* What is left of the line is the text from `at` on. *)
type t = { line : string; mutable at : int }

let at_end (w : t) : bool =
  while w.at < String.length w.line && w.line.[w.at] = ' ' do w.at <- w.at + 1 done;
  w.at = String.length w.line

let cite (word : string) : string =
  "`" ^ Text.escaped (if String.length word > 40 then String.sub word 0 40 ^ "..." else word) ^ "`"

let next (w : t) : string =
  if at_end w then fail "the line ends too early";
  let start = w.at in
  w.at <- Option.value (String.index_from_opt w.line start ' ') ~default:(String.length w.line);
  String.sub w.line start (w.at - start)

let unexpected (wanted : string) (word : string) : 'a = fail "expected %s, but found %s" wanted (cite word)

(* Takes the next word if it is this one. *)
let accept (w : t) (word : string) : bool =
  let start = w.at in
  ((not (at_end w)) && w.line.[w.at] = word.[0] && next w = word) || (w.at <- start; false)

let expect (w : t) (word : string) : unit = let found = next w in if found <> word then unexpected (cite word) found

let finish (w : t) : unit = if not (at_end w) then unexpected "the end of the line" (next w)

let list (item : t -> 'a) (w : t) : 'a list =
  expect w "[";
  let rec rest (items : 'a list) : 'a list = if accept w "]" then List.rev items else rest (item w :: items) in
  rest []

let pair (first : t -> 'a) (second : t -> 'b) (w : t) : 'a * 'b = let a = first w in (a, second w)

let is_hex (c : char) : bool = String.contains "0123456789abcdefABCDEF" c

let text (w : t) : string =
  if at_end w || w.line.[w.at] <> '"' then unexpected "text in quotes" (next w);
  let close = try String.index_from w.line (w.at + 1) '"' with Not_found -> fail "a quote is not closed" in
  let written = String.sub w.line (w.at + 1) (close - w.at - 1) in
  w.at <- close + 1;
  if w.at < String.length w.line && w.line.[w.at] <> ' ' then unexpected "a space after the quote" (next w);
  if not (Text.for_all (fun code -> code >= 0x20 && code <> 0x7F) written) then
    fail "a control character, or a byte that is no UTF-8, must be written \\xHH";
  let unescape (i : int) (piece : string) : string =
    let n = String.length piece in
    if i = 0 then piece
    else if n >= 3 && piece.[0] = 'x' && is_hex piece.[1] && is_hex piece.[2] then
      String.make 1 (Char.chr (int_of_string ("0" ^ String.sub piece 0 3))) ^ String.sub piece 3 (n - 3)
    else fail "the only escape is \\xHH"
  in
  String.concat "" (List.mapi unescape (String.split_on_char '\\' written))

let digits (wanted : string) (word : string) : Checker.z =
  if Numbers.is_digits word then Numbers.of_digits word else unexpected wanted word

let after_first (word : string) : string = String.sub word 1 (String.length word - 1)

let integer (w : t) : Checker.z =
  let word = next w in
  if word.[0] = '-' then Checker.Z.opp (digits "digits after `-`" (after_first word)) else digits "an integer" word

let natural (w : t) : Checker.n = Checker.Z.to_N (digits "a number from 0" (next w))

(* The number of an item. No file has 10^18 of them. *)
let number_in (word : string) : int =
  let n = if Numbers.is_digits word && String.length word <= 18 then int_of_string word else 0 in
  if n = 0 then unexpected "the number of an item, from 1" word else n

let number (w : t) : int = number_in (next w)
