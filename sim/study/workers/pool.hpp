#pragma once

#include <memory>
#include <optional>

#include "sim/study/workers/worker.hpp"

namespace quaysim::study {

inline constexpr std::size_t most_workers = 1024;

/// What came back from a worker.
struct Delivery {
    std::size_t worker = 0;
    /// An encoded Reply. Empty if the worker has died.
    std::string bytes;
    /// The signal that it died of, if any.
    int signal = 0;
};

/// Workers that each do one batch at a time. They end with the pool.
class Pool {
public:
    virtual ~Pool() = default;

    virtual std::size_t size() const = 0;
    virtual void send(std::size_t worker, Batch batch) = 0;
    /// Gives nothing if no worker answers in that time.
    virtual std::optional<Delivery> receive(std::chrono::microseconds patience) = 0;
};

/// This process is the one worker.
std::unique_ptr<Pool> work_in_process(Worker& worker);

/// Each process starts with a copy of `worker` and what it has prepared. Call it before SimGrid starts.
/// If the system refuses some processes the pool is smaller, and errno says why.
std::unique_ptr<Pool> fork_workers(Worker& worker, std::size_t count);

/// The cores that this process may use, and no more than its CPU quota keeps busy.
std::size_t usable_cores();

}  // namespace quaysim::study
