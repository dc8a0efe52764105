#include "sim/study/workers/ranks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <set>
#include <thread>

#include "model/io/scenario/scenario_file.hpp"
#include "sim/study/workers/signals.hpp"

#ifdef QUAYSIM_WITH_MPI
#include <mpi.h>
#endif

namespace quaysim::study {
namespace {

std::optional<long> first_variable_set(std::initializer_list<const char*> names) {
    for (const char* name : names) {
        if (const char* value = std::getenv(name)) {
            return std::strtol(value, nullptr, 10);
        }
    }
    return std::nullopt;
}

/// From what Open MPI's mpirun, or Slurm's srun with PMIx or PMI-2, tells a process before MPI starts.
/// Nothing for a lone process.
std::optional<long> launched_rank() {
    const auto rank = first_variable_set({"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"});
    const auto ranks = first_variable_set({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"});
    return ranks == 1 ? std::nullopt : rank;
}

}  // namespace

#ifdef QUAYSIM_WITH_MPI

namespace {

using Clock = std::chrono::steady_clock;

/// MPI waits by spinning, which would take a core from a worker. So a waiting rank sleeps between polls.
constexpr std::chrono::microseconds shortest_pause{30};
constexpr std::chrono::microseconds longest_pause{5000};

/// Each poll disturbs the worker on the same core, and each pause may keep another one waiting.
std::chrono::microseconds pause_within(Clock::duration wait) {
    constexpr int polls = 64;
    return std::clamp(std::chrono::duration_cast<std::chrono::microseconds>(wait / polls), shortest_pause,
                      longest_pause);
}

/// Gives the number of ranks.
int start_mpi() {
    int started = 0;
    MPI_Initialized(&started);
    if (started == 0) {
        MPI_Init(nullptr, nullptr);
    }
    int ranks = 0;
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    return ranks;
}

void send_to_rank(std::size_t rank, const std::string& bytes) {
    MPI_Send(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, static_cast<int>(rank), 0,
             MPI_COMM_WORLD);
}

std::optional<Delivery> look_for_message() {
    int found = 0;
    MPI_Status status;
    // Open MPI looks first and only then takes in what has arrived, so it needs asking twice.
    for (int look = 0; look < 2 && found == 0; ++look) {
        MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &found, &status);
    }
    if (found == 0) {
        return std::nullopt;
    }
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    Delivery delivery{static_cast<std::size_t>(status.MPI_SOURCE),
                      std::string(static_cast<std::size_t>(size), '\0')};
    MPI_Recv(delivery.bytes.data(), size, MPI_BYTE, status.MPI_SOURCE, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return delivery;
}

Delivery await_message() {
    const Clock::time_point start = Clock::now();
    while (true) {
        if (std::optional<Delivery> delivery = look_for_message()) {
            return std::move(*delivery);
        }
        std::this_thread::sleep_for(pause_within(Clock::now() - start));
    }
}

class RankWorkers : public Pool {
public:
    // The fork comes first, as MPI starts threads.
    RankWorkers(Worker& worker, const Cases& cases)
        : cases_(cases),
          own_(fork_workers(worker, 1)),
          known_(static_cast<std::size_t>(start_mpi())),
          sent_at_(known_.size()) {}
    RankWorkers(const RankWorkers&) = delete;
    RankWorkers& operator=(const RankWorkers&) = delete;

    ~RankWorkers() override {
        // A rank cannot leave while its reply is unread.
        for (; busy_ranks_ > 0; --busy_ranks_) {
            await_message();
        }
    }

    std::size_t size() const override { return known_.size(); }

    void send(std::size_t worker, Batch batch) override {
        if (worker == 0) {
            own_->send(0, std::move(batch));
            return;
        }
        for (const std::size_t which : {batch.planned, batch.slice.which}) {
            if (known_[worker].insert(which).second) {
                batch.scenarios[which] = text_of(which);
            }
        }
        send_to_rank(worker, encode(batch));
        sent_at_[worker] = Clock::now();
        ++busy_ranks_;
    }

    std::optional<Delivery> receive(std::chrono::microseconds patience) override {
        const Clock::time_point start = Clock::now();
        std::optional<Delivery> delivery = own_->receive({});
        while (!delivery && Clock::now() < start + patience) {
            delivery = look_for_message();
            if (delivery) {
                --busy_ranks_;
                usual_batch_ = Clock::now() - sent_at_[delivery->worker];
            } else {
                delivery = own_->receive(pause_within(std::max(usual_batch_, Clock::now() - start)));
            }
        }
        return delivery;
    }

private:
    const std::string& text_of(std::size_t which) {
        if (latest_text_.empty() || which != latest_case_) {
            latest_case_ = which;
            latest_text_ = scenario_yaml(cases_.list[which].scenario());
        }
        return latest_text_;
    }

    const Cases& cases_;
    std::unique_ptr<Pool> own_;
    /// For each rank, the cases whose scenario it has.
    std::vector<std::set<std::size_t>> known_;
    std::vector<Clock::time_point> sent_at_;
    /// How long the latest batch took, and so about how long the next will.
    Clock::duration usual_batch_{};
    std::size_t busy_ranks_ = 0;
    std::size_t latest_case_ = 0;
    std::string latest_text_;
};

}  // namespace

bool has_other_ranks() {
    return launched_rank().has_value();
}

bool serve_first_rank() {
    if (launched_rank().value_or(0) == 0) {
        return false;
    }
    set_interrupt_message("");
    start_mpi();
    std::map<std::size_t, std::string> scenarios;
    Worker worker([&scenarios](std::size_t which) { return parse_scenario(scenarios.at(which)).scenario; },
                  true);
    for (Delivery message = await_message(); !message.bytes.empty(); message = await_message()) {
        Batch batch = decode_batch(message.bytes);
        scenarios.merge(batch.scenarios);
        send_to_rank(0, worker.work(batch));
    }
    MPI_Finalize();
    return true;
}

void dismiss_other_ranks() {
    if (has_other_ranks()) {
        for (int rank = start_mpi() - 1; rank > 0; --rank) {
            send_to_rank(static_cast<std::size_t>(rank), {});
        }
        MPI_Finalize();
    }
}

std::unique_ptr<Pool> work_on_ranks(Worker& worker, const Cases& cases) {
    return std::make_unique<RankWorkers>(worker, cases);
}

#else

bool has_other_ranks() {
    return false;
}

bool serve_first_rank() {
    if (launched_rank() == 0) {
        fmt::print(stderr, "warning: this quaysim was built without MPI, so rank 0 does all the work.\n");
    }
    return launched_rank().value_or(0) != 0;
}

void dismiss_other_ranks() {}

std::unique_ptr<Pool> work_on_ranks(Worker& worker, const Cases& /*cases*/) {
    return work_in_process(worker);
}

#endif

}  // namespace quaysim::study
