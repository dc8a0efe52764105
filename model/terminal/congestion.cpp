#include "model/terminal/congestion.hpp"

namespace quaysim {

IdVector<EdgeId, EdgeCongestion> congestion_by_edge(const Scenario& scenario) {
    const Congestion& given = scenario.congestion;
    IdVector<EdgeId, EdgeCongestion> edges(scenario.layout.edges.size(), {&given.factor, &given.stop});
    for (const CongestionOverride& special : given.overrides) {
        for (const EdgeId edge : special.edges) {
            edges[edge].factor = special.factor ? &*special.factor : edges[edge].factor;
            edges[edge].stop = special.stop ? &*special.stop : edges[edge].stop;
        }
    }
    return edges;
}

}  // namespace quaysim
