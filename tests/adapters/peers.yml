# The peers from conda-forge that the adapters are tested against. fuzz/adapters/npm/package.json has those from npm.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - elixir=1.19.5
  - erlang=29.0.1
  - ty=0.0.28
