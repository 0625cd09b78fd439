%% Finds and loads the modules of etylizer that the user has compiled.
-module(etylizer_modules).

-export([load/1]).

-define(INTERFACE, [
    {global_state, with_new_state, 1}, {ty_parser, parse, 1}, {ty_node, leq, 2}, {ty_node, is_empty, 1},
    {ty_node, intersect, 2}, {ty_node, unparse, 2}, {ty, is_equivalent, 2}, {ty_variable, new_with_name, 1},
    {ty_variable, unparse, 2}, {etally, tally, 2}, {etally, is_tally_satisfiable, 2}
]).
%% These lie outside src/erlang_types. The functions of theirs that it calls need no further module.
-define(PRINTERS, [ast_lib, ast_utils]).
-define(HELPERS, [utils, log | ?PRINTERS]).
%% src/erlang_types calls these only for named types and aliases, which it is never sent, or to report its own fault.
-define(UNUSED, [stdtypes, subst, symtab, pretty, errors]).

%% Gives the version, and those missing modules that only the printing of types needs. Or else refuses to start.
-spec load([string()]) -> {binary(), [module()]}.
load([]) ->
    protocol:cannot_start("name the folders of etylizer's compiled modules, or the checkout that has them", []);
load(Arguments) ->
    ok = code:add_pathsa(lists:reverse(lists:flatmap(fun folders/1, Arguments))),
    Needed = needed([Module || {Module, _, _} <- ?INTERFACE], []),
    {Missing, Present} = lists:partition(fun(Module) -> code:which(Module) =:= non_existing end, Needed),
    Missing -- ?PRINTERS =:= [] orelse protocol:cannot_start(
        "these modules of etylizer are missing: ~w. Name a folder that has them too. Besides src/erlang_types, "
        "every query needs src/utils.erl, a build with ety_debug needs src/log.erl, and tally and simplify need "
        "src/ast_lib.erl and src/ast_utils.erl",
        [Missing]),
    lists:foreach(fun load_module/1, Present),
    lists:foreach(fun require/1, ?INTERFACE),
    %% A build with ety_debug logs, and would write etylizer.log into the working directory.
    _ = [Module:init(warn, "/dev/null") || Module <- Present, Module =:= log],
    {version(Present), Missing}.

%% The folder itself, or the places in a checkout where rebar3 and erlc leave modules.
-spec folders(string()) -> [file:filename()].
folders(Argument) ->
    filelib:is_dir(Argument) orelse
        protocol:cannot_start("~ts is no folder; name one that has etylizer's compiled modules", [Argument]),
    Profiles = ["_build/default/lib/etylizer/ebin" | filelib:wildcard("_build/*/lib/etylizer/ebin", Argument)],
    Compiled = fun(Places) ->
        [Folder || Place <- Places, Folder <- [filename:absname(filename:join(Argument, Place))],
            filelib:wildcard("*.beam", Folder) =/= []]
    end,
    case lists:sublist(Compiled(Profiles), 1) ++ Compiled([".", "ebin", "src", "src/erlang_types"]) of
        [] -> protocol:cannot_start("~ts holds no compiled module (*.beam); compile etylizer first", [Argument]);
        Folders -> Folders
    end.

%% Follows the calls between modules, so that a missing one is named now and not by some later query.
-spec needed([module()], [module()]) -> [module()].
needed([], Found) ->
    lists:sort(Found);
needed([Module | Modules], Found) ->
    case lists:member(Module, ?UNUSED ++ Found) orelse is_otp(Module) of
        true -> needed(Modules, Found);
        false -> needed(callees(Module) ++ Modules, [Module | Found])
    end.

-spec is_otp(module()) -> boolean().
is_otp(Module) ->
    File = code:which(Module),
    File =:= preloaded orelse is_list(File) andalso lists:prefix(code:lib_dir() ++ "/", File).

-spec callees(module()) -> [module()].
callees(Module) ->
    File = code:which(Module),
    case is_list(File) andalso not lists:member(Module, ?HELPERS) andalso beam_lib:chunks(File, [imports]) of
        {ok, {_, [{imports, Calls}]}} -> lists:usort([Callee || {Callee, _, _} <- Calls]);
        _ -> []
    end.

-spec load_module(module()) -> ok.
load_module(Module) ->
    case code:ensure_loaded(Module) of
        {module, _} -> ok;
        {error, Reason} -> protocol:cannot_start("Erlang/OTP ~s cannot load ~ts (~w); run the Erlang that compiled it",
            [erlang:system_info(otp_release), code:which(Module), Reason])
    end.

-spec require(mfa()) -> true.
require({Module, Function, Arity}) ->
    erlang:function_exported(Module, Function, Arity) orelse protocol:cannot_start(
        "this etylizer has no ~w:~w/~w; the adapter knows the interface of commit 4e1bac2", [Module, Function, Arity]).

%% etylizer has no releases. The digest tells builds apart, since a checkout may have moved on after it was compiled.
-spec version([module()]) -> binary().
version(Modules) ->
    <<Digest:32, _/binary>> = erlang:md5([Module:module_info(md5) || Module <- Modules]),
    [Source] = [proplists:get_value(source, Module:module_info(compile), "") || Module <- Modules, Module =:= ty_node],
    case string:split(Source, "/src/erlang_types/", trailing) of
        [Checkout, _] -> protocol:text("~sbuild ~8.16.0b", [commit(filename:join(Checkout, ".git")), Digest]);
        _ -> protocol:text("build ~8.16.0b", [Digest])
    end.

-spec commit(file:filename_all()) -> iodata().
commit(Repository) ->
    case filelib:is_file(Repository) andalso os:find_executable("git") of
        false -> "";
        Git ->
            Arguments = ["--git-dir", Repository, "rev-parse", "--short", "HEAD"],
            Port = open_port({spawn_executable, Git}, [{args, Arguments}, {line, 80}, exit_status]),
            receive
                {Port, {data, {eol, Commit}}} -> [Commit, ", "];
                {Port, {exit_status, _}} -> ""
            end
    end.
