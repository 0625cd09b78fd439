// How libFuzzer and ASan are set for the targets that run the engines. A flag or ASAN_OPTIONS overrides each setting.
#include <string>
#include <vector>

// Recording a whole stack for each allocation is dear, and so is cycling through a quarantine that is far larger than
// what the fresh engines of an input free.
extern "C" const char* __asan_default_options() { return "malloc_context_size=3:quarantine_size_mb=16"; }

// The entropic schedule visits the whole corpus for each new feature. The engines have so many that this takes longer
// than running the inputs.
extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
  static std::string plain_schedule = "-entropic=0";
  static std::vector<char*> arguments(*argv, *argv + *argc + 1);
  arguments.insert(arguments.begin() + 1, plain_schedule.data());
  ++*argc;
  *argv = arguments.data();
  return 0;
}
