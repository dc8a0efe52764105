#pragma once

#include <functional>
#include <list>

#include "sim/study/runs/task.hpp"

namespace quaysim::study {

/// Does tasks, in whichever process it finds itself.
class Worker {
public:
    explicit Worker(std::function<Scenario(std::size_t which)> scenario_of)
        : scenario_of_(std::move(scenario_of)) {}

    /// Gives an encoded Reply, which also carries whatever went wrong.
    std::string work(const Task& task);
    /// The latest few cases stay ready, so as not to be planned again.
    Simulation& prepare(std::size_t which, std::size_t planned);

private:
    std::string run(const Task& task, Reply& reply);

    std::function<Scenario(std::size_t)> scenario_of_;
    /// The latest first.
    std::list<std::pair<std::size_t, Simulation>> prepared_;
};

}  // namespace quaysim::study
