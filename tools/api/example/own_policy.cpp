// Tries a dispatching rule of one's own against fifo: own_policy SCENARIO [KEY=VALUE...]

#include <algorithm>
#include <iostream>
#include <quaysim/quaysim.hpp>

namespace {

namespace api = quaysim::api;

/// Serves the crane with the most work left, and of its jobs the nearest.
std::size_t most_work_left(const api::Request& request) {
    const auto is_better = [](const api::Candidate& a, const api::Candidate& b) {
        return a.crane_open_jobs != b.crane_open_jobs ? a.crane_open_jobs > b.crane_open_jobs
                                                      : a.empty_drive_s < b.empty_drive_s;
    };
    const auto& candidates = request.candidates;
    return static_cast<std::size_t>(std::min_element(candidates.begin(), candidates.end(), is_better) -
                                    candidates.begin());
}

double mean_makespan(const std::vector<api::Run>& runs) {
    double total = 0;
    for (const api::Run& run : runs) {
        total += run.makespan_s;
    }
    return total / static_cast<double>(runs.size());
}

}  // namespace

int main(int argc, char** argv) {
    if (argc < 2) {
        std::cerr << "usage: own_policy SCENARIO [KEY=VALUE...]\n";
        return 2;
    }
    try {
        api::register_policy("most_work_left", most_work_left);
        for (const std::string policy : {"fifo", "most_work_left"}) {
            std::vector<std::string> overrides(argv + 2, argv + argc);
            overrides.push_back("dispatch.policy=" + policy);
            std::cout << policy << ": " << mean_makespan(api::run(api::load(argv[1], overrides))) << " s\n";
        }
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
