#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Engine.hpp>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/NetZone.hpp>
#include <simgrid/s4u/Semaphore.hpp>
// This needs the macros of those above.
#include <simgrid/version.h>
#if SIMGRID_VERSION_MAJOR >= 4
#include <simgrid/simcall.hpp>
#else
#include <simgrid/simix.hpp>
#endif

#include <algorithm>
#include <array>
#include <csignal>
#include <exception>
#include <optional>
#include <unordered_map>
#include <vector>

#include "model/base/problem.hpp"
#include "sim/engine/actor.hpp"

namespace quaysim {
namespace {

namespace s4u = simgrid::s4u;

/// SimGrid allows one engine a process, and it cannot be shut down and started again.
class SimGridProcess {
public:
    static SimGridProcess& instance() {
        static auto* const process = new SimGridProcess;
        return *process;
    }

    s4u::Engine& engine() { return *engine_; }
    s4u::Host* host() { return host_; }

private:
    SimGridProcess() {
        // SimGrid takes over these signals, and would read our flags if it saw the real command line.
        constexpr std::array signals{SIGINT, SIGSEGV};
        std::array<struct sigaction, signals.size()> handlers{};
        for (std::size_t i = 0; i < signals.size(); ++i) {
            sigaction(signals.at(i), nullptr, &handlers.at(i));
        }
        // A guard page for each stack would cost more than all the rest of a short run.
        std::vector<std::string> words{"quaysim", "--log=root.thres:critical", "--cfg=contexts/guard-size:0"};
#ifdef __SANITIZE_ADDRESS__
        words.emplace_back("--cfg=contexts/factory:thread");
#endif
        std::vector<char*> arguments;
        arguments.reserve(words.size() + 1);
        for (std::string& word : words) {
            arguments.push_back(word.data());
        }
        int count = static_cast<int>(arguments.size());
        arguments.push_back(nullptr);
        engine_ = std::make_unique<s4u::Engine>(&count, arguments.data());
#if SIMGRID_VERSION_MAJOR >= 4
        s4u::NetZone* zone = engine_->get_netzone_root();
        host_ = zone->add_host("terminal", 1)->seal();
#else
        s4u::NetZone* zone = s4u::create_empty_zone("terminal");
        host_ = zone->create_host("terminal", 1)->seal();
#endif
        zone->seal();
        for (std::size_t i = 0; i < signals.size(); ++i) {
            sigaction(signals.at(i), &handlers.at(i), nullptr);
        }
    }

    std::unique_ptr<s4u::Engine> engine_;
    s4u::Host* host_;
};

/// One unit of SimGrid's clock is one tick, counted from the start of the run, so that dates stay exact.
/// SimGrid wakes actors that are due together in an order of its own. So only the first of them sleeps on its
/// clock, and then a baton is passed along their line.
class SimGridEngine final : public Engine {
public:
    void wake_later(Appointment& appointment) override {
        if (origin_ + static_cast<double>(appointment.time.count()) >= first_inexact_date) {
            throw InputError(Problem{{{}, 0, "--engine"},
                                     "one worker's runs add up to over 285,000 years, which is more than "
                                     "SimGrid's clock can count",
                                     "Use --engine calendar, or more workers"});
        }
        DueLine& line = later_[appointment.time.count()];
        if (line.empty()) {
            Member& member = members_[appointment.number];
            member.alarm = appointment.time;
            call(member);
        }
        line.push(appointment);
    }

private:
    /// The S4U actors last for one call. What our actors are in the middle of lives in their coroutines.
    void run_until_stopped() override {
        if (due_.empty() && later_.empty()) {
            return;
        }
        SimGridProcess& process = SimGridProcess::instance();
        origin_ = s4u::Engine::get_clock() - static_cast<double>(now_.count());
        require_memory_for(actors_.size());
        members_.assign(actors_.size(), {});
        for (const auto& [time, line] : later_) {
            members_[line.front().number].alarm = Millis{time};
        }
        for (std::size_t number = 0; number < actors_.size(); ++number) {
            members_[number].baton = s4u::Semaphore::create(0);
            s4u::Actor::init(actors_[number]->name(), process.host())
                ->set_stacksize(stack_kib)
                ->start([this, number] { embody(number); });
        }
        process.engine().run();
        if (error_) {
            std::rethrow_exception(error_);
        }
    }

    static constexpr double first_inexact_date = 0x1p53;
    /// Enough for SimGrid's own calls and a signal handler. A step needs none of it.
#ifdef __SANITIZE_ADDRESS__
    static constexpr unsigned stack_kib = 256;
#else
    static constexpr unsigned stack_kib = 24;
#endif

    struct Member {
        s4u::SemaphorePtr baton;
        /// When it has to set a line going.
        std::optional<Millis> alarm;
        bool parked = false;
    };

    /// SimGrid aborts if it cannot get a stack, whereas this throws.
    static void require_memory_for(std::size_t actors) {
        constexpr std::size_t other_kib = 6;
        void* volatile trial = ::operator new(actors*(stack_kib + other_kib) * 1024);
        ::operator delete(trial);
    }

    void embody(std::size_t number) {
        Member& member = members_[number];
        while (!stopped_) {
            if (member.alarm) {
                sleep_until_alarm(member);
            } else if (!due_.empty() && due_.front().number == number) {
                // A step may recurse once for each vehicle. As a simcall it runs on the process's own stack.
                simgrid::kernel::actor::simcall_answered([this] { step(); });
            } else {
                member.parked = true;
                member.baton->acquire();
            }
        }
    }

    void sleep_until_alarm(Member& member) {
        s4u::this_actor::sleep_until(origin_ + static_cast<double>(member.alarm->count()));
        member.alarm.reset();
        if (!stopped_) {
            now_ = Millis{static_cast<Millis::rep>(s4u::Engine::get_clock() - origin_)};
            due_ = later_.extract(now_.count()).mapped();
        }
    }

    void step() {
        try {
            due_.pop().resume_point.resume();
        } catch (...) {
            // An exception that left an S4U actor would abort the process.
            error_ = std::current_exception();
        }
        stopped_ = stopped_ || error_ || (due_.empty() && later_.empty());
        if (stopped_) {
            std::for_each(members_.begin(), members_.end(), call);
        } else if (!due_.empty()) {
            call(members_[due_.front().number]);
        }
    }

    /// Only within a simcall, where a release lets nobody run until the step ends.
    static void call(Member& member) {
        if (std::exchange(member.parked, false)) {
            member.baton->release();
        }
    }

    std::vector<Member> members_;
    std::unordered_map<Millis::rep, DueLine> later_;
    double origin_ = 0;
    std::exception_ptr error_;
};

}  // namespace

std::unique_ptr<Engine> make_simgrid_engine() {
    return std::make_unique<SimGridEngine>();
}

}  // namespace quaysim
