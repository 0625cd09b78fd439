#!/usr/bin/env escript
%%! -noinput +S 1 +sbwt none +sbwtdcpu none +sbwtdio none +t 100000000 -env ERL_CRASH_DUMP_SECONDS 0

%% The adapter for etylizer. Its arguments are the folders of etylizer's compiled modules, or the checkout with them.
%% The limit on atoms is raised because etylizer makes a new one for each list type that it reads.

-export([main/1]).

-spec main([string()]) -> no_return().
main(Arguments) ->
    require_json(),
    Folder = filename:dirname(escript:script_name()),
    lists:foreach(fun(File) -> load(filename:join(Folder, File)) end, filelib:wildcard("*.erl", Folder)),
    protocol:serve(etylizer_adapter, Arguments).

-spec require_json() -> ok.
require_json() ->
    Release = erlang:system_info(otp_release),
    case list_to_integer(Release) >= 27 of
        true ->
            ok;
        false ->
            io:format("{\"error\": \"this is Erlang/OTP ~s; put 27 or later on the PATH\"}~n", [Release]),
            halt(2)
    end.

%% In memory, since an installation is read-only. Optimizing would cost more at each start than it saves.
-spec load(file:filename()) -> ok.
load(File) ->
    {ok, Module, Code} = compile:noenv_file(File, [binary, no_copt, no_ssa_opt, no_postopt, no_bool_opt]),
    {module, Module} = code:load_binary(Module, File, Code),
    ok.
