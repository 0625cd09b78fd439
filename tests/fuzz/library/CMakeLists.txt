roworacle_test(library_test SOURCES library_test.cpp LIBRARIES roworacle::rapidcheck)
