#pragma once

#include <chrono>
#include <map>
#include <string>
#include <vector>

#include "sim/simulation/simulation.hpp"
#include "sim/study/runs/recorder.hpp"
#include "sim/study/runs/sampler.hpp"

// What a worker is asked and what it answers, and both as bytes for the way between processes.

namespace quaysim::study {

struct Task {
    EngineKind engine = EngineKind::calendar;
    Stretch stretch;
    RowFormat format;
    /// The case whose plan it follows, which as a rule is its own.
    std::size_t planned = 0;
    /// For a worker on another machine: the resolved scenarios of those two that it has not had yet.
    std::map<std::size_t, std::string> scenarios;
};

struct Reply {
    enum class Status : std::uint8_t { done, stuck, bad_input, fault };
    Status status = Status::done;
    std::chrono::microseconds preparing{};
    std::chrono::microseconds running{};
    /// If it is not done: the run at which it stopped, and why.
    std::uint32_t run = 0;
    std::vector<Problem> problems;
    /// For the journal. It points into the bytes that were decoded.
    std::string_view entry;
};

std::string encode(const Task& task);
Task decode_task(std::string_view bytes);
std::string encode(const Reply& reply);
Reply decode_reply(std::string_view bytes);

}  // namespace quaysim::study
