# The settings that every target of the project shares.
function(roworacle_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wno-missing-field-initializers
                                           $<$<BOOL:${ROWORACLE_WERROR}>:-Werror>)
endfunction()

# roworacle_library(NAME SOURCES file... [PUBLIC library...] [PRIVATE library...])
function(roworacle_library target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;PUBLIC;PRIVATE")
  add_library(${target} STATIC ${arg_SOURCES})
  roworacle_configure(${target})
  target_link_libraries(${target} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
endfunction()

# roworacle_program(NAME SOURCES file... LIBRARIES library...)
function(roworacle_program target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${target} ${arg_SOURCES})
  roworacle_configure(${target})
  target_compile_definitions(${target} PRIVATE ROWORACLE_VERSION="${PROJECT_VERSION}")
  target_link_libraries(${target} PRIVATE ${arg_LIBRARIES})
endfunction()
