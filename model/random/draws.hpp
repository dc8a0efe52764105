#pragma once

#include <array>
#include <cstdint>

namespace quaysim {

/// What a draw is for. The numbers are part of every result: add to the end, and change none.
enum class Purpose : std::uint8_t {
    job_list = 0,
    empty_factor = 1,
    loaded_factor = 2,
    empty_stop = 3,
    loaded_stop = 4,
    quay_handover = 5,
    quay_cycle = 6,
    yard_handover = 7,
    yard_cycle = 8,
    incident = 9,
    bay = 10,
    rehandle = 11,
    landside = 12,
    lift = 13,
    vehicle_breakdown = 14,
    quay_breakdown = 15,
    yard_breakdown = 16,
    planning = 17,
    initial_charge = 18,
    arrival = 19,
    berthing = 20,
    hatch_cover = 21,
    dwell = 22,
    quay_break = 23,
};

/// The random numbers that belong to one key.
class Draws {
public:
    /// Strictly between 0 and 1.
    double uniform() {
        if (left_ == 0) {
            refill();
        }
        return as_uniform(block_[--left_]);
    }

    /// From 0 up to, but without, `count`.
    std::uint32_t below(std::size_t count) {
        return static_cast<std::uint32_t>(uniform() * static_cast<double>(count));
    }

    double standard_normal();

private:
    friend class RandomStreams;
    friend class DrawBatch;

    static double as_uniform(std::uint64_t bits) {
        return (static_cast<double>(bits >> 12U) + 0.5) * 0x1p-52;
    }

    Draws(std::array<std::uint32_t, 2> key, std::array<std::uint32_t, 4> counter)
        : key_(key), counter_(counter) {}
    void refill();

    std::array<std::uint32_t, 2> key_;
    std::array<std::uint32_t, 4> counter_;
    std::array<std::uint64_t, 2> block_{};
    std::size_t left_ = 0;
};

/// All that chance decides in one run. A draw depends on its key alone and not on the draws before it,
/// so two policies get common random numbers, and a planner can read a run's times in advance.
class RandomStreams {
public:
    /// Runs from this number on are kept for planning, so that no plan is judged on times it has seen.
    static constexpr std::uint32_t first_planning_run = 1U << 31U;

    RandomStreams(std::uint64_t seed, std::uint32_t run)
        : key_{static_cast<std::uint32_t>(seed), static_cast<std::uint32_t>(seed >> 32U)}, run_(run) {}

    /// `subject` is a job or a machine, `detail` an edge or a count.
    Draws draws(Purpose purpose, std::uint32_t subject, std::uint32_t detail = 0) const {
        return {key_, {first_count(purpose), run_, subject, detail}};
    }

private:
    friend class DrawBatch;

    static std::uint32_t first_count(Purpose purpose) { return static_cast<std::uint32_t>(purpose) << 24U; }

    std::array<std::uint32_t, 2> key_;
    std::uint32_t run_;
};

/// The same numbers as RandomStreams::draws gives, begun for several keys at once, which vector instructions
/// do in a third of the time.
class DrawBatch {
public:
    static constexpr std::size_t capacity = 16;

    explicit DrawBatch(RandomStreams streams) : streams_(streams) {}

    void set_key(std::size_t index, Purpose purpose, std::uint32_t subject, std::uint32_t detail = 0) {
        counts_[index] = RandomStreams::first_count(purpose);
        subjects_[index] = subject;
        details_[index] = detail;
    }
    /// For the first `count` keys. The others may come out too.
    void generate(std::size_t count);

    /// What the key's draws give first.
    double first_uniform(std::size_t index) const { return Draws::as_uniform(word(2, index)); }
    Draws draws(std::size_t index) const {
        Draws draws(streams_.key_, {counts_[index] + 1, streams_.run_, subjects_[index], details_[index]});
        draws.block_ = {word(0, index), word(2, index)};
        draws.left_ = draws.block_.size();
        return draws;
    }

private:
    using Column = std::array<std::uint32_t, capacity>;

    void generate_one(std::size_t index);
    void generate_all();
    std::uint64_t word(std::size_t high, std::size_t index) const {
        return std::uint64_t{bits_[high][index]} << 32U | bits_[high + 1][index];
    }

    RandomStreams streams_;
    Column counts_{};
    Column subjects_{};
    Column details_{};
    std::array<Column, 4> bits_{};
};

}  // namespace quaysim
