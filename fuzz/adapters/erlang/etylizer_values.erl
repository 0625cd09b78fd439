%% Writes a witness as an Erlang expression.
-module(etylizer_values).

-export([value/2]).

-spec value(protocol:tree(), etylizer_types:names()) -> unicode:chardata().
value(#{<<"tags">> := [_ | _]}, _) ->
    protocol:unsupported("no Erlang value has tags", []);
value(#{<<"kind">> := Kind} = Element, Names) ->
    Get = fun(Key) -> map_get(Key, Element) end,
    One = fun(Part) -> value(Part, Names) end,
    case Kind of
        <<"int">> -> Get(<<"value">>);
        <<"float">> -> io_lib:format("~w", [float(Get(<<"value">>))]);
        <<"string">> -> ["<<", io_lib:write_string(unicode:characters_to_list(Get(<<"value">>))), "/utf8>>"];
        <<"atom">> -> atom(Get(<<"value">>), Names);
        <<"other">> -> "make_ref()";
        <<"empty-list">> -> "[]";
        <<"cons">> -> ["[", One(Get(<<"head">>)), " | ", One(Get(<<"tail">>)), "]"];
        <<"tuple">> -> ["{", lists:join(", ", lists:map(One, Get(<<"components">>))), "}"];
        _ when Kind =:= <<"record">>; Kind =:= <<"map">> ->
            Fields = [
                [atom(Label, Names), " => ", One(Value)]
             || #{<<"label">> := Label, <<"value">> := Value} <- Get(<<"fields">>),
                Value =/= #{<<"kind">> => <<"absent">>}
            ],
            Entries = [
                [One(Key), " => ", One(Value)]
             || #{<<"key">> := Key, <<"value">> := Value} <- maps:get(<<"entries">>, Element, [])
            ],
            ["#{", lists:join(", ", Fields ++ Entries), "}"];
        _ -> protocol:unsupported("a ~ts is not written as an Erlang value", [Kind])
    end.

-spec atom(binary(), etylizer_types:names()) -> unicode:chardata().
atom(Text, Names) when is_map_key(Text, Names) -> io_lib:write_atom(map_get(Text, Names));
atom(<<"$", _/binary>>, _) -> protocol:unsupported("the atom could be taken for one that was renamed", []);
atom(Text, _) -> io_lib:write_atom(binary_to_atom(Text)).
