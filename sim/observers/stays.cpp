#include "sim/observers/stays.hpp"

#include "model/base/bytes.hpp"

namespace quaysim {

void Stays::add(PlaceId place, Millis enter, Millis arrive, Millis left_last) {
    put_number(packed_, place.index());
    for (const Millis step : {enter - latest_entry_, arrive - enter, left_last - enter}) {
        put_number(packed_, static_cast<std::uint64_t>(step.count()));
    }
    latest_entry_ = enter;
}

std::vector<Stay> Stays::list() const {
    std::vector<Stay> stays;
    ByteReader reader(packed_);
    const auto step = [&reader] { return Millis{reader.number<Millis::rep>()}; };
    for (Millis enter{}; !reader.done();) {
        const PlaceId place{reader.number()};
        enter += step();
        const Millis arrive = enter + step();
        const Millis left_last = enter + step();
        if (enter > end_) {
            break;
        }
        if (!stays.empty()) {
            stays.back().leave = left_last;
        }
        stays.push_back({place, enter, arrive});
    }
    return stays;
}

}  // namespace quaysim
