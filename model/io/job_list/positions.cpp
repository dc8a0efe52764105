#include "model/io/job_list/positions.hpp"

#include <algorithm>

#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

std::size_t run_of(std::string_view text, bool (*is_part)(char)) {
    return static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_part) - text.begin());
}

bool is_of_sort(std::string_view position, char capital) {
    return is_position(position) && (position[0] == capital || position[0] == capital - 'A' + 'a');
}

}  // namespace

bool is_position(std::string_view text) {
    return text.size() > 2 && is_letter(text[0]) && text[1] == '-';
}

std::string_view vessel_at(std::string_view position) {
    if (!is_of_sort(position, 'V')) {
        return {};
    }
    // A slot is a bay, a row and a tier, so a shorter number is part of the name.
    const std::string_view rest = position.substr(2);
    const std::size_t dash = rest.rfind('-');
    const bool has_slot =
        dash != std::string_view::npos && dash + 5 < rest.size() && is_digit(rest[dash + 1]);
    return has_slot ? rest.substr(0, dash) : rest;
}

std::string_view yard_slot_at(std::string_view position) {
    const std::size_t dash = is_of_sort(position, 'Y') ? position.find('-', 2) : std::string_view::npos;
    return dash == std::string_view::npos ? "" : position.substr(dash + 1);
}

std::string_view block_of_slot(std::string_view slot) {
    if (const std::size_t digits = run_of(slot, is_digit); digits > 0) {
        const bool has_letter = digits < slot.size() && is_letter(slot[digits]);
        return slot.substr(0, has_letter ? digits + 1 : std::min<std::size_t>(digits, 2));
    }
    const std::size_t letters = run_of(slot, is_letter);
    return letters == 0
               ? slot
               : slot.substr(0, letters + std::min<std::size_t>(run_of(slot.substr(letters), is_digit), 2));
}

bool is_at_quay(std::string_view position, std::string_view crane) {
    const std::string slot = loosely(yard_slot_at(position));
    const std::string name = loosely(crane);
    // The lane under Q311 may be Q11.
    const std::size_t letters = run_of(slot, is_letter);
    const bool is_lane = letters > 0 && letters < slot.size() && name.starts_with(slot.substr(0, letters)) &&
                         name.ends_with(slot.substr(letters));
    return is_of_sort(position, 'V') || (!slot.empty() && slot == name) || is_lane;
}

std::optional<JobKind> kind_of_move(std::string_view from, std::string_view to, std::string_view crane) {
    const auto is_quay_end = [crane](std::string_view own, std::string_view other) {
        return own.empty() ? !yard_slot_at(other).empty() && !is_at_quay(other, crane)
                           : is_at_quay(own, crane);
    };
    // A vessel counts for more than the lane beside it.
    const int from_quay = (is_quay_end(from, to) ? 1 : 0) + (is_of_sort(from, 'V') ? 1 : 0);
    const int to_quay = (is_quay_end(to, from) ? 1 : 0) + (is_of_sort(to, 'V') ? 1 : 0);
    if (from_quay == to_quay) {
        return std::nullopt;
    }
    return from_quay > to_quay ? JobKind::discharge : JobKind::load;
}

}  // namespace quaysim
