#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Engine.hpp>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/NetZone.hpp>
#include <simgrid/s4u/Semaphore.hpp>

#include <array>
#include <csignal>
#include <exception>
#include <map>
#include <unordered_map>
#include <vector>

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
        s4u::NetZone* zone = s4u::create_empty_zone("terminal");
        host_ = zone->create_host("terminal", 1)->seal();
        zone->seal();
        for (std::size_t i = 0; i < signals.size(); ++i) {
            sigaction(signals.at(i), &handlers.at(i), nullptr);
        }
    }

    std::unique_ptr<s4u::Engine> engine_;
    s4u::Host* host_;
};

/// One unit of SimGrid's clock is one tick, counted from the start of the run, so that dates stay exact.
/// SimGrid wakes actors that are due together in an order of its own. So they line up by ticket, and
/// pass a baton along that line.
class SimGridEngine final : public Engine {
public:
    void wake_at(Actor& actor, Millis time) override {
        Member& member = members_.at(&actor);
        member.due = time;
        member.ticket = ++tickets_;
        member.has_wake_up = true;
        ++wake_ups_;
        if (time == now_) {
            line_up(member);
            return;
        }
        ++still_asleep_[time.count()];
        if (member.parked) {
            release(member);
        }
    }

    void run(std::span<Actor* const> actors) override {
        SimGridProcess& process = SimGridProcess::instance();
        origin_ = s4u::Engine::get_clock();
        // A rehearsal of the traffic may recurse once for each vehicle, by less than a kilobyte.
        const auto stack_kib = static_cast<unsigned>(256 + actors.size());
        for (Actor* actor : actors) {
            Member& member = members_[actor];
            member.actor = actor;
            member.baton = s4u::Semaphore::create(0);
            roster_.push_back(&member);
            actor->start();
            s4u::Actor::init(actor->name(), process.host())->set_stacksize(stack_kib)->start([this, &member] {
                embody(member);
            });
        }
        process.engine().run();
        if (error_) {
            std::rethrow_exception(error_);
        }
    }

private:
    struct Member {
        Actor* actor = nullptr;
        s4u::SemaphorePtr baton;
        Millis due{};
        std::uint64_t ticket = 0;
        bool has_wake_up = false;
        bool in_line = false;
        bool parked = false;
    };

    void line_up(Member& member) {
        member.in_line = true;
        line_.emplace(member.ticket, &member);
    }

    /// A release is a call into SimGrid, during which others would run. So it is put off until the step ends.
    void release(Member& member) {
        member.parked = false;
        to_release_.push_back(&member);
    }

    void embody(Member& member) {
        while (!stopped_) {
            if (member.has_wake_up && !member.in_line) {
                sleep(member);
            } else if (member.in_line && line_.begin()->second == &member) {
                step(member);
            } else {
                park(member);
            }
        }
    }

    static void park(Member& member) {
        member.parked = true;
        member.baton->acquire();
    }

    /// The last to wake at a date sets the line going.
    void sleep(Member& member) {
        s4u::this_actor::sleep_until(origin_ + static_cast<double>(member.due.count()));
        if (stopped_) {
            return;
        }
        line_up(member);
        if (--still_asleep_[member.due.count()] > 0) {
            park(member);
            return;
        }
        still_asleep_.erase(member.due.count());
        pass_batons();
    }

    void pass_batons() {
        if (!stopped_ && !line_.empty() && line_.begin()->second->parked) {
            release(*line_.begin()->second);
        }
        for (Member* other : std::exchange(to_release_, {})) {
            other->baton->release();
        }
    }

    void step(Member& member) {
        now_ = Millis{static_cast<Millis::rep>(s4u::Engine::get_clock() - origin_)};
        line_.erase(line_.begin());
        member.in_line = member.has_wake_up = false;
        --wake_ups_;
        try {
            member.actor->resume();
        } catch (...) {
            // An exception that left an S4U actor would abort the process.
            error_ = std::current_exception();
        }
        stopped_ = stopped_ || error_ || wake_ups_ == 0;
        if (stopped_) {
            for (Member* other : roster_) {
                if (other->parked) {
                    release(*other);
                }
            }
        }
        pass_batons();
    }

    std::unordered_map<Millis::rep, int> still_asleep_;
    std::unordered_map<const Actor*, Member> members_;
    std::vector<Member*> roster_;
    std::map<std::uint64_t, Member*> line_;
    std::vector<Member*> to_release_;
    std::uint64_t tickets_ = 0;
    std::size_t wake_ups_ = 0;
    double origin_ = 0;
    std::exception_ptr error_;
};

}  // namespace

std::unique_ptr<Engine> make_simgrid_engine() {
    return std::make_unique<SimGridEngine>();
}

}  // namespace quaysim
