#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

namespace quaysim {

/// The position of a thing in its list, which cannot be mixed up with that of another kind of thing.
template <class Kind>
class Id {
public:
    /// Names nothing.
    constexpr Id() = default;
    constexpr explicit Id(std::size_t index) : index_(static_cast<std::uint32_t>(index)) {}

    constexpr std::uint32_t index() const { return index_; }
    constexpr bool valid() const { return index_ != none; }
    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implicit 0 for a pointer.
    friend constexpr auto operator<=>(const Id&, const Id&) = default;

private:
    static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();
    std::uint32_t index_ = none;
};

using NodeId = Id<struct NodeKind>;
using EdgeId = Id<struct EdgeKind>;
using LaneId = Id<struct LaneKind>;
using QuayCraneId = Id<struct QuayCraneKind>;
using YardBlockId = Id<struct YardBlockKind>;
using ChargerId = Id<struct ChargerKind>;
using BerthId = Id<struct BerthKind>;
using VesselId = Id<struct VesselKind>;
using JobId = Id<struct JobIdKind>;
using WorkQueueId = Id<struct WorkQueueKind>;
using VehicleId = Id<struct VehicleKind>;
/// A node or an edge: the nodes come first, then the edges. See Layout::place.
using PlaceId = Id<struct PlaceKind>;

/// The ids from 0 up to a count, for a range-based loop.
template <class Key>
class IdRange {
public:
    struct Iterator {
        std::size_t index;
        Key operator*() const { return Key{index}; }
        void operator++() { ++index; }
        bool operator==(const Iterator&) const = default;
    };

    explicit IdRange(std::size_t count) : count_(count) {}
    Iterator begin() const { return {0}; }
    Iterator end() const { return {count_}; }

private:
    std::size_t count_;
};

/// A vector that only its own kind of id can index.
template <class Key, class Value>
class IdVector : public std::vector<Value> {
    using Base = std::vector<Value>;

public:
    using Base::Base;

    decltype(auto) operator[](Key id) { return Base::operator[](id.index()); }
    decltype(auto) operator[](Key id) const { return Base::operator[](id.index()); }
    IdRange<Key> ids() const { return IdRange<Key>{this->size()}; }

    Key add(Value value) {
        this->push_back(std::move(value));
        return Key{this->size() - 1};
    }
};

}  // namespace quaysim
