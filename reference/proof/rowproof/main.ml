(* rowproof: the command line around the extracted checker. *)
module C = Checker

let usage =
  {|Usage: rowproof [--quiet] FILE...

Checks certificates of relations between types, with a checker that is proved sound in Coq. For each file it prints
`accepted` and the claims that it checked, or `rejected` or `malformed` and why.

  -q, --quiet  print no claims
  -h, --help   print this text

Exit status: 0 if all files are accepted, 1 if one is rejected, 2 if one is malformed or cannot be read.
|}

let explain (certificate : C.certificate) (flaw : C.flaw) : string =
  let n = Numbers.to_int in
  match flaw with
  | FirstTermIsNotAny -> "term 1 is not `any`"
  | NotContractive t -> Printf.sprintf "term %d: the operands of a connective must have smaller numbers" (n t)
  | IllFormed e -> Printf.sprintf "element %d: it is not well formed" (n e)
  | Unproved (l, WrongStep k) ->
      Printf.sprintf "lemma %d, step %d: %s" (n l) (n k)
        (match List.nth (List.nth certificate.lemmas (n l - 1)).steps (n k - 1) with
        | Derive _ -> "its hints do not lead to a contradiction"
        | _ -> "the conditions of its rule are not met")
  | Unproved (l, _) -> Printf.sprintf "lemma %d: its proof does not end with the empty clause" (n l)
  | Unsupported c -> (
      match List.nth certificate.claims (n c - 1) with
      | Holds (s, t, l) ->
          Printf.sprintf "claim %d: there is no lemma %d with no facts but +%d and -%d" (n c) (n l) (n s) (n t)
      | Fails (s, t, e) ->
          Printf.sprintf "claim %d: element %d is outside term %d, or inside term %d" (n c) (n e) (n s) (n t)
      | Unsolvable _ -> Printf.sprintf "claim %d: in one of its cases, the element need not break the constraint" (n c))

let read (path : string) : (Reader.file, string) result =
  let channel = open_in_bin path in
  Fun.protect ~finally:(fun () -> close_in_noerr channel) (fun () -> Reader.read channel)

(* Reports on one file, and gives its exit status. *)
let check_file ~(quiet : bool) (path : string) : int =
  let report (status : int) (text : string) : int = Printf.printf "%s: %s\n" (Text.escaped path) text; status in
  match Result.map (fun (file : Reader.file) -> (file, C.check file.certificate)) (read path) with
  | Ok (file, Accepted) -> let status = report 0 "accepted" in if not quiet then Printer.print_claims file; status
  | Ok (file, Rejected flaw) -> report 1 ("rejected: " ^ explain file.certificate flaw)
  | Error why -> report 2 ("malformed: " ^ why)
  | exception Sys_error why ->
      let reason = List.hd (List.rev (String.split_on_char ':' why)) in
      report 2 ("unreadable: " ^ Text.escaped (String.trim reason))
  | exception (Stack_overflow | Out_of_memory) -> report 2 "unreadable: it needs more memory or stack than there is"

(* The checker recurses as deep as terms and elements go. Only a new program gets a larger stack, so this one starts
   again, through the shell. Without a shell it goes on as it is. *)
let restart_with_large_stack () : unit =
  let marker = "ROWPROOF_HAS_ITS_STACK" in
  let script = {|ulimit -S -s 4194304 2>/dev/null || ulimit -S -s "$(ulimit -H -s)"; exec "$0" "$@"|} in
  if Sys.getenv_opt marker = None then (
    Unix.putenv marker "1";
    let arguments = List.tl (Array.to_list Sys.argv) in
    try Unix.execv "/bin/sh" (Array.of_list ("sh" :: "-c" :: script :: Sys.executable_name :: arguments))
    with Unix.Unix_error _ -> ())

let refuse (why : string) : 'a = Printf.eprintf "rowproof: error: %s\n%s" why usage; exit 2

let rec run ~(quiet : bool) (paths : string list) (arguments : string list) : int =
  match arguments with
  | ("-h" | "--help") :: _ -> print_string usage; 0
  | ("-q" | "--quiet") :: rest -> run ~quiet:true paths rest
  | "--" :: rest -> run ~quiet (List.rev_append rest paths) []
  | option :: _ when String.starts_with ~prefix:"-" option -> refuse ("there is no option " ^ Words.cite option)
  | path :: rest -> run ~quiet (path :: paths) rest
  | [] when paths = [] -> refuse "no file is given"
  | [] ->
      let check (path : string) : int = let status = check_file ~quiet path in flush stdout; status in
      List.fold_left (fun worst path -> max worst (check path)) 0 (List.rev paths)

let () =
  restart_with_large_stack ();
  (* Each minor collection scans the whole stack, so they should be rare. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 4 * 1024 * 1024; space_overhead = 200 };
  exit (run ~quiet:false [] (List.tl (Array.to_list Sys.argv)))
