#pragma once

#include <optional>

#include "sim/observers/call_meter.hpp"
#include "sim/observers/charger_meter.hpp"
#include "sim/observers/fingerprint.hpp"
#include "sim/observers/fleet_meter.hpp"
#include "sim/observers/quay_meter.hpp"
#include "sim/observers/stock_meter.hpp"
#include "sim/observers/trace_recorder.hpp"
#include "sim/observers/yard_meter.hpp"

namespace quaysim {

/// Hears all that the actors of one run do, and passes each event to the listeners that have an `on` for it.
/// Actors get nothing back, so observing cannot change a run.
class Observer {
public:
    /// `trace` may be null.
    Observer(const JobBoard& board, const Engine& clock, RandomStreams streams, Trace* trace)
        : fleet_(board.terminal(), streams, result_),
          quay_(board, clock, streams, result_),
          yard_(board.terminal().layout(), result_),
          chargers_(board.terminal(), clock, result_),
          calls_(board.terminal().scenario(), clock, result_),
          stock_(board.terminal().scenario(), clock, result_),
          fingerprint_(clock, result_.fingerprint),
          trace_(trace) {
        if (trace != nullptr) {
            recorder_.emplace(board.terminal(), clock, streams, *trace);
        }
    }
    Observer(const Observer&) = delete;
    Observer& operator=(const Observer&) = delete;

    /// Takes the fields of the event, so that it is only put together in memory for a trace.
    template <class Event, class... Fields>
    [[gnu::always_inline]] void report(Fields&&... fields) {
        const Event event{fields...};
        tell(fleet_, event);
        tell(quay_, event);
        tell(yard_, event);
        tell(chargers_, event);
        tell(calls_, event);
        tell(stock_, event);
        tell(fingerprint_, event);
        if (recorder_) [[unlikely]] {
            tell(*recorder_, Event{fields...});
        }
    }

    RunResult finish(Millis makespan) {
        report<event::RunEnded>(makespan);
        result_.makespan = makespan;
        if (trace_ != nullptr) {
            trace_->calls = result_.calls;
        }
        return std::move(result_);
    }

private:
    template <class Listener, class Event>
    [[gnu::always_inline]] static void tell(Listener& listener, const Event& event) {
        if constexpr (requires { listener.on(event); }) {
            listener.on(event);
        }
    }

    RunResult result_;
    FleetMeter fleet_;
    QuayMeter quay_;
    YardMeter yard_;
    ChargerMeter chargers_;
    CallMeter calls_;
    StockMeter stock_;
    Fingerprint fingerprint_;
    Trace* trace_;
    std::optional<TraceRecorder> recorder_;
};

}  // namespace quaysim
