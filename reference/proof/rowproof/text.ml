(* Writes a file's text so that it stays text: it cannot end a line, move the cursor or close its own quotes. *)

(* The code point that starts at `i`, and its length, if that is UTF-8. *)
let decode (text : string) (i : int) : (int * int) option =
  let first = Char.code text.[i] in
  let length = if first >= 0xF0 then 4 else if first >= 0xE0 then 3 else 2 in
  let rec read (code : int) (k : int) : (int * int) option =
    if k = length then
      if Uchar.is_valid code && code >= [| 0x80; 0x800; 0x10000 |].(length - 2) then Some (code, length) else None
    else if i + k < String.length text && Char.code text.[i + k] land 0xC0 = 0x80 then
      read ((code lsl 6) lor (Char.code text.[i + k] land 0x3F)) (k + 1)
    else None
  in
  if first < 0x80 then Some (first, 1)
  else if first < 0xC0 || first >= 0xF8 then None
  else read (first land (0xFF lsr (length + 1))) 1

let for_all (test : int -> bool) (text : string) : bool =
  let rec from (i : int) : bool =
    i = String.length text || match decode text i with Some (code, n) -> test code && from (i + n) | None -> false
  in
  from 0

(* Latin, Greek and Cyrillic letters, kana, Han and Hangul. All are visible, and run from left to right. *)
let is_letter (code : int) : bool =
  List.exists
    (fun (low, high) -> low <= code && code <= high)
    [ (0x41, 0x5A); (0x61, 0x7A); (0xC0, 0xD6); (0xD8, 0xF6); (0xF8, 0x24F); (0x391, 0x3C9); (0x400, 0x481);
      (0x3041, 0x3096); (0x30A1, 0x30FA); (0x4E00, 0x9FFF); (0xAC00, 0xD7A3) ]

(* With the escapes of JSON. A byte that is no UTF-8 has none there, and is written `\xHH`. *)
let escaped (text : string) : string =
  let out = Buffer.create 16 in
  let rec from (i : int) : unit =
    if i < String.length text then
      match decode text i with
      | None -> Printf.bprintf out "\\x%02x" (Char.code text.[i]); from (i + 1)
      | Some (code, n) ->
          if text.[i] = '"' || text.[i] = '\\' then Printf.bprintf out "\\%c" text.[i]
          else if (0x20 <= code && code < 0x7F) || is_letter code then Buffer.add_substring out text i n
          else if code < 0x10000 then Printf.bprintf out "\\u%04x" code
          else Printf.bprintf out "\\u%04x\\u%04x" (0xD800 + ((code - 0x10000) lsr 10)) (0xDC00 + (code land 0x3FF));
          from (i + n)
  in
  from 0;
  Buffer.contents out

let quoted (text : string) : string = "\"" ^ escaped text ^ "\""

let is_digit (code : int) : bool = 0x30 <= code && code <= 0x39

let is_name (text : string) : bool =
  text <> "" && for_all (fun code -> is_letter code || is_digit code || code = Char.code '_') text

let variable (name : string) : string = if is_name name then name else quoted name

(* A label or an atom. Beyond ASCII it is quoted, since a bare name is normalized when it is read. *)
let label (name : string) : string =
  let bare = is_name name && for_all (fun code -> code < 0x80) name && not (is_digit (Char.code name.[0])) in
  if bare then name else quoted name
