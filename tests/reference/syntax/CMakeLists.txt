roworacle_test(syntax_test
  SOURCES encoding_test.cpp errors_test.cpp gradual_test.cpp limits_test.cpp printer_test.cpp reader_test.cpp
          shapes_test.cpp
  LIBRARIES roworacle_syntax)
