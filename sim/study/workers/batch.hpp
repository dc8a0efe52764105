#pragma once

#include <chrono>
#include <map>
#include <string>
#include <vector>

#include "sim/simulation/simulation.hpp"
#include "sim/study/cases/cases.hpp"
#include "sim/study/measures/rows.hpp"

// What a worker is asked and what it answers, and both as bytes to send between processes.

namespace quaysim::study {

/// Consecutive runs of one case, for one worker.
struct Batch {
    EngineKind engine = EngineKind::calendar;
    RunSlice slice;
    RowSpec rows;
    /// The case whose plan it follows, which as a rule is its own.
    std::size_t planned = 0;
    /// For the worker of an MPI rank: the resolved scenarios of `slice` and `planned`, unless it has them.
    std::map<std::size_t, std::string> scenarios;
};

struct Reply {
    enum class Status : std::uint8_t { done, stuck, bad_input, yard_full, out_of_memory, fault };
    Status status = Status::done;
    std::chrono::microseconds preparing{};
    std::chrono::microseconds running{};
    /// If it is not done: the run at which it stopped, and why.
    std::uint32_t run = 0;
    std::vector<Problem> problems;
    /// The rows, as an entry of the journal. It points into the bytes that were decoded.
    std::string_view entry;
};

std::string encode(const Batch& batch);
Batch decode_batch(std::string_view bytes);
std::string encode(const Reply& reply);
Reply decode_reply(std::string_view bytes);

}  // namespace quaysim::study
