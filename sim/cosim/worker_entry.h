#pragma once
#include <string>
#include <vector>

namespace lcdsim {

/// A program that simulates starts itself again for each run, so its `main` must call this first,
/// with the arguments after its name. It returns only if this process is no such worker.
void serve_if_worker(const std::vector<std::string>& arguments);

}  // namespace lcdsim
