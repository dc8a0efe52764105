#include "tests/support/order_player.hpp"

#include <algorithm>
#include <utility>

namespace quaysim {

OrderPlayer::OrderPlayer(const PassingOrder& order, Millimetres spacing,
                         IdVector<VehicleId, Millimetres> noses)
    : order_(order), spacing_(spacing), noses_(std::move(noses)) {
    for (const VehicleId vehicle : noses_.ids()) {
        const Itinerary& itinerary = order.itinerary(vehicle);
        tokens_.add({itinerary.front, &itinerary.visits.back(),
                     itinerary.turn ? &itinerary.visits[*itinerary.turn] : nullptr});
    }
}

bool OrderPlayer::is_open(Gate gate) const {
    return gate.served == 0 ||
           order_.served(gate.queue) + std::count(handovers_.begin(), handovers_.end(), gate.queue) >=
               gate.served;
}

bool OrderPlayer::can_be_served(VehicleId vehicle) const {
    const Token& token = tokens_[vehicle];
    return token.front == token.turn && is_open(token.turn->gate);
}

bool OrderPlayer::has_cleared(const Visit& visit) const {
    const Visit* const front = tokens_[visit.vehicle].front;
    if (front <= &visit) {
        return false;
    }
    if (visit.piece->kind == Piece::Kind::limit) {
        return std::any_of(&visit, front + 1,
                           [](const Visit& later) { return later.piece->kind == Piece::Kind::node; });
    }
    return tail_past_start(visit) >= visit.piece->hold;
}

bool OrderPlayer::admits(const Visit& ahead, const Visit& visit) const {
    return ahead.vehicle == visit.vehicle || has_cleared(ahead) ||
           (visit.piece->kind == Piece::Kind::lane && ahead.direction == visit.direction &&
            tail_past_start(ahead) > 0);
}

bool OrderPlayer::is_ready_to_enter(VehicleId vehicle) const {
    const Token& token = tokens_[vehicle];
    return token.front != token.last && token.front != token.turn && noses_[vehicle] == token.front->end() &&
           is_open(token.front->gate);
}

bool OrderPlayer::can_enter(VehicleId vehicle) const {
    if (!is_ready_to_enter(vehicle)) {
        return false;
    }
    const Visit& next = tokens_[vehicle].front[1];
    for (const Visit* ahead = next.previous; next.zone != nullptr && ahead != nullptr;
         ahead = ahead->previous) {
        if (ahead > tokens_[ahead->vehicle].front || !admits(*ahead, next)) {
            return false;
        }
    }
    return true;
}

Millimetres OrderPlayer::reach(VehicleId vehicle) const {
    const Visit& visit = *tokens_[vehicle].front;
    Millimetres reach = visit.end();
    for (const Visit* ahead = visit.previous; visit.zone != nullptr && ahead != nullptr;
         ahead = ahead->previous) {
        if (ahead->vehicle != vehicle && !has_cleared(*ahead)) {
            reach = std::min(reach, visit.start + tail_past_start(*ahead));
        }
    }
    return reach;
}

bool OrderPlayer::move(VehicleId vehicle) {
    Token& token = tokens_[vehicle];
    if (can_be_served(vehicle)) {
        handovers_.push_back(std::exchange(token.turn, nullptr)->gate.queue);
        return true;
    }
    const bool enters = can_enter(vehicle);
    token.front += enters ? 1 : 0;
    const Millimetres before = std::exchange(noses_[vehicle], reach(vehicle));
    return enters || noses_[vehicle] > before;
}

bool OrderPlayer::play_to_end() {
    for (bool has_moved = true; std::exchange(has_moved, false);) {
        for (const VehicleId vehicle : tokens_.ids()) {
            while (move(vehicle)) {
                has_moved = true;
            }
        }
    }
    return std::all_of(tokens_.begin(), tokens_.end(),
                       [](const Token& token) { return token.front == token.last && token.turn == nullptr; });
}

}  // namespace quaysim
