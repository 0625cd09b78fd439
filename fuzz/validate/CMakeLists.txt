roworacle_library(roworacle_validate
  SOURCES channel.cpp child.cpp descendants.cpp keeper.cpp peer.cpp session.cpp
  PUBLIC roworacle_campaign roworacle_protocol)
