roworacle_program(rowfuzz
  SOURCES campaign_command.cpp console.cpp decode_command.cpp generate_command.cpp main.cpp merge_command.cpp
          nightly_command.cpp options.cpp peer_options.cpp run_command.cpp shrink_command.cpp validate_command.cpp
  LIBRARIES roworacle_fuzz_targets roworacle_nightly roworacle_output roworacle_validate CLI11::CLI11 fmt::fmt)
# Otherwise each forked process looks up the same symbols again.
target_link_options(rowfuzz PRIVATE LINKER:-z,now)
