#pragma once

#include <span>
#include <vector>

#include "model/terminal/crossings.hpp"
#include "model/terminal/terminal.hpp"

namespace quaysim {

/// Something on a route that vehicles take turns in.
///
/// Positions along a route are counted in room: a vehicle covers its spacing of that behind its nose. Room is
/// length, except in roomy places, which have a spacing of it for each vehicle that they hold in a row.
struct alignas(64) Piece {
    enum class Kind : std::uint8_t {
        node,
        lane,      ///< A lane, or its part between crossings. Only here do vehicles follow each other.
        crossing,  ///< A point where lanes cross without a node.
        conflict,  ///< Taken with a lane, and kept until the tail has left that.
        limit,     ///< A place in a lane's written capacity, kept until the nose is in the next node.
    };

    Kind kind;
    bool is_roomy = false;
    bool starts_lane = false;
    /// A point that lanes from several sides lead to, so that whoever stands on it blocks others than its
    /// followers.
    bool is_junction = false;
    /// A vehicle takes one of these zones. There are none where the whole fleet would fit.
    std::uint32_t first_zone = 0;
    std::uint32_t zones = 0;
    LaneId lane;
    NodeId node;
    Millimetres room = 0;
    /// How far past the piece's start a tail must be to have cleared it.
    Millimetres hold = 0;
    /// Its extent on its lane.
    Metres from;
    Metres to;
};

/// The pieces and zones of a terminal. It serves every run.
class ZonePlan {
public:
    explicit ZonePlan(const Terminal& terminal);

    Millimetres spacing() const { return spacing_; }
    const Piece& piece(NodeId node) const { return nodes_[node]; }
    /// In the order driven, ending with the node that the lane leads to.
    std::span<const Piece> pieces(LaneId lane) const {
        return {&pieces_[first_piece_[lane.index()]],
                first_piece_[lane.index() + 1] - first_piece_[lane.index()]};
    }
    /// For each zone, how many vehicles are sure to fit in whole, and at least 1.
    const std::vector<int>& capacities() const { return capacities_; }

private:
    Piece with_zones(const Piece& shape, int count, int capacity = 1);
    std::vector<Piece> lay_out(const Terminal& terminal, LaneId id,
                               const std::vector<LaneCrossing>& crossings);
    void share_out(Millimetres room, bool is_roomy, std::vector<Piece>& pieces);

    Millimetres spacing_;
    std::vector<int> capacities_;
    IdVector<NodeId, Piece> nodes_;
    std::vector<Piece> pieces_;
    std::vector<std::size_t> first_piece_;
};

}  // namespace quaysim
