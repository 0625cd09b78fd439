%% The protocol's loop, for the adapters in Erlang. See docs/protocol.md.
-module(protocol).

-export([serve/2, cannot_start/2, unsupported/2, unknown/2, malformed/2, text/2, nodes_of/1]).
-export_type([tree/0, fields/0]).

%% A decoded object, whose keys are binaries.
-type tree() :: #{binary() => term()}.
%% An object that is to be encoded.
-type fields() :: #{atom() | binary() => term()}.

%% Loads the peer, and gives the greeting.
-callback start(Arguments :: [string()]) -> fields().
%% What to ask the peer, and that question in the peer's own syntax.
-callback translate(Query :: tree()) -> {Question :: term(), Native :: binary()}.
%% Asks the peer, and gives its answer as it is.
-callback ask(Question :: term()) -> Result :: term().
%% The `answer` of the protocol.
-callback read(Question :: term(), Result :: term()) -> term().
%% The parts of a bug report. One that cannot be said is left out.
-callback print(script | witness | expected, Request :: tree()) -> binary().

%% Starts the adapter on the program's arguments, and answers until the input ends. Needs the emulator's flag -noinput.
-spec serve(module(), [string()]) -> no_return().
serve(Adapter, Arguments) ->
    Port = open_port({fd, 0, 1}, [binary, eof, {line, 65536}]),
    divert_output(),
    try Adapter:start(Arguments) of
        Greeting -> loop(Port, Adapter, Greeting#{describes => true, prints => true}, [])
    catch
        throw:{?MODULE, cannot_start, Reason} ->
            send(Port, #{error => Reason}),
            halt(2)
    end.

%% The peer is missing, or is a version that the adapter does not know.
-spec cannot_start(io:format(), [term()]) -> no_return().
cannot_start(Format, Values) -> throw({?MODULE, cannot_start, text(Format, Values)}).

%% The query or its answer cannot be translated with its meaning intact.
-spec unsupported(io:format(), [term()]) -> no_return().
unsupported(Format, Values) -> throw({?MODULE, unsupported, text(Format, Values)}).

%% The adapter gives up.
-spec unknown(io:format(), [term()]) -> no_return().
unknown(Format, Values) -> throw({?MODULE, unknown, text(Format, Values)}).

%% The peer's answer makes no sense in its own terms.
-spec malformed(io:format(), [term()]) -> no_return().
malformed(Format, Values) -> throw({?MODULE, error, text(Format, Values)}).

-spec text(io:format(), [term()]) -> binary().
text(Format, Values) -> <<_/binary>> = unicode:characters_to_binary(io_lib:format(Format, Values)).

%% Every object in a decoded value.
-spec nodes_of(term()) -> [tree()].
nodes_of(Value) -> nodes_of(Value, []).

-spec nodes_of(term(), [tree()]) -> [tree()].
nodes_of(#{} = Tree, Found) -> nodes_of(maps:values(Tree), [Tree | Found]);
nodes_of([Value | Values], Found) -> nodes_of(Values, nodes_of(Value, Found));
nodes_of(_, Found) -> Found.

%% What a peer prints must not come between the replies, even if it writes to `user`.
-spec divert_output() -> true.
divert_output() ->
    Relay = spawn(fun Relay() -> receive Request -> standard_error ! Request, Relay() end end),
    unregister(user),
    register(user, Relay),
    group_leader(Relay, self()).

-spec loop(port(), module(), fields(), iodata()) -> no_return().
loop(Port, Adapter, Greeting, Begun) ->
    receive
        {Port, {data, {noeol, Part}}} ->
            loop(Port, Adapter, Greeting, [Begun, Part]);
        {Port, {data, {eol, Part}}} ->
            case json:decode(iolist_to_binary([Begun, Part])) of
                #{<<"cmd">> := <<"start">>} -> send(Port, Greeting);
                #{<<"id">> := Id} = Request -> send(Port, (respond(Adapter, Request))#{id => Id})
            end,
            loop(Port, Adapter, Greeting, []);
        {Port, eof} ->
            halt(0)
    end.

-spec send(port(), fields()) -> true.
send(Port, Reply) -> port_command(Port, [json:encode(Reply), $\n]).

-spec respond(module(), tree()) -> fields().
respond(Adapter, #{<<"cmd">> := <<"print">>} = Request) ->
    Parts = [attempt(#{}, fun() -> #{Part => Adapter:print(Part, Request)} end) || Part <- [script, witness, expected]],
    Description = respond(Adapter, Request#{<<"cmd">> := <<"describe">>}),
    maps:with([native, script, witness, expected], lists:foldl(fun maps:merge/2, Description, Parts));
respond(Adapter, #{<<"cmd">> := Command, <<"query">> := Query}) ->
    attempt(#{}, fun() ->
        {Question, Native} = Adapter:translate(Query),
        case Command of
            <<"describe">> -> #{native => Native};
            <<"run">> -> attempt(#{native => Native}, fun() -> run(Adapter, Question) end)
        end
    end).

-spec run(module(), term()) -> fields().
run(Adapter, Question) ->
    Result = Adapter:ask(Question),
    attempt(#{native_answer => text("~tW", [Result, 200])}, fun() -> #{answer => Adapter:read(Question, Result)} end).

%% Adds the fields of a step to those that are known, or else the reason why it failed.
-spec attempt(fields(), fun(() -> fields())) -> fields().
attempt(Known, Step) ->
    try
        maps:merge(Known, Step())
    catch
        throw:{?MODULE, Outcome, Reason} ->
            Known#{Outcome => Reason};
        Class:Reason:Stack ->
            Places = [text("~tw:~tw", [Module, Function]) || {Module, Function, _, _} <- lists:sublist(Stack, 3)],
            Known#{error => text("~w ~0tP in ~ts", [Class, Reason, 20, lists:join(", from ", Places)])}
    end.
