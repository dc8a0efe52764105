#include "sim/study/runs/worker.hpp"

#include <algorithm>

#include "sim/study/runs/heap.hpp"
#include "sim/study/runs/journal.hpp"

namespace quaysim::study {

Simulation& Worker::prepare(std::size_t which, std::size_t planned) {
    constexpr std::size_t kept = 8;
    const auto found = std::find_if(prepared_.begin(), prepared_.end(),
                                    [which](const auto& one) { return one.first == which; });
    if (found != prepared_.end()) {
        prepared_.splice(prepared_.begin(), prepared_, found);
    } else {
        Simulation simulation = which == planned
                                    ? Simulation(scenario_of_(which))
                                    : prepare(planned, planned).with_same_plan(scenario_of_(which));
        prepared_.emplace_front(which, std::move(simulation));
        if (prepared_.size() > kept) {
            prepared_.pop_back();
        }
    }
    return prepared_.front().second;
}

std::string Worker::run(const Task& task, Reply& reply) {
    using Clock = std::chrono::steady_clock;
    const Clock::time_point start = Clock::now();
    reply.run = task.stretch.runs.first;
    Simulation& simulation = prepare(task.stretch.which, task.planned);
    const Clock::time_point prepared = Clock::now();
    if (task.engine == EngineKind::calendar) {
        keep_freed_memory();
    } else {
        return_freed_memory();
    }
    Recorder recorder(simulation.scenario(), task.format);
    for (; reply.run < task.stretch.runs.end; ++reply.run) {
        recorder.add(reply.run, simulation.run(reply.run, task.engine));
    }
    std::string entry = journal_entry(task.stretch, recorder.finish());
    reply.preparing = std::chrono::duration_cast<std::chrono::microseconds>(prepared - start);
    reply.running = std::chrono::duration_cast<std::chrono::microseconds>(Clock::now() - prepared);
    return entry;
}

std::string Worker::work(const Task& task) {
    Reply reply;
    std::string entry;
    try {
        entry = run(task, reply);
        reply.entry = entry;
    } catch (const InputError& error) {
        reply.status = Reply::Status::bad_input;
        reply.problems = error.problems();
    } catch (const RunStuck& error) {
        reply.status = Reply::Status::stuck;
        reply.problems = {{{}, error.what()}};
    } catch (const std::exception& error) {
        reply.status = Reply::Status::fault;
        reply.problems = {{{}, error.what()}};
    }
    return encode(reply);
}

}  // namespace quaysim::study
