#include "fuzz/validate/descendants.h"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>
#include <string>
#include <vector>

namespace roworacle::fuzz {
namespace {

// Children by parent, for every process of the machine.
std::multimap<pid_t, pid_t> process_tree() {
  std::multimap<pid_t, pid_t> tree;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator("/proc", ignored)) {
    const auto pid = static_cast<pid_t>(std::strtol(entry.path().filename().c_str(), nullptr, 10));
    if (pid <= 0) continue;
    // "pid (name) state parent ...", where the name may hold anything.
    std::ostringstream content;
    content << std::ifstream(entry.path() / "stat").rdbuf();
    const std::string stat = content.str();
    char state = 0;
    pid_t parent = 0;
    if (std::istringstream(stat.substr(stat.rfind(')') + 1)) >> state >> parent) tree.emplace(parent, pid);
  }
  return tree;
}

std::vector<pid_t> take_children(std::multimap<pid_t, pid_t>& tree, pid_t parent) {
  std::vector<pid_t> children;
  while (const auto node = tree.extract(parent)) children.push_back(node.mapped());
  return children;
}

}  // namespace

void adopt_orphans() { prctl(PR_SET_CHILD_SUBREAPER, 1); }

std::size_t resident_bytes_of_descendants() {
  auto tree = process_tree();
  std::size_t pages = 0;
  for (std::vector<pid_t> pending = take_children(tree, getpid()); !pending.empty();) {
    const pid_t pid = pending.back();
    pending.pop_back();
    for (const pid_t child : take_children(tree, pid)) pending.push_back(child);
    std::size_t mapped = 0;
    std::size_t resident = 0;
    std::ifstream("/proc/" + std::to_string(pid) + "/statm") >> mapped >> resident;
    pages += resident;
  }
  return pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

// A generation at a time: the number of a child cannot pass to a stranger before it is waited for, and its own children
// are adopted when it dies.
void kill_descendants() {
  while (waitpid(-1, nullptr, WNOHANG) >= 0) {
    auto tree = process_tree();
    std::vector<pid_t> children = take_children(tree, getpid());
    std::erase_if(children, [](pid_t child) { return kill(child, SIGKILL) != 0; });
    if (children.empty()) return;
    for (const pid_t child : children) waitpid(child, nullptr, 0);
  }
}

}  // namespace roworacle::fuzz
