#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "sim/run/simulation.hpp"
#include "sim/study/runs/recorder.hpp"
#include "sim/study/runs/sampler.hpp"

// What a worker is asked and what it answers, and both as bytes for the way between processes.

namespace quaysim::study {

struct Task {
    EngineKind engine = EngineKind::calendar;
    Stretch stretch;
    RowFormat format;
    /// The resolved scenario, the first time that a worker on another machine meets the case.
    std::string scenario;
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
