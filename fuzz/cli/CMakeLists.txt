roworacle_program(rowfuzz
  SOURCES adapters.cpp adapters_command.cpp campaign_command.cpp console.cpp decode_command.cpp generate_command.cpp
          main.cpp merge_command.cpp nightly_command.cpp options.cpp peer_options.cpp programs.cpp run_command.cpp
          shrink_command.cpp validate_command.cpp
  LIBRARIES roworacle_certification roworacle_fuzz_targets roworacle_nightly roworacle_output roworacle_validate
            CLI11::CLI11 fmt::fmt)
# Otherwise each forked process looks up the same symbols again.
target_link_options(rowfuzz PRIVATE LINKER:-z,now)

# It finds the adapters from where it is itself. In the build folder, a link leads it to their source.
include(GNUInstallDirs)
file(RELATIVE_PATH installed_adapters ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/roworacle/adapters)
target_compile_definitions(rowfuzz PRIVATE ROWORACLE_INSTALLED_ADAPTERS="${installed_adapters}")
set(data $<TARGET_FILE_DIR:rowfuzz>/../share/roworacle)
add_custom_command(TARGET rowfuzz POST_BUILD VERBATIM
  COMMAND ${CMAKE_COMMAND} -E make_directory ${data}
  COMMAND ${CMAKE_COMMAND} -E create_symlink ${PROJECT_SOURCE_DIR}/fuzz/adapters ${data}/adapters)
