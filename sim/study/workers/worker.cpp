#include "sim/study/workers/worker.hpp"

#include <algorithm>

#include "model/base/platform.hpp"
#include "model/io/scenario/scenario_file.hpp"
#include "sim/context/yard_full.hpp"
#include "sim/study/store/journal.hpp"

namespace quaysim::study {

void tune_heap_for(HeapUse use) {
    constexpr int kibibyte = 1024;
    constexpr int mebibyte = 1024 * kibibyte;
    platform::tune_heap(use == HeapUse::runs ? 4 * mebibyte : 128 * kibibyte, 16 * mebibyte);
}

Scenario Worker::scenario_of(std::size_t which) const {
    return scenario_of_ ? scenario_of_(which) : parse_scenario(sent_scenarios_.at(which)).scenario;
}

Simulation& Worker::prepare(std::size_t which, std::size_t planned) {
    constexpr std::size_t kept = 8;
    const auto found = std::find_if(prepared_.begin(), prepared_.end(),
                                    [which](const auto& one) { return one.first == which; });
    if (found != prepared_.end()) {
        prepared_.splice(prepared_.begin(), prepared_, found);
    } else {
        Simulation simulation = which == planned
                                    ? Simulation(scenario_of(which))
                                    : prepare(planned, planned).with_same_plan(scenario_of(which));
        prepared_.emplace_front(which, std::move(simulation));
        if (prepared_.size() > kept) {
            prepared_.pop_back();
        }
    }
    return prepared_.front().second;
}

std::string Worker::run(const Batch& batch, Reply& reply) {
    using Clock = std::chrono::steady_clock;
    const Clock::time_point start = Clock::now();
    reply.run = batch.slice.runs.first;
    sent_scenarios_.insert(batch.scenarios.begin(), batch.scenarios.end());
    Simulation& simulation = prepare(batch.slice.which, batch.planned);
    const Clock::time_point prepared = Clock::now();
    if (tunes_heap_) {
        tune_heap_for(HeapUse::runs);
    }
    Recorder recorder(batch.rows, simulation.scenario().layout);
    for (; reply.run < batch.slice.runs.end; ++reply.run) {
        recorder.add(simulation.run(reply.run, batch.engine));
    }
    std::string entry = journal_entry(batch.slice, recorder.finish());
    reply.preparing = std::chrono::duration_cast<std::chrono::microseconds>(prepared - start);
    reply.running = std::chrono::duration_cast<std::chrono::microseconds>(Clock::now() - prepared);
    return entry;
}

std::string Worker::work(const Batch& batch) {
    Reply reply;
    std::string entry;
    try {
        entry = run(batch, reply);
        reply.entry = entry;
    } catch (const YardFull& error) {
        reply.status = Reply::Status::yard_full;
        reply.problems = error.problems();
    } catch (const InputError& error) {
        reply.status = Reply::Status::bad_input;
        reply.problems = error.problems();
    } catch (const RunStuck& error) {
        reply.status = Reply::Status::stuck;
        reply.problems = {{{}, error.what()}};
    } catch (const std::bad_alloc&) {
        reply.status = Reply::Status::out_of_memory;
    } catch (const std::exception& error) {
        reply.status = Reply::Status::fault;
        reply.problems = {{{}, error.what()}};
    }
    return encode(reply);
}

}  // namespace quaysim::study
