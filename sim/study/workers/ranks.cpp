#include "sim/study/workers/ranks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <set>

#include "model/base/bytes.hpp"
#include "model/io/scenario/scenario_file.hpp"
#include "sim/study/format/format.hpp"
#include "sim/study/workers/launcher.hpp"
#include "sim/study/workers/mpi_world.hpp"
#include "sim/study/workers/signals.hpp"

namespace quaysim::study {
namespace {

using Clock = std::chrono::steady_clock;

/// What rank 0 has once MPI is started.
struct Leadership {
    std::size_t ranks = 1;
    std::unique_ptr<Pool> own_worker;
};

Leadership& leadership() {
    static Leadership state;
    return state;
}

/// No batch is this short. The byte is the exit status.
constexpr std::size_t dismissal_size = 1;
constexpr const char* agreement = "=";
constexpr const char* how_to_part = "add --no-mpi for a separate study in each process";

class RankWorkers : public Pool {
public:
    RankWorkers(const Cases& cases, std::unique_ptr<Pool> own, std::size_t ranks)
        : cases_(cases), own_(std::move(own)), known_(ranks), sent_at_(ranks) {}
    RankWorkers(const RankWorkers&) = delete;
    RankWorkers& operator=(const RankWorkers&) = delete;

    ~RankWorkers() override {
        // A rank cannot leave while its reply is unread.
        for (; busy_ranks_ > 0; --busy_ranks_) {
            mpi::await_message();
        }
    }

    std::size_t size() const override { return known_.size(); }

    void send(std::size_t worker, Batch batch) override {
        for (const std::size_t which : {batch.planned, batch.slice.which}) {
            if (known_[worker].insert(which).second) {
                batch.scenarios[which] = text_of(which);
            }
        }
        if (worker == 0) {
            own_->send(0, std::move(batch));
            return;
        }
        mpi::send(worker, encode(batch));
        sent_at_[worker] = Clock::now();
        ++busy_ranks_;
    }

    std::optional<Delivery> receive(std::chrono::microseconds patience) override {
        const Clock::time_point start = Clock::now();
        std::optional<Delivery> delivery = own_->receive({});
        while (!delivery && Clock::now() < start + patience) {
            delivery = mpi::look_for_message();
            if (delivery) {
                --busy_ranks_;
                usual_batch_ = Clock::now() - sent_at_[delivery->worker];
            } else {
                delivery = own_->receive(mpi::pause_within(std::max(usual_batch_, Clock::now() - start)));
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

std::string working_folder() {
    std::error_code removed;
    return std::filesystem::current_path(removed).string();
}

/// Another machine need not have rank 0's folder, and then the launcher picks any.
bool works_elsewhere_than(const std::filesystem::path& folder) {
    std::error_code missing;
    return std::filesystem::exists(folder, missing) && !std::filesystem::equivalent(folder, ".", missing);
}

[[noreturn]] void serve_first_rank(const std::string& command) {
    set_interrupt_message("");
    const std::string question = mpi::await_message().bytes;
    ByteReader first(question);
    const bool agrees = first.text() == command && !works_elsewhere_than(first.text());
    mpi::send(0, agrees ? agreement : fmt::format("'{}' in {}", command, working_folder()));
    Worker worker;
    Delivery message = mpi::await_message();
    for (; message.bytes.size() != dismissal_size; message = mpi::await_message()) {
        mpi::send(0, worker.work(decode_batch(message.bytes)));
    }
    mpi::finish();
    std::exit(message.bytes.front());
}

void require_agreement(const std::string& command, std::size_t ranks) {
    std::string question;
    put_text(question, command);
    put_text(question, working_folder());
    for (std::size_t rank = 1; rank < ranks; ++rank) {
        mpi::send(rank, question);
    }
    Delivery dissent{ranks};
    for (std::size_t answers = 1; answers < ranks; ++answers) {
        if (Delivery answer = mpi::await_message();
            answer.bytes != agreement && answer.worker < dissent.worker) {
            dissent = std::move(answer);
        }
    }
    if (dissent.worker < ranks) {
        throw InputError(
            Problem{{},
                    fmt::format("the ranks share one study, but rank 0 was given '{}' in {}, and rank {} {}",
                                command, working_folder(), dissent.worker, dissent.bytes),
                    fmt::format("Give all the same command in the same folder, or {}", how_to_part)});
    }
}

[[noreturn]] void refuse_unconnected(const std::string& cause, const std::string& cure) {
    throw InputError(
        Problem{{},
                "this is one of several processes that would each do the whole study, as " + cause,
                fmt::format("{}, start one process with --workers, or {}", cure, how_to_part)});
}

}  // namespace

void join_ranks(const std::vector<std::string>& arguments) {
    const Launch launch = find_launch();
    if (launch.kind == Launch::Kind::left_over) {
        fmt::print(stderr,
                   "warning: this process has only inherited an MPI rank's variables, so it works alone.\n");
    }
    if (launch.kind == Launch::Kind::alone || launch.kind == Launch::Kind::left_over) {
        return;
    }
    if (!mpi::is_built_in()) {
        refuse_unconnected("this quaysim was built without MPI", "Build it with MPI");
    }
    if (launch.kind == Launch::Kind::task) {
        refuse_unconnected("srun started them without MPI", "Use 'srun --mpi=pmix'");
    }
    Worker blank;
    std::unique_ptr<Pool> own_worker = fork_workers(blank, 1);
    const mpi::World world = mpi::start();
    if (world.size == 1) {
        mpi::finish();
        if (launch.size > 1) {
            refuse_unconnected("the launcher is not that of quaysim's MPI", "Use that MPI's own mpirun");
        }
        return;
    }
    if (world.rank != 0) {
        own_worker.reset();
        serve_first_rank(shell_line(arguments));
    }
    leadership() = {world.size, std::move(own_worker)};
    require_agreement(shell_line(arguments), world.size);
}

bool has_other_ranks() {
    return leadership().ranks > 1;
}

void dismiss_other_ranks(int status) {
    if (has_other_ranks()) {
        for (std::size_t rank = 1; rank < leadership().ranks; ++rank) {
            mpi::send(rank, std::string(dismissal_size, static_cast<char>(status)));
        }
        leadership() = {};
        mpi::finish();
    }
}

std::unique_ptr<Pool> work_on_ranks(const Cases& cases) {
    if (!leadership().own_worker) {
        throw std::logic_error("the ranks serve only one study");
    }
    return std::make_unique<RankWorkers>(cases, std::move(leadership().own_worker), leadership().ranks);
}

}  // namespace quaysim::study
