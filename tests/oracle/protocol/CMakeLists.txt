roworacle_test(protocol_test
  SOURCES gradual_trees_test.cpp protocol_test.cpp right_replies_test.cpp shape_trees_test.cpp
  LIBRARIES roworacle_protocol)
